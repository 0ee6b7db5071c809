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
    /// They hold the newest header, and the one whose code is being compiled.
    pub latest: u64,
    pub definition: u64,
    /// The code that `print` runs. The ROM of an old state has none.
    pub evaluator: Option<u64>,
    /// Those of `forth/core/stacks.f`.
    stack_records: u64,
    source_id: u64,
    source_name: u64,
    source_line: u64,
    name: [u64; 2],
    text: [u64; 2],
}

impl Forth {
    pub fn find(memory: &Memory, latest: u64) -> Option<Self> {
        let words: Vec<_> = dictionary::words(&Ram(memory), latest).collect();
        let oldest = |name| words.iter().rfind(|word| word.name == name)?.data;
        let evaluator = words.iter().rfind(|word| word.name == "evaluate-aside");
        Some(Self {
            evaluator: evaluator.map(|word| word.code.start),
            latest,
            definition: oldest("definition")?,
            text: [oldest("source-text")?, oldest("source-size")?],
            stack_records: oldest("stack-records")?,
            source_id: oldest("source-identity")?,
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
            number: self.line_number(memory),
            text: string(dictionary::SOURCE[0], dictionary::SOURCE[1]).into(),
        };
        let [offset, width] = self.name.map(|at| cell(memory, at).min(MAX_TEXT) as usize);
        (line, offset..offset + width)
    }

    pub fn line_number(&self, memory: &Memory) -> u64 {
        cell(memory, self.source_line).max(1)
    }

    /// All of the source that the line in hand is from; nothing for the console or a string.
    pub fn text<'a>(&self, memory: &'a Memory) -> &'a [u8] {
        let [address, size] = self.text.map(|at| cell(memory, at));
        let is_console = cell(memory, self.source_id) == 0;
        (memory.bytes(address, size).filter(|_| !is_console)).unwrap_or_default()
    }
}

pub fn is_in_rom(address: u64) -> bool {
    address < mp64_system::ROM.len() as u64
}

/// 0 outside memory.
pub fn cell(memory: &Memory, address: u64) -> u64 {
    Ram(memory).number(address, 8).unwrap_or(0)
}
