//! One core's turn on the board.

use std::mem;

use mp64_isa::map::vector;

use super::event::{Deadline, Event, Observer};
use crate::board::{Board, Schedule};
use crate::cpu::Cpu;
use crate::devices::Warning;
use crate::engine::{Engine, Exit};

/// Under the real clock, how many cycles run between two looks at the time.
const REAL_CLOCK_SLICE: u64 = 100_000;

/// What a core has beside its [`Cpu`].
pub(super) struct Core {
    pub engine: Box<dyn Engine>,
    pub nmi: bool,
}

/// A core that has the board.
pub(super) struct Turn<'a> {
    pub cpu: &'a mut Cpu,
    pub core: &'a mut Core,
    pub board: &'a mut Board,
}

impl Turn<'_> {
    /// Enters a handler, idles, or runs up to the first time at which something else has to
    /// happen. The deadline is still ahead.
    #[inline]
    pub fn take(
        &mut self,
        now: u64,
        deadline: Deadline,
        mut observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Option<Event> {
        let mut schedule = self.schedule(now);
        if schedule.work_at.is_some_and(|time| time <= now) {
            self.board.work();
            schedule = self.schedule(now);
            // Time passes even beside a device that always has work.
            schedule.work_at = schedule.work_at.map(|time| time.max(now + 1));
        }
        let nmi = mem::take(&mut self.core.nmi).then_some(vector::NMI);
        let interrupt = nmi.or(schedule.raised);
        let event = match interrupt {
            Some(vector) => self.enter_handler(vector),
            None if self.cpu.is_idle() => self.idle(now, deadline, &schedule),
            None => self.run_slice(now, deadline, &schedule, observer.as_deref_mut()),
        };
        self.board.keep_up(self.cpu.cycles);
        if let Some(observer) = observer
            && let (Some(_), None) | (_, Some(Event::Trapped { .. })) = (interrupt, event)
        {
            observer.interrupted(self.cpu);
        }
        event
    }

    /// The devices' plans, as the I flag stands.
    fn schedule(&self, now: u64) -> Schedule {
        let schedule = self.board.devices.schedule(self.board.core(), now);
        schedule.heeding(self.cpu.flags.interrupts)
    }

    fn enter_handler(&mut self, vector: u8) -> Option<Event> {
        self.cpu.interrupt(&mut self.board.memory, vector).err()?;
        // Otherwise the same interrupt would fail again before any code could mend the cause.
        self.cpu.flags.interrupts = false;
        Some(Event::Fault { vector })
    }

    fn idle(&mut self, now: u64, deadline: Deadline, schedule: &Schedule) -> Option<Event> {
        let Some(wake) = schedule.idle_ends_at() else {
            return Some(Event::Idle { wake: None });
        };
        let next = first([Some(wake), schedule.work_at]);
        if wake <= now {
            self.cpu.resume();
        } else if self.board.clock.is_virtual() {
            self.board.skip_to(next.min(deadline.time));
        } else {
            return Some(Event::Idle { wake: Some(next) });
        }
        None
    }

    fn run_slice(
        &mut self,
        now: u64,
        deadline: Deadline,
        schedule: &Schedule,
        observer: Option<&mut (dyn Observer + 'static)>,
    ) -> Option<Event> {
        let length = if self.board.clock.is_virtual() {
            first([Some(deadline.time), schedule.interrupt_at, schedule.work_at]) - now
        } else {
            REAL_CLOCK_SLICE
        };
        let allowed = deadline.cycles - self.board.cycles_at(self.cpu.cycles);
        let end = self.cpu.cycles.saturating_add(length.min(allowed));
        let exit = match observer {
            None => self.core.engine.run(self.cpu, self.board, end),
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
        let (cpu, board) = (&mut *self.cpu, &mut *self.board);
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

/// The earliest of these times, or one that never comes.
fn first<const N: usize>(times: [Option<u64>; N]) -> u64 {
    times.into_iter().flatten().min().unwrap_or(u64::MAX)
}
