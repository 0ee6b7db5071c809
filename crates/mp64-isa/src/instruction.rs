//! The instruction type.

use std::ops::{Index, IndexMut};

use crate::math::MathInstruction;
use crate::ops::*;
use crate::tile::TileInstruction;

macro_rules! numbers {
    ($first:ident $($name:ident)*) => {
        /// A byte that the compiler knows to be below 32.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        enum Number {
            #[default]
            $first,
            $($name,)*
        }

        const NUMBERS: [Number; 32] = [Number::$first, $(Number::$name),*];
    };
}

numbers! {
    R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15
    R16 R17 R18 R19 R20 R21 R22 R23 R24 R25 R26 R27 R28 R29 R30 R31
}

/// One of the 32 general registers. It indexes an array of 32 without a bounds check.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Reg(Number);

impl Reg {
    /// Holds remainders and the lengths of strings.
    pub const R0: Self = Self(Number::R0);

    /// The register with this number, if there is one.
    pub const fn new(number: u8) -> Option<Self> {
        if number < 32 {
            Some(Self::wrapping(number))
        } else {
            None
        }
    }

    /// The register named by the low five bits of `number`.
    #[inline]
    pub const fn wrapping(number: u8) -> Self {
        Self(NUMBERS[number as usize % 32])
    }

    /// From 0 to 31.
    #[inline]
    pub const fn number(self) -> u8 {
        self.0 as u8
    }
}

impl<T> Index<Reg> for [T; 32] {
    type Output = T;

    #[inline]
    fn index(&self, reg: Reg) -> &T {
        &self.as_slice()[usize::from(reg.number())]
    }
}

impl<T> IndexMut<Reg> for [T; 32] {
    #[inline]
    fn index_mut(&mut self, reg: Reg) -> &mut T {
        &mut self.as_mut_slice()[usize::from(reg.number())]
    }
}

/// What an instruction does, whichever bytes spell it. Operands are in the order of assembly
/// source. Branch offsets count from the end of the instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instruction {
    /// `ret.l`
    System(SystemOp),
    /// `call.l r0`
    Call(Reg),
    /// `inc r1`
    Register(RegisterOp, Reg),
    /// `breq -4`
    Branch(Condition, i8),
    /// `lbreq -400`
    LongBranch(Condition, i16),
    /// `skip.eq` passes over the next instruction.
    Skip(Condition),
    /// `ldn r1, r2`
    Memory(MemoryOp, Reg, Reg),
    /// `ld.d r1, r2, -1`; the displacement counts cells of 8 bytes.
    LoadDisplaced(Reg, Reg, i8),
    /// `ldi r1, 255`
    LoadImmediate(Reg, u8),
    /// `ldi64 r1, 0x10000`, for R0 to R15.
    LoadImmediate64(Reg, u64),
    /// `lhi r1, 0x8000` replaces the top 16 bits.
    LoadHigh(Reg, u16),
    /// `addi r1, -8`; see [`ImmediateOp::operand`].
    Immediate(ImmediateOp, Reg, u8),
    /// `lsli r1, 3`
    Shift(ShiftOp, Reg, u8),
    /// `glo r1`
    Byte(ByteOp, Reg),
    /// `add r1, r2`
    Alu(AluOp, Reg, Reg),
    /// `add.x`
    Accumulator(AccumulatorOp),
    /// `out1`, for ports 1 to 7.
    Output(u8),
    /// `inp1`, for ports 1 to 7.
    Input(u8),
    /// `mul r1, r2`
    MulDiv(MulDivOp, Reg, Reg),
    /// `rori r1, 13`; the count is taken modulo 64.
    RotateRight(Reg, u8),
    /// `csrr r1, 0x68`, for R0 to R7.
    ReadCsr(Reg, u8),
    /// `csrw 0x14, r1`, for R0 to R7.
    WriteCsr(u8, Reg),
    /// `t.add`
    Tile(TileInstruction),
    /// `cmove r1, r2`
    String(StringOp, Reg, Reg),
    /// `dfind r1, r2`
    Dictionary(DictionaryOp, Reg, Reg),
    /// `crc.init`
    Crypto(CryptoOp),
    /// `crc.b r1, r2`
    CryptoRegister(CryptoRegisterOp, Reg, Reg),
    /// `crc.mode 2`
    CryptoImmediate(CryptoImmediateOp, u8),
    /// Bytes that raise the illegal-instruction trap.
    Illegal {
        /// What the attempt costs: nothing, unless it is the tile engine that refuses.
        cycles: u8,
    },
    /// `f.add f1, f2`, in [`InstructionSet::WithMath`](crate::InstructionSet::WithMath) only.
    Math(MathInstruction),
}

impl Instruction {
    /// Where a BR or LBR that ends at the address `end` goes.
    pub const fn branch_target(self, end: u64) -> Option<u64> {
        match self {
            Self::Branch(_, offset) => Some(end.wrapping_add_signed(offset as i64)),
            Self::LongBranch(_, offset) => Some(end.wrapping_add_signed(offset as i64)),
            _ => None,
        }
    }
}
