//! How far a command of the monitor runs the program.

use std::ops::Range;

use super::flow::{Flow, Moment};
use super::symbols::Symbols;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Instruction,
    /// A name in the source.
    Word,
    /// The rest of the routine.
    Return,
    /// The rest of `BREAK`.
    Break,
}

/// Where the program is, seen from the routine that is being stepped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Own,
    /// In a call or a handler that runs at a stretch: the stack pointer before it, and the
    /// place of its return address.
    Within {
        sp: u64,
        frame: u64,
    },
    /// In the routine or anything that it calls, where nothing counts until a call or a return
    /// uses the stack from this address up.
    Beneath(u64),
}

/// What has to happen before a goal can come any nearer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    Mark,
    /// A call or a return with its return address here.
    Frame {
        start: u32,
        end: u32,
    },
}

/// Where a command that runs the program wants it to stop.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    pub unit: Unit,
    /// How many units are left.
    pub count: u64,
    /// Whether calls run at a stretch. The handlers of interrupts always do.
    pub over: bool,
    pub level: Level,
    /// Where the return stack ends. What lies beyond is another task's.
    pub stack_end: u64,
}

impl Goal {
    /// Not to be asked at the instruction where the program stood.
    pub fn is_met(&mut self, moment: &Moment, symbols: &mut Symbols) -> bool {
        let frames = self.frames();
        if frames.is_some_and(|frames| !moment.frame().is_some_and(|it| frames.contains(&it))) {
            return false;
        }
        let mut returned = matches!(moment.arrival, Flow::Return | Flow::Resume);
        let frame = moment.sp();
        self.level = match (self.level, moment.arrival) {
            (Level::Within { sp, .. }, _) if !moment.is_past_call(sp) => return false,
            (Level::Within { sp, .. }, _) => {
                returned = moment.sp() > sp;
                Level::Own
            }
            (_, Flow::Interrupt { sp }) => Level::Within { sp, frame },
            (_, Flow::Call { sp }) if self.over => Level::Within { sp, frame },
            _ => Level::Own,
        };
        if self.level != Level::Own {
            return false;
        }
        let mut has_marks = || {
            let routine = symbols.at(moment.memory, moment.pc());
            routine.is_some_and(|(routine, _)| !routine.marks.is_empty())
        };
        let (counts, may_count_here) = match self.unit {
            Unit::Instruction | Unit::Break => (true, true),
            Unit::Word => (moment.mark().is_some(), !self.over || has_marks()),
            Unit::Return => (returned, false),
        };
        if !may_count_here {
            self.level = Level::Beneath(moment.sp());
        }
        self.count -= u64::from(counts);
        self.count == 0
    }

    /// Nothing, if any instruction may matter.
    pub fn wait(&self) -> Option<Wait> {
        let Some(frames) = self.frames() else {
            return (self.unit == Unit::Word && !self.over).then_some(Wait::Mark);
        };
        Some(Wait::Frame {
            start: frames.start.try_into().ok()?,
            end: frames.end.try_into().unwrap_or(u32::MAX),
        })
    }

    fn frames(&self) -> Option<Range<u64>> {
        match self.level {
            Level::Own => None,
            Level::Within { frame: start, .. } | Level::Beneath(start) => Some(
                start
                    ..Some(self.stack_end)
                        .filter(|&end| start < end)
                        .unwrap_or(u64::MAX),
            ),
        }
    }
}
