//! The devices through which cores talk.

use mp64_isa::map::mailbox::*;
use mp64_isa::map::{spinlock, vector};
use serde::{Deserialize, Serialize};

use super::{Access, Device, Interrupt, byte_of, with_byte};
use crate::cpu::MAX_CORES;
use crate::state::{State, StateError};

/// For each core a message, and the cores that have interrupted it.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mailbox {
    messages: [u64; MAX_CORES],
    /// A bit for each sender that has not been acknowledged.
    senders: [u8; MAX_CORES],
}

impl Mailbox {
    fn interrupt_core(&mut self, target: usize, has_message: bool, access: &mut Access) {
        let core = access.core();
        if target == core || target >= access.signals.cores() {
            return;
        }
        if has_message {
            self.messages[target] = self.messages[core];
        }
        self.senders[target] |= 1 << core;
        access.ask_attention();
    }
}

impl Device for Mailbox {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        match offset {
            _ if offset < SEND => byte_of(self.messages[access.core()], offset),
            STATUS => self.senders[access.core()],
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        let core = access.core();
        match offset {
            DATA..SEND => self.messages[core] = with_byte(self.messages[core], offset, byte),
            SEND | SIGNAL => self.interrupt_core(byte.into(), offset == SEND, access),
            ACKNOWLEDGE => self.senders[core] &= !1u8.unbounded_shl(byte.into()),
            _ => {}
        }
    }

    #[inline]
    fn interrupt(&self, core: usize) -> Option<Interrupt> {
        let (at, vector) = (0, vector::IPI);
        (self.senders[core] != 0).then_some(Interrupt { at, vector })
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}

/// Locks that keep no count: their owner is granted them again, and one release frees them.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Spinlocks {
    owners: [Option<usize>; spinlock::SIZE as usize / 4],
}

impl Device for Spinlocks {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        let (owner, core) = (&mut self.owners[offset as usize / 4], access.core());
        (offset % 4 == spinlock::TAKE && *owner.get_or_insert(core) != core).into()
    }

    fn write_byte(&mut self, offset: u64, _: u8, access: &mut Access) {
        if offset % 4 == spinlock::RELEASE {
            self.owners[offset as usize / 4].take_if(|owner| *owner == access.core());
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
