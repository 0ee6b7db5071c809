//! The tile engine: SIMD operations on 64-byte tiles of memory.
//!
//! The CPU runs any instruction, with every check. An engine that has checked the
//! addresses itself may instead call the [`Kernel`] of the instruction's [`Plan`] on host pointers.

mod acc;
mod access;
mod backend;
mod csr;
mod execute;
mod execute_tacc;
mod kernel;
mod mode;
mod plan;
mod self_test;
mod state;
mod tacc;
#[cfg(test)]
mod tests;

pub use acc::Zero;
pub(crate) use access::Port;
pub use backend::Backend;
pub(crate) use kernel::fp16;
pub use kernel::{Kernel, Kernels};
pub use plan::{Input, Plan};
pub use state::TileState;

/// Bytes in a tile.
pub const TILE_BYTES: usize = 64;

/// The bytes of a tile.
pub type Tile = [u8; TILE_BYTES];
