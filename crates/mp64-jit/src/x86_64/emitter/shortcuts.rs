//! Tile operations in line. Each works in registers until nothing can go wrong any more.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::TileOp;

use super::Region;
use super::tiles::HALF;
use crate::analysis::flags::NONZERO;
use crate::analysis::tiles::{Lane, Shortcut, TileWork};
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

/// The halves of the first input, which become those of the result.
const A: [Ymm; 2] = [Ymm(0), Ymm(1)];
const SPARE: [Ymm; 3] = [Ymm(4), Ymm(5), Ymm(6)];

impl Region<'_> {
    pub(super) fn shortcut(&mut self, work: &TileWork, shortcut: Shortcut, slow: Label) {
        match shortcut {
            Shortcut::Copy => _ = self.fetch(work),
            Shortcut::Integers(op, lane) => self.integers(work, op, lane),
            Shortcut::Halves(op) => return self.halves(work, op, slow),
            Shortcut::ReduceBytes(op) => return self.reduce_bytes(work, op, slow),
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
    fn fetch(&mut self, work: &TileWork) -> [(Ymm, Operand); 2] {
        let a = self.input(work, 0);
        self.asm.vector_unary(Vector::LOAD, A[0], a);
        self.asm.vector_unary(Vector::LOAD, A[1], a.plus(HALF));
        let b = self.input(work, 1);
        [(A[0], b), (A[1], b.plus(HALF))]
    }

    /// Makes `reg` keep the even bytes of what it is ANDed with.
    fn even_bytes(&mut self, reg: Ymm) {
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

    fn halves(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        const UNORDERED: u8 = 3;
        const TO_NEAREST: u8 = 0;
        let vector = match op {
            TileOp::Add => Vector::ADD_SINGLES,
            TileOp::Sub => Vector::SUB_SINGLES,
            _ => Vector::MUL_SINGLES,
        };
        let quarters = [0, 1, 2, 3].map(|number| (Ymm(number), i32::from(number) * HALF / 2));
        let [first, second, _] = SPARE;
        let a = self.input(work, 0);
        for (quarter, offset) in quarters {
            self.asm
                .vector_unary(Vector::WIDEN_HALVES, quarter, a.plus(offset));
        }
        let b = self.input(work, 1);
        for (quarter, offset) in quarters {
            self.asm
                .vector_unary(Vector::WIDEN_HALVES, first, b.plus(offset));
            self.asm.vector(vector, quarter, quarter, first);
        }
        for (nans, pair) in [(first, 0), (second, 2)] {
            self.asm
                .vector(Vector::COMPARE_SINGLES, nans, Ymm(pair), Ymm(pair + 1));
            self.asm.constant(UNORDERED);
        }
        self.asm.vector(Vector::OR, first, first, second);
        self.asm.vector_unary(Vector::TEST, first, first);
        self.asm.jump_if(!Cc::EQUAL, slow);
        let output = self.tile_output(work);
        for (quarter, offset) in quarters {
            self.asm
                .vector_unary(Vector::NARROW_SINGLES, quarter, output.plus(offset));
            self.asm.constant(TO_NEAREST);
        }
    }

    fn reduce_bytes(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        let [mask, even, other] = SPARE;
        let add = Vector::ADD[2];
        match op {
            TileOp::Dot => self.even_bytes(mask),
            _ => self.asm.vector(Vector::XOR, mask, mask, mask),
        }
        for (a, b) in self.fetch(work) {
            if op == TileOp::Dot {
                self.asm.vector(Vector::AND, even, mask, a);
                self.asm.vector(Vector::AND, other, mask, b);
                self.asm.vector(Vector::MUL_ADD_16, even, even, other);
                self.asm.vector_unary(Vector::LOAD, other, b);
                self.asm.shift_16_right(other, other, 8);
                self.asm.shift_16_right(a, a, 8);
                self.asm.vector(Vector::MUL_ADD_16, a, a, other);
                self.asm.vector(add, a, a, even);
            } else {
                self.asm.vector(Vector::SUM_DIFFERENCES, a, a, mask);
            }
        }
        // Folds the 32-bit lanes into the lowest. Sums of bytes have only every other one.
        let [sum, rest] = A;
        self.asm.vector(add, sum, sum, rest);
        self.asm.vector_unary(Vector::EXTRACT_HALF, sum, rest);
        self.asm.constant(1);
        self.asm.vector(add, sum, sum, rest);
        for &order in &[0b1110, 0b01][..if op == TileOp::Dot { 2 } else { 1 }] {
            self.asm.vector_unary(Vector::SHUFFLE_32, rest, sum);
            self.asm.constant(order);
            self.asm.vector(add, sum, sum, rest);
        }
        self.asm.vector_unary(Vector::TO_GENERAL, sum, RAX);
        self.asm.load(4, false, RAX, RAX.into());
        self.land_in_acc(slow);
    }

    /// Replaces ACC with RAX, or adds RAX to its low word, as TCTRL says.
    fn land_in_acc(&mut self, slow: Label) {
        const ACCUMULATE: u8 = 1;
        let control = at(RDX, offset_of!(Cpu, tile.tctrl) as i32);
        let acc = |word: i32| at(RDX, offset_of!(Cpu, tile.acc) as i32 + 8 * word);
        let (replace, done) = (self.asm.label(), self.asm.label());
        self.asm.mov(RDX, field!(cpu));
        self.asm.compare_small(1, control, ACCUMULATE);
        self.asm.jump_if(Cc::ABOVE, slow);
        self.asm.jump_if(Cc::BELOW, replace);
        self.asm.alu(Alu::Add, RAX, acc(0));
        self.asm.jump_if(Cc::BELOW, slow);
        self.asm.store(8, acc(0), RAX);
        (1..4).for_each(|word| self.asm.alu(Alu::Or, RAX, acc(word)));
        self.asm.jump(done);
        self.asm.bind(replace);
        self.asm.store(8, acc(0), RAX);
        (1..4).for_each(|word| self.asm.store_constant(8, acc(word), 0));
        self.asm.bind(done);
        self.asm.store(8, home(NONZERO), RAX);
    }
}
