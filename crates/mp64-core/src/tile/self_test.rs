//! TILE_SELFTEST: runs four kernels on known tiles.

use super::backend::Backend;
use super::kernel::{self, Function};
use super::state::TileState;
use super::{TILE_BYTES, Tile};

/// What TILE_SELFTEST reads.
pub fn status(failures: Option<u8>) -> u64 {
    match failures {
        None => 0,
        Some(0) => 2,
        Some(_) => 3,
    }
}

/// A bit for each of ADD, MUL, DOT and SUM that is wrong.
#[cold]
pub fn run(backend: Backend) -> u8 {
    let ramp: Tile = std::array::from_fn(|lane| lane as u8);
    let ramp_sum: u64 = (0..TILE_BYTES as u64).sum();
    let compute = |function| {
        let (mut state, mut output) = (TileState::default(), [[0; TILE_BYTES]; 2]);
        kernel::call(
            backend.kernels(function),
            &mut state,
            &ramp,
            &[3; TILE_BYTES],
            &mut output,
        );
        (output[0], state.acc[0])
    };
    let passes = [
        compute(Function::Add).0 == ramp.map(|lane| lane + 3),
        compute(Function::Mul).0 == ramp.map(|lane| lane * 3),
        compute(Function::Dot).1 == 3 * ramp_sum,
        compute(Function::Sum).1 == ramp_sum,
    ];
    passes
        .iter()
        .rfold(0, |failures, passed| failures << 1 | u8::from(!passed))
}
