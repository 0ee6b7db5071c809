//! The first bytes of instructions. A family's low nibble holds an operation, a register or a
//! condition.

pub const SYSTEM: u8 = 0x00;
pub const CALL: u8 = 0x0D;
pub const BRANCH: u8 = 0x30;
pub const LONG_BRANCH: u8 = 0x40;
pub const MEMORY: u8 = 0x50;
pub const LOAD_DISPLACED: u8 = 0x5F;
pub const IMMEDIATE: u8 = 0x60;
pub const LOAD_IMMEDIATE: u8 = 0x60;
pub const LOAD_HIGH: u8 = 0x61;
pub const ALU: u8 = 0x70;
pub const ACCUMULATOR: u8 = 0x80;
pub const OUTPUT: u8 = 0x90;
pub const INPUT: u8 = 0x98;
pub const MUL_DIV: u8 = 0xC0;
pub const ROTATE_RIGHT: u8 = 0xCE;
pub const READ_CSR: u8 = 0xD0;
pub const WRITE_CSR: u8 = 0xD8;
pub const TILE: u8 = 0xE0;
pub const STRING: u8 = 0xF9;
pub const DICTIONARY: u8 = 0xFA;
pub const CRYPTO: u8 = 0xFB;
/// The math unit takes operations that EXT.CRYPTO leaves free.
pub const MATH: u8 = CRYPTO;

/// Every other byte of this family modifies the instruction behind it.
pub const PREFIX: u8 = 0xF0;
pub const PREFIX_IMM64: u8 = 0xF0;
pub const PREFIX_SKIP: u8 = 0xF6;
pub const PREFIX_TILE: u8 = 0xF8;

/// The prefixes whose low bits, below, add 16 to a register's number.
pub const REX: std::ops::RangeInclusive<u8> = 0xF1..=0xF5;
pub const REX_SOURCE: u8 = 1;
pub const REX_DESTINATION: u8 = 2;
pub const REX_NIBBLE: u8 = 4;
