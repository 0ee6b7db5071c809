//! The math unit's registers, and the actions on them.
//!
//! Each has its home in the [`Cpu`](mp64_core::Cpu), and a host register to itself. It is fetched
//! when it is first used, and saved when the path leaves the region or calls a function. Code
//! without floating point thus pays nothing.

use mp64_isa::{FLOAT_REGISTERS, MathInstruction, MathOp};

use super::action::Action;
use super::value::{Slot, Slots, Term};

/// The number of a floating-point register.
pub type Float = u8;

/// A bit for each floating-point register.
pub type FloatSet = u16;

pub fn members(set: FloatSet) -> impl Iterator<Item = Float> {
    (0..FLOAT_REGISTERS as Float).filter(move |float| set >> float & 1 != 0)
}

/// Which registers are in the host's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Floats {
    pub fetched: FloatSet,
    /// Those of them whose homes are behind.
    pub unsaved: FloatSet,
}

/// `f.lt`, `f.le` or `f.eq`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub op: MathOp,
    pub a: Float,
    pub b: Float,
}

#[derive(Clone, Copy, Debug)]
pub enum FloatAction {
    Compute {
        op: MathOp,
        to: Float,
        from: Float,
    },
    FromInteger {
        op: MathOp,
        to: Float,
        from: Term,
    },
    ToInteger {
        op: MathOp,
        to: Slot,
        from: Float,
    },
    Compare(Comparison),
    /// `step` is added to the address's register afterwards.
    Load {
        to: Float,
        address: Term,
        step: i8,
    },
    Store {
        value: Float,
        address: Term,
        step: i8,
    },
}

/// Whether a back end has code for the operation. The others are calls of one function.
pub fn is_inline(op: MathOp) -> bool {
    use MathOp::*;
    matches!(op, Mov | Neg | Abs | Sqrt | Floor | Ceil | Trunc | Round)
        || matches!(op, Add | Sub | Mul | Div | Min | Max)
        || matches!(op, Get | Set | ToInt | FromInt)
}

/// Whether the result depends on the register that it replaces.
pub fn is_binary(op: MathOp) -> bool {
    use MathOp::*;
    matches!(
        op,
        Add | Sub | Mul | Div | Min | Max | CopySign | Pow | Atan2 | Rem
    )
}

impl FloatAction {
    /// As [`Action::operands`].
    pub fn operands(&self) -> Slots {
        match *self {
            Self::FromInteger {
                op: MathOp::From128,
                from,
                ..
            } => from.reads() | Slot::register(0).set(),
            Self::FromInteger { from: term, .. }
            | Self::Load { address: term, .. }
            | Self::Store { address: term, .. } => term.reads(),
            _ => Slots::NONE,
        }
    }

    /// Whether it takes few cycles and cannot exit.
    pub fn is_simple(&self) -> bool {
        match *self {
            Self::Compute { op, .. }
            | Self::FromInteger { op, .. }
            | Self::ToInteger { op, .. } => is_inline(op),
            Self::Compare(_) => true,
            Self::Load { .. } | Self::Store { .. } => false,
        }
    }
}

/// The action for an instruction of the math unit, unless that is left to the CPU.
pub(super) fn lift(math: MathInstruction) -> Option<Action> {
    use MathOp::*;
    let (op, [a, b]) = (math.op, math.registers.map(|it| it.number()));
    let (first, second) = (Slot::register(a), Slot::register(b));
    let cell = |base: Slot| base.term().plus(8 * i32::from(math.immediate as i8));
    let load = |address, step| FloatAction::Load {
        to: a,
        address,
        step,
    };
    let store = |value, address, step| FloatAction::Store {
        value,
        address,
        step,
    };
    let from_integer = |op, from| FloatAction::FromInteger { op, to: a, from };
    let set = |to, from: Slot| Action::Set {
        to,
        from: from.term(),
    };
    Some(Action::Float(match op {
        ReadStackPointer => return Some(set(first, Slot::FSP)),
        WriteStackPointer => return Some(set(Slot::FSP, first)),
        Udiv128 if a != 0 && b != 0 => {
            return Some(Action::DivideWide {
                to: first,
                by: second,
            });
        }
        Udiv128 | To128 | Parse | Digits => return None,
        LoadImmediate => from_integer(Set, Term::Constant(math.immediate)),
        Load => load(cell(second), 0),
        Peek => load(cell(Slot::FSP), 0),
        Pop => load(Slot::FSP.term(), 8),
        Store => store(b, cell(first), 0),
        Push => store(a, Slot::FSP.term().plus(-8), -8),
        Less | LessOrEqual | Equal => FloatAction::Compare(Comparison { op, a, b }),
        Set | FromInt | From128 | From32 | From16 => from_integer(op, second.term()),
        Get | ToInt | To32 | To16 => FloatAction::ToInteger {
            op,
            to: first,
            from: b,
        },
        _ => FloatAction::Compute { op, to: a, from: b },
    }))
}
