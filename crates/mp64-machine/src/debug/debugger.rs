//! Decides when the program stops, and keeps what the monitor will want to show then.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

use mp64_core::cpu::MAX_CORES;
use mp64_core::{Cpu, Memory, System};
use mp64_isa::{Instruction, SystemOp};

use super::arming::Arming;
use super::flow::{Flow, Moment, TRAP_FRAME, stack_pointer};
use super::forth::cell;
use super::goal::{Goal, Level, Unit};
use super::points::{Effect, Point};
use super::search::{Quarry, Search};
use super::stacks::Settled;
use super::symbols::Symbols;
use crate::Report;

/// What Forth throws on Ctrl-C.
const USER_INTERRUPT: i64 = -28;

#[derive(Debug)]
pub enum Reason {
    /// Forth is about to take its first job.
    Start,
    Point(u32),
    Goal(Unit),
    /// To watched bytes, by the instruction at this address.
    Store {
        effects: Vec<Effect>,
        by: u64,
    },
    /// The next instruction is such a store.
    StoreAhead(Vec<Effect>),
    /// There is no more past, as this text says.
    Edge(String),
    Failure,
    Other(String),
}

/// What a command asks of the machine, beyond the monitor's own powers.
#[derive(Debug)]
pub enum Wish {
    Abort,
    Evaluate(String),
    Type(String),
    /// The user has changed this, so the past no longer leads here.
    Changed(&'static str),
}

/// The CPU and the data stack, now or where an error arose.
#[derive(Debug, Clone)]
pub struct Scene {
    pub cpu: Cpu,
    pub stack: Option<Settled>,
    /// Whether the program counter is just behind a call that threw.
    pub thrown: bool,
    /// How many instructions all cores had run.
    pub position: u64,
}

/// What is known of one core's way through the program.
#[derive(Debug, Default)]
pub struct Trail {
    /// The program counter and stack pointer of the last pause, until that instruction has run.
    resumed_at: Option<(u64, u64)>,
    /// How many instructions it has run.
    pub instructions: u64,
    pub settled: Option<Settled>,
    settled_outside_handler: Option<Settled>,
}

#[derive(Debug, Default)]
pub struct Debugger {
    /// Whether the machine was built for debugging.
    pub enabled: bool,
    started: bool,
    pub points: BTreeMap<u32, Point>,
    /// How many there have been.
    pub numbered: u32,
    pub goal: Option<Goal>,
    /// The last command that stepped.
    pub last_step: String,
    /// Why the machine has to pause.
    pub due: Option<Reason>,
    pub wish: Option<Wish>,
    /// What the user wants to go back to, and over how many of them.
    pub retreat: Option<(Quarry, u64)>,
    /// While the machine repeats its past for the monitor's sake, this takes the place of stops.
    pub search: Option<Search>,
    /// The core that was seen last, which the monitor shows.
    pub core: usize,
    /// The core that has to meet the goal.
    pub stepped_core: usize,
    pub trails: [Trail; MAX_CORES],
    /// The code that runs, as far as names have been looked for in it.
    routine: Range<u64>,
    /// Where the latest error arose, and whether the monitor is looking at that.
    pub failure: Option<Scene>,
    pub post_mortem: bool,
    pub arming: Arming,
}

impl Debugger {
    pub fn new(enabled: bool) -> Self {
        Self {
            enabled,
            ..Self::default()
        }
    }

    #[inline]
    pub fn is_active(&self) -> bool {
        self.enabled || self.goal.is_some() || !self.points.is_empty() || self.search.is_some()
    }

    /// How many instructions all cores have run.
    #[inline]
    pub fn position(&self) -> u64 {
        self.trails.iter().map(|trail| trail.instructions).sum()
    }

    /// The points, unless a search has no use for them.
    pub fn heeded_points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.points.values().filter(|_| self.heeds_points())
    }

    fn heeds_points(&self) -> bool {
        (self.search.as_ref()).is_none_or(|search| search.quarry == Quarry::Points)
    }

    pub fn knows_stack(&self) -> bool {
        self.trails[self.core].settled.is_some()
    }

