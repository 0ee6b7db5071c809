//! How a kernel is called, and how it reaches its tiles.

use crate::tile::Tile;
use crate::tile::acc::Zero;
use crate::tile::state::TileState;

/// Computes one operation in one mode, from tiles `a` and `b` into `dst` or the state's accumulators.
///
/// A kernel finishes reading before it writes, so the three may overlap in any way.
///
/// # Safety
///
/// The tiles that the operation's [`Plan`](crate::tile::Plan) names must be valid for the accesses that
/// it names. The other pointers are ignored.
pub type Kernel = unsafe extern "C" fn(
    state: &mut TileState,
    a: *const Tile,
    b: *const Tile,
    dst: *mut u8,
) -> Zero;

/// A kernel's arguments. Its methods rely on the contract of [`Kernel`].
pub struct Operands<'a> {
    pub state: &'a mut TileState,
    pub a: *const Tile,
    pub b: *const Tile,
    pub dst: *mut u8,
}

impl<'a> Operands<'a> {
    #[inline(always)]
    pub fn a(&self) -> &'a Tile {
        // SAFETY: a kernel asks only for tiles that its plan names, and is done with them by `store`.
        unsafe { &*self.a }
    }

    #[inline(always)]
    pub fn b(&self) -> &'a Tile {
        // SAFETY: as for `a`.
        unsafe { &*self.b }
    }

    /// What the destination holds beforehand.
    #[inline(always)]
    pub fn dst(&self) -> &'a Tile {
        // SAFETY: as for `a`.
        unsafe { &*self.dst.cast() }
    }

    #[inline(always)]
    pub fn store<const BYTES: usize>(&self, result: [u8; BYTES]) -> Zero {
        // SAFETY: a kernel stores as many bytes as its plan says, and as its last step.
        unsafe { self.dst.cast::<[u8; BYTES]>().write(result) };
        Zero::Unchanged
    }
}
