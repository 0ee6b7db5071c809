//! Cells of memory whose values are known, so that loading them again takes no access.

use super::floats::Float;
use super::habits::Anchors;
use super::value::{Slot, Term};

const MOST_CELLS: usize = 12;

/// The terms are over slots.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    address: Term,
    value: Content,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Term(Term),
    /// What this register of the math unit holds.
    Float(Float),
}

#[derive(Clone, Default)]
pub struct Cells(Vec<Cell>);

impl Cells {
    pub fn get(&self, address: Term) -> Option<Term> {
        self.0.iter().rev().find_map(|cell| match cell.value {
            Content::Term(term) if cell.address == address => Some(term),
            _ => None,
        })
    }

    pub fn get_float(&self, address: Term) -> Option<Float> {
        self.0.iter().rev().find_map(|cell| match cell.value {
            Content::Float(float) if cell.address == address => Some(float),
            _ => None,
        })
    }

    /// The cell has to be plain memory.
    pub fn learn(&mut self, address: Term, value: Content) {
        if self.0.len() == MOST_CELLS {
            self.0.remove(0);
        }
        self.0.push(Cell { address, value });
    }

    /// Forgets the cells that a store of `width` bytes at `address` may hit.
    pub fn note_store(&mut self, address: Term, width: u8, anchors: &Anchors) {
        let apart = |distance: i64| !(-7..i64::from(width)).contains(&distance);
        let stack = anchors.stack_at(address, width);
        self.0.retain(|cell| match (cell.address, address) {
            (Term::Constant(a), Term::Constant(b)) => apart(a.wrapping_sub(b) as i64),
            (Term::Slot(a, from), Term::Slot(b, to)) if a == b => apart((from - to).into()),
            _ => (anchors.stack_at(cell.address, 8).zip(stack)).is_some_and(|(a, b)| a != b),
        });
    }

    /// Forgets what is known in terms of the slot.
    pub fn forget(&mut self, slot: Slot) {
        self.0.retain(|cell| match cell.value {
            Content::Term(term) if term.reads().has(slot) => false,
            _ => !cell.address.reads().has(slot),
        });
    }

    pub fn forget_float(&mut self, float: Float) {
        self.0.retain(|cell| cell.value != Content::Float(float));
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Keeps just the constants on a stack, which is where inlined calls have their return addresses.
    pub fn keep_constants_on(&mut self, stack: Slot) {
        self.0.retain(|cell| match (cell.address, cell.value) {
            (Term::Slot(base, 0..), Content::Term(Term::Constant(_))) => base == stack,
            _ => false,
        });
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.0.iter().all(|cell| self.0.contains(cell))
    }

    pub fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        self.0.iter_mut().flat_map(|Cell { address, value }| {
            let term = match value {
                Content::Term(term) => Some(term),
                Content::Float(_) => None,
            };
            std::iter::once(address).chain(term)
        })
    }
}
