//! TMODE: how the bytes of a tile divide into lanes, and how lanes overflow.

use super::{TILE_BYTES, Tile};

/// The type of a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Int8,
    Int16,
    Int32,
    Int64,
    Fp16,
    Bf16,
}

impl Element {
    pub fn is_float(self) -> bool {
        matches!(self, Self::Fp16 | Self::Bf16)
    }

    pub fn bytes(self) -> usize {
        match self {
            Self::Int8 => 1,
            Self::Int16 | Self::Fp16 | Self::Bf16 => 2,
            Self::Int32 => 4,
            Self::Int64 => 8,
        }
    }

    /// A tile with the low bits of `value` in every lane.
    #[inline]
    pub fn splat(self, value: u64) -> Tile {
        let lane_mask = u64::MAX >> (64 - 8 * self.bytes());
        let word = (value & lane_mask) * (u64::MAX / lane_mask);
        let mut tile = [0; TILE_BYTES];
        tile.as_chunks_mut().0.fill(word.to_le_bytes());
        tile
    }
}

/// A value of TMODE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mode(pub u8);

impl Mode {
    pub const SIGNED: u8 = 0x10;

    pub fn width_code(self) -> u8 {
        self.0 & 7
    }

    pub fn is_reserved(self) -> bool {
        self.width_code() >= 6
    }

    pub fn element(self) -> Element {
        match self.width_code() {
            0 => Element::Int8,
            1 => Element::Int16,
            2 => Element::Int32,
            3 => Element::Int64,
            4 => Element::Fp16,
            // The reserved codes too.
            _ => Element::Bf16,
        }
    }

    pub fn signed(self) -> bool {
        self.0 & Self::SIGNED != 0
    }

    pub fn saturating(self) -> bool {
        self.0 & 0x20 != 0
    }

    pub fn rounding(self) -> bool {
        self.0 & 0x40 != 0
    }
}
