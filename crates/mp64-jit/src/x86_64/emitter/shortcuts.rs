//! Inline tile operations. Each works in registers until nothing can go wrong any more.

use mp64_isa::TileOp;

use super::Region;
use super::tiles::HALF;
use crate::analysis::ir::TileWork;
use crate::analysis::shortcuts::{Lane, Shortcut};
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

/// The halves of the first input, which become those of the result.
pub(super) const A: [Ymm; 2] = [Ymm(0), Ymm(1)];
/// The FP16 lanes of the first input, or of the result, in binary32.
pub(super) const QUARTERS: [Ymm; 4] = [Ymm(0), Ymm(1), Ymm(2), Ymm(3)];
pub(super) const SPARE: [Ymm; 3] = [Ymm(4), Ymm(5), Ymm(6)];

impl Region<'_> {
    pub fn shortcut(&mut self, work: &TileWork, shortcut: Shortcut, slow: Label) {
        match shortcut {
            Shortcut::Copy => _ = self.fetch(work),
            Shortcut::Integers(op, lane) => self.integers(work, op, lane),
            Shortcut::Halves(op) => return self.halves(work, op, slow),
            Shortcut::ReduceBytes(op) => return self.reduce_bytes(work, op, slow),
            Shortcut::ReduceHalves(op) => return self.reduce_halves(work, op, slow),
        }
        let output = self.tile_output(work);
        for (half, offset) in A.into_iter().zip([0, HALF]) {
            self.asm
                .vector_unary(Vector::STORE, half, output.plus(offset));
        }
    }

    fn input(&mut self, work: &TileWork, number: usize) -> Operand {
        self.tile_input(work, work.inputs[number])
            .unwrap_or(field!(tile))
    }

    /// Loads the first input, and pairs each half with that of the second.
    pub fn fetch(&mut self, work: &TileWork) -> [(Ymm, Operand); 2] {
        let a = self.input(work, 0);
        self.asm.vector_unary(Vector::LOAD, A[0], a);
        self.asm.vector_unary(Vector::LOAD, A[1], a.plus(HALF));
        let b = self.input(work, 1);
        [(A[0], b), (A[1], b.plus(HALF))]
    }

    /// Makes `reg` keep the even bytes of what it is ANDed with.
    pub fn even_bytes(&mut self, reg: Ymm) {
        self.asm.vector(Vector::ONES, reg, reg, reg);
        self.asm.shift_16_right(reg, reg, 8);
    }

    fn integers(&mut self, work: &TileWork, op: TileOp, lane: Lane) {
        let (size, signed) = (lane.bytes.ilog2() as usize, usize::from(lane.signed));
        let vector = match op {
            TileOp::And => Vector::AND,
            TileOp::Or => Vector::OR,
            TileOp::Xor => Vector::XOR,
            TileOp::Add if lane.saturating => Vector::ADD_SATURATING[2 * signed + size],
            TileOp::Sub if lane.saturating => Vector::SUB_SATURATING[2 * signed + size],
            TileOp::Add => Vector::ADD[size],
            TileOp::Sub => Vector::SUB[size],
            TileOp::Min => Vector::MIN[3 * signed + size],
            TileOp::Max => Vector::MAX[3 * signed + size],
            _ if lane.bytes == 1 => return self.multiply_bytes(work),
            _ => [Vector::MUL_16, Vector::MUL_32][size - 1],
        };
        for (a, b) in self.fetch(work) {
            self.asm.vector(vector, a, a, b);
        }
    }

    fn multiply_bytes(&mut self, work: &TileWork) {
        let [mask, even, odd] = SPARE;
        self.even_bytes(mask);
        for (a, b) in self.fetch(work) {
            self.asm.vector(Vector::MUL_16, even, a, b);
            self.asm.vector(Vector::AND, even, even, mask);
            self.asm.vector(Vector::AND_NOT, odd, mask, b);
            self.asm.shift_16_right(a, a, 8);
            self.asm.vector(Vector::MUL_16, a, a, odd);
            self.asm.vector(Vector::OR, a, a, even);
        }
    }

    /// Widens the first input, and combines it with the second if there is a way to.
    pub fn fetch_halves(&mut self, work: &TileWork, combine: Option<Vector>) {
        let a = self.input(work, 0);
        for (quarter, lanes) in quarters_at(a) {
            self.asm.vector_unary(Vector::WIDEN_HALVES, quarter, lanes);
        }
        let Some(combine) = combine else { return };
        let b = self.input(work, 1);
        for (quarter, lanes) in quarters_at(b) {
            self.asm.vector_unary(Vector::WIDEN_HALVES, SPARE[0], lanes);
            self.asm.vector(combine, quarter, quarter, SPARE[0]);
        }
    }

    fn halves(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        const UNORDERED: u8 = 3;
        const TO_NEAREST: u8 = 0;
        let combine = match op {
            TileOp::Add => Vector::ADD_SINGLES,
            TileOp::Sub => Vector::SUB_SINGLES,
            _ => Vector::MUL_SINGLES,
        };
        self.fetch_halves(work, Some(combine));
        let ([a, b, c, d], [first, second, _]) = (QUARTERS, SPARE);
        for (nans, one, other) in [(first, a, b), (second, c, d)] {
            self.asm.vector(Vector::COMPARE_SINGLES, nans, one, other);
            self.asm.constant(UNORDERED);
        }
        self.asm.vector(Vector::OR, first, first, second);
        self.asm.vector_unary(Vector::TEST, first, first);
        self.asm.jump_if(!Cc::EQUAL, slow);
        for (quarter, lanes) in quarters_at(self.tile_output(work)) {
            self.asm
                .vector_unary(Vector::NARROW_SINGLES, quarter, lanes);
            self.asm.constant(TO_NEAREST);
        }
    }
}

/// Pairs each of the [`QUARTERS`] with its lanes of a tile in memory.
fn quarters_at(tile: Operand) -> [(Ymm, Operand); 4] {
    QUARTERS.map(|quarter| (quarter, tile.plus(i32::from(quarter.0) * HALF / 2)))
}
