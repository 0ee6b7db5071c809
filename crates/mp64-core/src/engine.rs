//! What runs the CPU.

use crate::bus::Bus;
use crate::cpu::Cpu;
pub use crate::exit::Exit;

/// A way to execute instructions. Every engine has the effect of calling [`Cpu::step`] in a loop.
///
/// An engine may cache what it finds in memory, so it must always be given the same memory.
pub trait Engine: Send {
    /// Runs to the first instruction boundary with `cpu.cycles >= deadline`, or to another
    /// [`Exit`]. A deadline of `cpu.cycles + 1` runs exactly one instruction.
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit;
}

/// The engine that caches nothing, and that the others are compared with.
#[derive(Debug, Default)]
pub struct Stepper;

impl Engine for Stepper {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        if let Some(exit) = cpu.stopped() {
            return exit;
        }
        let first = cpu.instructions;
        while cpu.cycles < deadline {
            if cpu.instructions != first && bus.memory().stops_next(cpu) {
                return Exit::Attention;
            }
            if let Some(exit) = cpu.step(bus) {
                return exit;
            }
        }
        Exit::Deadline
    }
}
