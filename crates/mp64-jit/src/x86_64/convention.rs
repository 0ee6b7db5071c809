//! How the host calls functions: System V's way, or Windows'.

use std::ops::Range;

use super::asm::*;

pub struct Convention {
    pub arguments: [Reg; 4],
    /// What a function leaves as it was. The count is even.
    pub preserved: &'static [Reg],
    pub preserved_vectors: Range<u8>,
    /// The bytes above its return address that a function may overwrite.
    pub spare_room: i32,
}

const SYSTEM_V: Convention = Convention {
    arguments: [RDI, RSI, RDX, RCX],
    preserved: &[RBX, RBP, R12, R13, R14, R15],
    preserved_vectors: 0..0,
    spare_room: 0,
};

/// Windows grows a stack a page at a time, and checks RSP against it in its probes and when it
/// unwinds. So every function is called on the host's stack, of which the stubs take under a page.
const WINDOWS: Convention = Convention {
    arguments: [RCX, RDX, R8, R9],
    preserved: &[RBX, RBP, RSI, RDI, R12, R13, R14, R15],
    preserved_vectors: 6..16,
    spare_room: 32,
};

pub const HOST: Convention = if cfg!(windows) { WINDOWS } else { SYSTEM_V };
