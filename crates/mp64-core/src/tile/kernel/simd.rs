//! The few steps that a compiler does not vectorise well, and that a host may do its own way.

use super::lanes::{Floats, Lane, floats, generate, sum_as_tree};
use super::{fp16, integer};
use crate::tile::Tile;

/// A set of host instructions; a value is the proof that they may be used.
pub trait Simd: Copy {
    #[inline(always)]
    fn widen_fp16(self, tile: &Tile) -> Floats {
        floats(|lane| fp16::widen(u16::get(tile, lane)))
    }

    #[inline(always)]
    fn round_fp16(self, values: &Floats) -> Tile {
        generate(|lane| fp16::round(values[lane]))
    }

    /// Adds the values and +0 in binary64, in any order.
    #[inline(always)]
    fn sum_floats(self, values: &Floats) -> f64 {
        sum_as_tree(|lane| values[lane].into())
    }

    #[inline(always)]
    fn sum_bytes(self, a: &Tile, signed: bool) -> i32 {
        if signed {
            integer::sum::<i8>(a)
        } else {
            integer::sum::<u8>(a)
        }
    }

    #[inline(always)]
    fn dot_bytes(self, a: &Tile, b: &Tile, signed: bool) -> i32 {
        if signed {
            integer::dot::<i8>(a, b)
        } else {
            integer::dot::<u8>(a, b)
        }
    }
}

/// Whatever every host of the build's target has.
#[derive(Clone, Copy)]
pub struct Portable;

#[cfg(not(target_feature = "simd128"))]
impl Simd for Portable {}
