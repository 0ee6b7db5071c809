//! What the stacks hold. Within a word, the compiler keeps any part of the data stack in registers.

use std::ops::Range;

use mp64_core::{Cpu, Memory};
use mp64_isa::Instruction;

use super::flow::{Flow, Moment, stack_pointer};
use super::forth::cell;
use super::symbols::Symbols;

/// Where the top item and the address of the others are at a call.
pub const TOP: usize = 1;
pub const POINTER: usize = 14;

/// Where the index and the limit of the innermost `DO` loop are.
pub const LOOP: [usize; 2] = [13, 8];

/// How many items are kept.
pub const ITEMS: usize = 16;

/// How many cells of a return stack are read if nothing says where it ends.
const UNBOUNDED_CELLS: u64 = 256;

/// How far below its limit a stack that has overflowed may point.
pub const OVERFLOW: u64 = 256;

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
        settled.then(|| Self::as_at_call(moment.cpu, moment.memory))
    }

    pub fn as_at_call(cpu: &Cpu, memory: &Memory) -> Self {
        let mut stack = Self::in_memory(memory, cpu.regs[POINTER].wrapping_sub(8));
        stack.items[0] = cpu.regs[TOP];
        (stack.instructions, stack.pc) = (cpu.instructions, cpu.pc());
        stack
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

/// Where the return stack ends, if the CPU is on the one that Forth has given it.
pub fn return_stack_end(cpu: &Cpu, memory: &Memory, symbols: &Symbols) -> Option<u64> {
    let room = symbols.forth?.return_stack(memory, cpu.number.into());
    let is_there = (room.start.saturating_sub(OVERFLOW)..=room.end).contains(&stack_pointer(cpu));
    is_there.then_some(room.end)
}

/// The addresses of what is on the return stack, as far as one can tell.
pub fn return_stack(cpu: &Cpu, memory: &Memory, symbols: &Symbols) -> Range<u64> {
    let sp = stack_pointer(cpu);
    let size = match return_stack_end(cpu, memory, symbols) {
        Some(end) => end - sp,
        // The stack starts at the top of Bank 0.
        None if sp <= symbols.bank_size => (symbols.bank_size - sp).min(8 * UNBOUNDED_CELLS),
        None => (memory.bytes_from(sp).len() as u64).min(8 * UNBOUNDED_CELLS),
    };
    sp..sp + size
}

/// The call that a cell returns from, if it looks like a return address.
pub fn call_before(memory: &Memory, address: u64) -> Option<u64> {
    [2, 3].into_iter().find_map(|length| {
        let start = address.wrapping_sub(length);
        let decoded = memory
            .instruction_set()
            .decode(memory.bytes(start, length)?)?;
        let is_call = matches!(decoded.instruction, Instruction::Call(_));
        (is_call && u64::from(decoded.length) == length).then_some(start)
    })
}
