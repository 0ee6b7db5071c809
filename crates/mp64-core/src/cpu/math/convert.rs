//! Between binary64 and the other formats. A NaN is made quiet, and keeps its sign and as much of
//! its payload as there is room for, except that FP16 gets the tile engine's NaN.

use super::functions::QUIET;
use crate::tile::fp16;

/// How many more fraction bits binary64 has than binary32.
const EXTRA_BITS: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
const SINGLE_SIGN: u32 = 1 << 31;

#[inline(always)]
pub fn to_integer(value: f64) -> i64 {
    // The cast saturates, so it is only wrong above the range, and for a NaN.
    match value < -(i64::MIN as f64) {
        true => value as i64,
        false => i64::MIN,
    }
}

pub fn to_wide(value: f64) -> i128 {
    match value < -(i128::MIN as f64) {
        true => value as i128,
        false => i128::MIN,
    }
}

pub fn to_single(value: f64) -> u32 {
    if !value.is_nan() {
        return (value as f32).to_bits();
    }
    let bits = value.to_bits() | QUIET;
    (bits >> 32) as u32 & SINGLE_SIGN | (bits >> EXTRA_BITS) as u32 & !SINGLE_SIGN
}

pub fn from_single(bits: u32) -> u64 {
    let value = f32::from_bits(bits);
    if !value.is_nan() {
        return f64::from(value).to_bits();
    }
    let sign = u64::from(bits & SINGLE_SIGN) << 32;
    sign | f64::INFINITY.to_bits() | QUIET | u64::from(bits & !SINGLE_SIGN) << EXTRA_BITS
}

pub fn to_half(value: f64) -> u16 {
    // Rounding to odd on the way keeps the second rounding from seeing a tie that is none.
    let mut single = to_single(value);
    let rounded = f64::from(f32::from_bits(single));
    if !value.is_nan() && rounded != value {
        single = (single - u32::from(rounded.abs() > value.abs())) | 1;
    }
    fp16::round(f32::from_bits(single))
}

pub fn from_half(bits: u16) -> u64 {
    from_single(fp16::widen(bits).to_bits())
}
