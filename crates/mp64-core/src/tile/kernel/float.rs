//! Arithmetic on floating-point lanes.
//!
//! The machine computes in binary64, rounds to binary32, and rounds that to 16 bits. One binary32
//! operation on exact operands gives the same as the first two steps, since binary64 has more than
//! twice the precision; so binary64 appears here only for long sums and for BF16 products, which
//! can leave the range of binary32.

use std::cmp::Ordering;

use super::format::Format;
use super::fp16::MAGNITUDE;
use super::lanes::{Floats, LANES, Lane, best, floats, generate, sum_as_tree};
use super::simd::Simd;
use crate::tile::Tile;
use crate::tile::acc::NAN_BITS;

#[inline(always)]
fn canonical(value: f32) -> u32 {
    if value.is_nan() {
        NAN_BITS
    } else {
        value.to_bits()
    }
}

#[inline(always)]
fn product<F: Format>(a: f32, b: f32) -> f64 {
    if F::SMALL_RANGE {
        (a * b).into()
    } else {
        f64::from(a) * f64::from(b)
    }
}

#[inline(always)]
fn add_product<F: Format>(a: f32, b: f32, c: f32) -> f32 {
    if F::SMALL_RANGE {
        a * b + c
    } else {
        (product::<F>(a, b) + f64::from(c)) as f32
    }
}

#[inline(always)]
pub fn zip<F: Format>(simd: impl Simd, a: &Tile, b: &Tile, f: impl Fn(f32, f32) -> f32) -> Tile {
    let (a, b) = (F::widen(simd, a), F::widen(simd, b));
    F::narrow(simd, &floats(|lane| f(a[lane], b[lane])))
}

/// NaN if either is; `a` if they are equal, as the two zeros are.
#[inline(always)]
pub fn min(a: f32, b: f32) -> f32 {
    if b < a || b.is_nan() { b } else { a }
}

/// The counterpart of [`min`].
#[inline(always)]
pub fn max(a: f32, b: f32) -> f32 {
    if b > a || b.is_nan() { b } else { a }
}

#[inline(always)]
pub fn multiply_add<F: Format>(simd: impl Simd, a: &Tile, b: &Tile, c: &Tile) -> Tile {
    let (a, b, c) = (F::widen(simd, a), F::widen(simd, b), F::widen(simd, c));
    F::narrow(
        simd,
        &floats(|lane| add_product::<F>(a[lane], b[lane], c[lane])),
    )
}

/// As many lanes as fit `BYTES`, in binary32.
#[inline(always)]
pub fn singles<const BYTES: usize>(values: &Floats) -> [u8; BYTES] {
    generate(|lane| canonical(values[lane]))
}

#[inline(always)]
pub fn multiply_wide<F: Format>(simd: impl Simd, a: &Tile, b: &Tile) -> [u8; 4 * LANES] {
    let (a, b) = (F::widen(simd, a), F::widen(simd, b));
    singles(&floats(|lane| a[lane] * b[lane]))
}

/// TAMAC: adds each product to its binary32 lane of `image`.
#[inline(always)]
pub fn accumulate<F: Format>(simd: impl Simd, image: &mut [u8], a: &Tile, b: &Tile) {
    let (a, b) = (F::widen(simd, a), F::widen(simd, b));
    for lane in 0..LANES {
        canonical(add_product::<F>(a[lane], b[lane], f32::get(image, lane))).put(image, lane);
    }
}

/// The first least (`Less`) or greatest (`Greater`) lane, passing over NaNs, and its binary32 bits.
#[inline(always)]
pub fn locate<F: Format>(simd: impl Simd, a: &Tile, wanted: Ordering) -> [u64; 2] {
    let a = F::widen(simd, a);
    let beats = |x: f32, y: f32| {
        x.partial_cmp(&y)
            .map_or(!x.is_nan(), |order| order == wanted)
    };
    let (lane, value) = best(LANES, |lane| a[lane], beats);
    [lane as u64, canonical(value).into()]
}

/// The sum as the machine defines it: lane after lane, from +0.
#[inline(always)]
fn sum_in_order(terms: &[f64]) -> f64 {
    terms.iter().fold(0.0, |sum, term| sum + term)
}

#[inline(always)]
fn products<F: Format>(simd: impl Simd, a: &Tile, b: &Tile) -> [f64; LANES] {
    let (a, b) = (F::widen(simd, a), F::widen(simd, b));
    let mut products = [0.0; LANES];
    for (lane, term) in products.iter_mut().enumerate() {
        *term = product::<F>(a[lane], b[lane]);
    }
    products
}

/// Whether every partial sum of the products is exact in binary64, so that order cannot matter.
///
/// A product is an integer of `2 * (FRACTION_BITS + 1)` bits, scaled by the sum of two exponents.
/// In units of the smallest such scale, a sum of 32 needs those bits, the spread of the scales,
/// and five more. Zeros add nothing; infinities and NaNs give the same result in any order.
#[inline(always)]
fn dot_is_exact<F: Format>(a: &Tile, b: &Tile) -> bool {
    let allowed_spread = f64::MANTISSA_DIGITS - 2 * (F::FRACTION_BITS + 1) - LANES.ilog2();
    let exponent = |magnitude: u16| (magnitude >> F::FRACTION_BITS).max(1);
    let (mut lowest, mut highest) = (u16::MAX, 0);
    for lane in 0..LANES {
        let (a, b) = (u16::get(a, lane) & MAGNITUDE, u16::get(b, lane) & MAGNITUDE);
        let scale = exponent(a) + exponent(b);
        lowest = lowest.min(if a.min(b) == 0 { u16::MAX } else { scale });
        highest = highest.max(scale);
    }
    u32::from(highest) <= u32::from(lowest) + allowed_spread
}

#[inline(always)]
pub fn dot<F: Format>(simd: impl Simd, a: &Tile, b: &Tile) -> f64 {
    if !dot_is_exact::<F>(a, b) {
        return sum_in_order(&products::<F>(simd, a, b));
    }
    let (a, b) = (F::widen(simd, a), F::widen(simd, b));
    if F::SMALL_RANGE {
        simd.sum_floats(&floats(|lane| a[lane] * b[lane]))
    } else {
        sum_as_tree(|lane| product::<F>(a[lane], b[lane]))
    }
}

#[inline(always)]
pub fn dot_quarters<F: Format>(simd: impl Simd, a: &Tile, b: &Tile) -> [f64; 4] {
    let products = products::<F>(simd, a, b);
    std::array::from_fn(|quarter| sum_in_order(&products[quarter * LANES / 4..][..LANES / 4]))
}

#[inline(always)]
pub fn sum<F: Format>(simd: impl Simd, a: &Tile) -> f64 {
    if F::SMALL_RANGE {
        // Multiples of 2^-24 below 2^16: a sum of 32 needs at most 45 bits.
        simd.sum_floats(&F::widen(simd, a))
    } else {
        dot::<F>(simd, a, &generate(|_| F::ONE))
    }
}
