//! The few x86-64 encodings that the translator needs.
//!
//! Whether an operand is a register or memory is known only while translating, so every
//! instruction takes an [`Operand`] and gets its shortest encoding.

pub use crate::emitter::{Assembler, Label};

/// A general register, by its number in the encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reg(pub u8);

pub const RAX: Reg = Reg(0);
pub const RCX: Reg = Reg(1);
pub const RDX: Reg = Reg(2);
pub const RBX: Reg = Reg(3);
pub const RSP: Reg = Reg(4);
pub const RBP: Reg = Reg(5);
pub const RSI: Reg = Reg(6);
pub const RDI: Reg = Reg(7);
pub const R8: Reg = Reg(8);
pub const R9: Reg = Reg(9);
pub const R10: Reg = Reg(10);
pub const R11: Reg = Reg(11);
pub const R12: Reg = Reg(12);
pub const R13: Reg = Reg(13);
pub const R14: Reg = Reg(14);
pub const R15: Reg = Reg(15);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Reg(Reg),
    /// Base, optional index, displacement.
    Memory(Reg, Option<Reg>, i32),
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Self {
        Self::Reg(reg)
    }
}

impl Operand {
    pub fn reg(self) -> Option<Reg> {
        match self {
            Self::Reg(reg) => Some(reg),
            Self::Memory(..) => None,
        }
    }

    /// The memory this many bytes further on.
    pub const fn plus(self, bytes: i32) -> Self {
        let Self::Memory(base, index, displacement) = self else {
            panic!("not memory")
        };
        Self::Memory(base, index, displacement + bytes)
    }

    /// The memory as many bytes further on as `index` holds.
    pub fn indexed(self, index: Reg) -> Self {
        let Self::Memory(base, None, displacement) = self else {
            panic!("not plain memory")
        };
        Self::Memory(base, Some(index), displacement)
    }
}

/// The memory at `base + displacement`.
pub const fn at(base: Reg, displacement: i32) -> Operand {
    Operand::Memory(base, None, displacement)
}

/// The operations that share one encoding scheme, by their number in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alu {
    Add = 0,
    Or = 1,
    And = 4,
    Sub = 5,
    Xor = 6,
    Cmp = 7,
}

#[derive(Clone, Copy)]
pub enum Shift {
    Ror = 1,
    Shl = 4,
    Shr = 5,
    Sar = 7,
}

/// Operations on one operand; those that multiply or divide also use RAX and RDX.
#[derive(Clone, Copy)]
pub enum Single {
    Not = 2,
    Neg = 3,
    Mul = 4,
    Imul = 5,
    Div = 6,
    Idiv = 7,
}

#[derive(Clone, Copy)]
pub enum Count {
    Popcnt = 0xB8,
    Tzcnt = 0xBC,
    Lzcnt = 0xBD,
}

/// A condition code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cc(u8);

impl Cc {
    pub const OVERFLOW: Self = Self(0);
    pub const BELOW: Self = Self(2);
    pub const EQUAL: Self = Self(4);
    pub const ABOVE: Self = Self(7);
    pub const SIGN: Self = Self(8);
    pub const UNORDERED: Self = Self(10);
    pub const LESS: Self = Self(12);
    pub const GREATER: Self = Self(15);
}

impl std::ops::Not for Cc {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Makes the jump or call that `code` ends with go this far beyond its end.
pub fn aim(code: &mut [u8; 4], distance: i32) {
    *code = distance.to_le_bytes();
}

/// How far every jump reaches.
pub const REACH: u32 = i32::MAX as u32;

/// Operands have 64 bits unless a method takes a `width` in bytes.
impl Assembler {
    /// Pads with as few no-operations as will do.
    pub fn align(&mut self, boundary: u32) {
        const NOPS: [&[u8]; 8] = [
            &[0x90],
            &[0x66, 0x90],
            &[0x0F, 0x1F, 0],
            &[0x0F, 0x1F, 0x40, 0],
            &[0x0F, 0x1F, 0x44, 0, 0],
            &[0x66, 0x0F, 0x1F, 0x44, 0, 0],
            &[0x0F, 0x1F, 0x80, 0, 0, 0, 0],
            &[0x0F, 0x1F, 0x84, 0, 0, 0, 0, 0],
        ];
        while let gap @ 1.. = (self.here().wrapping_neg() % boundary) as usize {
            self.bytes(NOPS[gap.min(NOPS.len()) - 1]);
        }
    }

