//! The tile engine's registers.

use serde::{Deserialize, Serialize};

use super::TILE_BYTES;
use super::backend::Backend;
use super::mode::Mode;
use super::tacc::Tacc;

/// Bytes in one of the banks that SB counts.
const CURSOR_BANK: u64 = 4 << 20;

/// The engine's registers. Translated code may read and write the public ones in place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TileState {
    /// The address of the first source.
    pub tsrc0: u64,
    /// The address of the second source.
    pub tsrc1: u64,
    /// The address of the destination.
    pub tdst: u64,
    /// The accumulator, low word first.
    pub acc: [u64; 4],
    /// The type of a lane, and how it overflows.
    pub tmode: u8,
    /// How reductions land in ACC.
    pub tctrl: u8,
    /// The host instructions that do the work.
    #[serde(skip, default = "Backend::detect")]
    pub backend: Backend,

    pub(super) bank: u64,
    pub(super) row: u64,
    pub(super) column: u64,
    pub(super) row_tiles: u64,
    pub(super) row_stride: u64,
    pub(super) column_stride: u64,
    pub(super) patch_height: u8,
    pub(super) patch_width: u8,
    /// The parts that failed the self-test, once it has run.
    pub(super) failures: Option<u8>,
    pub(super) tacc: Tacc,
}

impl Default for TileState {
    fn default() -> Self {
        Self {
            tsrc0: 0,
            tsrc1: 0,
            tdst: 0,
            acc: [0; 4],
            tmode: 0,
            tctrl: 0,
            backend: Backend::detect(),
            bank: 0,
            row: 0,
            column: 0,
            row_tiles: 1,
            row_stride: 0,
            column_stride: 0,
            patch_height: 8,
            patch_width: 8,
            failures: None,
            tacc: Tacc::FREE,
        }
    }
}

impl TileState {
    pub(super) fn mode(&self) -> Mode {
        Mode(self.tmode)
    }

    pub(super) fn cursor(&self) -> u64 {
        self.bank * CURSOR_BANK + (self.row * self.row_tiles + self.column) * TILE_BYTES as u64
    }
}
