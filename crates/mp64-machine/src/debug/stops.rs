//! Breakpoints, watchpoints, and how far a step goes.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use super::flow::{Flow, Moment};
use super::forth::{cell, is_in_rom};
use super::symbols::Symbols;
use crate::report::Escaped;

#[derive(Debug)]
pub enum Point {
    Address(u64),
    /// Every word of this name, defined yet or not.
    Word(String),
    /// The end of a file's path, and a line.
    Line(String, u64),
    /// What the user called these bytes, and what they held at the last look.
    Memory(String, Range<u64>, Vec<u8>),
}

impl Point {
    /// A name can only match where [`Moment::enters`] a word, or at a mark.
    pub fn is_met(&self, moment: &Moment, symbols: &mut Symbols, at_name: bool) -> bool {
        match self {
            Self::Address(address) => moment.pc() == *address,
            Self::Word(name) if at_name => {
                starts_word(name, moment, symbols) || uses_word(name, moment, symbols)
            }
            Self::Line(file, number) if at_name => starts_line(file, *number, moment, symbols),
            _ => false,
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(address) => write!(f, "break at {address:#x}"),
            Self::Word(name) => write!(f, "break at {}", Escaped(name)),
            Self::Line(file, number) => write!(f, "break at {}:{number}", Escaped(file)),
            Self::Memory(name, _, seen) => write!(f, "watch {} bytes at {name}", seen.len()),
        }
    }
}

/// The ROM calls its own words too often to stop there, as when it compiles or reports an error.
fn starts_word(name: &str, moment: &Moment, symbols: &mut Symbols) -> bool {
    let Some((routine, symbols)) = symbols.at(moment.memory, moment.pc()) else {
        return false;
    };
    let entry = (routine.marks.first()).map_or(routine.code.start, |(address, _)| *address);
    let is_internal = is_in_rom(entry) && is_in_rom(cell(moment.memory, moment.sp()));
    moment.enters(entry) && !is_internal && symbols.text(routine.name).eq_ignore_ascii_case(name)
}

/// A word that is never called is met where the source names it.
fn uses_word(name: &str, moment: &Moment, symbols: &Symbols) -> bool {
    let named = moment.mark().and_then(|mark| symbols.marks.name(mark));
    named.is_some_and(|named| named.eq_ignore_ascii_case(name))
        && (symbols.word(moment.memory, name))
            .is_some_and(|word| word.leaves_no_call || word.code.is_empty())
}

fn starts_line(file: &str, number: u64, moment: &Moment, symbols: &mut Symbols) -> bool {
    let Some((routine, symbols)) = symbols.at(moment.memory, moment.pc()) else {
        return false;
    };
    let is_there = |mark| {
        let line = symbols.marks.line(mark);
        line.is_some_and(|line| line.number == number && Path::new(&line.file).ends_with(file))
    };
    moment.mark().is_some_and(is_there)
        && !(routine.mark_before(moment.pc().wrapping_sub(1))).is_some_and(is_there)
}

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

/// Where a command that runs the program wants it to stop.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    pub unit: Unit,
    /// How many units are left.
    pub count: u64,
    /// Whether calls run at a stretch. The handlers of interrupts always do.
    pub over: bool,
    /// The stack pointer before such a call, while it runs.
    pub within: Option<u64>,
}

impl Goal {
    /// Not to be asked at the instruction where the program stood.
    pub fn is_met(&mut self, moment: &Moment) -> bool {
        let mut returned = moment.arrival == Flow::Return;
        match (self.within, moment.arrival) {
            (Some(sp), _) if !moment.is_past_call(sp) => return false,
            (Some(sp), _) => (self.within, returned) = (None, moment.sp() > sp),
            (None, Flow::Interrupt { sp }) => self.within = Some(sp),
            (None, Flow::Call { sp }) if self.over => self.within = Some(sp),
            (None, arrival) => returned |= arrival == Flow::Resume,
        }
        let counts = match self.unit {
            Unit::Instruction | Unit::Break => true,
            Unit::Word => moment.mark().is_some(),
            Unit::Return => returned,
        };
        self.count -= u64::from(counts && self.within.is_none());
        self.count == 0
    }
}
