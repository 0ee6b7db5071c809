//! TACC, the accumulator with a wide lane for each lane of a tile.

use serde::{Deserialize, Serialize};

use super::TILE_BYTES;
use super::mode::{Element, Mode};
use crate::fault::Fault;

pub const IMAGE_BYTES: usize = 4 * TILE_BYTES;

/// The part of TMODE that gives TACC's lanes their meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "u8", try_from = "u8")]
pub(super) struct Format {
    width_code: u8,
    signed: bool,
    /// How much of the image its lanes fill.
    bytes: usize,
    pub multiply_cycles: u8,
}

impl Format {
    pub fn of(mode: Mode) -> Result<Self, Fault> {
        let (bytes, multiply_cycles) = match mode.element() {
            _ if mode.is_reserved() => return Err(Fault::ILLEGAL),
            Element::Int8 => (IMAGE_BYTES, 4),
            Element::Int16 => (IMAGE_BYTES, 2),
            Element::Int32 => (IMAGE_BYTES / 2, 1),
            Element::Int64 => return Err(Fault::ILLEGAL),
            Element::Fp16 | Element::Bf16 => (IMAGE_BYTES / 2, 4),
        };
        let signed = mode.signed() && !mode.element().is_float();
        Ok(Self {
            width_code: mode.width_code(),
            signed,
            bytes,
            multiply_cycles,
        })
    }
}

/// A format is saved as a value of TMODE that gives it.
impl From<Format> for u8 {
    fn from(format: Format) -> Self {
        format.width_code | if format.signed { Mode::SIGNED } else { 0 }
    }
}

impl TryFrom<u8> for Format {
    type Error = &'static str;

    fn try_from(mode: u8) -> Result<Self, Self::Error> {
        Self::of(Mode(mode)).map_err(|_| "TACC has no such format")
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tacc {
    #[serde(with = "crate::state::bytes")]
    pub image: [u8; IMAGE_BYTES],
    pub claimed: bool,
    pub format: Option<Format>,
    pub dirty: bool,
}

impl Tacc {
    pub const FREE: Self = Self {
        image: [0; IMAGE_BYTES],
        claimed: false,
        format: None,
        dirty: false,
    };

    /// TACC_STATUS.
    pub fn status(&self) -> u64 {
        const CLAIMED_AND_MINE: u64 = 0b11;
        const NO_OWNER: u64 = 31 << 16;
        const VALID: u64 = 1 << 2;
        let owner = if self.claimed {
            CLAIMED_AND_MINE
        } else {
            NO_OWNER
        };
        let format = self.format.map_or(0, |format| {
            VALID | u64::from(format.width_code) << 5 | u64::from(format.signed) << 8
        });
        owner | format | u64::from(self.dirty) << 3
    }

    /// Claimed, with the lanes of `format` taken from the start of `bytes`.
    pub fn holding(format: Format, bytes: &[u8], dirty: bool) -> Self {
        let mut image = [0; IMAGE_BYTES];
        image[..format.bytes].copy_from_slice(&bytes[..format.bytes]);
        Self {
            image,
            claimed: true,
            format: Some(format),
            dirty,
        }
    }
}
