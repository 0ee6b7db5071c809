//! AVX2 and F16C.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::Floats;
use super::simd::Simd;
use crate::tile::Tile;

/// Exists only on a host with AVX2 and F16C.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2,f16c")]
    pub fn new() -> Self {
        Self(())
    }
}

#[inline(always)]
fn quarters(tile: &Tile) -> [__m128i; 4] {
    // SAFETY: every bit pattern is valid for both types.
    unsafe { transmute(*tile) }
}

#[inline(always)]
fn halves(tile: &Tile) -> [__m256i; 2] {
    // SAFETY: every bit pattern is valid for both types.
    unsafe { transmute(*tile) }
}

#[inline(always)]
fn vectors(values: &Floats) -> [__m256; 4] {
    // SAFETY: every bit pattern is valid for both types.
    unsafe { transmute(*values) }
}

impl Simd for Avx2 {
    #[inline(always)]
    fn widen_fp16(self, tile: &Tile) -> Floats {
        let [a, b, c, d] = quarters(tile);
        // SAFETY: `self` proves F16C, and every bit pattern is an `f32`.
        unsafe {
            let widen = _mm256_cvtph_ps;
            transmute([widen(a), widen(b), widen(c), widen(d)])
        }
    }

    #[inline(always)]
    fn round_fp16(self, values: &Floats) -> Tile {
        let [a, b, c, d] = vectors(values);
        // SAFETY: `self` proves F16C, and every bit pattern is a tile.
        unsafe {
            let round = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>;
            transmute([round(a), round(b), round(c), round(d)])
        }
    }

    #[inline(always)]
    fn sum_floats(self, values: &Floats) -> f64 {
        // SAFETY: `self` proves AVX2.
        unsafe { sum_floats(vectors(values)) }
    }

    #[inline(always)]
    fn sum_bytes(self, a: &Tile, signed: bool) -> i32 {
        // SAFETY: `self` proves AVX2.
        unsafe { sum_bytes(halves(a), signed) }
    }

    #[inline(always)]
    fn dot_bytes(self, a: &Tile, b: &Tile, signed: bool) -> i32 {
        // SAFETY: `self` proves AVX2.
        unsafe { dot_bytes(halves(a), halves(b), signed) }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn sum_floats([a, b, c, d]: [__m256; 4]) -> f64 {
    let fold = |singles| {
        let (low, high) = (
            _mm256_castps256_ps128(singles),
            _mm256_extractf128_ps::<1>(singles),
        );
        _mm256_add_pd(_mm256_cvtps_pd(low), _mm256_cvtps_pd(high))
    };
    let four = _mm256_add_pd(
        _mm256_add_pd(fold(a), fold(b)),
        _mm256_add_pd(fold(c), fold(d)),
    );
    let two = _mm_add_pd(
        _mm256_castpd256_pd128(four),
        _mm256_extractf128_pd::<1>(four),
    );
    _mm_cvtsd_f64(two) + _mm_cvtsd_f64(_mm_unpackhi_pd(two, two)) + 0.0
}

/// Adds the 32-bit lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn sum_words(eight: __m256i) -> i32 {
    let four = _mm_add_epi32(
        _mm256_castsi256_si128(eight),
        _mm256_extracti128_si256::<1>(eight),
    );
    let two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
    _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_srli_epi64::<32>(two)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn sum_bytes([low, high]: [__m256i; 2], signed: bool) -> i32 {
    // Flipping the top bit adds 128 to a signed byte and makes it unsigned.
    let bias = if signed { i8::MIN } else { 0 };
    let sums = |bytes| {
        _mm256_sad_epu8(
            _mm256_xor_si256(bytes, _mm256_set1_epi8(bias)),
            _mm256_setzero_si256(),
        )
    };
    sum_words(_mm256_add_epi32(sums(low), sums(high))) + 64 * i32::from(bias)
}

#[inline]
#[target_feature(enable = "avx2")]
fn dot_bytes(a: [__m256i; 2], b: [__m256i; 2], signed: bool) -> i32 {
    let odd = |v| {
        if signed {
            _mm256_srai_epi16::<8>(v)
        } else {
            _mm256_srli_epi16::<8>(v)
        }
    };
    let even = |v| odd(_mm256_slli_epi16::<8>(v));
    let dot = |a, b| {
        _mm256_add_epi32(
            _mm256_madd_epi16(even(a), even(b)),
            _mm256_madd_epi16(odd(a), odd(b)),
        )
    };
    sum_words(_mm256_add_epi32(dot(a[0], b[0]), dot(a[1], b[1])))
}
