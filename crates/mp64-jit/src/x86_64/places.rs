//! What each host register is for, and where the slots live.
//!
//! RAX is scratch. So is RDX, whenever [`Slot::TEMPORARY`] holds nothing of use.

use super::asm::*;
use crate::analysis::value::Slot;

/// Points [`FRAME_BIAS`] bytes into the frame, which gives more slots a short displacement.
pub const FRAME: Reg = RBP;
pub const FRAME_BIAS: i32 = 128;
/// The guest's address 0.
pub const MEMORY: Reg = RBX;
pub const BUDGET: Reg = R12;

/// The guest registers that Forth systems on this machine use most.
pub const PINNED: [(Slot, Reg); 11] = [
    (Slot::register(0), RSI),
    (Slot::register(1), RCX),
    (Slot::register(7), RDI),
    (Slot::register(8), R8),
    (Slot::register(9), R9),
    (Slot::register(10), R10),
    (Slot::register(11), R11),
    (Slot::register(13), R13),
    (Slot::register(14), R14),
    (Slot::register(15), R15),
    (Slot::TEMPORARY, RDX),
];

/// A field of the frame.
macro_rules! field {
    ($($name:tt)*) => {
        $crate::x86_64::places::in_frame(std::mem::offset_of!($crate::frame::Frame, $($name)*))
    };
}
pub(super) use field;

pub const fn in_frame(offset: usize) -> Operand {
    at(FRAME, offset as i32 - FRAME_BIAS)
}

/// The slot's place in the frame, which a pinned slot uses only while the engine runs.
pub const fn home(slot: Slot) -> Operand {
    field!(slots).plus(8 * slot.index() as i32)
}

pub fn place(slot: Slot) -> Operand {
    const REGISTERS: [Option<Reg>; Slot::COUNT] = {
        let mut registers = [None; Slot::COUNT];
        let mut index = 0;
        while index < PINNED.len() {
            registers[PINNED[index].0.index()] = Some(PINNED[index].1);
            index += 1;
        }
        registers
    };
    REGISTERS[slot.index()].map_or(home(slot), Operand::Reg)
}
