//! The devices through which cores talk, as a lone core sees them.

use mp64_isa::map::mailbox::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, Warning, byte_of, with_byte};
use crate::state::{State, StateError};

/// A mailbox that keeps its message, and has nobody to send it to.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mailbox {
    message: u64,
}

impl Device for Mailbox {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        match offset {
            DATA..SEND => byte_of(self.message, offset),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            DATA..SEND => self.message = with_byte(self.message, offset, byte),
            SEND if byte != 0 => access.warn(Warning::OtherCore),
            _ => {}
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

/// A core may take again a lock that it holds, so a lone core is granted every one.
#[derive(Debug, Default)]
pub struct Spinlocks;

impl Device for Spinlocks {
    fn read_byte(&mut self, _: u64, _: &mut Access) -> u8 {
        0
    }

    fn write_byte(&mut self, _: u64, _: u8, _: &mut Access) {}
}
