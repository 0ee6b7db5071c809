//! How control passes from one instruction to the next.

use std::iter;
use std::ops::Range;

use mp64_core::{Cpu, Memory};
use mp64_isa::{Decoded, Instruction, SystemOp};

use super::marks::Mark;

/// The bytes that the CPU pushes to enter a handler: the flags, and the address to return to.
pub const TRAP_FRAME: u64 = 16;

/// How much of a word is decoded; its header may be garbled.
const MAX_CODE: u64 = 16 << 20;

/// `sp` is the stack pointer before the return address was pushed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Onward,
    Branch,
    Call {
        sp: u64,
    },
    Interrupt {
        sp: u64,
    },
    Return,
    /// From the handler of an interrupt.
    Resume,
    /// The engine has run the instruction before.
    Unseen,
}

impl Flow {
    /// For a CPU that has just entered a handler.
    pub fn interrupt(cpu: &Cpu) -> Self {
        let sp = stack_pointer(cpu).wrapping_add(TRAP_FRAME);
        Self::Interrupt { sp }
    }
}

pub fn stack_pointer(cpu: &Cpu) -> u64 {
    cpu.regs[cpu.spsel]
}

/// The instructions of a word, with their addresses.
pub fn instructions(memory: &Memory, code: Range<u64>) -> impl Iterator<Item = (u64, Decoded)> {
    let (mut next, end) = (code.start, code.end.min(code.start + MAX_CODE));
    iter::from_fn(move || {
        let (address, decoded) = (next, Cpu::fetch(memory, next).filter(|_| next < end)?);
        next += u64::from(decoded.length);
        Some((address, decoded))
    })
}

/// The machine just before an instruction.
pub struct Moment<'a> {
    pub cpu: &'a Cpu,
    pub memory: &'a Memory,
    pub instruction: Option<Instruction>,
    pub arrival: Flow,
}

impl Moment<'_> {
    pub fn pc(&self) -> u64 {
        self.cpu.pc()
    }

    pub fn sp(&self) -> u64 {
        stack_pointer(self.cpu)
    }

    pub fn mark(&self) -> Option<Mark> {
        Mark::of(self.instruction?)
    }

    pub fn departure(&self) -> Flow {
        use Instruction::*;
        match self.instruction {
            Some(Call(_) | System(SystemOp::Trap)) => Flow::Call { sp: self.sp() },
            Some(System(SystemOp::RetL)) => Flow::Return,
            Some(System(SystemOp::Rti)) => Flow::Resume,
            Some(Branch(..) | LongBranch(..)) => Flow::Branch,
            _ => Flow::Onward,
        }
    }

    /// Where the return address lies, or lay, if a call or a return has led here.
    pub fn frame(&self) -> Option<u64> {
        match self.arrival {
            Flow::Call { .. } | Flow::Interrupt { .. } => Some(self.sp()),
            Flow::Return => Some(self.sp().wrapping_sub(8)),
            Flow::Resume => Some(self.sp().wrapping_sub(TRAP_FRAME)),
            Flow::Onward | Flow::Branch | Flow::Unseen => None,
        }
    }

    /// Whether the call that was made with the stack pointer at `sp` is over. Counting returns
    /// would not do, as `THROW` and `R> DROP` skip some.
    pub fn is_past_call(&self, sp: u64) -> bool {
        match self.arrival {
            Flow::Return | Flow::Resume => self.sp() >= sp,
            Flow::Call { sp: now } => now > sp,
            _ => false,
        }
    }

    /// Whether this starts the code at `entry`, and is not another round of a loop there.
    pub fn enters(&self, entry: u64) -> bool {
        self.pc() == entry && !matches!(self.arrival, Flow::Branch | Flow::Resume)
    }
}
