//! The whole computer, and the loop that runs it.

#[cfg(test)]
mod tests;

use std::mem;
use std::time::Duration;

use mp64_isa::Instruction;
use mp64_isa::map::vector;

use crate::board::Board;
use crate::clock::{self, END_OF_TIME};
use crate::cpu::Cpu;
use crate::devices::Warning;
use crate::engine::{Engine, Exit};
use crate::memory::Memory;

/// Under the real clock, how many cycles run between two looks at the time.
const REAL_CLOCK_SLICE: u64 = 100_000;

/// Where [`System::run`] stops at the latest. Both bounds count from power-on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Deadline {
    /// Stop at the first instruction boundary where the CPU has run this many cycles.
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

/// Why [`System::run`] returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// One of the deadline's bounds was reached.
    Deadline,
    /// The guest wrote this command to the host device, and expects it served before it goes on.
    HostCall(u8),
    /// A device wants the host to have a turn: it has much output or a
    /// [notice](Board::take_notices) waiting, or has done much work. The guest can run on.
    Busy,
    /// The CPU idles. UART input or an NMI would end that at once.
    Idle {
        /// When a device will end it, if one will. The virtual clock skips to that time by
        /// itself, so it only ever reports `None`.
        wake: Option<u64>,
    },
    /// The CPU has executed HALT.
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

/// Sees each instruction before it runs; see [`System::run_observed`].
pub trait Observer {
    /// Whether the instruction at the program counter may run. There is none outside memory.
    fn admits(&mut self, cpu: &Cpu, memory: &Memory, instruction: Option<Instruction>) -> bool;

    /// The CPU has entered the handler of an interrupt or a fault.
    fn interrupted(&mut self, cpu: &Cpu);
}

/// A CPU on a board, and the engine that executes its instructions.
pub struct System {
    /// The processor.
    pub cpu: Cpu,
    /// Memory, devices and clock.
    pub board: Board,
    engine: Box<dyn Engine>,
    nmi: bool,
}

impl System {
    /// Powers the machine on. The CPU starts at address 0 of the board's memory.
    pub fn new(board: Board, engine: Box<dyn Engine>) -> Self {
        Self {
            cpu: Cpu::new(board.bank_size()),
            board,
            engine,
            nmi: false,
        }
    }

    /// Runs until the deadline, or until something needs the host.
    pub fn run(&mut self, deadline: Deadline) -> Event {
        self.run_observed(deadline, None)
    }