    /// The register number's top bits as the R, X and B bits of a REX prefix.
    fn extension(reg: u8, operand: Operand) -> u8 {
        let (base, index) = match operand {
            Operand::Reg(base) => (base, None),
            Operand::Memory(base, index, _) => (base, index),
        };
        (reg >> 3) << 2 | index.map_or(0, |index| index.0 >> 3) << 1 | base.0 >> 3
    }

    fn modrm(&mut self, reg: u8, operand: Operand) {
        let reg = (reg & 7) << 3;
        let (base, index, displacement) = match operand {
            Operand::Reg(other) => return self.code.push(0xC0 | reg | other.0 & 7),
            Operand::Memory(base, index, displacement) => (base.0 & 7, index, displacement),
        };
        let mode = match i8::try_from(displacement) {
            Ok(0) if base != RBP.0 => 0,
            Ok(_) => 0x40,
            Err(_) => 0x80,
        };
        if index.is_some() || base == RSP.0 {
            self.bytes(&[mode | reg | 4, (index.unwrap_or(RSP).0 & 7) << 3 | base]);
        } else {
            self.code.push(mode | reg | base);
        }
        match mode {
            0x40 => self.code.push(displacement as u8),
            0x80 => self.bytes(&displacement.to_le_bytes()),
            _ => {}
        }
    }

    #[inline]
    fn encode(&mut self, width: u8, opcode: &[u8], reg: u8, operand: Operand) {
        if width == 2 {
            self.code.push(0x66);
        }
        let rex = u8::from(width == 8) << 3 | Self::extension(reg, operand);
        // Without a prefix, byte registers 4 to 7 would be AH to BH.
        if rex != 0 || width == 1 {
            self.code.push(0x40 | rex);
        }
        self.bytes(opcode);
        self.modrm(reg, operand);
    }

    pub fn mov(&mut self, to: Reg, from: impl Into<Operand>) {
        let from = from.into();
        if from != to.into() {
            self.encode(8, &[0x8B], to.0, from);
        }
    }

    /// Leaves the host's flags alone.
    pub fn mov_constant(&mut self, to: Reg, value: u64) {
        if let Ok(value) = u32::try_from(value) {
            self.with_register(false, &[0xB8], to);
            self.bytes(&value.to_le_bytes());
        } else if let Ok(value) = i32::try_from(value as i64) {
            self.store_constant(8, to.into(), value);
        } else {
            self.with_register(true, &[0xB8], to);
            self.bytes(&value.to_le_bytes());
        }
    }

    /// An opcode that holds its register in the last byte.
    fn with_register(&mut self, wide: bool, opcode: &[u8], reg: Reg) {
        if wide || reg.0 >= 8 {
            self.code.push(0x40 | u8::from(wide) << 3 | reg.0 >> 3);
        }
        self.bytes(opcode);
        let last = self.code.len() - 1;
        self.code[last] |= reg.0 & 7;
    }

    pub fn load(&mut self, width: u8, signed: bool, to: Reg, from: Operand) {
        match (width, signed) {
            (1, false) => self.encode(8, &[0x0F, 0xB6], to.0, from),
            (2, false) => self.encode(8, &[0x0F, 0xB7], to.0, from),
            (4, false) => self.encode(4, &[0x8B], to.0, from),
            (1, true) => self.encode(8, &[0x0F, 0xBE], to.0, from),
            (2, true) => self.encode(8, &[0x0F, 0xBF], to.0, from),
            (4, true) => self.encode(8, &[0x63], to.0, from),
            _ => self.mov(to, from),
        }
    }

    pub fn store(&mut self, width: u8, to: Operand, from: Reg) {
        if to != from.into() {
            self.encode(width, &[0x88 | u8::from(width > 1)], from.0, to);
        }
    }

    pub fn store_constant(&mut self, width: u8, to: Operand, value: i32) {
        self.encode(width, &[0xC6 | u8::from(width > 1)], 0, to);
        self.bytes(&value.to_le_bytes()[..usize::from(width.min(4))]);
    }

    pub fn lea(&mut self, to: Reg, address: Operand) {
        self.encode(8, &[0x8D], to.0, address);
    }

    /// Never faults.
    pub fn prefetch(&mut self, address: Operand) {
        self.encode(4, &[0x0F, 0x18], 1, address);
    }

    pub fn alu(&mut self, op: Alu, to: Reg, from: impl Into<Operand>) {
        self.sized_alu(8, op, to, from.into());
    }

    /// For a `width` of 4 or 8.
    pub fn sized_alu(&mut self, width: u8, op: Alu, to: Reg, from: Operand) {
        self.encode(width, &[(op as u8) << 3 | 3], to.0, from);
    }

    pub fn alu_constant(&mut self, op: Alu, to: impl Into<Operand>, value: i32) {
        self.sized_alu_constant(8, op, to.into(), value);
    }

