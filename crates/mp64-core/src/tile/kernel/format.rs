//! The two 16-bit floating-point formats, and their conversions to and from binary32.

use super::fp16::{self, MAGNITUDE, round_off};
use super::lanes::{Floats, Lane, floats, generate, map};
use super::simd::Simd;
use crate::tile::Tile;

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
    const FRACTION_BITS: u32 = fp16::FRACTION_BITS;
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
