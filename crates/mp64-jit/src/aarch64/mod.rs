//! The back end for AArch64 hosts. It needs nothing beyond Armv8.0 with NEON.

mod asm;
mod caches;
mod emitter;
mod places;
mod stubs;
#[cfg(test)]
mod tests;
mod transfer;
mod vector;

pub use asm::{REACH, Reg, aim};
pub use caches::publish;
pub use emitter::Known;
pub use places::{PINNED, in_frame};
pub use transfer::Operand;

pub fn is_available() -> bool {
    std::arch::is_aarch64_feature_detected!("neon")
}
