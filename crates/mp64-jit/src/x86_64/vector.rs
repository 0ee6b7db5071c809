//! The few AVX2 and F16C encodings that the translator needs.

use super::asm::{Assembler, Operand, Reg};

/// A vector register.
#[derive(Clone, Copy)]
pub struct Ymm(pub u8);

impl From<Ymm> for Operand {
    fn from(Ymm(number): Ymm) -> Self {
        Self::Reg(Reg(number))
    }
}

/// An instruction, by the fields of its VEX prefix and its opcode.
#[derive(Clone, Copy)]
pub struct Vector {
    map: u8,
    /// The prefix's W, L and pp bits.
    bits: u8,
    opcode: u8,
}

impl Vector {
    const WIDE: u8 = 4;
    pub const LOAD: Self = Self::new(1, 2, 0x6F);
    pub const STORE: Self = Self::new(1, 2, 0x7F);
    pub const FROM_GENERAL: Self = Self {
        map: 1,
        bits: 0x81,
        opcode: 0x6E,
    };
    pub const TO_GENERAL: Self = Self {
        opcode: 0x7E,
        ..Self::FROM_GENERAL
    };
    pub const SPREAD_WORD: Self = Self::new(2, 1, 0x59);
    pub const SPREAD_BYTE: Self = Self::new(2, 1, 0x78);
    pub const EQUAL_BYTES: Self = Self::new(1, 1, 0x74);
    /// Its register is a general one, and its operand cannot be memory.
    pub const SIGNS_OF_BYTES: Self = Self::new(1, 1, 0xD7);
    /// Takes the number of a half as its constant, and writes to its operand.
    pub const EXTRACT_HALF: Self = Self::new(3, 1, 0x39);
    /// Takes as its constant which half goes where.
    pub const CHOOSE_HALVES: Self = Self::new(3, 1, 0x46);
    pub const SHUFFLE_32: Self = Self::new(1, 1, 0x70);
    pub const TEST: Self = Self::new(2, 1, 0x17);
    pub const ONES: Self = Self::new(1, 1, 0x76);

    pub const AND: Self = Self::new(1, 1, 0xDB);
    pub const AND_NOT: Self = Self::new(1, 1, 0xDF);
    pub const OR: Self = Self::new(1, 1, 0xEB);
    pub const XOR: Self = Self::new(1, 1, 0xEF);
    /// By lanes of 1, 2, 4 and 8 bytes.
    pub const ADD: [Self; 4] = Self::by_lane([0xFC, 0xFD, 0xFE, 0xD4]);
    pub const SUB: [Self; 4] = Self::by_lane([0xF8, 0xF9, 0xFA, 0xFB]);
    /// Unsigned by lanes of 1 and 2 bytes, then signed.
    pub const ADD_SATURATING: [Self; 4] = Self::by_lane([0xDC, 0xDD, 0xEC, 0xED]);
    pub const SUB_SATURATING: [Self; 4] = Self::by_lane([0xD8, 0xD9, 0xE8, 0xE9]);
    /// Unsigned by lanes of 1, 2 and 4 bytes, then signed.
    pub const MIN: [Self; 6] = Self::by_lane([0xDA, 0x3A, 0x3B, 0x38, 0xEA, 0x39]);
    pub const MAX: [Self; 6] = Self::by_lane([0xDE, 0x3E, 0x3F, 0x3C, 0xEE, 0x3D]);
    pub const MUL_16: Self = Self::new(1, 1, 0xD5);
    pub const MUL_32: Self = Self::new(2, 1, 0x40);
    pub const MUL_ADD_16: Self = Self::new(1, 1, 0xF5);
    pub const SUM_DIFFERENCES: Self = Self::new(1, 1, 0xF6);

