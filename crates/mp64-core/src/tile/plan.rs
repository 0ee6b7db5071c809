//! What an instruction reads, computes and writes.

use mp64_isa::{Reg, TileInstruction, TileOp, TileSource};

use super::backend::Backend;
use super::kernel::{Function, Kernels};
use super::mode::Mode;
use super::{TILE_BYTES, Tile};

/// Where one of a kernel's two tiles comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// The kernel does not look at it.
    Unused,
    /// Memory at TSRC0.
    Source0,
    /// Memory at TSRC1.
    Source1,
    /// Memory at TDST.
    Destination,
    /// Memory at the cursor.
    Cursor,
    /// This register in every lane: see [`Input::broadcast`].
    Broadcast(Reg),
    /// This byte, 64 times.
    Bytes(u8),
}

impl Input {
    /// The tile that a register's value makes under a TMODE.
    #[inline]
    pub fn broadcast(value: u64, tmode: u8) -> Tile {
        Mode(tmode).element().splat(value)
    }

    /// The operands A and B of a source form.
    #[inline]
    pub(super) fn pair(source: TileSource) -> [Self; 2] {
        match source {
            TileSource::Tiles => [Self::Source0, Self::Source1],
            TileSource::Broadcast(register) => [Self::Source0, Self::Broadcast(register)],
            TileSource::Splat(byte) => [Self::Bytes(byte), Self::Source0],
            TileSource::InPlace => [Self::Destination, Self::Source0],
        }
    }
}

/// An instruction that is one call of a kernel, and costs only its fixed cycles.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The kernel for each value of TMODE.
    pub kernels: &'static Kernels,
    /// The kernel's first tile.
    pub a: Input,
    /// The kernel's second tile.
    pub b: Input,
    /// The bytes that it writes at TDST. With none it is a reduction, and only then can it set Z.
    pub writes: usize,
    /// Whether it first reads the bytes that it writes.
    pub updates: bool,
}

impl Plan {
    /// The plan of any instruction but LOAD2D, STORE2D and those of TACC.
    #[inline(always)]
    pub fn of(instruction: TileInstruction, backend: Backend) -> Option<Self> {
        use Function as F;
        use Input::{Bytes, Cursor, Destination, Source0, Source1, Unused};
        use TileOp::*;

        let [a, b] = Input::pair(instruction.source);
        let binary = |function| (function, a, b, TILE_BYTES);
        let unary = |function, a| (function, a, Unused, TILE_BYTES);
        let reduction = |function| (function, a, Unused, 0);
        let (function, a, b, writes) = match instruction.op {
            Add => binary(F::Add),
            Sub => binary(F::Sub),
            And => binary(F::And),
            Or => binary(F::Or),
            Xor => binary(F::Xor),
            Min => binary(F::Min),
            Max => binary(F::Max),
            Abs => unary(F::Abs, a),
            Vshr => binary(F::ShiftRight),
            Vshl => binary(F::ShiftLeft),
            Vsel => unary(F::Copy, a),
            Vclz => unary(F::LeadingZeros, a),
            Mul => binary(F::Mul),
            Mac | Fma => binary(F::MulAdd),
            Wmul => (F::WideMul, a, b, 2 * TILE_BYTES),
            Dot => (F::Dot, a, b, 0),
            DotAcc => (F::DotQuarters, a, b, 0),
            Sum => reduction(F::Sum),
            ReduceMin => reduction(F::Least),
            ReduceMax => reduction(F::Greatest),
            Popcnt => reduction(F::CountOnes),
            L1 => reduction(F::SumMagnitudes),
            SumSq => reduction(F::SumSquares),
            MinIdx => reduction(F::LeastIndex),
            MaxIdx => reduction(F::GreatestIndex),
            Trans => unary(F::Transpose, Destination),
            Shuffle => (F::Shuffle, Source0, Source1, TILE_BYTES),
            MovBank => unary(F::Copy, Source0),
            LoadC => unary(F::Copy, Cursor),
            Zero | Vzero => unary(F::Zero, Unused),
            Pack => unary(F::Pack, Source0),
            Unpack => unary(F::Unpack, Source0),
            Rrot => (F::Rotate, Source0, Bytes(instruction.control), TILE_BYTES),
            Load2d | Store2d | Amac | AccTry | AccClear | AccLoad | AccStore | AccRelease => {
                return None;
            }
        };
        Some(Self {
            kernels: backend.kernels(function),
            a,
            b,
            writes,
            updates: function == F::MulAdd,
        })
    }
}
