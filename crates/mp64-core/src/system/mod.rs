//! The whole computer, and the loop that runs it.

#[cfg(test)]
mod core_tests;
mod cores;
mod event;
mod rounds;
mod saved;
#[cfg(test)]
mod tests;
mod turn;

use std::mem;
use std::time::Duration;

pub use self::event::{Deadline, Event, Observer};
use self::rounds::{Rounds, Share};
use self::turn::Turn;
use crate::board::Board;
use crate::clock::{self, END_OF_TIME};
use crate::cpu::{Cpu, MAX_CORES};
use crate::engine::Engine;

/// Cores on a board, and the engine that executes their instructions.
pub struct System {
    /// The first core.
    pub cpu: Cpu,
    /// Memory, devices and clock.
    pub board: Board,
    /// The cores after the first.
    other_cpus: Vec<Cpu>,
    engine: Box<dyn Engine>,
    /// For each core, whether an NMI is due.
    nmi: [bool; MAX_CORES],
    rounds: Rounds,
}

impl System {
    /// Powers on a machine with one core, which starts at address 0 of the board's memory.
    pub fn new(board: Board, engine: Box<dyn Engine>) -> Self {
        Self {
            cpu: Cpu::new(board.bank_size()),
            board,
            other_cpus: Vec::new(),
            engine,
            nmi: [false; _],
            rounds: Rounds::default(),
        }
    }

    /// Runs until the deadline, or until something needs the host.
    pub fn run(&mut self, deadline: Deadline) -> Event {
        self.run_observed(deadline, None)
    }

    /// The same. Unless an observer looks away, the CPU takes one instruction at a time.
    pub fn run_observed(
        &mut self,
        deadline: Deadline,
        observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Event {
        let event = self.take_turns(deadline, observer);
        self.board.devices.uart.send_circle(&self.board.memory);
        event
    }

    fn take_turns(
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
            let observer = observer.as_deref_mut();
            let event = match self.other_cpus.is_empty() {
                true => self.turn(Share::alone(0)).take(now, deadline, observer),
                false => self.take_next_turn(now, deadline, observer),
            };
            if let Some(event) = event {
                return event;
            }
        }
    }

    /// The cycles that the machine has run since power-on; idling takes none, and those that
    /// cores run side by side count once.
    pub fn cycles(&self) -> u64 {
        self.board.cycles_at(self.core_in_turn().cycles)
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
        let will_wake = |cpu: &Cpu| !cpu.is_halted() && self.wake_time(cpu.number.into()).is_some();
        self.cpus().any(will_wake)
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
        self.raise_nmi_on(0);
    }

    /// Ends the first core's IDL or HALT: it goes on from its program counter.
    pub fn resume(&mut self) {
        self.cpu.resume();
    }

    /// Between runs the caller may have stepped a core, or set its counter.
    fn keep_board_up(&mut self) {
        self.board.keep_up(self.core_in_turn().cycles);
    }

    #[inline]
    fn turn(&mut self, share: Share) -> Turn<'_> {
        let cpu = match share.core {
            0 => &mut self.cpu,
            number => &mut self.other_cpus[number - 1],
        };
        self.board.give_turn(share.core, cpu.cycles, share.leads);
        Turn {
            cpu,
            engine: &mut *self.engine,
            nmi: &mut self.nmi[share.core],
            board: &mut self.board,
            share,
        }
    }
}
