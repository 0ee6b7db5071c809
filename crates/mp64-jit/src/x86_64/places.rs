//! What each host register is for, and where the slots live.
//!
//! RAX is scratch. So is RDX, whenever [`Slot::TEMPORARY`] holds nothing of use.

use super::asm::*;
use crate::analysis::value::Slot;
pub(super) use crate::emitter::places::{field, home};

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

pub const fn in_frame(offset: usize) -> Operand {
    at(FRAME, offset as i32 - FRAME_BIAS)
}

/// Where an argument waits for the stub that calls a function.
pub const fn argument(number: i32) -> Operand {
    field!(arguments).plus(8 * number)
}
