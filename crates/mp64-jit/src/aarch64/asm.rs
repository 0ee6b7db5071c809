//! The few AArch64 encodings that the translator needs: here, those that compute and jump.
//!
//! A method that takes a constant takes any, and uses as few instructions as it knows how to.

pub use crate::emitter::{Assembler, Label};

/// A general register, by its number in the encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reg(pub u8);

pub const X0: Reg = Reg(0);
pub const X1: Reg = Reg(1);
pub const X2: Reg = Reg(2);
pub const X3: Reg = Reg(3);
/// Holds what does not fit an instruction. Any method that takes a constant may change it.
pub const SPARE: Reg = Reg(17);
pub const LINK: Reg = Reg(30);
/// As the base of an address, and beside a constant that is added, the number means [`SP`].
pub const ZERO: Reg = Reg(31);
pub const SP: Reg = Reg(31);

/// Operations on two registers, by their encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Alu {
    Add = 0x8B00_0000,
    AddWithFlags = 0xAB00_0000,
    /// Adds the low half of the second, with its sign.
    AddHalf = 0x8B20_C000,
    Sub = 0xCB00_0000,
    SubWithFlags = 0xEB00_0000,
    And = 0x8A00_0000,
    AndWithFlags = 0xEA00_0000,
    Or = 0xAA00_0000,
    Xor = 0xCA00_0000,
    Mul = 0x9B00_7C00,
    MulHigh = 0x9B40_7C00,
    MulHighUnsigned = 0x9BC0_7C00,
    Divide = 0x9AC0_0C00,
    DivideUnsigned = 0x9AC0_0800,
    ShiftLeft = 0x9AC0_2000,
    ShiftRight = 0x9AC0_2400,
    ShiftRightSigned = 0x9AC0_2800,
    RotateRight = 0x9AC0_2C00,
}

/// Operations on one register.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Single {
    ReverseBits = 0xDAC0_0000,
    ReverseBytes = 0xDAC0_0C00,
    LeadingZeros = 0xDAC0_1000,
}

/// What a selection makes of its second source, which it takes if its condition fails.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Otherwise {
    Same = 0x9A80_0000,
    Incremented = 0x9A80_0400,
    Inverted = 0xDA80_0000,
}

/// A condition code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cc(pub(super) u32);

impl Cc {
    pub const EQUAL: Self = Self(0);
    /// After a comparison, the carry is clear.
    pub const BELOW: Self = Self(3);
    /// After a comparison of floats, this is *less*, and not unordered.
    pub const NEGATIVE: Self = Self(4);
    /// After a comparison of floats, this is *unordered*.
    pub const OVERFLOW: Self = Self(6);
    pub const ABOVE: Self = Self(8);
    pub const LESS: Self = Self(11);
    pub const GREATER: Self = Self(12);
}

impl std::ops::Not for Cc {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// How far every jump reaches. One without a condition reaches all of the cache.
pub const REACH: u32 = 1 << 20;

const JUMP: u32 = 0x1400_0000;
const CALL: u32 = 0x9400_0000;

/// Makes the jump or call in `code` go this far beyond its end.
pub fn aim(code: &mut [u8; 4], distance: i32) {
    let (word, words) = (u32::from_le_bytes(*code), distance / 4 + 1);
    let (shift, bits) = match word & 0xFC00_0000 {
        JUMP | CALL => (0, 26),
        _ => (5, 19),
    };
    assert!(matches!(words >> (bits - 1), 0 | -1), "a jump is too long");
    let field = ((1 << bits) - 1) << shift;
    *code = (word & !field | (words as u32) << shift & field).to_le_bytes();
}

/// The fields for a constant that is added: 12 bits, perhaps shifted by 12.
fn addend(value: u64) -> Option<u32> {
    match (value >> 12, value & 0xFFF) {
        (0, low) => Some((low as u32) << 10),
        (high @ ..0x1000, 0) => Some(1 << 22 | (high as u32) << 10),
        _ => None,
    }
}

/// The fields for a constant of a logical operation: one run of ones, rotated within an element
/// of 2 to 64 bits that repeats.
fn pattern(value: u64) -> Option<u32> {
    let mut sizes = [2, 4, 8, 16, 32, 64].into_iter();
    let size = sizes.find(|&size| value.rotate_right(size) == value)?;
    let starts = value & !value.rotate_left(1);
    (starts.count_ones() == 64 / size).then(|| {
        let start = starts.trailing_zeros();
        let ones = value.rotate_right(start).trailing_ones();
        let length = !(2 * size - 1) & 63 | (ones - 1);
        (size / 64) << 22 | ((size - start) % size) << 16 | length << 10
    })
}

/// Operands have 64 bits.
impl Assembler {
    /// An instruction with up to three registers in the usual fields: the target, then the sources.
    #[inline]
    pub(super) fn encode<const N: usize>(&mut self, opcode: u32, registers: [u8; N]) {
        let fields = registers.into_iter().zip([0, 5, 16]);
        let word = fields.fold(opcode, |word, (reg, shift)| word | u32::from(reg) << shift);
        self.bytes(&word.to_le_bytes());
    }

