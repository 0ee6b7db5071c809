//! What the code so far has left in the host's registers.
//!
//! An address cannot have both an index and an offset, so an access to a stack or a variable goes
//! through one of the [`POINTERS`], which then serves its neighbours too.

use crate::aarch64::asm::Reg;
use crate::aarch64::places::POINTERS;
use crate::analysis::ir::{FloatOp, Op};
use crate::analysis::value::{Slot, Term};

#[derive(Default)]
pub struct Known {
    /// The terms whose comparison the flags still hold.
    pub(super) compared: Option<(Term, Term)>,
    /// The guest address that each pointer stands for.
    pointers: [Option<Term>; POINTERS.len()],
    /// The one that has been used last.
    latest: usize,
}

impl Known {
    /// Notes what an operation that has been emitted means for the next.
    pub fn note(&mut self, op: &Op) {
        self.compared = op.leaves_compared(self.compared);
        // Other paths join here, or other code has written to slots.
        if let Op::Label { .. }
        | Op::Call { .. }
        | Op::Exit(_)
        | Op::Settle
        | Op::String { .. }
        | Op::Tile(_)
        | Op::Float(FloatOp::Evaluate(..)) = op
        {
            self.pointers = Default::default();
        }
    }

    /// A pointer and the offset from it to the address, if one is near enough to be of use.
    pub(super) fn pointer_near(&mut self, address: Term) -> Option<(Reg, i32)> {
        let offset_from = |pointer: Option<Term>| match (pointer?, address) {
            (Term::Slot(base, start), Term::Slot(slot, offset)) if base == slot => {
                offset.checked_sub(start)
            }
            (Term::Constant(start), Term::Constant(address)) => {
                Some(address.wrapping_sub(start) as i32)
            }
            _ => None,
        };
        let near = |index: usize| {
            let offset = offset_from(self.pointers[index])?;
            (-256..4096).contains(&offset).then_some((index, offset))
        };
        let (index, offset) = (0..POINTERS.len()).find_map(near)?;
        self.latest = index;
        Some((POINTERS[index], offset))
    }

    /// The pointer that the caller is to set to this address.
    pub(super) fn claim_pointer(&mut self, address: Term) -> Reg {
        let free = self.pointers.iter().position(Option::is_none);
        self.latest = free.unwrap_or((self.latest + 1) % POINTERS.len());
        self.pointers[self.latest] = Some(address);
        POINTERS[self.latest]
    }

    /// The slot has a new value.
    pub(super) fn forget(&mut self, slot: Slot) {
        for pointer in &mut self.pointers {
            pointer.take_if(|it| it.reads().has(slot));
        }
    }

    /// The slot has grown by `step`.
    pub(super) fn rebase(&mut self, slot: Slot, step: i32) {
        for pointer in &mut self.pointers {
            if let Some(Term::Slot(base, offset)) = *pointer
                && base == slot
            {
                *pointer = offset.checked_sub(step).map(|it| Term::Slot(base, it));
            }
        }
    }
}
