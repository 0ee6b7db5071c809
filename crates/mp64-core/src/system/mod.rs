//! The whole computer, and the loop that runs it.

mod event;
#[cfg(test)]
mod tests;
mod turn;

use std::time::Duration;
use std::{iter, mem};

pub use self::event::{Deadline, Event, Observer};
use self::turn::{Core, Turn};
use crate::board::Board;
use crate::clock::{self, END_OF_TIME};
use crate::cpu::Cpu;
use crate::engine::Engine;

/// Cores on a board, each with the engine that executes its instructions.
pub struct System {
    /// The first core.
    pub cpu: Cpu,
    /// Memory, devices and clock.
    pub board: Board,
    /// The cores after the first.
    other_cpus: Vec<Cpu>,
    /// The rest of each core, by its number.
    cores: Vec<Core>,
}

impl System {
    /// Powers on a machine with one core, which starts at address 0 of the board's memory.
    pub fn new(board: Board, engine: Box<dyn Engine>) -> Self {
        Self {
            cpu: Cpu::new(board.bank_size()),
            board,
            other_cpus: Vec::new(),
            cores: vec![Core { engine, nmi: false }],
        }
    }

    /// The cores, in the order of their numbers.
    pub fn cpus(&self) -> impl Iterator<Item = &Cpu> {
        iter::once(&self.cpu).chain(&self.other_cpus)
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
        self.keep_board_up();
        loop {
            if let Some(command) = self.board.signals.command.take() {
                return Event::HostCall(command);
            }
            if mem::take(&mut self.board.signals.busy) {
                return Event::Busy;
            }
            if self.cpus().all(Cpu::is_halted) {
                return Event::Halted;
            }
            let now = self.board.now();
            if self.cycles() >= deadline.cycles || now >= deadline.time {
                return Event::Deadline;
            }
            let mut turn = self.next_turn();
            if let Some(event) = turn.take(now, deadline, observer.as_deref_mut()) {
                return event;
            }
        }
    }

    /// The cycles that the machine has run since power-on; idling takes none.
    pub fn cycles(&self) -> u64 {
        self.board.cycles_at(self.cpu_in_turn().cycles)
    }

    /// The instructions that all cores have run since power-on.
    pub fn instructions(&self) -> u64 {
        self.cpus().map(|cpu| cpu.instructions).sum()
    }

    /// The time in ticks of 100 MHz.
    pub fn now(&self) -> u64 {
        self.board.clock.now(self.cycles())
    }

    /// Whether that time is made of counted cycles.
    pub fn clock_is_virtual(&self) -> bool {
        self.board.clock.is_virtual()
    }

    /// When vertical blanking next starts, whether or not scanout is enabled: the time to run
    /// to for a finished frame.
    pub fn next_frame(&self) -> u64 {
        self.board.blanking_after(self.now())
    }

    /// Whether a device is going to end the IDL of a core. What the host does to a device can
    /// change that, after [`Event::Idle`] has said no.
    pub fn will_wake(&self) -> bool {
        self.cpus().enumerate().any(|(number, cpu)| {
            let schedule = self.board.devices.schedule(number, self.now());
            schedule
                .heeding(cpu.flags.interrupts)
                .idle_ends_at()
                .is_some()
        })
    }

    /// Lets time pass up to `time` without running a core. The virtual clock goes there at
    /// once; for the real clock, the result is how long the caller has to sleep.
    pub fn wait_until(&mut self, time: u64) -> Duration {
        self.keep_board_up();
        self.board.skip_to(time);
        clock::duration(time.min(END_OF_TIME).saturating_sub(self.now()))
    }

    /// Interrupts the first core before its next instruction, whatever its I flag says.
    pub fn raise_nmi(&mut self) {
        self.cores[0].nmi = true;
    }

    /// Ends the first core's IDL or HALT: it goes on from its program counter.
    pub fn resume(&mut self) {
        self.cpu.resume();
    }

    fn cpu_in_turn(&self) -> &Cpu {
        match self.board.core() {
            0 => &self.cpu,
            number => &self.other_cpus[number - 1],
        }
    }

    /// Between runs the caller may have stepped a core, or set its counter.
    fn keep_board_up(&mut self) {
        self.board.keep_up(self.cpu_in_turn().cycles);
    }

    fn next_turn(&mut self) -> Turn<'_> {
        let (number, cpu) = match self.other_cpus.get_mut(self.board.core()) {
            Some(cpu) => (self.board.core() + 1, cpu),
            None => (0, &mut self.cpu),
        };
        self.board.give_turn(number, cpu.cycles);
        Turn {
            cpu,
            core: &mut self.cores[number],
            board: &mut self.board,
        }
    }
}
