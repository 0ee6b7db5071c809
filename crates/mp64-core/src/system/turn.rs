//! One core's turn on the board.

use std::mem;

use mp64_isa::map::vector;

use super::event::{Deadline, Event, Observer};
use super::rounds::Share;
use crate::board::{Board, Schedule};
use crate::cpu::Cpu;
use crate::engine::{Engine, Exit};

/// Under the real clock, how many cycles run between two looks at the time.
const REAL_CLOCK_SLICE: u64 = 100_000;

/// A core that has the board.
pub(super) struct Turn<'a> {
    pub cpu: &'a mut Cpu,
    pub engine: &'a mut dyn Engine,
    pub nmi: &'a mut bool,
    pub board: &'a mut Board,
    pub share: Share,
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
        let schedule = self.board.schedule_after_work(self.share.core, now);
        let schedule = schedule.heeding(self.cpu.flags.interrupts);
        let nmi = mem::take(self.nmi).then_some(vector::NMI);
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
        if wake > now {
            return pass_time(self.board, wake, schedule, deadline);
        }
        self.cpu.resume();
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
        let length = match self.share.leads {
            true => length.min(allowed).min(self.share.cycles),
            false => self.share.cycles,
        };
        let end = self.cpu.cycles.saturating_add(length);
        let exit = match observer {
            None => self.engine.run(self.cpu, self.board, end),
            Some(observer) => match self.step_to(end, observer) {
                Some(exit) => exit,
                None => return Some(Event::Refused),
            },
        };
        if exit == Exit::Idle && self.share.core == 0 {
            self.board.keep_up(self.cpu.cycles);
            let now = self.board.now();
            self.board.devices.network.note_idle(now);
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
            let until = observer.looks_away_until(cpu).min(deadline);
            if cpu.cycles < until && !board.memory.stops_next(cpu) {
                let exit = self.engine.run(cpu, board, until);
                observer.missed(cpu);
                match exit {
                    Exit::Deadline => continue,
                    exit => return Some(exit),
                }
            }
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

/// Lets time pass towards `wake` while no core runs.
pub(super) fn pass_time(
    board: &mut Board,
    wake: u64,
    schedule: &Schedule,
    deadline: Deadline,
) -> Option<Event> {
    let next = first([Some(wake), schedule.work_at]);
    if !board.clock.is_virtual() {
        return Some(Event::Idle { wake: Some(next) });
    }
    board.skip_to(next.min(deadline.time));
    None
}

/// The earliest of these times, or one that never comes.
fn first<const N: usize>(times: [Option<u64>; N]) -> u64 {
    times.into_iter().flatten().min().unwrap_or(u64::MAX)
}
