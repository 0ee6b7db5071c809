//! WebAssembly's vectors, for which the compiler does not vectorise the conversions of FP16.

use std::arch::wasm32::*;
use std::mem::transmute;

use super::fp16::{
    EXTRA_BITS, INFINITY, MAGNITUDE, NAN, REBIAS, SMALLEST_NORMAL, SUBNORMAL_ANCHOR,
};
use super::lanes::Floats;
use super::simd::{Portable, Simd};
use crate::tile::Tile;

impl Simd for Portable {
    #[inline(always)]
    fn widen_fp16(self, tile: &Tile) -> Floats {
        // SAFETY: every bit pattern is valid for each of these types.
        unsafe {
            let [a, b, c, d] = transmute::<Tile, [v128; 4]>(*tile);
            transmute([widen(a), widen(b), widen(c), widen(d)])
        }
    }

    #[inline(always)]
    fn round_fp16(self, values: &Floats) -> Tile {
        // SAFETY: every bit pattern is valid for each of these types.
        unsafe {
            let [a, b, c, d] = transmute::<Floats, [[v128; 2]; 4]>(*values);
            transmute([round(a), round(b), round(c), round(d)])
        }
    }
}

/// Moves the fields to their places in binary32. One product then mends the exponent's bias, and
/// makes a subnormal number normal.
#[inline(always)]
fn widen(bits: v128) -> [v128; 2] {
    const SIGN_AND_FIELDS: u16 = !MAGNITUDE | MAGNITUDE >> (16 - EXTRA_BITS);
    const WIDE_INFINITY: u16 = (f32::INFINITY.to_bits() >> 16) as u16;
    let is_special = i16x8_eq(v128_and(bits, u16x8_splat(INFINITY)), u16x8_splat(INFINITY));
    let high = v128_or(
        v128_and(
            i16x8_shr(bits, 16 - EXTRA_BITS),
            u16x8_splat(SIGN_AND_FIELDS),
        ),
        v128_and(is_special, u16x8_splat(WIDE_INFINITY)),
    );
    let low = i16x8_shl(bits, EXTRA_BITS);
    let scale = u32x4_splat(1_f32.to_bits() + REBIAS);
    [
        f32x4_mul(i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(low, high), scale),
        f32x4_mul(
            i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(low, high),
            scale,
        ),
    ]
}

/// Narrowing saturates, so it keeps a sign and a mask, and what overflows stays above infinity.
#[inline(always)]
fn round([a, b]: [v128; 2]) -> v128 {
    let magnitudes = i16x8_narrow_i32x4(round_magnitude(a), round_magnitude(b));
    let is_nan = i16x8_narrow_i32x4(f32x4_ne(a, a), f32x4_ne(b, b));
    let signs = v128_and(i16x8_narrow_i32x4(a, b), u16x8_splat(!MAGNITUDE));
    let marks = v128_or(signs, v128_and(is_nan, u16x8_splat(NAN)));
    v128_or(i16x8_min(magnitudes, u16x8_splat(INFINITY)), marks)
}

/// As [`fp16::round`](super::fp16::round) does.
#[inline(always)]
fn round_magnitude(values: v128) -> v128 {
    const BELOW_HALF: u32 = (1 << (EXTRA_BITS - 1)) - 1;
    let (magnitude, anchor) = (f32x4_abs(values), f32x4_splat(SUBNORMAL_ANCHOR));
    let subnormal = i32x4_sub(f32x4_add(magnitude, anchor), anchor);
    let is_odd = v128_and(u32x4_shr(magnitude, EXTRA_BITS), u32x4_splat(1));
    let rebiased = i32x4_add(magnitude, u32x4_splat(BELOW_HALF.wrapping_sub(REBIAS)));
    let normal = u32x4_shr(i32x4_add(rebiased, is_odd), EXTRA_BITS);
    let is_subnormal = f32x4_lt(magnitude, f32x4_splat(SMALLEST_NORMAL));
    v128_bitselect(subnormal, normal, is_subnormal)
}
