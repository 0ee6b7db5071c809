//! The bridge from the CPU's I/O ports to device registers.

use mp64_isa::map::ports::*;
use mp64_isa::map::{fb, storage, uart};
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::state::{self, State, StateError};

/// The network card's byte-push register. The board has no card, but keeps its port.
const NETWORK_PUSH: u64 = 0x0418;

const LAST_TARGET: u64 = 0xFFF;

/// Where each of ports 1 to 7 leads.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PortBridge {
    targets: [u64; 7],
    connected: u8,
}

impl Default for PortBridge {
    fn default() -> Self {
        let console = uart::AT + uart::TX;
        let (disk, frame) = (storage::AT + storage::DMA_PUSH, fb::AT + fb::BASE_PUSH);
        Self {
            targets: [console, NETWORK_PUSH, disk, 0, 0, frame, 0],
            connected: 0x3F,
        }
    }
}

impl PortBridge {
    /// The offset in the MMIO window that `port` is connected to.
    pub fn target(&self, port: u8) -> Option<u64> {
        let index = port.checked_sub(1)?;
        let target = *self.targets.get(usize::from(index))?;
        (self.connected >> index & 1 != 0).then_some(target)
    }
}

impl Device for PortBridge {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        match offset {
            TARGETS..CONNECTED => byte_of(self.targets[offset as usize / 2], offset % 2),
            CONNECTED => self.connected,
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        match offset {
            TARGETS..CONNECTED => {
                let target = &mut self.targets[offset as usize / 2];
                *target = with_byte(*target, offset % 2, byte) & LAST_TARGET;
            }
            CONNECTED => self.connected = byte & 0x7F,
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let bridge: Self = state.read()?;
        state::check(
            bridge.targets.iter().all(|&it| it <= LAST_TARGET),
            "a port's target",
        )?;
        *self = bridge;
        Ok(())
    }
}
