//! Arithmetic on integer lanes that takes more than one of Rust's operators.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Range};

use super::lanes::{Lane, best, generate};
use crate::tile::acc::{I256, Zero};
use crate::tile::state::TileState;
use crate::tile::{TILE_BYTES, Tile};

pub trait Integer: Lane + Ord + Into<i128> {
    /// Twice as wide: holds any product.
    type Wide: Lane + From<Self> + Mul<Output = Self::Wide>;
    /// Holds the sum of a tile's products.
    type Sum: Default + Add<Output = Self::Sum> + From<Self> + From<Self::Wide> + Into<I256>;

    /// The absolute value, which always fits the unsigned type of this width.
    fn magnitude(self) -> u64;
    /// A word of ACC, read with this type's signedness.
    fn read_word(word: u64) -> i128;
    /// The shifts take their count modulo the lane's width.
    fn shift_left(self, count: Self) -> Self;
    fn shift_right(self, count: Self) -> Self;
    /// Shifts right, adding the last bit shifted out.
    fn shift_right_rounded(self, count: Self) -> Self;
}

macro_rules! integers {
    ($($lane:ty => $wide:ty, $sum:ty, $word:ty;)*) => {$(
        impl Integer for $lane {
            type Wide = $wide;
            type Sum = $sum;

            #[inline(always)]
            fn magnitude(self) -> u64 {
                self.abs_diff(0).into()
            }

            #[inline(always)]
            fn read_word(word: u64) -> i128 {
                (word as $word).into()
            }

            #[inline(always)]
            fn shift_left(self, count: Self) -> Self {
                self.wrapping_shl(count as u32)
            }

            #[inline(always)]
            fn shift_right(self, count: Self) -> Self {
                self.wrapping_shr(count as u32)
            }

            #[inline(always)]
            fn shift_right_rounded(self, count: Self) -> Self {
                match count as u32 % Self::BITS {
                    0 => self,
                    count => (self >> count).wrapping_add(self >> (count - 1) & 1),
                }
            }
        }
    )*};
}
integers! {
    u8 => u16, i32, u64;
    i8 => i16, i32, i64;
    u16 => u32, i64, u64;
    i16 => i32, i64, i64;
    u32 => u64, i128, u64;
    i32 => i64, i128, i64;
    u64 => u128, I256, u64;
    i64 => i128, I256, i64;
}

#[inline(always)]
pub fn product<T: Integer>(a: &Tile, b: &Tile, lane: usize) -> T::Wide {
    T::Wide::from(T::get(a, lane)) * T::Wide::from(T::get(b, lane))
}

#[inline(always)]
fn total<S: Default + Add<Output = S>>(lanes: Range<usize>, term: impl Fn(usize) -> S) -> S {
    lanes.fold(S::default(), |sum, lane| sum + term(lane))
}

#[inline(always)]
pub fn sum<T: Integer>(a: &Tile) -> T::Sum {
    total(0..T::COUNT, |lane| T::Sum::from(T::get(a, lane)))
}

#[inline(always)]
pub fn sum_of_magnitudes<T: Integer>(a: &Tile) -> u128 {
    if size_of::<T>() < 8 {
        total(0..T::COUNT, |lane| T::get(a, lane).magnitude()).into()
    } else {
        total(0..T::COUNT, |lane| T::get(a, lane).magnitude().into())
    }
}

#[inline(always)]
pub fn count_ones(a: &Tile) -> u64 {
    total(0..u64::COUNT, |lane| u64::get(a, lane).count_ones()).into()
}

#[inline(always)]
pub fn dot<T: Integer>(a: &Tile, b: &Tile) -> T::Sum {
    total(0..T::COUNT, |lane| product::<T>(a, b, lane).into())
}

/// The low 64 bits of the dot product of each quarter.
#[inline(always)]
pub fn dot_quarters<T: Integer>(a: &Tile, b: &Tile) -> [u64; 4] {
    let mut sums = [0; 4];
    for (quarter, sum) in sums.iter_mut().enumerate() {
        let lanes = quarter * T::COUNT / 4..(quarter + 1) * T::COUNT / 4;
        let dot: T::Sum = total(lanes, |lane| product::<T>(a, b, lane).into());
        *sum = dot.into().low_word();
    }
    sums
}

/// Folds the lanes with `Ord::min` or `Ord::max`.
#[inline(always)]
pub fn extreme<T: Integer>(a: &Tile, pick: impl Fn(T, T) -> T) -> i128 {
    (0..T::COUNT)
        .map(|lane| T::get(a, lane))
        .fold(T::get(a, 0), pick)
        .into()
}

/// MINIDX (`Less`) and MAXIDX (`Greater`).
#[inline(always)]
pub fn locate<T: Integer>(a: &Tile, wanted: Ordering, state: &mut TileState) -> Zero {
    let (lane, value) = best(T::COUNT, |lane| T::get(a, lane), |x, y| x.cmp(&y) == wanted);
    let value: i128 = value.into();
    state.keep_best(lane, value as u64, |old| {
        value.cmp(&T::read_word(old)) == wanted
    })
}

/// Narrows lanes twice as wide as `T` into the lower half of a tile.
#[inline(always)]
pub fn pack<T: Integer>(a: &Tile, narrow: impl Fn(T::Wide) -> T) -> Tile {
    let half: [u8; TILE_BYTES / 2] = generate(|lane| narrow(T::Wide::get(a, lane)));
    let mut tile = [0; TILE_BYTES];
    tile[..half.len()].copy_from_slice(&half);
    tile
}

/// Widens the lower half of a tile.
#[inline(always)]
pub fn unpack<T: Integer>(a: &Tile) -> Tile {
    generate(|lane| T::Wide::from(T::get(a, lane)))
}

/// TAMAC: adds each product to its lane of `image`, which has 32 bits for bytes and otherwise 64.
#[inline(always)]
pub fn accumulate<T: Integer>(image: &mut [u8], a: &Tile, b: &Tile)
where
    T::Wide: Into<i128>,
{
    for lane in 0..T::COUNT {
        let product: i128 = product::<T>(a, b, lane).into();
        if size_of::<T>() == 1 {
            u32::get(image, lane)
                .wrapping_add(product as u32)
                .put(image, lane);
        } else {
            u64::get(image, lane)
                .wrapping_add(product as u64)
                .put(image, lane);
        }
    }
}
