//! Inline tile reductions. Each leaves ACC alone until nothing can go wrong any more.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::TileOp;

use super::Region;
use super::shortcuts::{A, QUARTERS, SPARE};
use super::tiles::SCRATCH;
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::TileWork;
use crate::analysis::shortcuts::EXACT_SPREAD;
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

/// A word of ACC, while RDX points at the CPU.
fn acc(word: i32) -> Operand {
    at(RDX, offset_of!(Cpu, tile.acc) as i32 + 8 * word)
}

impl Region<'_> {
    pub fn reduce_bytes(&mut self, work: &TileWork, op: TileOp, slow: Label) {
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
        let [sum, rest] = A;
        self.asm.vector(add, sum, sum, rest);
        // Sums of bytes fill only every other 32-bit lane.
        self.fold_lanes(add, sum, rest, if op == TileOp::Dot { 4 } else { 8 });
        self.asm.vector_unary(Vector::TO_GENERAL, sum, RAX);
        self.asm.load(4, false, RAX, RAX.into());
        self.land_integer(slow);
    }

    /// Replaces ACC with RAX, or adds RAX to its low word, as TCTRL says.
    fn land_integer(&mut self, slow: Label) {
        let (replace, done) = (self.obey_control(slow), self.asm.label());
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

    /// Points RDX at the CPU, and goes on if TCTRL says to accumulate. The result is where it
    /// jumps if ACC is to be replaced.
    fn obey_control(&mut self, slow: Label) -> Label {
        const ACCUMULATE: u8 = 1;
        let control = at(RDX, offset_of!(Cpu, tile.tctrl) as i32);
        let replace = self.asm.label();
        self.asm.mov(RDX, field!(cpu));
        self.asm.compare_small(1, control, ACCUMULATE);
        self.asm.jump_if(Cc::ABOVE, slow);
        self.asm.jump_if(Cc::BELOW, replace);
        replace
    }

    /// Adds in any order, which is right while every partial sum is exact in binary64. That is
    /// always so for FP16 numbers themselves.
    pub fn reduce_halves(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        let multiply = (op == TileOp::Dot).then_some(Vector::MUL_SINGLES);
        self.fetch_halves(work, multiply);
        if multiply.is_some() {
            self.require_narrow_spread(slow);
        }
        let ([sum, b, c, d], [rest, ..]) = (QUARTERS, SPARE);
        for quarter in QUARTERS {
            self.asm.vector_unary(Vector::EXTRACT_HALF, quarter, rest);
            self.asm.constant(1);
            self.asm.vector_unary(Vector::WIDEN_SINGLES, rest, rest);
            self.asm
                .vector_unary(Vector::WIDEN_SINGLES, quarter, quarter);
            self.asm.vector(Vector::ADD_DOUBLES, quarter, quarter, rest);
        }
        for (to, from) in [(sum, b), (c, d), (sum, c)] {
            self.asm.vector(Vector::ADD_DOUBLES, to, to, from);
        }
        self.fold_lanes(Vector::ADD_DOUBLES, sum, rest, 8);
        self.land_float(sum, slow);
    }

    /// Goes to `slow` unless the products that are not zero lie within [`EXACT_SPREAD`].
    fn require_narrow_spread(&mut self, slow: Label) {
        // Doubling drops the sign, and leaves the exponent in the top byte.
        const SPREAD: u64 = (EXACT_SPREAD as u64) * (1 << 24) * 0x1_0000_0001;
        let [least, most, magnitude] = SPARE;
        let (add, min, max) = (Vector::ADD[2], Vector::MIN[2], Vector::MAX[2]);
        self.asm.vector(Vector::ONES, SCRATCH, SCRATCH, SCRATCH);
        let [first, others @ ..] = QUARTERS;
        self.asm.vector(add, most, first, first);
        // Subtracting 1 makes a zero the greatest.
        self.asm.vector(add, least, most, SCRATCH);
        for quarter in others {
            self.asm.vector(add, magnitude, quarter, quarter);
            self.asm.vector(max, most, most, magnitude);
            self.asm.vector(add, magnitude, magnitude, SCRATCH);
            self.asm.vector(min, least, least, magnitude);
        }
        self.fold_lanes(max, most, magnitude, 4);
        self.asm.mov_constant(RAX, SPREAD);
        self.asm.vector_unary(Vector::FROM_GENERAL, SCRATCH, RAX);
        self.asm.vector_unary(Vector::SPREAD_WORD, SCRATCH, SCRATCH);
        self.asm.vector(Vector::SUB[2], most, most, SCRATCH);
        self.asm.vector(max, most, most, least);
        self.asm.vector(Vector::XOR, most, most, least);
        self.asm.vector_unary(Vector::TEST, most, most);
        self.asm.jump_if(!Cc::EQUAL, slow);
    }

    /// Combines the lanes of 4 or 8 bytes, and leaves the result in each of them.
    fn fold_lanes(&mut self, combine: Vector, lanes: Ymm, spare: Ymm, bytes: u8) {
        self.asm.vector(Vector::CHOOSE_HALVES, spare, lanes, lanes);
        self.asm.constant(1);
        self.asm.vector(combine, lanes, lanes, spare);
        for &order in &[0b01_00_11_10, 0b10_11_00_01][..usize::from(8 / bytes)] {
            self.asm.vector_unary(Vector::SHUFFLE_32, spare, lanes);
            self.asm.constant(order);
            self.asm.vector(combine, lanes, lanes, spare);
        }
    }

    /// Rounds the binary64 in `sum` into ACC, after adding that if TCTRL says so.
    fn land_float(&mut self, sum: Ymm, slow: Label) {
        let [zero, old, _] = SPARE;
        // The machine's sums start from +0.
        self.asm.vector(Vector::XOR, zero, zero, zero);
        self.asm.vector(Vector::ADD_DOUBLE, sum, sum, zero);
        let replace = self.obey_control(slow);
        self.asm.vector(Vector::WIDEN_SINGLE, old, zero, acc(0));
        self.asm.vector(Vector::ADD_DOUBLE, sum, sum, old);
        self.asm.bind(replace);
        self.asm.vector_unary(Vector::COMPARE_DOUBLE, sum, sum);
        self.asm.jump_if(Cc::UNORDERED, slow);
        self.asm.vector_unary(Vector::TO_GENERAL, sum, RAX);
        self.asm.alu(Alu::Add, RAX, RAX);
        self.asm.store(8, home(NONZERO), RAX);
        self.asm.vector(Vector::NARROW_DOUBLE, sum, zero, sum);
        self.asm.vector_unary(Vector::STORE, sum, acc(0));
    }
}