    /// For a `width` of 4 or 8.
    pub fn sized_alu_constant(&mut self, width: u8, op: Alu, to: Operand, value: i32) {
        if let Ok(value) = i8::try_from(value) {
            self.encode(width, &[0x83], op as u8, to);
            self.code.push(value as u8);
        } else {
            self.encode(width, &[0x81], op as u8, to);
            self.bytes(&value.to_le_bytes());
        }
    }

    /// For a `value` below 128.
    pub fn compare_small(&mut self, width: u8, operand: Operand, value: u8) {
        let opcode = if width == 1 { 0x80 } else { 0x83 };
        self.encode(width, &[opcode], Alu::Cmp as u8, operand);
        self.code.push(value);
    }

    pub fn shift_constant(&mut self, op: Shift, reg: Reg, count: u8) {
        self.encode(8, &[0xC1], op as u8, reg.into());
        self.code.push(count);
    }

    /// SHLX, SHRX or SARX, which need BMI2.
    pub fn shift_by_register(&mut self, op: Shift, to: Reg, from: Operand, count: Reg) {
        let prefix = match op {
            Shift::Shl => 1,
            Shift::Sar => 2,
            Shift::Shr => 3,
            Shift::Ror => unreachable!("only rotations by a constant are translated"),
        };
        self.vex(2, 0x80 | prefix, 0xF7, [to.0, count.0], from);
    }

    /// An instruction with a VEX prefix, whose W, L and pp fields are the `bits`.
    pub fn vex(&mut self, map: u8, bits: u8, opcode: u8, [reg, other]: [u8; 2], operand: Operand) {
        let extension = !Self::extension(reg, operand) << 5;
        self.bytes(&[0xC4, extension | map, bits | (!other & 15) << 3, opcode]);
        self.modrm(reg, operand);
    }

    /// The last byte of an instruction.
    pub fn constant(&mut self, byte: u8) {
        self.code.push(byte);
    }

    pub fn single(&mut self, op: Single, operand: impl Into<Operand>) {
        self.encode(8, &[0xF7], op as u8, operand.into());
    }

    pub fn imul(&mut self, to: Reg, from: Operand) {
        self.encode(8, &[0x0F, 0xAF], to.0, from);
    }

    pub fn imul_constant(&mut self, to: Reg, from: Operand, value: i32) {
        self.encode(8, &[0x69], to.0, from);
        self.bytes(&value.to_le_bytes());
    }

    pub fn count(&mut self, op: Count, to: Reg, from: Operand) {
        self.code.push(0xF3);
        self.encode(8, &[0x0F, op as u8], to.0, from);
    }

    pub fn bswap(&mut self, reg: Reg) {
        self.with_register(true, &[0x0F, 0xC8], reg);
    }

    /// Extends the sign of RAX into RDX.
    pub fn cqo(&mut self) {
        self.bytes(&[0x48, 0x99]);
    }

    /// Sets the low byte of `to` to 0 or 1.
    pub fn set(&mut self, cc: Cc, to: Operand) {
        self.encode(1, &[0x0F, 0x90 | cc.0], 0, to);
    }

    /// Sets `to` to minus the carry.
    pub fn spread_carry(&mut self, to: Reg) {
        self.encode(8, &[0x1B], to.0, to.into());
    }

    pub fn set_carry(&mut self, carry: bool) {
        self.code.push(0xF8 | u8::from(carry));
    }

    pub fn push(&mut self, reg: Reg) {
        self.with_register(false, &[0x50], reg);
    }

    pub fn pop(&mut self, reg: Reg) {
        self.with_register(false, &[0x58], reg);
    }

    pub fn ret(&mut self) {
        self.code.push(0xC3);
    }

    fn relative(&mut self, opcode: &[u8], target: Label) {
        self.bytes(opcode);
        self.bytes(&[0; 4]);
        self.aim_at(target);
    }

    /// Like [`Self::call`], this ends in a 32-bit displacement that can be patched.
    pub fn jump(&mut self, target: Label) {
        self.relative(&[0xE9], target);
    }

    pub fn call(&mut self, target: Label) {
        self.relative(&[0xE8], target);
    }

    pub fn jump_if(&mut self, cc: Cc, target: Label) {
        self.relative(&[0x0F, 0x80 | cc.0], target);
    }

    pub fn jump_to(&mut self, target: impl Into<Operand>) {
        self.encode(4, &[0xFF], 4, target.into());
    }

    pub fn call_to(&mut self, target: impl Into<Operand>) {
        self.encode(4, &[0xFF], 2, target.into());
    }
}