    /// Pads with no-operations.
    pub fn align(&mut self, boundary: u32) {
        while !self.here().is_multiple_of(boundary) {
            self.encode(0xD503_201F, []);
        }
    }

    /// Drops the instructions that have been fetched ahead.
    pub fn synchronise(&mut self) {
        self.encode(0xD503_3FDF, []);
    }

    pub fn mov(&mut self, to: Reg, from: Reg) {
        if to != from {
            self.alu(Alu::Or, to, ZERO, from);
        }
    }

    pub fn mov_constant(&mut self, to: Reg, value: u64) {
        const INVERTED: u32 = 0x9280_0000;
        const ALONE: u32 = 0xD280_0000;
        const INSERTED: u32 = 0xF280_0000;
        let part = |index: u32| (value >> (16 * index)) as u16;
        let unlike = |background: u16| (0..4).filter(move |&index| part(index) != background);
        let (opcode, background) = match unlike(!0).count() < unlike(0).count() {
            true => (INVERTED, !0),
            false => (ALONE, 0),
        };
        if unlike(background).count() > 1
            && let Some(fields) = pattern(value)
        {
            return self.encode(0xB200_0000 | fields, [to.0, ZERO.0]);
        }
        let fields = |index: u32, bits: u16| index << 21 | u32::from(bits) << 5;
        let mut parts = unlike(background);
        let first = parts.next().unwrap_or(0);
        self.encode(opcode | fields(first, part(first) ^ background), [to.0]);
        parts.for_each(|index| self.encode(INSERTED | fields(index, part(index)), [to.0]));
    }

    pub fn alu(&mut self, op: Alu, to: Reg, a: Reg, b: Reg) {
        self.encode(op as u32, [to.0, a.0, b.0]);
    }

    /// Adds or subtracts `b` shifted left.
    pub fn alu_shifted(&mut self, op: Alu, to: Reg, a: Reg, b: Reg, count: u32) {
        self.encode(op as u32 | count << 10, [to.0, a.0, b.0]);
    }

    /// As [`Self::alu`], where `a` is neither [`ZERO`] nor [`SPARE`].
    pub fn alu_constant(&mut self, op: Alu, to: Reg, a: Reg, b: u64) {
        const SUBTRACTS: u32 = 1 << 30;
        let (registers, count) = ([to.0, a.0], b as u32 % 64);
        match op {
            Alu::Add | Alu::Sub | Alu::AddWithFlags | Alu::SubWithFlags => {
                // The opposite operation on the negation sets the same flags, but for 2^63.
                let (op, b) = match (b as i64).checked_neg() {
                    Some(negation @ 1..) => (op as u32 ^ SUBTRACTS, negation as u64),
                    _ => (op as u32, b),
                };
                self.add_or_subtract(op, to, a, b);
            }
            Alu::And | Alu::AndWithFlags | Alu::Or | Alu::Xor if let Some(fields) = pattern(b) => {
                self.encode(op as u32 & 0xE000_0000 | 0x1200_0000 | fields, registers);
            }
            Alu::ShiftLeft => self.bit_field(to, a, (64 - count) % 64, 63 - count),
            Alu::ShiftRight => self.bit_field(to, a, count, 63),
            Alu::ShiftRightSigned => self.encode(0x9340_FC00 | count << 16, registers),
            Alu::RotateRight => self.encode(0x93C0_0000 | count << 10, [to.0, a.0, a.0]),
            _ => {
                self.mov_constant(SPARE, b);
                self.alu(op, to, a, SPARE);
            }
        }
    }

