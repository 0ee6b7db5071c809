//! A machine with several cores: who sleeps, who wakes, and whose turn it is.

use std::iter;

use mp64_isa::map::memory::BANK_SIZE;

use super::rounds::Awake;
use super::turn::pass_time;
use super::{Deadline, Event, Observer, System};
use crate::board::Board;
use crate::cpu::{Cpu, MAX_CORES};
use crate::engine::Engine;

/// How far below that of the core before each stack starts, in a whole Bank 0.
const STACK_SIZE: u64 = 0x10000;

impl System {
    /// Powers on a machine whose cores all start at address 0, and share the engine.
    ///
    /// # Panics
    /// Unless `count` is 1 to [`MAX_CORES`].
    pub fn with_cores(board: Board, engine: Box<dyn Engine>, count: usize) -> Self {
        assert!((1..=MAX_CORES).contains(&count), "there are 1 to 4 cores");
        let top = board.bank_size().min(BANK_SIZE);
        let stack_size = match top {
            BANK_SIZE => STACK_SIZE,
            _ => top / count as u64,
        };
        let core = |number: usize| {
            let mut cpu = Cpu::new(top - stack_size * number as u64);
            (cpu.number, cpu.cores) = (number as u8, count as u8);
            cpu
        };
        let mut system = Self::new(board, engine);
        (system.cpu, system.other_cpus) = (core(0), (1..count).map(core).collect());
        system.board.signals.other_cores = count - 1;
        system
    }

    /// The cores, in the order of their numbers.
    pub fn cpus(&self) -> impl Iterator<Item = &Cpu> {
        iter::once(&self.cpu).chain(&self.other_cpus)
    }

    /// The core with this number.
    ///
    /// # Panics
    /// If there is none.
    pub fn core(&self, number: usize) -> &Cpu {
        number
            .checked_sub(1)
            .map_or(&self.cpu, |it| &self.other_cpus[it])
    }

    /// The same, to change it.
    pub fn core_mut(&mut self, number: usize) -> &mut Cpu {
        number
            .checked_sub(1)
            .map_or(&mut self.cpu, |it| &mut self.other_cpus[it])
    }

    /// The core that ran last, and so has caused any [`Event`] that a core causes.
    pub fn core_in_turn(&self) -> &Cpu {
        self.core(self.board.core())
    }

    /// Interrupts a core before its next instruction, whatever its I flag says.
    pub fn raise_nmi_on(&mut self, number: usize) {
        self.nmi[number] = true;
    }

    /// When the core's IDL ends, if it is going to. A time that is already past means at once.
    pub fn wake_time(&self, number: usize) -> Option<u64> {
        let interrupts = self.core(number).flags.interrupts;
        (self.board.devices).wake_time(number, interrupts, self.now())
    }

    /// As [`Turn::take`](super::turn::Turn::take), for whichever core is next.
    #[inline(never)]
    pub(super) fn take_next_turn(
        &mut self,
        now: u64,
        mut deadline: Deadline,
        mut observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Option<Event> {
        let next_waking = self.wake_cores(now);
        let mut awake = Awake::default();
        (awake.iter_mut().zip(self.cpus())).for_each(|(it, cpu)| *it = cpu.stopped().is_none());
        let Some(share) = self.rounds.next(awake) else {
            return self.sleep(now, deadline, next_waking);
        };
        deadline.time = deadline.time.min(next_waking.unwrap_or(u64::MAX));
        let start = self.core(share.core).cycles;
        let event = self
            .turn(share)
            .take(now, deadline, observer.as_deref_mut());
        let cpu = self.core(share.core);
        if let Some(observer) = observer {
            observer.rested(cpu);
        }
        self.rounds.charge(share, cpu.cycles - start, awake);
        event
    }

    /// Ends each IDL that is due, and tells when the next is.
    fn wake_cores(&mut self, now: u64) -> Option<u64> {
        let mut next = None;
        for number in 0..=self.other_cpus.len() {
            if !self.core(number).is_idle() {
                continue;
            }
            match self.nmi[number].then_some(now).or(self.wake_time(number)) {
                Some(time) if time <= now => {
                    self.core_mut(number).resume();
                    self.rounds.note_waking();
                }
                time => next = next.into_iter().chain(time).min(),
            }
        }
        next
    }

    fn sleep(&mut self, now: u64, deadline: Deadline, wake: Option<u64>) -> Option<Event> {
        let schedule = self.board.schedule_after_work(0, now);
        match wake {
            Some(wake) => pass_time(&mut self.board, wake, &schedule, deadline),
            None if self.cpu.is_halted() => Some(Event::Halted),
            // The work may have given a device a reason.
            None if self.will_wake() => None,
            None => Some(Event::Idle { wake: None }),
        }
    }
}
