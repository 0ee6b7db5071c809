//! Where the program is: its source, its stacks and its callers.

use std::fmt;

use mp64_core::Cpu;

use super::{Answer, Monitor};
use crate::Position;
use crate::debug::debugger::{Reason, Scene};
use crate::debug::flow::{Flow, Moment};
use crate::debug::forth::{Forth, cell};
use crate::debug::goal::Unit;
use crate::debug::marks::Mark;
use crate::debug::points::Effect;
use crate::debug::stacks::{ITEMS, LOOP, OVERFLOW, Settled, call_before, return_stack};
use crate::report::Escaped;

/// How many lines a list may take.
const MAX_LINES: usize = 24;

/// How many cells of a return stack are read.
const MAX_CELLS: usize = 1 << 20;

impl Monitor<'_> {
    /// Brings the program to a stand, and says why and where.
    pub fn stop(&mut self, reason: Reason) -> String {
        let debugger = &mut self.probe.debugger;
        debugger.stand_at(self.system.core(debugger.core));
        match self.system.cpu.cores {
            1 => self.describe_stop(reason),
            _ => format!("core {}: ", debugger.core) + &self.describe_stop(reason),
        }
    }

    fn describe_stop(&mut self, reason: Reason) -> String {
        let why = match reason {
            Reason::Start => return "stopped before the program; help lists the commands".into(),
            Reason::Goal(Unit::Instruction) => return self.instruction_line(self.cpu().pc()),
            Reason::Failure => return self.describe_failure(),
            Reason::Goal(Unit::Break) => "BREAK".into(),
            Reason::Goal(_) => "stopped".into(),
            Reason::Point(number) => format!("breakpoint {number}"),
            Reason::Edge(text) if self.between_jobs => return text,
            Reason::Edge(text) => text + "\nstopped",
            Reason::StoreAhead(effects) => {
                describe_store(&effects, |old, new| format!("goes from {old} to {new}"))
                    + ", by a store"
            }
            Reason::Store { effects, by } => {
                let store = describe_store(&effects, |old, new| format!("was {old}, is {new}"));
                let source = self.position(by);
                match source.is_some() && source == self.position(self.cpu().pc()) {
                    true => format!("{store}, by a store"),
                    false => format!("{store}, by a store in {}\nstopped", self.locate(by)),
                }
            }
            Reason::Other(why) => why,
        };
        why + &self.describe_place()
    }

    /// Serves [`mp64_isa::map::host::SOURCE_MARK`].
    pub fn mark(&mut self) -> u64 {
        let Ok(forth) = self.forth() else {
            return Mark::NOWHERE.value();
        };
        let memory = &self.system.board.memory;
        let (line, name) = forth.source(memory, |it| self.host.spell(it));
        if forth.text(memory).is_empty() {
            self.probe.symbols.sources.add(&line, &[]);
        }
        self.probe
            .symbols
            .marks
            .add(line, name, self.system.instructions())
            .value()
    }

    pub(super) fn forth(&self) -> Answer<Forth> {
        (self.probe.forth()).ok_or_else(|| "that needs the built-in Forth".into())
    }

    pub(super) fn scene(&self) -> Scene {
        let (debugger, cpu) = (&self.probe.debugger, self.cpu());
        let failure = debugger
            .failure
            .clone()
            .filter(|it| debugger.post_mortem && it.cpu.number == cpu.number);
        failure.unwrap_or_else(|| Scene {
            cpu: cpu.clone(),
            stack: Settled::at(&self.moment()).or(debugger.trails[debugger.core].settled),
            thrown: false,
            position: self.system.instructions(),
        })
    }

    pub(super) fn data_stack(&mut self) -> Answer {
        let forth = self.forth()?;
        let (scene, memory) = (self.scene(), &self.system.board.memory);
        if self.between_jobs {
            let (top, depth) = self.host.stack;
            return Ok(items(&Settled::in_memory(memory, top), depth as i64));
        }
        let stack = (scene.stack).ok_or("the stack is in registers here; step to a call")?;
        let room = forth.data_stack(memory, self.probe.debugger.core);
        if stack.top < room.start.saturating_sub(OVERFLOW) {
            return Err("the system is handling a fault on a stack of its own".into());
        }
        let text = items(&stack, room.end.wrapping_sub(stack.top) as i64 / 8);
        if stack.instructions == scene.cpu.instructions {
            return Ok(text);
        }
        let mark = Cpu::fetch(memory, stack.pc).and_then(|it| Mark::of(it.instruction));
        Ok(
            match mark.and_then(|mark| self.probe.symbols.marks.name(mark)) {
                Some(name) => format!("{text}   (before {})", Escaped(name)),
                None => format!("{text}   (at the last call or return)"),
            },
        )
    }

    pub(super) fn return_stack(&mut self) -> String {
        let cells = self.return_cells();
        let lines = cells.iter().take(MAX_LINES).map(|&(address, value)| {
            let meaning = match call_before(&self.system.board.memory, value) {
                Some(call) => format!("from {}", self.locate(call)),
                None => (value as i64).to_string(),
            };
            format!("{address:#08x}  {value:#018x}  {meaning}")
        });
        let text = abridge(lines.collect(), cells.len());
        let [index, limit] = LOOP.map(|register| self.scene().cpu.regs[register] as i64);
        match self.forth() {
            Ok(_) => format!("if a DO loop runs, I is {index} and the limit {limit}\n{text}"),
            Err(_) => text,
        }
    }

    pub(super) fn backtrace(&mut self) -> String {
        if self.between_jobs {
            return "no word is running".into();
        }
        let frames = self.frames();
        let runs: Vec<_> = frames.chunk_by(|a, b| a == b).collect();
        let lines = runs.iter().take(MAX_LINES).map(|run| match run.len() {
            1 => self.locate(run[0]),
            times => format!("{} ({times} times)", self.locate(run[0])),
        });
        let mut lines = vec![abridge(lines.collect(), runs.len())];
        lines.retain(|_| !runs.is_empty());
        lines.extend((self.interpreted()).map(|at| format!("the interpreter at {at}")));
        lines.join("\n")
    }

    fn moment(&self) -> Moment<'_> {
        let (cpu, memory) = (self.cpu(), &self.system.board.memory);
        Moment {
            cpu,
            memory,
            instruction: Cpu::fetch(memory, cpu.pc()).map(|it| it.instruction),
            arrival: self.probe.arrivals[self.probe.debugger.core],
        }
    }

    /// Continues a line that says why the program stopped.
    fn describe_place(&mut self) -> String {
        let moment = self.moment();
        let (pc, at_mark) = (moment.pc(), moment.mark().is_some());
        let (has_returned, now) = (moment.arrival == Flow::Return, moment.cpu.instructions);
        let is_settled = self.scene().stack.is_some_and(|it| it.instructions == now);
        let mut text = match (self.position(pc), self.interpreted()) {
            (Some(position), _) => format!(" in {}{}", self.locate(pc), excerpt(&position)),
            (None, Some(position)) if has_returned && is_interpreter(&self.name(pc)) => {
                return format!(
                    " after {position}{}{}",
                    excerpt(&position),
                    self.stack_line()
                );
            }
            (None, _) => String::new(),
        };
        if !at_mark {
            text += &format!("\n{}", self.instruction_line(pc));
        }
        if is_settled {
            text += &self.stack_line();
        }
        text
    }

    fn describe_failure(&mut self) -> String {
        self.probe.debugger.post_mortem = true;
        let mut frames = self.frames().into_iter();
        let innermost = frames.find_map(|at| Some((at, self.position(at)?)));
        let place = innermost.map(|(at, it)| format!(" in {}{}", self.locate(at), excerpt(&it)));
        let place = place.unwrap_or_default();
        format!("stopped at the error{place}{}", self.stack_line())
    }

    fn stack_line(&mut self) -> String {
        (self.data_stack()).map_or(String::new(), |stack| format!("\n  {stack}"))
    }

    /// The address of the instruction in hand, then of each call that led there. The
    /// system's helpers are left out.
    pub(super) fn frames(&mut self) -> Vec<u64> {
        let (scene, cells) = (self.scene(), self.return_cells());
        let (symbols, memory) = (&mut self.probe.symbols, &self.system.board.memory);
        let (pc, thrown) = (scene.cpu.pc(), scene.thrown);
        let cells = (thrown.then_some(pc).into_iter()).chain(cells.into_iter().map(|it| it.1));
        let calls = cells.filter_map(|it| call_before(memory, it));
        let calls = calls.filter(|&it| !symbols.at(memory, it).is_some_and(|it| it.0.private));
        (!thrown).then_some(pc).into_iter().chain(calls).collect()
    }

    /// Each with its address.
    fn return_cells(&mut self) -> Vec<(u64, u64)> {
        let (cpu, memory) = (self.scene().cpu, &self.system.board.memory);
        let stack = return_stack(&cpu, memory, &self.probe.symbols);
        let count = ((stack.end - stack.start) / 8) as usize;
        let addresses = stack.step_by(8).take(count.min(MAX_CELLS));
        addresses.map(|at| (at, cell(memory, at))).collect()
    }

    /// Where Forth's interpreter is in its source.
    pub(super) fn interpreted(&mut self) -> Option<Position> {
        let forth = self.forth().ok().filter(|_| !self.between_jobs)?;
        let (line, name) = forth.source(&self.system.board.memory, |it| self.host.spell(it));
        Some(line.position(name))
    }

    pub(super) fn position(&mut self, address: u64) -> Option<Position> {
        let (routine, symbols) = self.probe.symbols.at(&self.system.board.memory, address)?;
        symbols.marks.position(routine.mark_before(address)?)
    }

    /// The word and its source if that is known, else as [`name`](Self::name).
    fn locate(&mut self, address: u64) -> String {
        let position = self.position(address);
        let routine = self.probe.symbols.at(&self.system.board.memory, address);
        match position.zip(routine) {
            Some((at, (routine, symbols))) => format!("{} at {at}", symbols.text(routine.name)),
            None => self.name(address),
        }
    }

    fn name(&mut self, address: u64) -> String {
        let name = (self.probe.symbols).describe(&self.system.board.memory, address);
        match name.is_empty() {
            true => format!("{address:#x}"),
            false => name,
        }
    }
}

