//! What bounds a run, who watches it, and why it ends.

use mp64_isa::Instruction;

use crate::cpu::Cpu;
use crate::memory::Memory;

/// Where [`System::run`](crate::System::run) stops at the latest. Both bounds count from power-on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Deadline {
    /// Stop at the first instruction boundary where the machine has run this many cycles.
    pub cycles: u64,
    /// Stop once the clock shows this many ticks.
    pub time: u64,
}

impl Deadline {
    /// No bound.
    pub const NEVER: Self = Self {
        cycles: u64::MAX,
        time: u64::MAX,
    };

    /// A bound on cycles alone.
    pub fn at_cycle(cycles: u64) -> Self {
        Self {
            cycles,
            ..Self::NEVER
        }
    }

    /// A bound on time alone.
    pub fn at_time(time: u64) -> Self {
        Self {
            time,
            ..Self::NEVER
        }
    }
}

/// Why [`System::run`](crate::System::run) returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// One of the deadline's bounds was reached.
    Deadline,
    /// The guest wrote this command to the host device, and expects it served before it goes on.
    HostCall(u8),
    /// A device wants the host to have a turn: it has much output or a
    /// [notice](crate::Board::take_notices) waiting, or has done much work. The guest can run on.
    Busy,
    /// No core runs. UART input or an NMI would end that at once.
    Idle {
        /// When a device will end it, if one will. The virtual clock skips to that time by
        /// itself, so it only ever reports `None`.
        wake: Option<u64>,
    },
    /// The first core has executed HALT, and no other is going to run.
    Halted,
    /// The [`Observer`] did not admit the next instruction.
    Refused,
    /// The guest has stored to a watched byte, and can run on.
    Watched {
        /// The first such byte.
        address: u64,
    },
    /// An instruction faulted. The CPU is at the start of the handler, and can run on.
    Trapped {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
    /// The CPU could not enter the handler of this trap or interrupt.
    Fault {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
}

/// Sees each instruction before it runs; see [`System::run_observed`](crate::System::run_observed).
pub trait Observer {
    /// Whether the instruction at the program counter may run. There is none outside memory.
    fn admits(&mut self, cpu: &Cpu, memory: &Memory, instruction: Option<Instruction>) -> bool;

    /// The CPU has entered the handler of an interrupt or a fault.
    fn interrupted(&mut self, cpu: &Cpu);

    /// One of several cores has stopped for the moment, and the next instruction may be another's.
    fn rested(&mut self, _cpu: &Cpu) {}

    /// Until this core has counted so many cycles, the engine may run it, and only the
    /// [`Stops`](crate::memory::Stops) are shown.
    fn looks_away_until(&mut self, _cpu: &Cpu) -> u64 {
        0
    }

    /// The engine has run this core for a while.
    fn missed(&mut self, _cpu: &Cpu) {}
}