    fn add_or_subtract(&mut self, op: u32, to: Reg, a: Reg, b: u64) {
        const SETS_FLAGS: u32 = 1 << 29;
        if let Some(fields) = addend(b) {
            self.encode(op & 0xE000_0000 | 0x1100_0000 | fields, [to.0, a.0]);
        } else if b < 1 << 24 && op & SETS_FLAGS == 0 {
            self.add_or_subtract(op, to, a, b & !0xFFF);
            self.add_or_subtract(op, to, to, b & 0xFFF);
        } else {
            self.mov_constant(SPARE, b);
            self.encode(op, [to.0, a.0, SPARE.0]);
        }
    }

    pub fn add_constant(&mut self, to: Reg, a: Reg, b: impl Into<i64>) {
        match b.into() {
            0 => self.mov(to, a),
            b => self.alu_constant(Alu::Add, to, a, b as u64),
        }
    }

    /// Subtracts, and sets only the flags for zero and the sign right, which can be shorter.
    pub fn subtract_and_test(&mut self, to: Reg, a: Reg, b: i64) {
        let low = b % 0x1000;
        if low == 0 || low == b || b.unsigned_abs() >= 1 << 24 {
            return self.alu_constant(Alu::SubWithFlags, to, a, b as u64);
        }
        self.add_constant(SPARE, a, low - b);
        self.alu_constant(Alu::SubWithFlags, to, SPARE, low as u64);
    }

    pub fn compare(&mut self, a: Reg, b: Reg) {
        self.alu(Alu::SubWithFlags, ZERO, a, b);
    }

    pub fn compare_constant(&mut self, a: Reg, b: u64) {
        self.alu_constant(Alu::SubWithFlags, ZERO, a, b);
    }

    /// Compares if the condition holds. If not, `a` is neither equal nor above.
    pub fn compare_if(&mut self, cc: Cc, a: Reg, b: Reg) {
        self.encode(0xFA40_0000 | cc.0 << 12, [0, a.0, b.0]);
    }

    /// Takes the bits of `from` up to `last`, and rotates them right, losing those that wrap
    /// unless all do.
    pub fn bit_field(&mut self, to: Reg, from: Reg, rotation: u32, last: u32) {
        self.encode(0xD340_0000 | rotation << 16 | last << 10, [to.0, from.0]);
    }

    pub fn single(&mut self, op: Single, to: Reg, from: Reg) {
        self.encode(op as u32, [to.0, from.0]);
    }

    /// Sets `to` to `from - a * b`.
    pub fn subtract_product(&mut self, to: Reg, from: Reg, a: Reg, b: Reg) {
        self.encode(0x9B00_8000 | u32::from(from.0) << 10, [to.0, a.0, b.0]);
    }

    pub fn select(&mut self, cc: Cc, to: Reg, a: Reg, otherwise: Otherwise, b: Reg) {
        self.encode(otherwise as u32 | cc.0 << 12, [to.0, a.0, b.0]);
    }

    /// Sets `to` to 0 or 1.
    pub fn set(&mut self, cc: Cc, to: Reg) {
        self.select(!cc, to, ZERO, Otherwise::Incremented, ZERO);
    }

    pub fn jump(&mut self, target: Label) {
        self.encode(JUMP, []);
        self.aim_at(target);
    }

    /// Leaves the address to return to in [`LINK`].
    pub fn call(&mut self, target: Label) {
        self.encode(CALL, []);
        self.aim_at(target);
    }

    /// The target lies in this assembly.
    pub fn jump_if(&mut self, cc: Cc, target: Label) {
        self.conditional([cc, !cc].map(|cc| 0x5400_0000 | cc.0), target);
    }

    /// As [`Self::jump_if`], where the condition is whether `reg` is zero, or whether it is not.
    pub fn jump_if_zero(&mut self, zero: bool, reg: Reg, target: Label) {
        let opcode = |zero: bool| 0xB400_0000 | u32::from(!zero) << 24 | u32::from(reg.0);
        self.conditional([zero, !zero].map(opcode), target);
    }

    fn conditional(&mut self, [opcode, opposite]: [u32; 2], target: Label) {
        if self.is_long {
            self.encode(opposite | 2 << 5, []);
            return self.jump(target);
        }
        self.encode(opcode, []);
        self.aim_at(target);
    }

    pub fn jump_to(&mut self, target: Reg) {
        self.encode(0xD61F_0000, [0, target.0]);
    }

    pub fn call_to(&mut self, target: Reg) {
        self.encode(0xD63F_0000, [0, target.0]);
    }

    pub fn ret(&mut self) {
        self.encode(0xD65F_0000, [0, LINK.0]);
    }
}
