//! Floating point. Each of the guest's registers has the vector register of its number.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::MathOp;

use super::Region;
use crate::analysis::floats::{Comparison, Float, FloatSet, members};
use crate::analysis::ir::{Bits, FloatOp};
use crate::analysis::value::Term;
use crate::emitter::evaluate;
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

impl Region<'_> {
    pub fn float(&mut self, op: FloatOp) {
        match op {
            FloatOp::Fetch(set) => self.move_floats(Vector::LOAD_DOUBLE, set),
            FloatOp::Save(set) => self.move_floats(Vector::STORE_DOUBLE, set),
            FloatOp::Compute { op, to, from } => self.compute(op, Ymm(to), Ymm(from)),
            FloatOp::FromInteger { op, to, from } => self.set_float(op, Ymm(to), from),
            FloatOp::ToInteger { op, to, from } => self.produce(to, |asm, reg| match op {
                MathOp::Get => asm.vector_unary(Vector::TO_GENERAL, Ymm(from), reg),
                _ => asm.vector_unary(Vector::TO_INTEGER, Ymm(reg.0), Ymm(from)),
            }),
            FloatOp::Evaluate(op, operands) => self.evaluate(op, operands),
            FloatOp::Load { to, access } => self.access(access, false, |region, from| {
                region.asm.vector_unary(Vector::LOAD_DOUBLE, Ymm(to), from);
            }),
            FloatOp::Store { value, access } => self.access(access, true, |region, to| {
                region
                    .asm
                    .vector_unary(Vector::STORE_DOUBLE, Ymm(value), to);
            }),
        }
    }

    fn move_floats(&mut self, op: Vector, set: FloatSet) {
        let home = |float: Float| offset_of!(Cpu, math.regs) as i32 + 8 * i32::from(float);
        self.asm.mov(RAX, field!(cpu));
        for float in members(set) {
            self.asm.vector_unary(op, Ymm(float), at(RAX, home(float)));
        }
    }

    /// The order of the sources decides which NaN comes out.
    fn compute(&mut self, op: MathOp, to: Ymm, from: Ymm) {
        const ROUNDINGS: [MathOp; 4] = [MathOp::Round, MathOp::Floor, MathOp::Ceil, MathOp::Trunc];
        let asm = &mut *self.asm;
        match op {
            MathOp::Mov => asm.vector_unary(Vector::COPY_DOUBLES, to, from),
            MathOp::Neg => asm.vector(Vector::XOR_DOUBLES, to, from, field!(sign_bits)),
            MathOp::Abs => asm.vector(Vector::AND_DOUBLES, to, from, field!(magnitude_bits)),
            MathOp::Sqrt => asm.vector(Vector::SQRT_DOUBLE, to, from, from),
            MathOp::Add => asm.vector(Vector::ADD_DOUBLE, to, to, from),
            MathOp::Sub => asm.vector(Vector::SUB_DOUBLE, to, to, from),
            MathOp::Mul => asm.vector(Vector::MUL_DOUBLE, to, to, from),
            MathOp::Div => asm.vector(Vector::DIV_DOUBLE, to, to, from),
            MathOp::Min => asm.vector(Vector::MIN_DOUBLE, to, to, from),
            MathOp::Max => asm.vector(Vector::MAX_DOUBLE, to, from, to),
            _ => {
                let rounding = ROUNDINGS.iter().position(|&it| it == op);
                asm.vector(Vector::ROUND_DOUBLE, to, from, from);
                asm.constant(rounding.expect("the operation is inline") as u8);
            }
        }
    }

    fn set_float(&mut self, op: MathOp, to: Ymm, from: Term) {
        let from = self.operand(from, RAX);
        if op == MathOp::Set {
            return self.asm.vector_unary(Vector::FROM_GENERAL, to, from);
        }
        // The conversion would otherwise wait for the register's old value.
        self.asm.vector(Vector::XOR_DOUBLES, to, to, to);
        self.asm.vector(Vector::FROM_INTEGER, to, to, from);
    }

    fn evaluate(&mut self, op: MathOp, operands: [Bits; 2]) {
        self.asm.store_constant(8, argument(0), op as i32);
        for (to, operand) in (1..).map(argument).zip(operands) {
            match operand {
                Bits::Float(float) => self.asm.vector_unary(Vector::STORE_DOUBLE, Ymm(float), to),
                Bits::Integer(term) => self.store(8, to, term, RAX),
            }
        }
        self.call_function(evaluate as *const ());
        self.asm.mov(RDX, RAX);
    }

    /// Sets the host's flags, and returns the condition under which the comparison holds.
    pub fn compare_floats(&mut self, Comparison { op, a, b }: Comparison) -> Cc {
        // A NaN makes it below and equal at once.
        self.asm
            .vector_unary(Vector::COMPARE_DOUBLE, Ymm(b), Ymm(a));
        match op {
            MathOp::Less => Cc::ABOVE,
            MathOp::LessOrEqual => !Cc::BELOW,
            _ => {
                for (reg, fails) in [(RAX, !Cc::EQUAL), (RDX, Cc::UNORDERED)] {
                    self.asm.mov_constant(reg, 0);
                    self.asm.set(fails, reg.into());
                }
                self.asm.alu(Alu::Or, RAX, RDX);
                Cc::EQUAL
            }
        }
    }
}
