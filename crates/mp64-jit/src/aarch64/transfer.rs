//! The encodings of loads and stores.

use super::asm::{Alu, Assembler, Reg, SPARE};

/// An address.
#[derive(Clone, Copy)]
pub enum Operand {
    Offset(Reg, i32),
    /// The index is the low half of the second register, with its sign.
    Indexed(Reg, Reg),
    /// The register is first lowered by this many bytes.
    Push(Reg, u8),
    /// The register is afterwards raised by this many bytes.
    Pop(Reg, u8),
}

impl Operand {
    /// The memory this many bytes further on.
    pub const fn plus(self, bytes: i32) -> Self {
        let Self::Offset(base, offset) = self else {
            panic!("not plain memory")
        };
        Self::Offset(base, offset + bytes)
    }
}

/// The memory at `base + offset`.
pub const fn at(base: Reg, offset: i32) -> Operand {
    Operand::Offset(base, offset)
}

/// A load or a store of one register. The top two bits are the logarithm of its width.
#[derive(Clone, Copy)]
pub struct Transfer(u32);

impl Transfer {
    pub const LOAD_SINGLE: Self = Self(0xBC40_0000);
    pub const LOAD_DOUBLE: Self = Self(0xFC40_0000);
    pub const STORE_DOUBLE: Self = Self(0xFC00_0000);
    /// With register 0, a hint that there will be a load. It never faults.
    pub const PREFETCH: Self = Self(0xF880_0000);

    pub fn load(width: u8, signed: bool) -> Self {
        Self(Self::store(width).0 | 1 << if signed && width < 8 { 23 } else { 22 })
    }

    pub fn store(width: u8) -> Self {
        Self(width.ilog2() << 30 | 0x3800_0000)
    }
}

/// A load or a store of two registers, and the bytes in each.
#[derive(Clone, Copy)]
pub struct Pair(u32, i32);

impl Pair {
    pub const LOAD: Self = Self(0xA840_0000, 8);
    pub const STORE: Self = Self(0xA800_0000, 8);
    pub const LOAD_VECTORS: Self = Self(0xAC40_0000, 16);
    pub const STORE_VECTORS: Self = Self(0xAC00_0000, 16);
}

impl Assembler {
    /// An offset that does not fit goes through [`SPARE`].
    pub fn transfer(&mut self, op: Transfer, reg: u8, memory: Operand) {
        let width = 1 << (op.0 >> 30);
        let short = |offset: i32| (offset as u32 & 0x1FF) << 12;
        let (base, fields) = match memory {
            Operand::Offset(base, offset @ 0..) if offset % width == 0 && offset / width < 4096 => {
                (base, 1 << 24 | ((offset / width) as u32) << 10)
            }
            Operand::Offset(base, offset @ -256..256) => (base, short(offset)),
            Operand::Offset(base, offset) => {
                self.mov_constant(SPARE, i64::from(offset) as u64);
                return self.transfer(op, reg, Operand::Indexed(base, SPARE));
            }
            Operand::Indexed(base, index) => (base, 0x0020_C800 | u32::from(index.0) << 16),
            Operand::Push(base, bytes) => (base, 0xC00 | short(-i32::from(bytes))),
            Operand::Pop(base, bytes) => (base, 0x400 | short(bytes.into())),
        };
        self.encode(op.0 | fields, [reg, base.0]);
    }

    /// Moves the register with the number `first` and the next. The offset is a multiple of their
    /// width, and within 64 of them.
    pub fn pair(&mut self, Pair(opcode, width): Pair, first: u8, memory: Operand) {
        let (base, form, offset) = match memory {
            Operand::Pop(base, bytes) => (base, 1, bytes.into()),
            Operand::Offset(base, offset) => (base, 2, offset),
            Operand::Push(base, bytes) => (base, 3, -i32::from(bytes)),
            Operand::Indexed(..) => unreachable!("a pair has no index"),
        };
        assert!(offset % width == 0 && (-64..64).contains(&(offset / width)));
        let fields = form << 23 | ((offset / width) as u32 & 0x7F) << 15;
        self.encode(
            opcode | fields | u32::from(first + 1) << 10,
            [first, base.0],
        );
    }

    pub fn load(&mut self, to: Reg, from: Operand) {
        self.load_part(8, false, to, from);
    }

    pub fn load_part(&mut self, width: u8, signed: bool, to: Reg, from: Operand) {
        self.transfer(Transfer::load(width, signed), to.0, from);
    }

    pub fn store(&mut self, to: Operand, from: Reg) {
        self.store_part(8, to, from);
    }

    pub fn store_part(&mut self, width: u8, to: Operand, from: Reg) {
        self.transfer(Transfer::store(width), from.0, to);
    }

    pub fn address_of(&mut self, to: Reg, memory: Operand) {
        match memory {
            Operand::Offset(base, offset) => self.add_constant(to, base, offset),
            Operand::Indexed(base, index) => self.alu(Alu::AddHalf, to, base, index),
            Operand::Push(..) | Operand::Pop(..) => unreachable!("it has no one address"),
        }
    }
}
