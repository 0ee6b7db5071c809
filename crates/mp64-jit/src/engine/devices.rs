//! Loads and stores that reach devices. The region usually goes on without the CPU being told.

use mp64_core::Exit as Stop;
use mp64_isa::map::memory::{MMIO_BASE, MMIO_SIZE};

use super::Run;
use crate::analysis::ir::{Direction, Exit, StrayAccess, charge};

impl Run<'_> {
    /// Serves an access that is not to plain memory. The result is that of [`Self::resumes`].
    pub(super) fn access(&mut self, exit: &Exit, access: StrayAccess) -> Option<bool> {
        let StrayAccess {
            address,
            width,
            direction,
            length,
            cycles,
        } = access;
        let slots = &mut self.cache.runtime.frame.slots;
        let offset = address.evaluate(slots).wrapping_sub(MMIO_BASE);
        if offset >= MMIO_SIZE {
            self.restore(exit);
            return self.interpret().map(|_| false);
        }
        let (now, unused_bits) = (self.cpu.cycles, 64 - 8 * width);
        let outcome = match direction {
            Direction::Load { to, signed } => {
                self.bus.read_device(offset, width, now).map(|value| {
                    let extended = ((value << unused_bits) as i64 >> unused_bits) as u64;
                    Some((to, if signed { extended } else { value }))
                })
            }
            Direction::Store(value) => {
                let value = value.evaluate(slots) & u64::MAX >> unused_bits;
                self.bus
                    .write_device(offset, width, value, now)
                    .map(|()| None)
            }
        };
        let attention = self.bus.take_attention().then_some(Stop::Attention);
        let Ok(loaded) = outcome else {
            // Memory alone is a bus without devices, so the CPU faults and does not ask again.
            self.restore(exit);
            self.exit = self.cpu.step(self.bus.memory())?;
            return None;
        };

        self.cpu.cycles += u64::from(cycles);
        self.cpu.instructions += 1;
        let memory = self.bus.memory();
        let watched = (memory.take_watch_hit()).inspect(|_| memory.blame(exit.at.address.into()));
        let stop = (watched.map(|address| Stop::Watched { address })).or(attention);
        let resumes = stop.is_none()
            && self.cache.is_current(memory)
            && self.grant(exit.at.mode, exit.uncharged + charge(cycles));
        let mut slots = match resumes {
            true => None,
            false => Some(self.exact_slots(exit)),
        };
        if let Some((to, value)) = loaded {
            slots
                .as_mut()
                .unwrap_or(&mut self.cache.runtime.frame.slots)[to.index()] = value;
        }
        if let Some(slots) = &slots {
            let next = u64::from(exit.at.address) + u64::from(length);
            crate::frame::store(slots, next, exit.at.mode, self.cpu);
        }
        self.exit = stop.unwrap_or(Stop::Deadline);
        stop.is_none().then_some(resumes)
    }
}
