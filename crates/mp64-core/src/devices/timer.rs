//! The interval timer.

use mp64_isa::map::timer::*;
use mp64_isa::map::vector;
use serde::{Deserialize, Serialize};

use super::{Access, Device, Interrupt, byte_of, with_byte};
use crate::state::{State, StateError};

/// A 32-bit count of clock ticks, with a compare register.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Timer {
    /// The time that the other fields describe.
    as_of: u64,
    count: u32,
    compare: u32,
    control: u8,
    matched: bool,
    pending: bool,
}

impl Default for Timer {
    fn default() -> Self {
        Self {
            as_of: 0,
            count: 0,
            compare: u32::MAX,
            control: 0,
            matched: false,
            pending: false,
        }
    }
}

impl Timer {
    /// A count that equals `compare` has matched already, and has a whole lap to go.
    fn ticks_to_match(&self, count: u32) -> u64 {
        u64::from(self.compare.wrapping_sub(count).wrapping_sub(1)) + 1
    }

    fn catch_up(&mut self, now: u64) {
        let elapsed = now.saturating_sub(self.as_of);
        self.as_of += elapsed;
        if self.control & RUN == 0 {
            return;
        }
        let since_match = elapsed.checked_sub(self.ticks_to_match(self.count));
        self.count = match since_match {
            Some(ticks) if self.control & RELOAD != 0 => (ticks % self.ticks_to_match(0)) as u32,
            _ => self.count.wrapping_add(elapsed as u32),
        };
        if since_match.is_some() {
            self.matched = true;
            self.pending |= self.control & INTERRUPT != 0;
        }
    }
}

impl Device for Timer {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        self.catch_up(access.now());
        match offset {
            COUNT..COMPARE => byte_of(self.count, offset - COUNT),
            COMPARE..CONTROL => byte_of(self.compare, offset - COMPARE),
            CONTROL => self.control,
            STATUS if self.matched => MATCHED,
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        self.catch_up(access.now());
        match offset {
            COMPARE..CONTROL => {
                self.compare = with_byte(self.compare, offset - COMPARE, byte) as u32;
            }
            CONTROL => self.control = byte,
            STATUS if byte & MATCHED != 0 => (self.matched, self.pending) = (false, false),
            _ => {}
        }
        access.ask_attention();
    }

    #[inline]
    fn interrupt(&self, _: usize) -> Option<Interrupt> {
        let armed = self.control & RUN != 0 && self.control & INTERRUPT != 0;
        let at = match (self.pending, armed) {
            (true, _) => 0,
            (false, true) => self.as_of.saturating_add(self.ticks_to_match(self.count)),
            (false, false) => return None,
        };
        let vector = vector::TIMER;
        Some(Interrupt { at, vector })
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}
