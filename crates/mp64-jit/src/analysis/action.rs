//! Guest instructions, reduced to the few shapes that the planner tells apart.

use mp64_isa::{StringOp, TileInstruction, TileSource};

use super::flags::{Flag, Kind};
use super::floats::FloatAction;
use super::key::{Key, Mode};
use super::operators::{Binary, Unary};
use super::value::{Slot, Slots, Term};

/// What one instruction does. Its terms speak of guest registers, and never of the program
/// counter, whose value is a constant.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    Nothing,
    Set {
        to: Slot,
        from: Term,
    },
    Binary {
        operator: Binary,
        to: Slot,
        a: Term,
        b: Term,
        flags: Option<Kind>,
    },
    Unary {
        operator: Unary,
        to: Slot,
        a: Term,
        flags: Option<Kind>,
    },
    Compare(Term, Term),
    ReadFlags(Slot),
    /// `from`, which fits, replaces the run of bits that `mask` has.
    Insert {
        to: Slot,
        from: Term,
        mask: u64,
    },
    WithCarry {
        operator: Binary,
        to: Slot,
        b: Term,
    },
    /// `to` gets the remainder if `modulo`. Otherwise it gets the quotient, and R0 the remainder.
    Divide {
        signed: bool,
        modulo: bool,
        to: Slot,
        by: Slot,
    },
    /// Divides R0 and `to` together, which gets the quotient, and R0 the remainder.
    DivideWide {
        to: Slot,
        by: Slot,
    },
    Float(FloatAction),
    /// `step` is added to the address's register afterwards.
    Load {
        to: Slot,
        address: Term,
        width: u8,
        signed: bool,
        step: i8,
    },
    Store {
        value: Term,
        address: Term,
        width: u8,
        step: i8,
    },
    /// Jumps if `when` is `None` or the flag has that value, and then costs `taken_cycles`.
    Branch {
        when: Option<(Flag, bool)>,
        target: u32,
        taken_cycles: u8,
    },
    Jump(Term),
    /// If the address is known to be likely, going elsewhere is a misjudgement.
    Call {
        target: Slot,
        likely: Option<u32>,
    },
    Return,
    /// A call whose callee is inlined, provided that `target` holds `expected`.
    InlineCall {
        target: Slot,
        expected: u32,
    },
    /// A return that is expected to go to `expected`. If its routine `recurses`, it can also be
    /// reached on behalf of another activation, so that going elsewhere proves nothing.
    InlineReturn {
        expected: u32,
        recurses: bool,
    },
    /// SEP or SEX.
    Switch(Mode, Transfer),
    /// An instruction that is one call of a kernel, and names no cursor.
    Tile(TileInstruction),
    /// A string instruction whose three registers differ. BFILL counts in `from`, the others in R0.
    String {
        op: StringOp,
        to: Slot,
        from: Slot,
    },
    /// Reads the bytes at this offset in the [`Cpu`](mp64_core::Cpu), which no slot stands for.
    ReadState {
        to: Slot,
        offset: u16,
        width: u8,
    },
    WriteState {
        value: Term,
        offset: u16,
        width: u8,
    },
    /// Left to the CPU. `continues` tells whether the next instruction is likely to follow.
    Interpret {
        continues: bool,
    },
}

/// What a switch of modes amounts to.
#[derive(Clone, Copy, Debug)]
pub enum Transfer {
    Jump,
    /// The code there is inlined, provided that it is at this address.
    InLine {
        expected: u32,
    },
    /// This address has gone on the return stack.
    Call {
        returns_to: u32,
    },
    /// The target has come off the return stack.
    Return,
}

