//! The tile engine's registers as CSRs.

use mp64_isa::map::csr;

use super::state::TileState;
use super::tacc::Tacc;
use super::{TILE_BYTES, self_test};

/// The bits of SR, SC and SW.
const CURSOR_MASK: u64 = (1 << 20) - 1;

impl TileState {
    /// Whether the CSRs can have been given these values.
    pub(crate) fn is_possible(&self) -> bool {
        self.bank < 16
            && (self.row | self.column | self.row_tiles) <= CURSOR_MASK
            && (1..=8).contains(&self.patch_height)
            && (1..=TILE_BYTES as u8).contains(&self.patch_width)
    }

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
}
