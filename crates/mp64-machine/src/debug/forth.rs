//! The state of the Forth system, read from its variables.

use std::ops::Range;

use mp64_core::Memory;
use mp64_system::dictionary::{self, GuestMemory};

use super::symbols::Ram;
use crate::Position;

/// How much of a line or a file's name is kept.
const MAX_TEXT: u64 = 16 << 10;

/// A line of source.
#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    pub file: String,
    pub number: u64,
    pub text: Vec<u8>,
}

impl Line {
    pub fn position(&self, name: Range<usize>) -> Position {
        let (offset, width) = (name.start as u64, name.len() as u64);
        Position::new(self.file.clone(), self.number, &self.text, offset, width)
    }
}

/// The addresses of the variables.
#[derive(Debug, Clone, Copy)]
pub struct Forth {
    /// Those of `forth/core/stacks.f`.
    stack_records: u64,
    source_name: u64,
    source_line: u64,
    name: [u64; 2],
}

impl Forth {
    pub fn find(memory: &Memory, latest: u64) -> Option<Self> {
        let words: Vec<_> = dictionary::words(&Ram(memory), latest).collect();
        let oldest = |name| words.iter().rfind(|word| word.name == name)?.data;
        Some(Self {
            stack_records: oldest("stack-records")?,
            source_name: oldest("source-name")?,
            source_line: oldest("source-line")?,
            name: [oldest("name-offset")?, oldest("name-length")?],
        })
    }

    /// The memory that the data stack may fill, from its end down.
    pub fn data_stack(&self, memory: &Memory, core: usize) -> Range<u64> {
        self.stack(memory, core, 0)
    }

    pub fn return_stack(&self, memory: &Memory, core: usize) -> Range<u64> {
        self.stack(memory, core, 1)
    }

    fn stack(&self, memory: &Memory, core: usize, index: u64) -> Range<u64> {
        let at = self.stack_records + 128 * core as u64 + 16 * index;
        cell(memory, at + 8)..cell(memory, at)
    }

    /// The line that the interpreter has in hand, and the name in it that was parsed last.
    /// `spell` is given the name of its file.
    pub fn source(&self, memory: &Memory, spell: impl Fn(&str) -> String) -> (Line, Range<usize>) {
        let string = |address, length| {
            let length = cell(memory, length).min(MAX_TEXT);
            (memory.bytes(cell(memory, address), length)).unwrap_or_default()
        };
        let file = match string(self.source_name.wrapping_add(8), self.source_name) {
            [] => "EVALUATE".into(),
            name => spell(&String::from_utf8_lossy(name)),
        };
        let line = Line {
            file,
            number: cell(memory, self.source_line).max(1),
            text: string(dictionary::SOURCE[0], dictionary::SOURCE[1]).into(),
        };
        let [offset, width] = self.name.map(|at| cell(memory, at).min(MAX_TEXT) as usize);
        (line, offset..offset + width)
    }
}

pub fn is_in_rom(address: u64) -> bool {
    address < mp64_system::ROM.len() as u64
}

/// 0 outside memory.
pub fn cell(memory: &Memory, address: u64) -> u64 {
    Ram(memory).number(address, 8).unwrap_or(0)
}
