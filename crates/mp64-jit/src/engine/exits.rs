//! What happens when translated code needs the engine.

use super::Run;
use crate::analysis::floats::members;
use crate::analysis::ir::{Exit, Reason};
use crate::analysis::value::{Slot, Values};
use crate::analysis::{Key, Mode, window_of};
use crate::cache::RegionId;
use crate::frame;
use crate::runtime::{Runtime, Service};

impl Service for Run<'_> {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.cache.runtime
    }

    fn serve(&mut self, request: u32) -> Option<u32> {
        match Mode::from_bits(request) {
            Some(mode) => self.look_up(mode),
            None => self.take_door(request as usize),
        }
    }
}

impl Run<'_> {
    /// An indirect jump has not found its target among the recent ones.
    fn look_up(&mut self, mode: Mode) -> Option<u32> {
        let address = self.cache.runtime.frame.slots[Slot::TEMPORARY.index()];
        if !mode.stepping
            && let Ok(address) = u32::try_from(address)
            && let Some(code) = self.cache.find(Key { address, mode })
        {
            self.cache
                .runtime
                .frame
                .remember(Key { address, mode }, code);
            return Some(code);
        }
        self.account(0);
        frame::store(&self.cache.runtime.frame.slots, address, mode, self.cpu);
        self.proceed(false)
    }

    fn take_door(&mut self, door: usize) -> Option<u32> {
        let door = &self.cache.doors[door];
        let (exit, region, site, swaps) = (
            door.exit.clone(),
            door.region,
            door.site,
            self.cache.swaps(door),
        );
        swaps.apply(&mut self.cache.runtime.frame.slots);
        if exit.floats.unsaved != 0 {
            for float in members(exit.floats.unsaved).map(usize::from) {
                self.cpu.math.regs[float] = self.cache.runtime.frame.floats[float];
            }
        }
        if !self.resumes(&exit, region)? {
            return self.proceed(false);
        }
        swaps.apply(&mut self.cache.runtime.frame.slots);
        Some(site)
    }

    /// Does what the exit asks for. Unless that ends the run, tells whether the region can go on;
    /// if not, the CPU's state is exact.
    fn resumes(&mut self, exit: &Exit, region: RegionId) -> Option<bool> {
        let Exit { at, uncharged, .. } = *exit;
        self.account(uncharged);
        if exit.reason == Reason::Budget && self.grant(at.mode, uncharged) {
            return Some(true);
        }
        if let Reason::Access(access) = exit.reason {
            return self.access(exit, access);
        }
        self.restore(exit);
        match exit.reason {
            Reason::Budget | Reason::Link => Some(false),
            // The instruction that could not run has to, before the same code is entered again.
            Reason::Unusual | Reason::Access(_) => self.interpret().map(|_| false),
            Reason::OutOfRange(habit, address) => {
                self.cpu
                    .set_pc(address.evaluate(&self.cache.runtime.frame.slots));
                self.cache.ranges.note_lapse(habit, self.cpu.cycles);
                Some(false)
            }
            Reason::Misjudged => {
                self.cache.strays.transfers.insert(at.address);
                self.think_again(region)
            }
            Reason::NotRam(base, offset) => {
                let address = base
                    .term()
                    .plus(offset)
                    .evaluate(&self.cache.runtime.frame.slots);
                let window = window_of(self.bus.memory(), address);
                self.cache.strays.accesses.insert(at.address, window);
                self.think_again(region)
            }
            Reason::Interpret { length } => {
                let resumes = self.runs_on(at, length)? && self.grant(at.mode, 0);
                frame::load(&mut self.cache.runtime.frame.slots, self.cpu);
                Some(resumes)
            }
        }
    }

    /// Gives the CPU the state that it has at the exit, but for its counters.
    pub(super) fn restore(&mut self, exit: &Exit) {
        let Key { address, mode } = exit.at;
        frame::store(&self.exact_slots(exit), address.into(), mode, self.cpu);
    }

    /// Drops a region that guessed wrong about the next instruction, and interprets that.
    fn think_again(&mut self, region: RegionId) -> Option<bool> {
        self.cache.discard(region);
        self.interpret().map(|_| false)
    }

    /// What the slots would hold if nothing had been put off.
    pub(super) fn exact_slots(&self, exit: &Exit) -> Values {
        let stale = &self.cache.runtime.frame.slots;
        let mut slots = *stale;
        for (slot, term) in &self.cache.owed[exit.owed.start as usize..exit.owed.end as usize] {
            slots[slot.index()] = term.evaluate(stale);
        }
        if let Some(header) = exit.header {
            header.write(&mut slots);
        }
        if exit.greater_is_owed {
            let greater = slots[Slot::GREATER.index()] > slots[Slot::TEMPORARY.index()];
            slots[Slot::GREATER.index()] = greater.into();
        }
        slots
    }

    /// Interprets the next instruction, and tells whether the code behind it still applies.
    fn runs_on(&mut self, at: Key, length: u8) -> Option<bool> {
        self.interpret()?;
        Some(
            self.cpu.pc() == u64::from(at.address) + u64::from(length)
                && Mode::of(self.cpu)
                    == Mode {
                        stepping: false,
                        habits: 0,
                        ..at.mode
                    }
                && !self.cpu.user_mode
                && self.cache.ranges.suit(at.mode, self.cpu)
                && self.cache.is_current(self.bus.memory()),
        )
    }
}