    pub const WIDEN_HALVES: Self = Self::new(2, 1, 0x13);
    /// Takes the rounding as its constant, and writes to its operand.
    pub const NARROW_SINGLES: Self = Self::new(3, 1, 0x1D);
    pub const ADD_SINGLES: Self = Self::new(1, 0, 0x58);
    pub const MUL_SINGLES: Self = Self::new(1, 0, 0x59);
    pub const SUB_SINGLES: Self = Self::new(1, 0, 0x5C);
    /// Takes the relation as its constant.
    pub const COMPARE_SINGLES: Self = Self::new(1, 0, 0xC2);
    pub const WIDEN_SINGLES: Self = Self::new(1, 0, 0x5A);
    pub const ADD_DOUBLES: Self = Self::new(1, 1, 0x58);

    pub const WIDEN_SINGLE: Self = Self::scalar(2, 0x5A);
    pub const NARROW_DOUBLE: Self = Self::scalar(3, 0x5A);
    pub const ADD_DOUBLE: Self = Self::scalar(3, 0x58);
    pub const COMPARE_DOUBLE: Self = Self::scalar(1, 0x2E);
    pub const SUB_DOUBLE: Self = Self::scalar(3, 0x5C);
    pub const MUL_DOUBLE: Self = Self::scalar(3, 0x59);
    pub const DIV_DOUBLE: Self = Self::scalar(3, 0x5E);
    /// These two give their second source unless the first is less, or greater.
    pub const MIN_DOUBLE: Self = Self::scalar(3, 0x5D);
    pub const MAX_DOUBLE: Self = Self::scalar(3, 0x5F);
    pub const SQRT_DOUBLE: Self = Self::scalar(3, 0x51);
    /// Takes the rounding as its constant.
    pub const ROUND_DOUBLE: Self = Self {
        map: 3,
        ..Self::scalar(1, 0x0B)
    };
    pub const LOAD_DOUBLE: Self = Self::scalar(2, 0x7E);
    pub const STORE_DOUBLE: Self = Self::scalar(1, 0xD6);
    /// These three work on the whole low half.
    pub const COPY_DOUBLES: Self = Self::scalar(1, 0x28);
    pub const XOR_DOUBLES: Self = Self::scalar(1, 0x57);
    pub const AND_DOUBLES: Self = Self::scalar(1, 0x54);
    pub const FROM_INTEGER: Self = Self::scalar(0x83, 0x2A);
    /// Truncates. Its register is a general one.
    pub const TO_INTEGER: Self = Self::scalar(0x83, 0x2C);

    /// An instruction on the lowest lane. The rest of its result's low half comes from its first
    /// source, and the high half is zero.
    const fn scalar(prefix: u8, opcode: u8) -> Self {
        Self {
            map: 1,
            bits: prefix,
            opcode,
        }
    }

    const fn new(map: u8, prefix: u8, opcode: u8) -> Self {
        Self {
            map,
            bits: Self::WIDE | prefix,
            opcode,
        }
    }

    /// Integer operations. Those that came with SSE4 have low opcodes, in the second map.
    const fn by_lane<const N: usize>(opcodes: [u8; N]) -> [Self; N] {
        let mut all = [Self::AND; N];
        let mut index = 0;
        while index < N {
            all[index] = Self::new(if opcodes[index] < 0x80 { 2 } else { 1 }, 1, opcodes[index]);
            index += 1;
        }
        all
    }
}

impl Assembler {
    pub fn vector(&mut self, op: Vector, to: Ymm, a: Ymm, b: impl Into<Operand>) {
        self.vex(op.map, op.bits, op.opcode, [to.0, a.0], b.into());
    }

    /// For instructions with one register and one operand.
    pub fn vector_unary(&mut self, op: Vector, reg: Ymm, operand: impl Into<Operand>) {
        self.vector(op, reg, Ymm(0), operand);
    }

    pub fn shift_16_right(&mut self, to: Ymm, from: Ymm, count: u8) {
        self.vector(Vector::new(1, 1, 0x71), Ymm(2), to, from);
        self.constant(count);
    }

    /// Spares the host the cost of mixing 256-bit code with older vector code.
    pub fn clear_upper_halves(&mut self) {
        [0xC5, 0xF8, 0x77]
            .into_iter()
            .for_each(|byte| self.constant(byte));
    }
}