/// A line for each watchpoint; `tell` is given the old value and the new.
fn describe_store(effects: &[Effect], tell: fn(i64, i64) -> String) -> String {
    let line = |it: &Effect| {
        format!(
            "watchpoint {}: {} {}",
            it.number,
            it.place,
            tell(it.old, it.new)
        )
    };
    effects.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// As `.S` shows them.
fn items(stack: &Settled, depth: i64) -> String {
    let shown = &stack.items[..depth.clamp(0, ITEMS as i64) as usize];
    let more = if depth > ITEMS as i64 { " ..." } else { "" };
    let start = format!("<{depth}>{more}");
    (shown.iter().rev()).fold(start, |text, &item| format!("{text} {}", item as i64))
}

fn excerpt(position: &Position) -> impl fmt::Display {
    fmt::from_fn(|f| position.write_excerpt(f))
}

fn abridge(mut lines: Vec<String>, all: usize) -> String {
    match all - lines.len() {
        0 if all == 0 => lines.push("it is empty".into()),
        0 => {}
        more => lines.push(format!("and {more} more")),
    }
    lines.join("\n")
}

/// Whether a place, named as `word+offset`, is in one of the loops of the text interpreter.
fn is_interpreter(place: &str) -> bool {
    place.starts_with("interpret+") || place.starts_with("interpret-all+")
}