impl Action {
    /// The slots that the action computes with, but for those that its mode names.
    pub fn operands(&self) -> Slots {
        match *self {
            Self::Set { from: a, .. }
            | Self::Unary { a, .. }
            | Self::Load { address: a, .. }
            | Self::WriteState { value: a, .. }
            | Self::Jump(a) => a.reads(),
            Self::Binary { a, b, .. }
            | Self::Compare(a, b)
            | Self::Store {
                value: a,
                address: b,
                ..
            } => a.reads() | b.reads(),
            Self::Insert { to, from, .. } => to.set() | from.reads(),
            Self::WithCarry { to, b, .. } => to.set() | b.reads() | Flag::Carry.reads(),
            Self::Divide { to, by, .. } => to.set() | by.set(),
            Self::ReadFlags(_) => Flag::Carry.reads() | Flag::Greater.reads(),
            Self::String { to, from, .. } | Self::DivideWide { to, by: from } => {
                to.set() | from.set() | Slot::register(0).set()
            }
            Self::Float(action) => action.operands(),
            Self::Branch {
                when: Some((flag, _)),
                ..
            } => flag.reads(),
            Self::Call { target, .. } | Self::InlineCall { target, .. } => target.set(),
            Self::Tile(TileInstruction {
                source: TileSource::Broadcast(register),
                ..
            }) => Slot::register(register.number()).set(),
            _ => Slots::NONE,
        }
    }

    /// The slots that must be right before the action. Any action that may exit needs them all.
    pub fn reads(&self) -> Slots {
        match self {
            Self::Nothing
            | Self::Set { .. }
            | Self::Unary { .. }
            | Self::Binary { .. }
            | Self::Compare(..)
            | Self::Insert { .. }
            | Self::WithCarry { .. }
            | Self::ReadFlags(_)
            | Self::ReadState { .. }
            | Self::WriteState { .. }
            | Self::Branch { .. } => self.operands(),
            Self::Float(action) if action.is_simple() => self.operands(),
            _ => Slots::ALL,
        }
    }

    /// Slots that the action replaces, at the least.
    pub fn writes(&self) -> Slots {
        match *self {
            Self::Set { to, .. }
            | Self::Load { to, .. }
            | Self::Insert { to, .. }
            | Self::ReadFlags(to)
            | Self::Float(FloatAction::ToInteger { to, .. })
            | Self::ReadState { to, .. } => to.set(),
            Self::Binary { to, flags, .. } | Self::Unary { to, flags, .. } => {
                to.set() | flags.map_or(Slots::NONE, Kind::replaces)
            }
            Self::DivideWide { to, .. } => to.set() | Slot::register(0).set(),
            Self::Compare(..)
            | Self::Float(FloatAction::Compare(_))
            | Self::Branch {
                when: Some((Flag::Float(_), _)),
                ..
            } => Kind::Compare.replaces() | Slot::GREATER.set(),
            Self::WithCarry { to, .. } => to.set() | Kind::Add.replaces(),
            Self::Divide { to, modulo, .. } => {
                to.set() | if modulo { to } else { Slot::register(0) }.set()
            }
            _ => Slots::NONE,
        }
    }

    /// Whether the action names this register.
    pub fn mentions(&self, register: Slot) -> bool {
        (self.operands() | self.writes()).has(register)
    }

    /// Whether the next instruction may follow, at once or after a return.
    pub fn continues(&self) -> bool {
        match *self {
            Self::Branch { when, .. } => when.is_some(),
            Self::Jump(_) | Self::Return | Self::Switch(..) => false,
            Self::Interpret { continues } => continues,
            _ => true,
        }
    }
}

/// An instruction at its address, or a comparison of floats together with its branch.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub action: Action,
    pub address: u32,
    pub mode: Mode,
    pub length: u8,
    pub cycles: u8,
    /// How many bytes decide what it does: for SKIP, also those that it skips.
    pub span: u8,
}

impl Step {
    pub fn end(&self) -> u32 {
        self.address + u32::from(self.length)
    }

    pub fn key(&self) -> Key {
        Key {
            address: self.address,
            mode: self.mode,
        }
    }

    pub fn most_cycles(&self) -> u32 {
        match self.action {
            Action::Branch { taken_cycles, .. } => taken_cycles.into(),
            _ => self.cycles.into(),
        }
    }
}
