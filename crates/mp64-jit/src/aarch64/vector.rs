//! The encodings of floating-point and NEON instructions. Vectors have 16 bytes.

use super::asm::{Assembler, Cc, Reg};

/// A vector register, or the number in its lowest lane.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct V(pub u8);

/// The bytes in one.
pub const VECTOR_BYTES: i32 = 16;

/// An operation on two registers. Those on integers have lanes of bytes, or other
/// [`lanes`](Self::lanes).
#[derive(Clone, Copy)]
pub struct Vector(u32);

impl Vector {
    pub const AND: Self = Self(0x4E20_1C00);
    pub const OR: Self = Self(0x4EA0_1C00);
    pub const OR_NOT: Self = Self(0x4EE0_1C00);
    pub const XOR: Self = Self(0x6E20_1C00);
    /// Takes the bits of the first source where the second has ones.
    pub const INSERT: Self = Self(0x6EA0_1C00);

    pub const ADD: Self = Self(0x4E20_8400);
    pub const SUB: Self = Self(0x6E20_8400);
    pub const MUL: Self = Self(0x4E20_9C00);
    pub const EQUAL: Self = Self(0x6E20_8C00);
    pub const ABOVE: Self = Self(0x6E20_3400);
    pub const MAX_OF_PAIRS: Self = Self(0x6E20_A400);
    /// Unsigned, then signed.
    pub const ADD_SATURATING: [Self; 2] = [Self(0x6E20_0C00), Self(0x4E20_0C00)];
    pub const SUB_SATURATING: [Self; 2] = [Self(0x6E20_2C00), Self(0x4E20_2C00)];
    pub const MIN: [Self; 2] = [Self(0x6E20_6C00), Self(0x4E20_6C00)];
    pub const MAX: [Self; 2] = [Self(0x6E20_6400), Self(0x4E20_6400)];
    /// For the low half of the lanes, then the high half.
    pub const MUL_WIDE: [Self; 2] = [Self(0x2E20_C000), Self(0x6E20_C000)];

    pub const ADD_SINGLES: Self = Self(0x4E20_D400);
    pub const SUB_SINGLES: Self = Self(0x4EA0_D400);
    pub const MUL_SINGLES: Self = Self(0x6E20_DC00);
    /// Gives a NaN if either is one.
    pub const MAX_SINGLES: Self = Self(0x4E20_F400);
    pub const ADD_DOUBLES: Self = Self(0x4E60_D400);

    pub const ADD_DOUBLE: Self = Self(0x1E60_2800);
    pub const SUB_DOUBLE: Self = Self(0x1E60_3800);
    pub const MUL_DOUBLE: Self = Self(0x1E60_0800);
    pub const DIV_DOUBLE: Self = Self(0x1E60_1800);

    pub const fn lanes(self, bytes: u8) -> Self {
        Self(self.0 | bytes.ilog2() << 22)
    }
}

/// An operation on one register. A number that comes out has zeros above it.
#[derive(Clone, Copy)]
pub struct Unary(u32);

impl Unary {
    pub const COUNT_ONES: Self = Self(0x4E20_5800);
    /// Adds each pair of lanes to the one twice as wide.
    pub const ACCUMULATE_PAIRS: Self = Self(0x6E20_6800);
    pub const SUM: Self = Self(0x6E30_3800);
    pub const LEAST: Self = Self(0x6E31_A800);
    pub const GREATEST: Self = Self(0x6E30_A800);

    /// From or to the low half of a register, then the high half.
    pub const WIDEN_HALVES: [Self; 2] = [Self(0x0E21_7800), Self(0x4E21_7800)];
    pub const WIDEN_SINGLES: [Self; 2] = [Self(0x0E61_7800), Self(0x4E61_7800)];
    pub const NARROW_SINGLES: [Self; 2] = [Self(0x0E21_6800), Self(0x4E21_6800)];
    /// Gives a NaN if there is one.
    pub const GREATEST_SINGLE: Self = Self(0x6E30_F800);
    pub const SUM_DOUBLES: Self = Self(0x7E70_D800);

    pub const WIDEN_SINGLE: Self = Self(0x1E22_C000);
    pub const NARROW_DOUBLE: Self = Self(0x1E62_4000);
    pub const COPY: Self = Self(0x1E60_4000);
    pub const ABS: Self = Self(0x1E60_C000);
    pub const NEG: Self = Self(0x1E61_4000);
    pub const SQRT: Self = Self(0x1E61_C000);
    pub const ROUND: Self = Self(0x1E64_4000);
    pub const CEIL: Self = Self(0x1E64_C000);
    pub const FLOOR: Self = Self(0x1E65_4000);
    pub const TRUNC: Self = Self(0x1E65_C000);

    /// As [`Vector::lanes`], for the source.
    pub const fn lanes(self, bytes: u8) -> Self {
        Self(Vector(self.0).lanes(bytes).0)
    }
}

/// The ways from a general register to a vector register.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Import {
    Bits = 0x9E67_0000,
    Integer = 0x9E62_0000,
    EachByte = 0x4E01_0C00,
    EachWord = 0x4E08_0C00,
}

/// The ways back.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Export {
    Bits = 0x9E66_0000,
    /// It truncates and saturates, and makes 0 of a NaN.
    Integer = 0x9E78_0000,
}

impl Assembler {
    pub fn vector(&mut self, op: Vector, to: V, a: V, b: V) {
        self.encode(op.0, [to.0, a.0, b.0]);
    }

    pub fn vector_unary(&mut self, op: Unary, to: V, from: V) {
        self.encode(op.0, [to.0, from.0]);
    }

    /// Combines all the registers in `to`, which may be the first of them.
    pub fn fold(&mut self, op: Vector, to: V, all: &[V]) {
        self.vector(op, to, all[0], all[1]);
        all[2..].iter().for_each(|&it| self.vector(op, to, to, it));
    }

    pub fn import(&mut self, way: Import, to: V, from: Reg) {
        self.encode(way as u32, [to.0, from.0]);
    }

    pub fn export(&mut self, way: Export, to: Reg, from: V) {
        self.encode(way as u32, [to.0, from.0]);
    }

    pub fn compare_doubles(&mut self, a: V, b: V) {
        self.encode(0x1E60_2000, [0, a.0, b.0]);
    }

    pub fn select_double(&mut self, cc: Cc, to: V, a: V, otherwise: V) {
        self.encode(0x1E60_0C00 | cc.0 << 12, [to.0, a.0, otherwise.0]);
    }
}
