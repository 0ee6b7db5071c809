//! What happens when translated code needs the engine.

use super::Run;
use crate::analysis::ir::{Exit, Reason, Window, charge};
use crate::analysis::value::{Slot, Values};
use crate::analysis::{Key, Mode, flags};
use crate::backend::{Runtime, Service};
use crate::frame;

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
            self.cache.runtime.frame.remember(Key { address, mode }, code);
            return Some(code);
        }
        self.account(0);
        frame::store(&self.cache.runtime.frame.slots, address, mode, self.cpu);
        self.proceed(false)
    }

    fn take_door(&mut self, door: usize) -> Option<u32> {
        let door = &self.cache.doors[door];
        let (exit, region, site) = (door.exit.clone(), door.region, door.site);
        if exit.reason == Reason::Settle {
            let flags = flags::settle(&self.exact_slots(&exit));
            flags::record(&mut self.cache.runtime.frame.slots, flags);
            return Some(site);
        }
        self.account(exit.uncharged);
        if exit.reason == Reason::Budget && self.grant(exit.at.mode, exit.uncharged) {
            return Some(site);
        }
        frame::store(&self.exact_slots(&exit), exit.at.address.into(), exit.at.mode, self.cpu);
        match exit.reason {
            Reason::Settle | Reason::Budget | Reason::Link => return self.proceed(false),
            // The instruction that could not run has to, before the same code is entered again.
            Reason::Unusual => _ = self.interpret()?,
            Reason::NotRam(base, offset) => {
                let address = base.term().plus(offset).evaluate(&self.cache.runtime.frame.slots);
                let windows = self.bus.memory().sizes().windows();
                let window = windows.iter().position(|window| window.contains(&address));
                self.cache.strays.insert(exit.at.address, window.unwrap_or(0) as Window);
                self.cache.discard(region);
                self.interpret()?;
            }
            Reason::Interpret { length } => {
                if self.runs_on(exit.at, length)? && self.grant(exit.at.mode, 0) {
                    frame::load(&mut self.cache.runtime.frame.slots, self.cpu);
                    return Some(site);
                }
            }
            Reason::Access { length, cycles, loaded } => {
                let uncharged = exit.uncharged + charge(cycles);
                if self.runs_on(exit.at, length)? && self.grant(exit.at.mode, uncharged) {
                    if let Some(slot) = loaded {
                        let value = slot.number().map_or(self.cpu.d.into(), |it| self.cpu.regs[it]);
                        self.cache.runtime.frame.slots[slot.index()] = value;
                    }
                    return Some(site);
                }
            }
        }
        self.proceed(false)
    }

    /// What the slots would hold if nothing had been put off.
    fn exact_slots(&self, exit: &Exit) -> Values {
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

    /// Interprets the instruction at `at`, and tells whether the code behind it still applies.
    fn runs_on(&mut self, at: Key, length: u8) -> Option<bool> {
        self.interpret()?;
        Some(
            self.cpu.pc() == u64::from(at.address) + u64::from(length)
                && Mode::of(self.cpu) == Mode { stepping: false, ..at.mode }
                && !self.cpu.user_mode
                && self.cache.is_current(self.bus.memory()),
        )
    }
}
