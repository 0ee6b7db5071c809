//! The back end for x86-64 hosts.

mod asm;
mod convention;
mod emitter;
mod places;
mod stubs;
#[cfg(test)]
mod tests;
mod vector;

pub use asm::{Operand, REACH, Reg, aim};
pub use emitter::Known;
pub use places::{PINNED, in_frame};

/// Whether the host has the instructions that are emitted: those of x86-64-v3.
pub fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("f16c")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
}

/// Lets the processor fetch code that has just been written, which this one does unasked.
pub fn publish(_code: &[u8]) {}
