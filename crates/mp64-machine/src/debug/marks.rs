//! Where in the source compiled code came from; see [`mp64_isa::map::host::SOURCE_MARK`].

use std::ops::Range;

use mp64_core::Memory;
use mp64_isa::{Instruction, Reg};

use super::flow::instructions;
use super::forth::Line;
use crate::Position;

/// The upper half of every mark: "mark".
const TAG: u64 = 0x6D61_726B;

/// How much memory the marks may take. Later ones are all the same, and say nothing.
const MAX_BYTES: usize = 256 << 20;

/// One name in the source.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mark(u32);

impl Mark {
    pub const NOWHERE: Self = Self(u32::MAX);

    #[inline]
    pub fn of(instruction: Instruction) -> Option<Self> {
        match instruction {
            Instruction::LoadImmediate64(Reg::R0, value) if value >> 32 == TAG => {
                Some(Self(value as u32))
            }
            _ => None,
        }
    }

    /// With their addresses.
    pub fn all_in(memory: &Memory, code: Range<u64>) -> Vec<(u64, Self)> {
        let instructions = instructions(memory, code);
        let marks = instructions.filter_map(|(at, it)| Some((at, Self::of(it.instruction)?)));
        marks.collect()
    }

    /// What the guest compiles.
    pub fn value(self) -> u64 {
        TAG << 32 | u64::from(self.0)
    }
}

#[derive(Debug, Default)]
pub struct Marks {
    lines: Vec<Line>,
    /// The index of the line, the name's bytes in it, and how many instructions had run.
    names: Vec<(usize, Range<usize>, u64)>,
    bytes: usize,
}

impl Marks {
    /// A machine that repeats its past gets the same mark again.
    pub fn add(&mut self, line: Line, name: Range<usize>, instructions: u64) -> Mark {
        if let Ok(index) = self.names.binary_search_by_key(&instructions, |it| it.2)
            && self.find(Mark(index as u32)) == Some((&line, name.clone()))
        {
            return Mark(index as u32);
        }
        if self.bytes > MAX_BYTES {
            return Mark::NOWHERE;
        }
        if self.lines.last() != Some(&line) {
            self.bytes += size_of::<Line>() + line.file.len() + line.text.len();
            self.lines.push(line);
        }
        self.bytes += size_of::<(usize, Range<usize>, u64)>();
        self.names.push((self.lines.len() - 1, name, instructions));
        Mark(self.names.len() as u32 - 1)
    }

    pub fn line(&self, mark: Mark) -> Option<&Line> {
        Some(self.find(mark)?.0)
    }

    pub fn name(&self, mark: Mark) -> Option<&str> {
        let (line, name) = self.find(mark)?;
        str::from_utf8(line.text.get(name)?).ok()
    }

    pub fn position(&self, mark: Mark) -> Option<Position> {
        self.find(mark).map(|(line, name)| line.position(name))
    }

    fn find(&self, mark: Mark) -> Option<(&Line, Range<usize>)> {
        let (line, name, _) = self.names.get(mark.0 as usize)?;
        Some((&self.lines[*line], name.clone()))
    }
}
