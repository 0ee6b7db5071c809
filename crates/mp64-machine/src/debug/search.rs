//! What the debugger looks for while the machine runs through its past again.
//!
//! A *position* is a count of instructions, by all cores together. It stands for the moment just
//! before the next one.

use std::collections::VecDeque;
use std::ops::Range;

use super::debugger::Reason;
use super::flow::Moment;
use super::goal::Unit;

/// Each find costs as much as thousands of translated instructions, so a search gives up when it
/// has this many more than it needs.
const CROWD: u64 = 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quarry {
    /// The engine runs without any stops.
    Nothing,
    /// Every instruction is watched, so that the stacks are known at the end.
    Scene,
    /// Breakpoints, `BREAK`, and stores that change what is watched.
    Points,
    /// The places at which a step of this core could end.
    Steps { unit: Unit, core: usize },
}

#[derive(Debug)]
pub struct Search {
    pub quarry: Quarry,
    /// The positions at which finds count. The run stops at their end.
    pub range: Range<u64>,
    /// The last finds, oldest first, and how many of them are wanted.
    pub finds: VecDeque<(u64, Reason)>,
    wanted: u64,
    found: u64,
    /// Whether the machine stands just before an instruction, and may not go on.
    pub has_stopped: bool,
}

impl Search {
    pub fn new(quarry: Quarry, range: Range<u64>, wanted: u64) -> Self {
        Self {
            quarry,
            range,
            finds: VecDeque::new(),
            wanted,
            found: 0,
            has_stopped: false,
        }
    }

    pub fn until(quarry: Quarry, end: u64) -> Self {
        Self::new(quarry, end..end, 0)
    }

    pub fn is_crowded(&self) -> bool {
        self.found > self.wanted + CROWD
    }

    pub fn sees_all_of(&self, number: usize) -> bool {
        match self.quarry {
            Quarry::Steps { unit, core } => unit == Unit::Instruction && core == number,
            quarry => quarry == Quarry::Scene,
        }
    }

    pub fn seeks_marks(&self) -> bool {
        matches!(self.quarry, Quarry::Steps { unit, .. } if unit == Unit::Word)
    }

    /// Whether the instruction may run. `due` is why a forward run would have stopped here.
    pub fn admits(&mut self, moment: &Moment, position: u64, due: Option<Reason>) -> bool {
        self.has_stopped = position >= self.range.end || self.is_crowded();
        if let Quarry::Steps { unit, core } = self.quarry {
            let counts = unit == Unit::Instruction || moment.mark().is_some();
            if counts && core == usize::from(moment.cpu.number) {
                self.note(position, Reason::Goal(unit));
            }
        } else if let Some(reason) = due.filter(|_| self.quarry == Quarry::Points) {
            self.note(position, reason);
        }
        !self.has_stopped
    }

    pub fn note(&mut self, position: u64, reason: Reason) {
        if self.range.contains(&position) {
            self.found += 1;
            self.finds.push_back((position, reason));
            if self.finds.len() as u64 > self.wanted {
                self.finds.pop_front();
            }
        }
    }
}
