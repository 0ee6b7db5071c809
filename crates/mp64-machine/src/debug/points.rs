//! Breakpoints and watchpoints.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use mp64_core::Memory;

use super::flow::Moment;
use super::forth::{cell, is_in_rom};
use super::marks::{Mark, Marks};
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

/// What a store has done to a watchpoint.
#[derive(Debug)]
pub struct Effect {
    pub number: u32,
    /// The first cell that has changed, or else the one that was stored to.
    pub place: String,
    pub old: i64,
    pub new: i64,
}

impl Point {
    /// For the watchpoint of this number, after a store whose first watched byte is at `address`.
    pub fn note_store(&mut self, number: u32, address: u64, memory: &Memory) -> Option<Effect> {
        let Self::Memory(name, range, seen) = self else {
            return None;
        };
        let now = memory.bytes(range.start, seen.len() as u64)?;
        let first = address.saturating_sub(range.start).min(now.len() as u64) as usize;
        let differs = |at: &usize| now[*at] != seen[*at];
        let changed = (now[first..] != seen[first..]).then(|| (first..now.len()).find(differs));
        let offset = (changed.flatten()).or(range.contains(&address).then_some(first))? & !7;
        let [old, new] = [&seen[offset..], &now[offset..]].map(first_cell);
        seen[first..].copy_from_slice(&now[first..]);
        let place = match offset {
            0 => name.clone(),
            _ => format!("{name}+{offset}"),
        };
        Some(Effect {
            number,
            place,
            old,
            new,
        })
    }

    /// Has a watchpoint take what its bytes hold for what they held.
    pub fn look(&mut self, memory: &Memory) {
        if let Self::Memory(_, range, seen) = self
            && let Some(now) = memory.bytes(range.start, seen.len() as u64)
        {
            seen.copy_from_slice(now);
        }
    }

    /// A name can only match where [`Moment::enters`] a word, or at a mark.
    pub fn is_met(&self, moment: &Moment, symbols: &mut Symbols, at_name: bool) -> bool {
        match self {
            Self::Address(address) => moment.pc() == *address,
            Self::Word(name) if at_name => {
                starts_word(name, moment, symbols) || uses_word(name, moment, symbols)
            }
            Self::Line(..) if at_name => self.starts_line(moment, symbols),
            _ => false,
        }
    }

    /// Whether it may be met at this mark, other than as the start of a word.
    pub fn concerns(&self, mark: Mark, marks: &Marks) -> bool {
        match self {
            Self::Line(file, number) => (marks.line(mark)).is_some_and(|line| {
                line.number == *number && Path::new(&line.file).ends_with(file)
            }),
            _ => marks.name(mark).is_some_and(|name| self.is_named(name)),
        }
    }

    pub fn is_named(&self, word: &str) -> bool {
        matches!(self, Self::Word(name) if name.eq_ignore_ascii_case(word))
    }

    pub fn address(&self) -> Option<u64> {
        match self {
            Self::Address(address) => Some(*address),
            _ => None,
        }
    }

    /// What it watches.
    pub fn range(&self) -> Option<&Range<u64>> {
        match self {
            Self::Memory(_, range, _) => Some(range),
            _ => None,
        }
    }

    fn starts_line(&self, moment: &Moment, symbols: &mut Symbols) -> bool {
        let Some((routine, symbols)) = symbols.at(moment.memory, moment.pc()) else {
            return false;
        };
        let is_there = |mark| self.concerns(mark, &symbols.marks);
        moment.mark().is_some_and(is_there)
            && !(routine.mark_before(moment.pc().wrapping_sub(1))).is_some_and(is_there)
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

fn first_cell(bytes: &[u8]) -> i64 {
    i64::from_le_bytes(std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0)))
}

/// `FILE:LINE`
pub fn file_and_line(text: &str) -> Option<(&str, u64)> {
    let (file, line) = text.rsplit_once(':')?;
    Some((file, line.parse().ok()?))
}
