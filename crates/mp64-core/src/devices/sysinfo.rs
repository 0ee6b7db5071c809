//! What the board is made of.

use mp64_isa::map::{memory, sysinfo::*};
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::state::{State, StateError};

/// "MP64", version 2.1.
const BOARD: u64 = 0x4D50_3634_0002_0001;

/// The system information registers.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SystemInfo {
    /// Bytes in Bank 0, if the RAM has as many.
    pub bank_size: u64,
    clusters: u64,
}

impl Default for SystemInfo {
    fn default() -> Self {
        Self {
            bank_size: memory::BANK_SIZE,
            clusters: u64::MAX,
        }
    }
}

impl Device for SystemInfo {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        let sizes = access.memory.sizes();
        let bank = sizes.ram.min(self.bank_size);
        let external_base = bank.max(memory::BANK_SIZE);
        let external = sizes.ram.saturating_sub(external_base);
        let register = match offset & !7 {
            BOARD_ID => BOARD,
            BANK_SIZE => bank,
            CORES | FULL_CORES => access.signals.cores() as u64,
            CLUSTERS => self.clusters,
            HBW_BASE => memory::HBW_BASE,
            HBW_SIZE => sizes.hbw,
            INTERNAL_SIZE => bank + sizes.hbw,
            EXTERNAL_BASE if external != 0 => external_base,
            EXTERNAL_SIZE => external,
            VRAM_BASE if sizes.vram != 0 => memory::VRAM_BASE,
            VRAM_SIZE => sizes.vram,
            _ => 0,
        };
        byte_of(register, offset & 7)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        if offset & !7 == CLUSTERS {
            self.clusters = with_byte(self.clusters, offset & 7, byte);
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}
