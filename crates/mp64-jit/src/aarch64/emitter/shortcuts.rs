//! Inline tile operations. Each works in registers until nothing can go wrong any more.

use mp64_isa::TileOp;

use super::Region;
use super::tiles::{SCRATCH, Tile, vectors};
use crate::aarch64::asm::*;
use crate::aarch64::transfer::Pair;
use crate::aarch64::vector::{Unary, V, Vector};
use crate::analysis::ir::{TileInput, TileWork};
use crate::analysis::shortcuts::{Lane, Shortcut};

/// The first input, and then the result.
const A: Tile = vectors(16);
const B: Tile = vectors(20);
/// The FP16 lanes of the first input, or of the result, in binary32.
pub(super) const SINGLES: [V; 8] = vectors(24);

impl Region<'_> {
    pub fn shortcut(&mut self, work: &TileWork, shortcut: Shortcut, slow: Label) {
        match shortcut {
            Shortcut::Copy => self.copy(work),
            Shortcut::Integers(op, lane) => self.integers(work, op, lane),
            Shortcut::Halves(op) => self.halves(work, op, slow),
            Shortcut::ReduceBytes(op) => return self.reduce_bytes(work, op, slow),
            Shortcut::ReduceHalves(op) => return self.reduce_halves(work, op, slow),
        }
        let output = self.tile_output(work);
        self.move_vectors(Pair::STORE_VECTORS, &A, output);
    }

    /// Loads the inputs, and pairs their registers.
    pub(super) fn fetch(&mut self, work: &TileWork) -> [(V, V); 4] {
        let (a, b) = (self.tile_input(work, 0, A), self.tile_input(work, 1, B));
        std::array::from_fn(|index| (a[index], b[index]))
    }

    fn copy(&mut self, work: &TileWork) {
        let [(first, _), ..] = self.fetch(work);
        if !matches!(work.inputs[0], TileInput::Memory(_)) {
            (A[1..].iter()).for_each(|&to| self.asm.vector(Vector::OR, to, first, first));
        }
    }

    fn integers(&mut self, work: &TileWork, op: TileOp, lane: Lane) {
        let signed = usize::from(lane.signed);
        let vector = match op {
            TileOp::And => Vector::AND,
            TileOp::Or => Vector::OR,
            TileOp::Xor => Vector::XOR,
            TileOp::Add if lane.saturating => Vector::ADD_SATURATING[signed].lanes(lane.bytes),
            TileOp::Sub if lane.saturating => Vector::SUB_SATURATING[signed].lanes(lane.bytes),
            TileOp::Add => Vector::ADD.lanes(lane.bytes),
            TileOp::Sub => Vector::SUB.lanes(lane.bytes),
            TileOp::Min => Vector::MIN[signed].lanes(lane.bytes),
            TileOp::Max => Vector::MAX[signed].lanes(lane.bytes),
            _ => Vector::MUL.lanes(lane.bytes),
        };
        // The first register comes last, as it may stand for the others.
        for (to, (a, b)) in A.into_iter().zip(self.fetch(work)).rev() {
            self.asm.vector(vector, to, a, b);
        }
    }

    /// Widens the first input, and combines it with the second if there is a way to.
    pub(super) fn fetch_halves(&mut self, work: &TileWork, combine: Option<Vector>) {
        for (singles, (a, b)) in SINGLES.chunks(2).zip(self.fetch(work)) {
            for (&to, widen) in singles.iter().zip(Unary::WIDEN_HALVES) {
                self.asm.vector_unary(widen, to, a);
                if let Some(combine) = combine {
                    self.asm.vector_unary(widen, SCRATCH[0], b);
                    self.asm.vector(combine, to, to, SCRATCH[0]);
                }
            }
        }
    }

    fn halves(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        let combine = match op {
            TileOp::Add => Vector::ADD_SINGLES,
            TileOp::Sub => Vector::SUB_SINGLES,
            _ => Vector::MUL_SINGLES,
        };
        self.fetch_halves(work, Some(combine));
        let most = SCRATCH[0];
        self.asm.fold(Vector::MAX_SINGLES, most, &SINGLES);
        self.asm.vector_unary(Unary::GREATEST_SINGLE, most, most);
        self.asm.vector_unary(Unary::WIDEN_SINGLE, most, most);
        self.asm.compare_doubles(most, most);
        self.asm.jump_if(Cc::OVERFLOW, slow);
        for (to, singles) in A.into_iter().zip(SINGLES.chunks(2)) {
            for (&from, narrow) in singles.iter().zip(Unary::NARROW_SINGLES) {
                self.asm.vector_unary(narrow, to, from);
            }
        }
    }
}
