//! Typed lanes in the little-endian bytes of a tile.
//!
//! Loops over lanes have a fixed length and are inlined into each kernel, where the compiler turns
//! them into whatever vector instructions that kernel may use.

use crate::tile::{TILE_BYTES, Tile};

/// A number that fills one lane.
pub trait Lane: Copy {
    /// Lanes in a tile.
    const COUNT: usize = TILE_BYTES / size_of::<Self>();

    fn get(bytes: &[u8], lane: usize) -> Self;
    fn put(self, bytes: &mut [u8], lane: usize);
}

macro_rules! lanes {
    ($($number:ty),*) => {$(
        impl Lane for $number {
            #[inline(always)]
            fn get(bytes: &[u8], lane: usize) -> Self {
                Self::from_le_bytes(bytes.as_chunks().0[lane])
            }

            #[inline(always)]
            fn put(self, bytes: &mut [u8], lane: usize) {
                bytes.as_chunks_mut().0[lane] = self.to_le_bytes();
            }
        }
    )*};
}
lanes!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, f32);

/// `BYTES` bytes of lanes, each computed from its number.
#[inline(always)]
pub fn generate<T: Lane, const BYTES: usize>(value: impl Fn(usize) -> T) -> [u8; BYTES] {
    let mut bytes = [0; BYTES];
    for lane in 0..BYTES / size_of::<T>() {
        value(lane).put(&mut bytes, lane);
    }
    bytes
}

#[inline(always)]
pub fn map<T: Lane>(a: &Tile, f: impl Fn(T) -> T) -> Tile {
    generate(|lane| f(T::get(a, lane)))
}

#[inline(always)]
pub fn zip<T: Lane>(a: &Tile, b: &Tile, f: impl Fn(T, T) -> T) -> Tile {
    generate(|lane| f(T::get(a, lane), T::get(b, lane)))
}

/// The first lane that no other `beats`, and its value.
#[inline(always)]
pub fn best<T: Copy>(
    count: usize,
    value: impl Fn(usize) -> T,
    beats: impl Fn(T, T) -> bool,
) -> (usize, T) {
    (1..count).fold((0, value(0)), |best, lane| {
        if beats(value(lane), best.1) {
            (lane, value(lane))
        } else {
            best
        }
    })
}

/// Floating-point lanes in a tile.
pub const LANES: usize = u16::COUNT;
/// The lanes of a tile, widened without loss.
pub type Floats = [f32; LANES];

#[inline(always)]
pub fn floats(value: impl Fn(usize) -> f32) -> Floats {
    let mut floats = [0.0; LANES];
    for (lane, float) in floats.iter_mut().enumerate() {
        *float = value(lane);
    }
    floats
}

/// Adds one term for each lane, and +0, in an order that suits vector instructions.
#[inline(always)]
pub fn sum_as_tree(term: impl Fn(usize) -> f64) -> f64 {
    let mut sums = [0.0; 8];
    for lane in 0..LANES {
        sums[lane % 8] += term(lane);
    }
    let pair = |first: usize| sums[first] + sums[first + 4];
    (pair(0) + pair(2)) + (pair(1) + pair(3))
}
