//! The two 16-bit floating-point formats, and their conversions to and from binary32.
//!
//! The conversions have no branches, so that they vectorise on hosts with no instruction for them.

use super::lanes::{Lane, generate, map};
use super::simd::Simd;
use crate::tile::Tile;

/// Floating-point lanes in a tile.
pub const LANES: usize = u16::COUNT;
/// The lanes of a tile, widened without loss.
pub type Floats = [f32; LANES];
/// All the bits of a lane but its sign.
pub const MAGNITUDE: u16 = 0x7FFF;

#[inline(always)]
pub fn floats(value: impl Fn(usize) -> f32) -> Floats {
    let mut floats = [0.0; LANES];
    for (lane, float) in floats.iter_mut().enumerate() {
        *float = value(lane);
    }
    floats
}

pub trait Format {
    const FRACTION_BITS: u32;
    const INFINITY: u16 = MAGNITUDE >> Self::FRACTION_BITS << Self::FRACTION_BITS;
    /// The only NaN that the engine produces in this format.
    const NAN: u16 = Self::INFINITY | 1 << (Self::FRACTION_BITS - 1);
    const ONE: u16 = Self::INFINITY >> 1 & Self::INFINITY;
    /// Whether the exponent range is so small that binary32 holds any product, and binary64 any sum
    /// of a tile's lanes, exactly.
    const SMALL_RANGE: bool;

    fn widen(simd: impl Simd, tile: &Tile) -> Floats;
    /// Rounds to nearest, ties to even. A NaN becomes some NaN.
    fn round(simd: impl Simd, values: &Floats) -> Tile;

    /// Rounds, and makes NaNs the same on every host.
    #[inline(always)]
    fn narrow(simd: impl Simd, values: &Floats) -> Tile {
        map(&Self::round(simd, values), |bits: u16| {
            if bits & MAGNITUDE > Self::INFINITY {
                Self::NAN
            } else {
                bits
            }
        })
    }
}

/// IEEE 754 binary16.
pub struct Fp16;

impl Format for Fp16 {
    const FRACTION_BITS: u32 = 10;
    const SMALL_RANGE: bool = true;

    #[inline(always)]
    fn widen(simd: impl Simd, tile: &Tile) -> Floats {
        simd.widen_fp16(tile)
    }

    #[inline(always)]
    fn round(simd: impl Simd, values: &Floats) -> Tile {
        simd.round_fp16(values)
    }
}

/// The upper half of a binary32.
pub struct Bf16;

impl Format for Bf16 {
    const FRACTION_BITS: u32 = 7;
    const SMALL_RANGE: bool = false;

    #[inline(always)]
    fn widen(_: impl Simd, tile: &Tile) -> Floats {
        floats(|lane| f32::from_bits(u32::from(u16::get(tile, lane)) << 16))
    }

    #[inline(always)]
    fn round(_: impl Simd, values: &Floats) -> Tile {
        generate(|lane| match values[lane] {
            value if value.is_nan() => Self::NAN,
            value => round_off(value.to_bits(), 16) as u16,
        })
    }
}

/// Drops the low `count` bits, rounding to nearest and ties to even.
#[inline(always)]
fn round_off(bits: u32, count: u32) -> u32 {
    bits.wrapping_add((1 << (count - 1)) - 1 + (bits >> count & 1)) >> count
}

/// How many more fraction bits binary32 has than FP16.
const EXTRA_BITS: u32 = 23 - Fp16::FRACTION_BITS;
/// The difference between the two exponent biases, in binary32's exponent field.
const REBIAS: u32 = (127 - 15) << 23;
const SMALLEST_NORMAL: f32 = 1.0 / 16384.0;
/// The last place of 0.5 is worth the smallest FP16, so its fraction field counts subnormals.
const SUBNORMAL_ANCHOR: f32 = 0.5;

#[inline(always)]
pub fn widen_fp16(bits: u16) -> f32 {
    let magnitude = u32::from(bits & MAGNITUDE);
    let wide = if magnitude < 1 << Fp16::FRACTION_BITS {
        (f32::from_bits(SUBNORMAL_ANCHOR.to_bits() | magnitude) - SUBNORMAL_ANCHOR).to_bits()
    } else if magnitude < Fp16::INFINITY.into() {
        (magnitude << EXTRA_BITS) + REBIAS
    } else {
        magnitude << EXTRA_BITS | f32::INFINITY.to_bits()
    };
    f32::from_bits(u32::from(bits & !MAGNITUDE) << 16 | wide)
}

#[inline(always)]
pub fn round_fp16(value: f32) -> u16 {
    let magnitude = value.abs();
    let narrow = if magnitude.is_nan() {
        Fp16::NAN.into()
    } else if magnitude < SMALLEST_NORMAL {
        (magnitude + SUBNORMAL_ANCHOR)
            .to_bits()
            .wrapping_sub(SUBNORMAL_ANCHOR.to_bits())
    } else {
        round_off(magnitude.to_bits().wrapping_sub(REBIAS), EXTRA_BITS).min(Fp16::INFINITY.into())
    };
    (value.to_bits() >> 16) as u16 & !MAGNITUDE | narrow as u16
}
