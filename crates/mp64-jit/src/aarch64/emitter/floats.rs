//! Floating point. The host has other rules than the guest for which NaN comes out of arithmetic,
//! so a NaN takes a detour that chooses again.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::MathOp;

use super::Region;
use crate::aarch64::asm::*;
use crate::aarch64::places::{field, float};
use crate::aarch64::transfer::{Transfer, at};
use crate::aarch64::vector::{Export, Import, Unary, V, Vector};
use crate::analysis::floats::{Comparison, FloatSet, members};
use crate::analysis::ir::{Bits, FloatOp};
use crate::analysis::value::{SIGN_BIT, Slot};
use crate::emitter::evaluate;

/// The first operand, once the result has replaced it.
const FIRST: V = V(0);
const SCRATCH: V = V(1);

impl Region<'_> {
    pub fn float(&mut self, op: FloatOp) {
        match op {
            FloatOp::Fetch(set) => self.move_floats(Transfer::LOAD_DOUBLE, set),
            FloatOp::Save(set) => self.move_floats(Transfer::STORE_DOUBLE, set),
            FloatOp::Compute { op, to, from } => self.compute(op, float(to), float(from)),
            FloatOp::FromInteger { op, to, from } => {
                let way = match op {
                    MathOp::Set => Import::Bits,
                    _ => Import::Integer,
                };
                let from = self.source(from, X0);
                self.asm.import(way, float(to), from);
            }
            FloatOp::ToInteger { op, to, from } => self.produce(to, |region, reg| match op {
                MathOp::Get => region.asm.export(Export::Bits, reg, float(from)),
                _ => region.truncate(reg, float(from)),
            }),
            FloatOp::Evaluate(op, operands) => self.evaluate(op, operands),
            FloatOp::Load { to, access } => self.access(access, false, |Self { asm, .. }, from| {
                asm.transfer(Transfer::LOAD_DOUBLE, float(to).0, from);
            }),
            FloatOp::Store { value, access } => {
                self.access(access, true, |Self { asm, .. }, to| {
                    asm.transfer(Transfer::STORE_DOUBLE, float(value).0, to);
                })
            }
        }
    }

    fn move_floats(&mut self, op: Transfer, set: FloatSet) {
        self.asm.load(X0, field!(cpu));
        for number in members(set) {
            let home = offset_of!(Cpu, math.regs) as i32 + 8 * i32::from(number);
            self.asm.transfer(op, float(number).0, at(X0, home));
        }
    }

    fn compute(&mut self, op: MathOp, to: V, from: V) {
        let unary = match op {
            MathOp::Add => return self.arithmetic(Vector::ADD_DOUBLE, to, from),
            MathOp::Sub => return self.arithmetic(Vector::SUB_DOUBLE, to, from),
            MathOp::Mul => return self.arithmetic(Vector::MUL_DOUBLE, to, from),
            MathOp::Div => return self.arithmetic(Vector::DIV_DOUBLE, to, from),
            MathOp::Min | MathOp::Max => {
                let (if_less, otherwise) = if op == MathOp::Min {
                    (to, from)
                } else {
                    (from, to)
                };
                self.asm.compare_doubles(to, from);
                return self.asm.select_double(Cc::NEGATIVE, to, if_less, otherwise);
            }
            MathOp::Sqrt => {
                self.asm.vector_unary(Unary::COPY, FIRST, from);
                self.asm.vector_unary(Unary::SQRT, to, from);
                return self.settle_nan(to, FIRST);
            }
            MathOp::Mov => Unary::COPY,
            MathOp::Neg => Unary::NEG,
            MathOp::Abs => Unary::ABS,
            // These make a NaN quiet, as the guest does.
            MathOp::Round => Unary::ROUND,
            MathOp::Floor => Unary::FLOOR,
            MathOp::Ceil => Unary::CEIL,
            MathOp::Trunc => Unary::TRUNC,
            _ => unreachable!("the operation is inline"),
        };
        self.asm.vector_unary(unary, to, from);
    }

    fn arithmetic(&mut self, op: Vector, to: V, from: V) {
        self.asm.vector_unary(Unary::COPY, FIRST, to);
        self.asm.vector(op, to, to, from);
        self.settle_nan(to, if from == to { FIRST } else { from });
    }

    /// Replaces a `result` that is a NaN with the one that the guest makes of the operands.
    fn settle_nan(&mut self, result: V, second: V) {
        const INVALID: u64 = 0xFFF8 << 48;
        let (nan, back) = self.detour(move |Self { asm, .. }| {
            asm.mov_constant(X0, INVALID);
            asm.import(Import::Bits, SCRATCH, X0);
            for operand in [second, FIRST] {
                asm.compare_doubles(operand, operand);
                asm.select_double(Cc::OVERFLOW, SCRATCH, operand, SCRATCH);
            }
            // This only makes it quiet.
            asm.vector(Vector::ADD_DOUBLE, result, SCRATCH, SCRATCH);
        });
        self.asm.compare_doubles(result, result);
        self.asm.jump_if(Cc::OVERFLOW, nan);
        self.asm.bind(back);
    }

    /// The guest makes the least number of a NaN, and of one that is too great.
    fn truncate(&mut self, to: Reg, from: V) {
        self.asm.mov_constant(X1, (SIGN_BIT as f64).to_bits());
        self.asm.import(Import::Bits, SCRATCH, X1);
        self.asm.compare_doubles(from, SCRATCH);
        self.asm.export(Export::Integer, to, from);
        self.asm.mov_constant(X1, SIGN_BIT);
        self.asm.select(Cc::NEGATIVE, to, to, Otherwise::Same, X1);
    }

    fn evaluate(&mut self, op: MathOp, operands: [Bits; 2]) {
        self.asm.mov_constant(X0, op as u64);
        for (reg, operand) in [X1, X2].into_iter().zip(operands) {
            match operand {
                Bits::Float(number) => self.asm.export(Export::Bits, reg, float(number)),
                Bits::Integer(term) => self.load(reg, term),
            }
        }
        self.call_function(evaluate as *const ());
        self.commit(Slot::TEMPORARY, X0);
    }

    /// Sets the host's flags, and returns the condition under which the comparison holds.
    pub(super) fn compare_floats(&mut self, Comparison { op, a, b }: Comparison) -> Cc {
        // A NaN makes it above.
        self.asm.compare_doubles(float(a), float(b));
        match op {
            MathOp::Less => Cc::BELOW,
            MathOp::LessOrEqual => !Cc::ABOVE,
            _ => Cc::EQUAL,
        }
    }
}
