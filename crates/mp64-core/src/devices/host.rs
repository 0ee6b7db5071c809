//! The mailbox through which the guest asks the host for services.

use mp64_isa::map::host::{ALARM, ARG_COUNT, ARG0, COMMAND, STATUS, TIME};
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, read_bytes, with_byte, write_bytes};
use crate::cpu::MAX_CORES;
use crate::state::{State, StateError};

/// The host device's registers. Whoever runs the [`System`](crate::System) serves the commands
/// of [`mp64_isa::map::host`] by reading and writing these fields.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct HostDevice {
    /// The arguments of a command, and then its results.
    pub args: [u64; ARG_COUNT as usize],
    /// 0 after a command that succeeded, else a THROW code.
    pub status: i64,
    /// Each core has its own.
    alarms: [u64; MAX_CORES],
}

impl HostDevice {
    /// Bytes of registers.
    pub(crate) const SIZE: u64 = ARG0 + 8 * ARG_COUNT;

    fn read_cell(&self, offset: u64, access: &mut Access) -> u64 {
        match offset {
            STATUS => self.status as u64,
            TIME => access.now(),
            ALARM => self.alarms[access.core()],
            ARG0.. => self.args[(offset - ARG0) as usize / 8],
            _ => 0,
        }
    }

    fn write_cell(&mut self, offset: u64, value: u64, access: &mut Access) {
        match offset {
            COMMAND => access.command_host(value as u8),
            ALARM => self.alarms[access.core()] = value,
            ARG0.. => self.args[(offset - ARG0) as usize / 8] = value,
            _ => {}
        }
    }
}

impl Device for HostDevice {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        byte_of(self.read_cell(offset & !7, access), offset & 7)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        if !(COMMAND + 1..STATUS).contains(&offset) {
            let cell = with_byte(self.read_cell(offset & !7, access), offset & 7, byte);
            self.write_cell(offset & !7, cell, access);
        }
    }

    fn read(&mut self, offset: u64, width: u64, access: &mut Access) -> u64 {
        match (offset & 7, width) {
            (0, 8) => self.read_cell(offset, access),
            _ => read_bytes(self, offset, width, access),
        }
    }

    fn write(&mut self, offset: u64, width: u64, value: u64, access: &mut Access) {
        match (offset & 7, width) {
            (0, 8) => self.write_cell(offset, value, access),
            _ => write_bytes(self, offset, width, value, access),
        }
    }

    #[inline]
    fn wake_up_at(&self, core: usize) -> Option<u64> {
        Some(self.alarms[core]).filter(|&time| time != 0)
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}
