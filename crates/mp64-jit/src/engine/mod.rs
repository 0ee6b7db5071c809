//! The engine: it interprets cold code, and enters translated code wherever there is some.

#![allow(unsafe_code)]

mod budget;
mod decodings;
mod devices;
mod exits;
#[cfg(test)]
mod tests;

use mp64_core::{Bus, Cpu, Engine, Exit};

use self::decodings::Decodings;
use crate::analysis::{Key, MARGIN};
use crate::cache::{CAPACITY, Cache};
use crate::{Eagerness, frame, runtime};

pub fn translator(eagerness: Eagerness) -> Option<Box<dyn Engine>> {
    Some(Box::new(Translator::new(eagerness, CAPACITY).ok()?))
}

struct Translator {
    cache: Cache,
    decodings: Decodings,
    eagerness: Eagerness,
}

impl Translator {
    fn new(eagerness: Eagerness, capacity: u32) -> std::io::Result<Self> {
        Ok(Self {
            cache: Cache::new(eagerness, capacity)?,
            decodings: Decodings::new(),
            eagerness,
        })
    }
}

impl Engine for Translator {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        if let Some(exit) = cpu.stopped() {
            return exit;
        }
        let eager = self.eagerness == Eagerness::Always;
        let mut run = Run {
            cache: &mut self.cache,
            decodings: &mut self.decodings,
            first: cpu.instructions,
            cpu,
            bus,
            deadline,
            eager,
            granted: 0,
            exit: Exit::Deadline,
        };
        // The first instruction also reports what the bus has noted since the last run.
        if let Some(code) = run.proceed(!eager) {
            // SAFETY: `proceed` and `serve` give only sealed code that the cache has made for the
            // bus's present memory, and set up the frame for it.
            unsafe { runtime::enter(&mut run, code) };
        }
        run.exit
    }
}

/// One call of [`Engine::run`]. While translated code runs, the frame has the guest's registers
/// and flags, and the budget has what is to be added to its counters.
struct Run<'a> {
    cache: &'a mut Cache,
    decodings: &'a mut Decodings,
    /// The CPU's count of instructions at the start.
    first: u64,
    cpu: &'a mut Cpu,
    bus: &'a mut dyn Bus,
    deadline: u64,
    eager: bool,
    /// The cycles that the budget had when the CPU's counters were last right.
    granted: i64,
    /// Why the run ended.
    exit: Exit,
}

/// What the engine tries next.
enum Next {
    /// One instruction on the CPU.
    Step,
    /// Translated code.
    Enter,
}

impl Run<'_> {
    /// Goes on from the CPU's state until translated code can take over, or the run ends.
    /// With `step_first`, that is after one instruction at the earliest.
    fn proceed(&mut self, step_first: bool) -> Option<u32> {
        let mut next = if step_first { Next::Step } else { Next::Enter };
        while self.cpu.cycles < self.deadline {
            next = match next {
                Next::Step if self.interpret()? || self.eager => Next::Enter,
                Next::Step => self.run_cold_code(),
                Next::Enter => match self.try_to_enter() {
                    Some(code) => return Some(code),
                    None if self.eager => Next::Step,
                    None => self.run_cold_code(),
                },
            };
        }
        None
    }

    /// Lets the interpreter run until it jumps to code that is translated, or ought to be.
    fn run_cold_code(&mut self) -> Next {
        let (cache, memory) = (&mut *self.cache, self.bus.memory());
        cache.refresh(memory);
        let is_cold =
            |target| !cache.runtime.frame.knows(target) && cache.heat.stays_cold(target as u32, 1);
        match cache
            .interpreter
            .run_traces(self.cpu, memory, self.deadline, is_cold)
        {
            true => Next::Enter,
            false => Next::Step,
        }
    }

    /// Executes one instruction and, unless the run ends there, tells whether it jumped.
    fn interpret(&mut self) -> Option<bool> {
        let (pc, memory) = (self.cpu.pc(), self.bus.memory());
        if self.cpu.instructions != self.first && memory.stops_next(self.cpu) {
            self.exit = Exit::Attention;
            return None;
        }
        let (exit, next) = match self.decodings.fetch(memory, pc) {
            Some(decoded) => (
                self.cpu.execute(self.bus, decoded),
                pc.wrapping_add(decoded.length.into()),
            ),
            None => (self.cpu.step(self.bus), pc),
        };
        if let Some(exit) = exit {
            self.exit = exit;
            return None;
        }
        Some(self.cpu.pc() != next)
    }

    /// The host code that continues from the CPU's state, with the frame made ready for it.
    fn try_to_enter(&mut self) -> Option<u32> {
        let stepping = self.deadline - self.cpu.cycles <= MARGIN;
        // Translated code knows nothing of privileges and the MPU.
        if self.cpu.user_mode || stepping && !self.eager {
            return None;
        }
        let (address, memory) = (self.cpu.pc().try_into().ok()?, self.bus.memory());
        let mode = self.cache.mode_for(self.cpu, memory, stepping);
        let key = Key { address, mode };
        let code = match self.cache.find(key) {
            Some(code) => code,
            None if self.eager || self.cache.heat.visit(key.address) => {
                self.cache.translate(key, self.cpu, memory)?
            }
            None => return None,
        };
        self.cache.runtime.frame.remember(key, code);
        if !self.cache.runtime.code.seal() {
            return None;
        }
        frame::load(&mut self.cache.runtime.frame.slots, self.cpu);
        self.grant(mode, 0);
        Some(code)
    }
}
