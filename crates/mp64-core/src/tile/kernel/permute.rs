//! Operations that move lanes without looking at them.

use super::lanes::{Lane, generate};
use crate::tile::Tile;

/// Transposes 8 rows of 8 bytes.
#[inline(always)]
pub fn transpose(a: &Tile) -> Tile {
    generate(|byte| a[byte % 8 * 8 + byte / 8])
}

/// Each lane of `indices` picks a lane of `a`, modulo the lane count.
#[inline(always)]
pub fn shuffle<T: Lane + Into<u64>>(a: &Tile, indices: &Tile) -> Tile {
    generate(|lane| T::get(a, T::get(indices, lane).into() as usize % T::COUNT))
}

/// RROT: rotates or mirrors the lanes as a matrix of 8x8, 4x8, 4x4 or 2x4.
#[inline(always)]
pub fn rotate<T: Lane>(a: &Tile, control: u8) -> Tile {
    const MIRROR: u8 = 0x20;
    let columns = if size_of::<T>() <= 2 { 8 } else { 4 };
    let rows = T::COUNT / columns;
    let amount = usize::from(control >> 2 & 7);
    // Both sides divide 8: going back is going on by the rest of 8, and mirroring flips three bits.
    let (down, right, flip_row, flip_column) = match (control & MIRROR != 0, control & 3) {
        (true, 0 | 2) => (0, 0, 0, 7),
        (true, _) => (0, 0, 7, 0),
        (false, 0) => (0, amount, 0, 0),
        (false, 1) => (0, 8 - amount, 0, 0),
        (false, 2) => (amount, 0, 0, 0),
        (false, _) => (8 - amount, 0, 0, 0),
    };
    generate(|lane| {
        let row = ((lane / columns + down) ^ flip_row) % rows;
        let column = ((lane % columns + right) ^ flip_column) % columns;
        T::get(a, row * columns + column)
    })
}
