//! What instructions cost.

use crate::decode::Decoded;
use crate::instruction::Instruction;
use crate::math::MathOp;
use crate::ops::{DictionaryOp, MulDivOp, SystemOp};
use crate::tile::TileOp;

/// What a branch or SKIP costs on top of [`Decoded::cycles`] when it is taken.
pub const TAKEN_CYCLES: u8 = 1;

impl Decoded {
    /// The cycles that the instruction always takes, its prefix included.
    ///
    /// On top come [`TAKEN_CYCLES`], one for each byte of a string, a name or a numeral, one for each row
    /// of LOAD2D and STORE2D, and the beats of TAMAC, TACC.LOAD and TACC.STORE. An instruction
    /// that faults costs nothing, unless the tile engine raised the fault.
    #[inline]
    pub const fn cycles(&self) -> u8 {
        self.prefixed as u8 + unprefixed(self.instruction)
    }
}

#[inline]
const fn unprefixed(instruction: Instruction) -> u8 {
    use Instruction::*;
    use MulDivOp::*;
    use SystemOp::{Dis, Mark, Ret, RetL, Rti, Trap};
    match instruction {
        System(Rti | Ret | Dis | Mark | RetL) | Call(_) | LoadDisplaced(..) => 2,
        System(Trap) => 3,
        MulDiv(Mul | Mulh | Umul | Umulh | Div | Udiv | Mod | Umod, ..) => 4,
        Dictionary(DictionaryOp::Clear, ..) => 67,
        String(..) | Dictionary(..) => 3,
        Crypto(_) | CryptoRegister(..) | CryptoImmediate(..) => 2,
        Tile(tile) => of_tile(tile.op),
        Math(math) => of_math(math.op),
        _ => 1,
    }
}

const fn of_tile(op: TileOp) -> u8 {
    use TileOp::*;
    match op {
        Mul | Pack | Unpack | Rrot | Vshr | Vshl | Vsel | Vclz | Vzero => 2,
        Wmul | Mac | Fma | Shuffle | MovBank => 3,
        Dot | DotAcc => 4,
        _ => 1,
    }
}

const fn of_math(op: MathOp) -> u8 {
    use MathOp::*;
    match op {
        Mov | Neg | Abs | CopySign | Min | Max | Less | LessOrEqual | Equal | Get | Set => 1,
        LoadImmediate | Push | Pop | ReadStackPointer | WriteStackPointer => 1,
        Load | Store | Peek | Add | Sub | Mul | Floor | Ceil | Trunc | Round => 2,
        ToInt | To128 | To32 | To16 | FromInt | From128 | From32 | From16 => 2,
        Div | Sqrt | Udiv128 => 4,
        _ => 20,
    }
}

impl TileOp {
    /// What it costs when the TACC refuses this operation, or a malformed one that resembles it.
    pub const fn refusal_cycles(self) -> u8 {
        match self {
            Self::Amac | Self::AccLoad | Self::AccStore => 2,
            _ => 1,
        }
    }
}
