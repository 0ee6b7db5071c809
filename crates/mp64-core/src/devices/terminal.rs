//! The size of the terminal at the far end of the UART.

use mp64_isa::map::terminal::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device};
use crate::state::{State, StateError};

/// The terminal's geometry registers. The size is the host's to set, so a guest's request for
/// another is refused.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terminal {
    registers: [u8; (WANTED_ROWS + 2) as usize],
}

impl Terminal {
    /// Columns and rows.
    pub fn size(&self) -> (u16, u16) {
        (self.word(COLUMNS), self.word(ROWS))
    }

    /// Sets the size, and tells the guest if that changes it.
    pub fn resize(&mut self, columns: u16, rows: u16) {
        if self.size() != (columns, rows) {
            self.set_size(columns, rows);
            self.registers[STATUS as usize] |= RESIZED;
        }
    }

    fn word(&self, offset: u64) -> u16 {
        u16::from_le_bytes([offset, offset + 1].map(|at| self.registers[at as usize]))
    }

    fn set_size(&mut self, columns: u16, rows: u16) {
        for (offset, value) in [(COLUMNS, columns), (ROWS, rows)] {
            self.registers[offset as usize..][..2].copy_from_slice(&value.to_le_bytes());
        }
    }
}

impl Default for Terminal {
    fn default() -> Self {
        let mut terminal = Self {
            registers: Default::default(),
        };
        terminal.set_size(80, 24);
        terminal
    }
}

impl Device for Terminal {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        self.registers.get(offset as usize).copied().unwrap_or(0)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        let Some(register) = self.registers.get_mut(offset as usize) else {
            return;
        };
        match offset {
            STATUS => *register &= !byte,
            CONTROL if byte & REQUEST != 0 => {
                *register = byte & !REQUEST;
                self.registers[STATUS as usize] |= DENIED;
            }
            _ => *register = byte,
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
