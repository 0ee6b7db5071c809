//! Forth's data stack. Within a word, the compiler keeps any part of it in registers.

use mp64_core::Memory;
use mp64_isa::Instruction;

use super::flow::{Flow, Moment};
use super::forth::cell;

/// Where the top item and the address of the others are at a call.
const TOP: usize = 1;
const POINTER: usize = 14;

/// Where the index and the limit of the innermost `DO` loop are.
pub const LOOP: [usize; 2] = [13, 8];

/// How many items are kept.
pub const ITEMS: usize = 16;

/// The top of the data stack at a moment when it could be known.
#[derive(Debug, Clone, Copy)]
pub struct Settled {
    /// How many instructions had run, and the address of the next.
    pub instructions: u64,
    pub pc: u64,
    /// The address that the top item has in a stack that is all in memory.
    pub top: u64,
    /// Top first. Those below the stack's bottom mean nothing.
    pub items: [u64; ITEMS],
}

impl Settled {
    /// Only at a mark, and on both sides of a call or a return.
    #[inline]
    pub fn at(moment: &Moment) -> Option<Self> {
        let settled = matches!(moment.arrival, Flow::Call { .. } | Flow::Return)
            || matches!(moment.instruction, Some(Instruction::Call(_)))
            || moment.departure() == Flow::Return
            || moment.mark().is_some();
        settled.then(|| {
            let registers = &moment.cpu.regs;
            let mut stack = Self::in_memory(moment.memory, registers[POINTER].wrapping_sub(8));
            stack.items[0] = registers[TOP];
            (stack.instructions, stack.pc) = (moment.cpu.instructions, moment.pc());
            stack
        })
    }

    pub fn in_memory(memory: &Memory, top: u64) -> Self {
        let items = match memory.bytes(top, 8 * ITEMS as u64) {
            Some(bytes) => std::array::from_fn(|at| u64::from_le_bytes(bytes.as_chunks().0[at])),
            None => std::array::from_fn(|at| cell(memory, top.wrapping_add(8 * at as u64))),
        };
        Self {
            instructions: 0,
            pc: 0,
            top,
            items,
        }
    }
}
