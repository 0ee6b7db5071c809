//! What each host register is for.
//!
//! X0 to X3 and V0 to V7 are scratch. X18 is the system's on some hosts, X29 always points to a
//! frame record as Apple requires, and V8 to V15 would have to be preserved.

use super::asm::Reg;
use super::transfer::{Operand, at};
use super::vector::V;
use crate::analysis::floats::Float;
use crate::analysis::value::Slot;
pub(super) use crate::emitter::places::{field, home};

pub const TEMPORARY: Reg = Reg(4);
pub const FRAME: Reg = Reg(21);
/// The guest's address 0, and its marks.
pub const MEMORY: Reg = Reg(22);
pub const SHADOW: Reg = Reg(23);
/// [`Frame::last_cell`](crate::frame::Frame::last_cell).
pub const LAST_CELL: Reg = Reg(24);
pub const BUDGET: Reg = Reg(25);
/// Points to the stack of return addresses, the latest of which is in the link register.
pub const CALLS: Reg = Reg(26);
/// They point into guest memory. A function preserves them, and so does an exit.
pub const POINTERS: [Reg; 2] = [Reg(27), Reg(28)];

/// The guest registers that Forth systems on this machine use most. A function may change those
/// up to X16.
pub const PINNED: [(Slot, Reg); 15] = [
    (Slot::register(0), Reg(16)),
    (Slot::register(1), Reg(19)),
    (Slot::register(2), Reg(20)),
    (Slot::register(4), Reg(6)),
    (Slot::register(5), Reg(5)),
    (Slot::register(7), Reg(7)),
    (Slot::register(8), Reg(8)),
    (Slot::register(9), Reg(9)),
    (Slot::register(10), Reg(10)),
    (Slot::register(11), Reg(11)),
    (Slot::register(12), Reg(12)),
    (Slot::register(13), Reg(13)),
    (Slot::register(14), Reg(14)),
    (Slot::register(15), Reg(15)),
    (Slot::TEMPORARY, TEMPORARY),
];

/// The register for one of the math unit's.
pub const fn float(number: Float) -> V {
    V(16 + number)
}

pub const fn in_frame(offset: usize) -> Operand {
    at(FRAME, offset as i32)
}
