//! What runs the CPU.

use crate::bus::Bus;
use crate::cpu::Cpu;

/// Why an engine returned. An instruction with several reasons gives the last of this list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// The cycle counter has reached the deadline.
    Deadline,
    /// The I flag went from clear to set, so a pending interrupt may be due.
    Unmasked,
    /// A device asked for the return.
    Attention,
    /// There was a store to a watched byte.
    Watched {
        /// The first such byte.
        address: u64,
    },
    /// The CPU idles.
    Idle,
    /// The CPU is halted.
    Halted,
    /// An instruction faulted, and the CPU has entered the handler; it can simply run on. As a
    /// fault takes no cycles, no deadline could stop it there.
    Trapped {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
    /// The CPU could not enter the handler of a fault or of TRAP, because IVT_BASE is 0 or the
    /// table or the stack is outside memory. The program counter is behind the instruction.
    Fault {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
}

/// A way to execute instructions. Every engine has the effect of calling [`Cpu::step`] in a loop.
///
/// An engine may cache what it finds in memory, so it must always be given the same memory.
pub trait Engine: Send {
    /// Runs to the first instruction boundary with `cpu.cycles >= deadline`, or to another
    /// [`Exit`]. A deadline of `cpu.cycles + 1` runs exactly one instruction.
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit;
}

/// The engine that caches nothing, and that the others are held against.
#[derive(Debug, Default)]
pub struct Stepper;

impl Engine for Stepper {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        if let Some(exit) = cpu.stopped() {
            return exit;
        }
        while cpu.cycles < deadline {
            if let Some(exit) = cpu.step(bus) {
                return exit;
            }
        }
        Exit::Deadline
    }
}
