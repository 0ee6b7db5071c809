//! Kernels: one host function for each operation, element type and set of host instructions.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", not(portable)))]
mod avx2;
#[macro_use]
mod compile;
mod float;
mod format;
mod integer;
mod lanes;
mod permute;
mod select;
mod simd;

use std::sync::OnceLock;

use super::acc::Zero;
use super::mode::Mode;
use super::{Tile, TileState};

/// Computes one operation in one mode, from tiles `a` and `b` into `dst` or the state's accumulators.
///
/// A kernel finishes reading before it writes, so the three may overlap in any way.
///
/// # Safety
///
/// The tiles that the operation's [`Plan`](super::Plan) names must be valid for the accesses that
/// it names. The other pointers are ignored.
pub type Kernel = unsafe extern "C" fn(
    state: &mut TileState,
    a: *const Tile,
    b: *const Tile,
    dst: *mut u8,
) -> Zero;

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

/// The host instructions that kernels use. All give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend {
    /// Only ever true on a host that has them.
    avx2: bool,
}

impl Backend {
    /// Only what every host of the build's target has.
    pub const PORTABLE: Self = Self { avx2: false };

    /// The fastest that this host can run.
    pub fn detect() -> Self {
        #[cfg(all(target_arch = "x86_64", not(portable)))]
        if avx2::Avx2::is_available() {
            return Self { avx2: true };
        }
        Self::PORTABLE
    }

    /// The kernels of `function`, which are chosen on first use.
    #[inline]
    pub(super) fn kernels(self, function: Function) -> &'static Kernels {
        static TABLES: [[OnceLock<Box<Kernels>>; 2]; Function::COUNT] =
            [const { [OnceLock::new(), OnceLock::new()] }; Function::COUNT];
        TABLES[function as usize][usize::from(self.avx2)].get_or_init(|| {
            Box::new(std::array::from_fn(|mode| {
                select::kernel(self, function, Mode(mode as u8))
            }))
        })
    }
}

/// What a kernel computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Function {
    Add, Sub, And, Or, Xor, Min, Max, Abs,
    ShiftRight, ShiftLeft, LeadingZeros,
    Mul, WideMul, MulAdd, Dot, DotQuarters, Tamac,
    Sum, Least, Greatest, CountOnes, SumMagnitudes, SumSquares, LeastIndex, GreatestIndex,
    Transpose, Shuffle, Copy, Pack, Unpack, Rotate, Zero,
}

impl Function {
    const COUNT: usize = Self::Zero as usize + 1;
}

/// A kernel's arguments. Its methods rely on the contract of [`Kernel`].
struct Operands<'a> {
    state: &'a mut TileState,
    a: *const Tile,
    b: *const Tile,
    dst: *mut u8,
}

impl<'a> Operands<'a> {
    #[inline(always)]
    fn a(&self) -> &'a Tile {
        // SAFETY: a kernel asks only for tiles that its plan names, and is done with them by `store`.
        unsafe { &*self.a }
    }

    #[inline(always)]
    fn b(&self) -> &'a Tile {
        // SAFETY: as for `a`.
        unsafe { &*self.b }
    }

    /// What the destination holds beforehand.
    #[inline(always)]
    fn dst(&self) -> &'a Tile {
        // SAFETY: as for `a`.
        unsafe { &*self.dst.cast() }
    }

    #[inline(always)]
    fn store<const BYTES: usize>(&self, result: [u8; BYTES]) -> Zero {
        // SAFETY: a kernel stores as many bytes as its plan says, and as its last step.
        unsafe { self.dst.cast::<[u8; BYTES]>().write(result) };
        Zero::Unchanged
    }
}
