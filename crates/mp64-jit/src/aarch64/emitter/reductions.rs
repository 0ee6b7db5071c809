//! Inline tile reductions. Each leaves ACC alone until nothing can go wrong any more.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::TileOp;

use super::Region;
use super::shortcuts::SINGLES;
use super::tiles::SCRATCH;
use crate::aarch64::asm::*;
use crate::aarch64::places::field;
use crate::aarch64::transfer::{Operand, Transfer, at};
use crate::aarch64::vector::{Export, Import, Unary, V, Vector};
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::TileWork;
use crate::analysis::shortcuts::EXACT_SPREAD;

/// A word of ACC, while X2 points at the CPU.
fn acc(word: i32) -> Operand {
    at(X2, offset_of!(Cpu, tile.acc) as i32 + 8 * word)
}

impl Region<'_> {
    pub(super) fn reduce_bytes(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        let [sum, products, ..] = SCRATCH;
        // The bytes in each term.
        let width = if op == TileOp::Dot { 2 } else { 1 };
        let accumulate = Unary::ACCUMULATE_PAIRS.lanes(width);
        self.asm.import(Import::Bits, sum, ZERO);
        for (a, b) in self.fetch(work) {
            if op == TileOp::Dot {
                for multiply in Vector::MUL_WIDE {
                    self.asm.vector(multiply, products, a, b);
                    self.asm.vector_unary(accumulate, sum, products);
                }
            } else {
                self.asm.vector_unary(accumulate, sum, a);
            }
        }
        self.asm.vector_unary(Unary::SUM.lanes(2 * width), sum, sum);
        self.asm.export(Export::Bits, X0, sum);
        self.land_integer(slow);
    }

    /// Replaces ACC with X0, or adds X0 to its low word, as TCTRL says.
    fn land_integer(&mut self, slow: Label) {
        let (replace, done) = (self.obey_control(slow), self.asm.label());
        self.asm.load(X1, acc(0));
        self.asm.alu(Alu::AddWithFlags, X0, X0, X1);
        self.asm.jump_if(!Cc::BELOW, slow);
        self.asm.store(acc(0), X0);
        for word in 1..4 {
            self.asm.load(X1, acc(word));
            self.asm.alu(Alu::Or, X0, X0, X1);
        }
        self.asm.jump(done);
        self.asm.bind(replace);
        self.replace_acc();
        self.asm.bind(done);
        self.commit(NONZERO, X0);
    }

    fn replace_acc(&mut self) {
        self.asm.store(acc(0), X0);
        (1..4).for_each(|word| self.asm.store(acc(word), ZERO));
    }

    /// Points X2 at the CPU, and goes on if TCTRL says to accumulate. The result is where it
    /// jumps if ACC is to be replaced.
    fn obey_control(&mut self, slow: Label) -> Label {
        const ACCUMULATE: u64 = 1;
        let control = at(X2, offset_of!(Cpu, tile.tctrl) as i32);
        let replace = self.asm.label();
        self.asm.load(X2, field!(cpu));
        self.asm.load_part(1, false, X1, control);
        self.asm.compare_constant(X1, ACCUMULATE);
        self.asm.jump_if(Cc::ABOVE, slow);
        self.asm.jump_if(Cc::BELOW, replace);
        replace
    }

    /// Adds in any order, which is right while every partial sum is exact in binary64. That is
    /// always so for FP16 numbers themselves.
    pub(super) fn reduce_halves(&mut self, work: &TileWork, op: TileOp, slow: Label) {
        let multiply = (op == TileOp::Dot).then_some(Vector::MUL_SINGLES);
        self.fetch_halves(work, multiply);
        if multiply.is_some() {
            self.require_narrow_spread(slow);
        }
        let ([sum, rest, ..], [low, high]) = (SCRATCH, Unary::WIDEN_SINGLES);
        for singles in SINGLES {
            self.asm.vector_unary(high, rest, singles);
            self.asm.vector_unary(low, singles, singles);
            self.asm.vector(Vector::ADD_DOUBLES, singles, singles, rest);
        }
        self.asm.fold(Vector::ADD_DOUBLES, sum, &SINGLES);
        self.asm.vector_unary(Unary::SUM_DOUBLES, sum, sum);
        self.land_float(sum, rest, slow);
    }

    /// Goes to `slow` unless the products that are not zero lie within [`EXACT_SPREAD`].
    fn require_narrow_spread(&mut self, slow: Label) {
        let [least, most, magnitude, ones, ..] = SCRATCH;
        let [add, min, max] = [Vector::ADD, Vector::MIN[0], Vector::MAX[0]].map(|it| it.lanes(4));
        self.asm.vector(Vector::EQUAL, ones, ones, ones);
        let [first, others @ ..] = SINGLES;
        // Doubling drops the sign, and leaves the exponent in the top byte.
        self.asm.vector(add, most, first, first);
        // Subtracting 1 makes a zero the greatest.
        self.asm.vector(add, least, most, ones);
        for singles in others {
            self.asm.vector(add, magnitude, singles, singles);
            self.asm.vector(max, most, most, magnitude);
            self.asm.vector(add, magnitude, magnitude, ones);
            self.asm.vector(min, least, least, magnitude);
        }
        for (reg, fold, lanes) in [(X0, Unary::GREATEST, most), (X1, Unary::LEAST, least)] {
            self.asm.vector_unary(fold.lanes(4), lanes, lanes);
            self.asm.export(Export::Bits, reg, lanes);
        }
        self.asm.add_constant(X1, X1, EXACT_SPREAD << 24);
        self.asm.compare(X0, X1);
        self.asm.jump_if(Cc::ABOVE, slow);
    }

    /// Rounds the binary64 in `sum` into ACC, after adding that if TCTRL says so.
    fn land_float(&mut self, sum: V, spare: V, slow: Label) {
        // The machine's sums start from +0.
        self.asm.import(Import::Bits, spare, ZERO);
        self.asm.vector(Vector::ADD_DOUBLE, sum, sum, spare);
        let replace = self.obey_control(slow);
        self.asm.transfer(Transfer::LOAD_SINGLE, spare.0, acc(0));
        self.asm.vector_unary(Unary::WIDEN_SINGLE, spare, spare);
        self.asm.vector(Vector::ADD_DOUBLE, sum, sum, spare);
        self.asm.bind(replace);
        self.asm.compare_doubles(sum, sum);
        self.asm.jump_if(Cc::OVERFLOW, slow);
        self.asm.export(Export::Bits, X0, sum);
        self.asm.alu(Alu::Add, X0, X0, X0);
        self.commit(NONZERO, X0);
        self.asm.vector_unary(Unary::NARROW_DOUBLE, sum, sum);
        self.asm.export(Export::Bits, X0, sum);
        self.replace_acc();
    }
}
