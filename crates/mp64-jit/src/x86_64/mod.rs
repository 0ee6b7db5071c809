//! The back end for x86-64 hosts with the System V calling convention.

mod asm;
mod emitter;
mod places;
mod runtime;
mod stubs;
#[cfg(test)]
mod tests;
mod vector;

pub use emitter::Emitter;
pub use places::Swaps;
pub use runtime::{Runtime, Service, enter};

use crate::code::Code;

/// Makes the jump or call that ends at `site` go to `target`.
pub fn redirect(code: &mut Code, site: u32, target: u32) {
    code.write(site - 4, &target.wrapping_sub(site).to_le_bytes());
}

/// Whether the host has the instructions that are emitted: those of x86-64-v3.
fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("f16c")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
}
