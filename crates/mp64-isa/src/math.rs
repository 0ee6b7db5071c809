//! The instructions of the math unit, which the original does not have.

use std::fmt;

use crate::instruction::Reg;
use crate::ops::operations;

/// How many floating-point registers there are.
pub const FLOAT_REGISTERS: usize = 16;

operations! {
    /// The math unit's operations. Their codes follow the byte of EXT.CRYPTO, which assigns none
    /// above 0x2F.
    #[non_exhaustive]
    MathOp {
        Mov = 0x80 "f.mov",
        Neg = 0x81 "f.neg",
        Abs = 0x82 "f.abs",
        Sqrt = 0x83 "f.sqrt",
        Floor = 0x84 "f.floor",
        Ceil = 0x85 "f.ceil",
        Trunc = 0x86 "f.trunc",
        Round = 0x87 "f.round",
        Add = 0x88 "f.add",
        Sub = 0x89 "f.sub",
        Mul = 0x8A "f.mul",
        Div = 0x8B "f.div",
        Min = 0x8C "f.min",
        Max = 0x8D "f.max",
        CopySign = 0x8E "f.copysign",
        Less = 0x90 "f.lt",
        LessOrEqual = 0x91 "f.le",
        Equal = 0x92 "f.eq",
        LoadImmediate = 0x98 "f.ldi",
        Load = 0x99 "f.ld",
        Store = 0x9A "f.st",
        Push = 0x9B "f.push",
        Pop = 0x9C "f.pop",
        Peek = 0x9D "f.peek",
        ReadStackPointer = 0x9E "f.rdsp",
        WriteStackPointer = 0x9F "f.wrsp",
        Get = 0xA0 "f.get",
        ToInt = 0xA1 "f.toint",
        To128 = 0xA2 "f.to128",
        To32 = 0xA3 "f.to32",
        To16 = 0xA4 "f.to16",
        Set = 0xA8 "f.set",
        FromInt = 0xA9 "f.fromint",
        From128 = 0xAA "f.from128",
        From32 = 0xAB "f.from32",
        From16 = 0xAC "f.from16",
        Parse = 0xB0 "f.parse",
        Digits = 0xB1 "f.digits",
        Udiv128 = 0xB2 "udiv128",
        Sin = 0xC0 "f.sin",
        Cos = 0xC1 "f.cos",
        Tan = 0xC2 "f.tan",
        Asin = 0xC3 "f.asin",
        Acos = 0xC4 "f.acos",
        Atan = 0xC5 "f.atan",
        Sinh = 0xC6 "f.sinh",
        Cosh = 0xC7 "f.cosh",
        Tanh = 0xC8 "f.tanh",
        Asinh = 0xC9 "f.asinh",
        Acosh = 0xCA "f.acosh",
        Atanh = 0xCB "f.atanh",
        Exp = 0xCC "f.exp",
        Expm1 = 0xCD "f.expm1",
        Exp10 = 0xCE "f.exp10",
        Ln = 0xCF "f.ln",
        Lnp1 = 0xD0 "f.lnp1",
        Log10 = 0xD1 "f.log10",
        Pow = 0xD2 "f.pow",
        Atan2 = 0xD3 "f.atan2",
        Rem = 0xD4 "f.rem",
    }
}

/// What an operand of the math unit is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MathOperand {
    /// One of F0 to F15.
    Float,
    /// One of R0 to R31.
    General,
    /// A signed byte that counts cells.
    Cells,
    /// The 64 bits of a number.
    Bits,
}

impl MathOp {
    /// The operands in the order of assembly source. Registers come first, and share one byte.
    pub const fn operands(self) -> &'static [MathOperand] {
        use MathOp::*;
        use MathOperand::*;
        match self {
            LoadImmediate => &[Float, Bits],
            Load => &[Float, General, Cells],
            Store => &[General, Float, Cells],
            Push | Pop => &[Float],
            Peek => &[Float, Cells],
            ReadStackPointer | WriteStackPointer => &[General],
            Get | ToInt | To128 | To32 | To16 | Digits => &[General, Float],
            Set | FromInt | From128 | From32 | From16 | Parse => &[Float, General],
            Udiv128 => &[General, General],
            _ => &[Float, Float],
        }
    }
}

/// An instruction of the math unit. Fields that its [operands](MathOp::operands) leave out are 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct MathInstruction {
    /// What it does.
    pub op: MathOp,
    /// The registers. The number of a floating-point register is below 16.
    pub registers: [Reg; 2],
    /// The count of cells, sign-extended, or the bits.
    pub immediate: u64,
}

impl MathInstruction {
    /// The operation on F0 or R0, and the immediate 0.
    pub const fn new(op: MathOp) -> Self {
        Self {
            op,
            registers: [Reg::R0; 2],
            immediate: 0,
        }
    }

    /// Whether one of the operands is this general register.
    pub fn names(&self, register: Reg) -> bool {
        let mut operands = self.op.operands().iter().zip(self.registers);
        operands.any(|operand| operand == (&MathOperand::General, register))
    }
}

impl fmt::Display for MathInstruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.op.mnemonic())?;
        for (index, operand) in self.op.operands().iter().enumerate() {
            f.write_str(if index == 0 { " " } else { ", " })?;
            match operand {
                MathOperand::Float => write!(f, "f{}", self.registers[index].number()),
                MathOperand::General => write!(f, "{}", self.registers[index]),
                MathOperand::Cells => write!(f, "{}", self.immediate as i8),
                MathOperand::Bits => write!(f, "{:#x}", self.immediate),
            }?;
        }
        Ok(())
    }
}
