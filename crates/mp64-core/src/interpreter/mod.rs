//! The engine for every host.
//!
//! Code is decoded once into *traces*: runs of [`op::Op`]s that go on past conditional branches
//! and end at a jump. An op does the common case of one instruction or a few, by calling the same
//! functions as [`Cpu::execute`]. For anything else (a device, a marked byte, a fault, a rare
//! instruction) it leaves the CPU untouched, and that instruction goes to [`Cpu::step`].

mod cache;
mod fusion;
mod op;
mod run;
#[cfg(test)]
mod tests;
mod trace;

use std::ops::Range;

use self::cache::Cache;
use self::run::End;
use crate::bus::Bus;
use crate::cpu::Cpu;
use crate::engine::{Engine, Exit};
use crate::memory::{CodeView, Memory};

/// The pre-decoding interpreter.
#[derive(Default)]
pub struct Interpreter {
    cache: Cache,
    view: CodeView,
    /// The version of the stops that the traces were made for.
    stops: u64,
}

impl Engine for Interpreter {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        if let Some(exit) = cpu.stopped() {
            return exit;
        }
        let first = cpu.instructions;
        loop {
            let memory = bus.memory();
            while let Some(stale) = memory.next_change(&mut self.view) {
                self.forget(stale);
            }
            self.run_traces(cpu, memory, deadline, |_| true);
            if cpu.cycles >= deadline {
                return Exit::Deadline;
            }
            if cpu.instructions != first && memory.stops_next(cpu) {
                return Exit::Attention;
            }
            if let Some(exit) = cpu.step(bus) {
                return exit;
            }
        }
    }
}

/// For an engine that leaves part of the code to the interpreter.
impl Interpreter {
    /// Drops what was decoded from a range that [`Memory::next_change`] gave.
    pub fn forget(&mut self, stale: Range<u64>) {
        self.cache.forget(stale);
    }

    /// Runs up to the deadline, to an instruction that needs [`Cpu::step`], or to the target of
    /// a jump that `follows` declines, and tells whether it was the last. It must first have been
    /// told to [`forget`](Self::forget) every change.
    pub fn run_traces(
        &mut self,
        cpu: &mut Cpu,
        memory: &mut Memory,
        deadline: u64,
        mut follows: impl FnMut(u64) -> bool,
    ) -> bool {
        if self.stops != memory.stops().version() {
            self.start_afresh(memory);
        }
        while cpu.cycles < deadline && run::suits(cpu) {
            let Some(start) = self.cache.enter(memory, cpu.pc(), cpu.psel) else {
                break;
            };
            match run::run(&self.cache, start, cpu, memory, deadline, &mut follows) {
                End::Jumped => {}
                End::Declined => return true,
                End::NeedsStep => break,
            }
        }
        false
    }

    #[cold]
    fn start_afresh(&mut self, memory: &Memory) {
        (self.cache, self.stops) = (Cache::default(), memory.stops().version());
    }
}