    /// Gives the search that was in hand.
    pub fn begin_search(&mut self, search: Option<Search>) -> Option<Search> {
        self.note_new_points();
        mem::replace(&mut self.search, search)
    }

    /// The machine has been put to another moment.
    pub fn arrive(&mut self, memory: &Memory) {
        (self.goal, self.due, self.post_mortem) = (None, None, false);
        (self.trails, self.routine) = Default::default();
        self.look_at_watched(memory);
    }

    pub fn look_at_watched(&mut self, memory: &Memory) {
        self.points.values_mut().for_each(|it| it.look(memory));
    }

    /// Of the stops that a step of a search has made due, only a change is of interest.
    pub fn note_repeated_step(&mut self) {
        let store = self.position().saturating_sub(1);
        if let (Some(Reason::Store { mut effects, .. }), Some(search)) =
            (self.due.take(), &mut self.search)
        {
            effects.retain(|effect| effect.old != effect.new);
            if !effects.is_empty() {
                search.note(store, Reason::StoreAhead(effects));
            }
        }
    }

    #[inline]
    pub fn trail(&mut self) -> &mut Trail {
        &mut self.trails[self.core]
    }

    /// Whether to pause before the program, which is so only once.
    pub fn take_start(&mut self) -> bool {
        self.enabled && !mem::replace(&mut self.started, true)
    }

    /// Whether the engine may not be left to run this core from here.
    #[inline]
    pub fn must_see(&self, cpu: &Cpu, arrival: Flow) -> bool {
        let core = usize::from(cpu.number);
        let goal = self.goal.filter(|_| core == self.stepped_core);
        // The engines stop before a call or a return, but a goal is met after it.
        let has_moved = !matches!(arrival, Flow::Onward | Flow::Branch | Flow::Unseen);
        self.search.as_ref().is_some_and(|it| it.sees_all_of(core))
            || self.trails[core].resumed_at == Some((cpu.pc(), stack_pointer(cpu)))
            || goal.is_some_and(|goal| {
                has_moved || self.arming.wait.is_none() || goal.wait() != self.arming.wait
            })
    }

    /// Refuses with nothing [`due`](Self::due) when it is time to [`arm`](Self::arm).
    pub fn admits(&mut self, moment: &Moment, symbols: &mut Symbols) -> bool {
        if self.arming.is_overdue() {
            return false;
        }
        self.settle(moment);
        let is_stepped = self.core == self.stepped_core;
        if self.trail().resumed_at == Some((moment.pc(), moment.sp())) {
            self.trail().resumed_at = None;
            // An interrupt may have come and gone.
            self.goal
                .iter_mut()
                .filter(|_| is_stepped)
                .for_each(|goal| goal.level = Level::Own);
        } else if let Some(number) = self.point_met(moment, symbols) {
            self.due = Some(Reason::Point(number));
        } else if is_stepped {
            self.pursue_goal(moment, symbols);
        }
        let position = self.position();
        let is_admitted = match &mut self.search {
            Some(search) => search.admits(moment, position, self.due.take()),
            None => self.due.is_none(),
        };
        if !is_admitted {
            return false;
        }
        // A wild jump into the ROM's first page ends so.
        if moment.instruction == Some(Instruction::System(SystemOp::Trap)) {
            self.keep_scene(moment.cpu.clone());
        }
        true
    }

    fn pursue_goal(&mut self, moment: &Moment, symbols: &mut Symbols) {
        let Some(goal) = &mut self.goal else {
            return;
        };
        let left = goal.count;
        if goal.is_met(moment, symbols) {
            (self.due, self.goal) = (Some(Reason::Goal(goal.unit)), None);
        } else if goal.count != left {
            self.arming.watched = 0;
        } else if goal.wait().is_some_and(|it| Some(it) != self.arming.wait) {
            self.arming.watched += 1;
        }
    }

