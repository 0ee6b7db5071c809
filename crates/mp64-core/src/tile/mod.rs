//! The tile engine: SIMD operations on 64-byte tiles of memory.
//!
//! The CPU runs any instruction, with every check. An engine that has checked the
//! addresses itself may instead call the [`Kernel`] of the instruction's [`Plan`] on host pointers.

mod acc;
mod access;
mod execute;
mod kernel;
mod mode;
mod plan;
mod self_test;
mod tacc;
#[cfg(test)]
mod tests;

use mp64_isa::map::csr;

pub use acc::Zero;
pub use kernel::{Backend, Kernel, Kernels};
pub use plan::{Input, Plan};

use mode::Mode;
use tacc::Tacc;

/// Bytes in a tile.
pub const TILE_BYTES: usize = 64;

/// The bytes of a tile.
pub type Tile = [u8; TILE_BYTES];

/// The bits of SR, SC and SW.
const CURSOR_MASK: u64 = (1 << 20) - 1;
/// Bytes in one of the banks that SB counts.
const CURSOR_BANK: u64 = 4 << 20;

/// The engine's registers. Translated code may read and write the public ones in place.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    pub backend: Backend,

    bank: u64,
    row: u64,
    column: u64,
    row_tiles: u64,
    row_stride: u64,
    column_stride: u64,
    patch_height: u8,
    patch_width: u8,
    /// The parts that failed the self-test, once it has run.
    failures: Option<u8>,
    tacc: Tacc,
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
    /// The value of a CSR, or 0 if it is not the tile engine's.
    #[inline]
    pub fn read_csr(&self, number: u8) -> u64 {
        match number {
            csr::SB => self.bank,
            csr::SR => self.row,
            csr::SC => self.column,
            csr::SW => self.row_tiles,
            csr::TMODE => self.tmode.into(),
            csr::TCTRL => self.tctrl.into(),
            csr::TSRC0 => self.tsrc0,
            csr::TSRC1 => self.tsrc1,
            csr::TDST => self.tdst,
            csr::ACC0..=csr::ACC3 => self.acc[usize::from(number - csr::ACC0)],
            csr::TACC_STATUS => self.tacc.status(),
            csr::TSTRIDE_R => self.row_stride,
            csr::TSTRIDE_C => self.column_stride,
            csr::TTILE_H => self.patch_height.into(),
            csr::TTILE_W => self.patch_width.into(),
            csr::TILE_SELFTEST => self_test::status(self.failures),
            csr::TILE_ST_DETAIL => self.failures.unwrap_or(0).into(),
            _ => 0,
        }
    }

    /// Writes a CSR, if it is the tile engine's. The caller checks the privilege for TACC_CTL.
    #[inline]
    pub fn write_csr(&mut self, number: u8, value: u64) {
        match number {
            csr::SB => self.bank = value & 15,
            csr::SR => self.row = value & CURSOR_MASK,
            csr::SC => self.column = value & CURSOR_MASK,
            csr::SW => self.row_tiles = value & CURSOR_MASK,
            csr::TMODE => self.tmode = value as u8,
            csr::TCTRL => self.tctrl = value as u8,
            csr::TSRC0 => self.tsrc0 = value,
            csr::TSRC1 => self.tsrc1 = value,
            csr::TDST => self.tdst = value,
            csr::ACC0..=csr::ACC3 => self.acc[usize::from(number - csr::ACC0)] = value,
            csr::TACC_CTL if value & 1 != 0 => self.tacc = Tacc::FREE,
            csr::TSTRIDE_R => self.row_stride = value,
            csr::TSTRIDE_C => self.column_stride = value,
            csr::TTILE_H => self.patch_height = (value as u8).clamp(1, 8),
            csr::TTILE_W => self.patch_width = (value as u8).clamp(1, TILE_BYTES as u8),
            csr::TILE_SELFTEST if value == 1 => self.failures = Some(self_test::run(self.backend)),
            _ => {}
        }
    }

    fn mode(&self) -> Mode {
        Mode(self.tmode)
    }

    fn cursor(&self) -> u64 {
        self.bank * CURSOR_BANK + (self.row * self.row_tiles + self.column) * TILE_BYTES as u64
    }
}
