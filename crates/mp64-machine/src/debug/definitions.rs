//! Follows the Forth's dictionary as it grows and shrinks, by watching two of its variables.

use std::mem;

use mp64_core::Memory;

use super::forth::{Forth, cell};

/// Each names a word by its execution token.
#[derive(Debug, Clone, Copy)]
pub enum Change {
    /// It has a header.
    Begun(u64),
    /// The compiler has turned from it; if it is finished, it has code now.
    Compiled(u64),
    ForgottenAfter(u64),
}

#[derive(Debug)]
pub struct Definitions {
    forth: Forth,
    /// What the variables held at the last look.
    latest: u64,
    in_hand: u64,
}

impl Definitions {
    pub fn follow(forth: Forth, memory: &mut Memory) -> Self {
        let definitions = Self {
            forth,
            latest: cell(memory, forth.latest),
            in_hand: cell(memory, forth.definition),
        };
        definitions.set_watched(memory, true);
        definitions
    }

    pub fn set_watched(&self, memory: &mut Memory, on: bool) {
        for variable in [self.forth.latest, self.forth.definition] {
            // A variable outside memory never changes.
            _ = memory.watch(variable, 8, on);
        }
    }

    pub fn next_change(&mut self, memory: &Memory) -> Option<Change> {
        let latest = cell(memory, self.forth.latest);
        let before = mem::replace(&mut self.latest, latest);
        if latest > before {
            return Some(Change::Begun(latest));
        } else if latest < before {
            return Some(Change::ForgottenAfter(latest));
        }
        let left = mem::replace(&mut self.in_hand, cell(memory, self.forth.definition));
        (left != self.in_hand && left != 0).then_some(Change::Compiled(left))
    }
}
