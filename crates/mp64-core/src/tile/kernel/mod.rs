//! Kernels: one host function for each operation, element type and set of host instructions.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", not(portable)))]
mod avx2;
#[macro_use]
mod compile;
mod float;
mod format;
pub(crate) mod fp16;
mod integer;
mod lanes;
mod operands;
mod permute;
mod select;
mod simd;
#[cfg(target_feature = "simd128")]
mod simd128;

use std::sync::OnceLock;

pub use self::operands::Kernel;
pub(super) use self::select::Function;
use super::Tile;
use super::acc::Zero;
use super::backend::Backend;
use super::mode::Mode;
use super::state::TileState;

/// The kernels of one operation, indexed by TMODE.
pub type Kernels = [Kernel; 256];

/// Room for the largest result.
pub(super) type Output = [Tile; 2];

/// Runs the kernel for the state's TMODE, with `output` as its destination.
#[inline]
pub(super) fn call(
    kernels: &Kernels,
    state: &mut TileState,
    a: &Tile,
    b: &Tile,
    output: &mut Output,
) -> Zero {
    let kernel = kernels[usize::from(state.tmode)];
    // SAFETY: these are valid for whatever any plan names, and a `Backend` hands out only kernels
    // that the host can run.
    unsafe { kernel(state, a, b, output.as_mut_ptr().cast()) }
}

impl Backend {
    /// The kernels of `function`, which are chosen on first use.
    #[inline]
    pub(super) fn kernels(self, function: Function) -> &'static Kernels {
        static TABLES: [[OnceLock<Box<Kernels>>; 2]; Function::COUNT] =
            [const { [OnceLock::new(), OnceLock::new()] }; Function::COUNT];
        TABLES[function as usize][usize::from(self.has_avx2())].get_or_init(|| {
            Box::new(std::array::from_fn(|mode| {
                select::kernel(self, function, Mode(mode as u8))
            }))
        })
    }
}