    /// Notes the data stack, if it can be known.
    #[inline]
    pub fn settle(&mut self, moment: &Moment) {
        let trail = self.trail();
        match moment.arrival {
            Flow::Interrupt { .. } => trail.settled_outside_handler = trail.settled,
            Flow::Resume => trail.settled = trail.settled_outside_handler,
            _ => {}
        }
        if let Some(settled) = Settled::at(moment) {
            trail.settled = Some(settled);
        }
    }

    /// The machine pauses, and is not to stop at the same place when it goes on.
    pub fn stand_at(&mut self, cpu: &Cpu) {
        (self.goal, self.stepped_core, self.arming.watched) = (None, self.core, 0);
        self.trail().resumed_at = Some((cpu.pc(), stack_pointer(cpu)));
    }

    /// For a core's `BREAK`, whose return address is at `sp`.
    pub fn stop_after_return(&mut self, core: usize, sp: u64) {
        (self.core, self.stepped_core) = (core, core);
        self.trail().resumed_at = None;
        self.goal = Some(Goal {
            unit: Unit::Break,
            count: 1,
            over: true,
            level: Level::Within {
                sp: sp.wrapping_add(8),
                frame: sp,
            },
            stack_end: u64::MAX,
        });
    }

    pub fn keep_scene(&mut self, cpu: Cpu) {
        self.failure = self.enabled.then_some(Scene {
            stack: self.trails[usize::from(cpu.number)].settled,
            cpu,
            thrown: false,
            position: self.position(),
        });
    }

    /// For a CPU that has just entered the handler of a fault at `address`.
    pub fn note_fault(&mut self, cpu: &Cpu, address: u64) {
        let mut cpu = cpu.clone();
        cpu.regs[cpu.spsel] = stack_pointer(&cpu).wrapping_add(TRAP_FRAME);
        cpu.set_pc(address);
        self.keep_scene(cpu);
    }

    pub fn note_throw(&mut self, system: &System, top: u64, sp: u64) {
        let (mut cpu, memory) = (system.core_in_turn().clone(), &system.board.memory);
        cpu.set_pc(cell(memory, sp));
        cpu.regs[cpu.spsel] = sp.wrapping_add(8);
        let mut stack = Settled::in_memory(memory, top);
        stack.instructions = cpu.instructions;
        self.failure = Some(Scene {
            cpu,
            stack: Some(stack),
            thrown: true,
            position: system.instructions(),
        });
    }

    /// An error has gone uncaught. A slip at the prompt leaves nothing to look at.
    pub fn note_failure(&mut self, report: &Report, at_prompt: bool) {
        let is_slip = at_prompt && report.calls.is_empty();
        if self.enabled && self.failure.is_some() && report.code != USER_INTERRUPT && !is_slip {
            self.due = Some(Reason::Failure);
        }
    }

    fn point_met(&mut self, moment: &Moment, symbols: &mut Symbols) -> Option<u32> {
        if self.points.is_empty() || !self.heeds_points() {
            return None;
        }
        let pc = moment.pc();
        let is_called = matches!(moment.arrival, Flow::Call { .. } | Flow::Unseen);
        let is_elsewhere = is_called || !self.routine.contains(&pc);
        if is_elsewhere {
            let routine = symbols.at(moment.memory, pc);
            self.routine = routine.map_or(0..0, |(routine, _)| routine.code.clone());
        }
        let at_name = is_elsewhere || moment.mark().is_some();
        let mut points = self.points.iter();
        let (&number, point) = points.find(|(_, it)| it.is_met(moment, symbols, at_name))?;
        if let Point::Word(_) = point {
            self.trail().settled = Some(Settled::as_at_call(moment.cpu, moment.memory));
        }
        Some(number)
    }

    /// For a store by the instruction at `by`, whose first watched byte is at `address`.
    pub fn note_store(&mut self, address: u64, by: u64, memory: &Memory) {
        let is_there = |point: &Point| point.range().is_some_and(|it| it.contains(&address));
        if self.heeded_points().any(is_there) {
            let points = self.points.iter_mut();
            let effects = points.filter_map(|(&number, it)| it.note_store(number, address, memory));
            let effects = effects.collect();
            self.due = Some(Reason::Store { effects, by });
        }
    }
}
