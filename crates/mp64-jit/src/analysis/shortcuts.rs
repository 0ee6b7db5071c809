//! Which tile operations are inlined as vector instructions.

use mp64_isa::TileOp;

/// An operation that takes so few vector instructions that a call would cost more.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    Copy,
    Integers(TileOp, Lane),
    /// ADD, SUB or MUL of FP16 lanes. A NaN has to be left to the kernel.
    Halves(TileOp),
    /// SUM or DOT of unsigned bytes. Anything but plain replacing or accumulating has to be left
    /// to the kernel.
    ReduceBytes(TileOp),
    /// The same for FP16 lanes. So has a NaN, and a sum that depends on its order.
    ReduceHalves(TileOp),
}

/// Products of FP16 lanes have an exact sum if their exponents differ by no more than this: with
/// 22 bits of their own and 5 for the carries, that makes the 53 of binary64.
pub const EXACT_SPREAD: u32 = 26;

#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub bytes: u8,
    pub signed: bool,
    pub saturating: bool,
}

impl Shortcut {
    pub fn of(op: TileOp, mode: u8) -> Option<Self> {
        use TileOp::*;
        const FP16: u8 = 4;
        let (code, signed, saturating) = (mode & 7, mode & 0x10 != 0, mode & 0x20 != 0);
        let integers = Self::Integers(
            op,
            Lane {
                bytes: 1 << (code & 3),
                signed,
                saturating,
            },
        );
        Some(match (op, code) {
            (MovBank | Vsel, _) => Self::Copy,
            (And | Or | Xor, _) => integers,
            (Add | Sub, 0..=1) | (Mul | Min | Max, 0..=2) => integers,
            (Add | Sub, 2..=3) if !saturating => integers,
            (Add | Sub | Mul, FP16) => Self::Halves(op),
            (Sum | Dot, 0) if !signed => Self::ReduceBytes(op),
            (Sum | Dot, FP16) => Self::ReduceHalves(op),
            _ => return None,
        })
    }
}
