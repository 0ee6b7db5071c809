//! The engine for every host.
//!
//! Code is decoded once into *traces*: runs of [`op::Op`]s that go on past conditional branches
//! and end at a jump. An op does the common case of one or two instructions, by calling the same
//! functions as [`Cpu::execute`]. For anything else (a device, a marked byte, a fault, a rare
//! instruction) it leaves the CPU untouched, and that instruction goes to [`Cpu::step`].

mod cache;
mod op;
mod run;
#[cfg(test)]
mod tests;
mod trace;

use self::cache::Cache;
use crate::bus::Bus;
use crate::cpu::Cpu;
use crate::engine::{Engine, Exit};
use crate::memory::Memory;

/// The pre-decoding interpreter.
#[derive(Default)]
pub struct Interpreter {
    cache: Cache,
}

impl Engine for Interpreter {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        if let Some(exit) = cpu.stopped() {
            return exit;
        }
        loop {
            self.run_traces(cpu, bus.memory(), deadline);
            if cpu.cycles >= deadline {
                return Exit::Deadline;
            }
            if let Some(exit) = cpu.step(bus) {
                return exit;
            }
        }
    }
}

impl Interpreter {
    /// Runs up to the deadline, or to an instruction that needs [`Cpu::step`].
    fn run_traces(&mut self, cpu: &mut Cpu, memory: &mut Memory, deadline: u64) {
        while let Some(stale) = memory.pop_dirty() {
            self.cache.forget(stale);
        }
        while cpu.cycles < deadline && run::suits(cpu) {
            let Some(start) = self.cache.enter(memory, cpu.pc(), cpu.psel) else {
                return;
            };
            if run::run(&self.cache, start, cpu, memory, deadline) == run::End::NeedsStep {
                return;
            }
        }
    }
}