    /// The same. With an observer the engine rests, and the CPU takes one instruction at a time.
    pub fn run_observed(
        &mut self,
        deadline: Deadline,
        mut observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Event {
        loop {
            if let Some(command) = self.board.devices.host.take_command() {
                return Event::HostCall(command);
            }
            if mem::take(&mut self.board.signals.busy) {
                return Event::Busy;
            }
            let now = self.now();
            if self.cpu.is_halted() {
                return Event::Halted;
            }
            if self.cpu.cycles >= deadline.cycles || now >= deadline.time {
                return Event::Deadline;
            }
            let interrupt = self.take_due_interrupt(now);
            let event = match interrupt {
                Some(vector) => self.enter_handler(vector),
                None if self.cpu.is_idle() => self.idle(now, deadline),
                None => self.run_slice(now, deadline, observer.as_deref_mut()),
            };
            if let Some(observer) = &mut observer
                && let (Some(_), None) | (_, Some(Event::Trapped { .. })) = (interrupt, event)
            {
                observer.interrupted(&self.cpu);
            }
            if let Some(event) = event {
                return event;
            }
        }
    }

    /// The time in ticks of 100 MHz.
    pub fn now(&self) -> u64 {
        self.board.clock.now(self.cpu.cycles)
    }

    /// Whether that time is made of counted cycles.
    pub fn clock_is_virtual(&self) -> bool {
        self.board.clock.is_virtual()
    }

    /// When vertical blanking next starts, whether or not scanout is enabled: the time to run
    /// to for a finished frame.
    pub fn next_frame(&self) -> u64 {
        self.board.devices.blanking_after(self.now())
    }

    /// Lets time pass up to `time` without running the CPU. The virtual clock goes there at
    /// once; for the real clock, the result is how long the caller has to sleep.
    pub fn wait_until(&mut self, time: u64) -> Duration {
        self.board.clock.skip_to(time, self.cpu.cycles);
        clock::duration(time.min(END_OF_TIME).saturating_sub(self.now()))
    }

    /// Interrupts the CPU before its next instruction, whatever its I flag says.
    pub fn raise_nmi(&mut self) {
        self.nmi = true;
    }

    /// Ends IDL or HALT: the CPU goes on from its program counter.
    pub fn resume(&mut self) {
        self.cpu.resume();
    }

    /// When a device next interrupts the CPU, as the I flag stands.
    fn next_interrupt(&self) -> Option<u64> {
        let next = self.board.devices.interrupts().map(|(time, _)| time).min();
        next.filter(|_| self.cpu.flags.interrupts)
    }

    fn take_due_interrupt(&mut self, now: u64) -> Option<u8> {
        if mem::take(&mut self.nmi) {
            return Some(vector::NMI);
        }
        let due = self.board.devices.interrupts().find(|&(at, _)| at <= now);
        due.filter(|_| self.cpu.flags.interrupts)
            .map(|(_, vector)| vector)
    }

    fn enter_handler(&mut self, vector: u8) -> Option<Event> {
        self.cpu.interrupt(&mut self.board.memory, vector).err()?;
        // Otherwise the same interrupt would fail again before any code could mend the cause.
        self.cpu.flags.interrupts = false;
        Some(Event::Fault { vector })
    }

    fn idle(&mut self, now: u64, deadline: Deadline) -> Option<Event> {
        let causes = [self.board.devices.next_wake_up(), self.next_interrupt()];
        let wake = causes.into_iter().flatten().min();
        match wake.filter(|&time| time < END_OF_TIME) {
            Some(time) if time <= now => self.cpu.resume(),
            Some(time) if self.board.clock.is_virtual() => {
                self.wait_until(time.min(deadline.time));
            }
            wake => return Some(Event::Idle { wake }),
        }
        None
    }

    /// Runs the engine up to the first time at which something else has to happen.
    fn run_slice(
        &mut self,
        now: u64,
        deadline: Deadline,
        observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Option<Event> {
        let length = if self.board.clock.is_virtual() {
            deadline.time.min(self.next_interrupt().unwrap_or(u64::MAX)) - now
        } else {
            REAL_CLOCK_SLICE
        };
        let end = self.cpu.cycles.saturating_add(length).min(deadline.cycles);
        let exit = match observer {
            None => self.engine.run(&mut self.cpu, &mut self.board, end),
            Some(observer) => match self.step_to(end, observer) {
                Some(exit) => exit,
                None => return Some(Event::Refused),
            },
        };
        if let Some(unit) = self.cpu.take_missing_unit() {
            self.board.signals.warn(Warning::Instruction(unit));
        }
        match exit {
            Exit::Deadline | Exit::Unmasked | Exit::Attention | Exit::Idle | Exit::Halted => None,
            Exit::Watched { address } => Some(Event::Watched { address }),
            Exit::Trapped { vector } => Some(Event::Trapped { vector }),
            Exit::Fault { vector } => Some(Event::Fault { vector }),
        }
    }

    /// Does an engine's work, unless the observer refuses an instruction.
    fn step_to(&mut self, deadline: u64, observer: &mut dyn Observer) -> Option<Exit> {
        let (cpu, board) = (&mut self.cpu, &mut self.board);
        while cpu.cycles < deadline {
            let decoded = Cpu::fetch(&board.memory, cpu.pc());
            if !observer.admits(cpu, &board.memory, decoded.map(|it| it.instruction)) {
                return None;
            }
            let exit = match &decoded {
                Some(decoded) => cpu.execute(board, decoded),
                None => cpu.step(board),
            };
            if exit.is_some() {
                return exit;
            }
        }
        Some(Exit::Deadline)
    }
}
