//! The interval timer.

use mp64_isa::map::timer::*;

use super::{Access, Device, byte_of, with_byte};

/// A 32-bit count of clock ticks, with a compare register.
#[derive(Debug)]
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
    /// When the interrupt is raised: a time already past if it is pending.
    pub fn interrupt_at(&self) -> Option<u64> {
        if self.pending {
            return Some(0);
        }
        let armed = self.control & RUN != 0 && self.control & INTERRUPT != 0;
        armed.then(|| self.as_of + self.ticks_to_match(self.count))
    }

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
}
