//! Operations that compute, and tests.

use super::{Region, immediate};
use crate::analysis::operators::{Binary, Relation, Test, Unary};
use crate::analysis::value::{Slot, Term};
use crate::x86_64::asm::*;
use crate::x86_64::places::home;

/// The scratch register that is not `used`.
fn other_scratch(used: Operand) -> Reg {
    if used == RAX.into() { RDX } else { RAX }
}

impl Region<'_> {
    pub fn binary(&mut self, operator: Binary, to: Slot, a: Term, b: Term) {
        let reg = self.place(to).reg().unwrap_or(RAX);
        // For operations that start by loading `a` into the result's register.
        let apart = if b.reads().has(to) { RAX } else { reg };
        let result = match operator {
            Binary::Add => self
                .add(reg, a, b)
                .unwrap_or_else(|| self.alu(Alu::Add, apart, a, b)),
            Binary::Sub => self.alu(Alu::Sub, apart, a, b),
            Binary::And => self
                .and(reg, a, b)
                .unwrap_or_else(|| self.alu(Alu::And, apart, a, b)),
            Binary::Or => self.alu(Alu::Or, apart, a, b),
            Binary::Xor => self.alu(Alu::Xor, apart, a, b),
            Binary::Mul => self.multiply(apart, a, b),
            Binary::MulHigh => self.multiply_wide(Single::Imul, a, b),
            Binary::MulHighUnsigned => self.multiply_wide(Single::Mul, a, b),
            Binary::ShiftLeft => self.shift(Shift::Shl, reg, a, b),
            Binary::ShiftRight => self.shift(Shift::Shr, reg, a, b),
            Binary::ShiftRightSigned => self.shift(Shift::Sar, reg, a, b),
            Binary::RotateRight => self.shift(Shift::Ror, reg, a, b),
        };
        self.asm.store(8, self.place(to), result);
    }

    /// Adds in one instruction, if both terms name pinned slots.
    fn add(&mut self, to: Reg, a: Term, b: Term) -> Option<Reg> {
        let (Term::Slot(a, first), Term::Slot(b, second)) = (a, b) else {
            return None;
        };
        let sum =
            at(self.place(a).reg()?, first.checked_add(second)?).indexed(self.place(b).reg()?);
        self.asm.lea(to, sum);
        Some(to)
    }

    /// Masks in one instruction, if the mask keeps 1, 2 or 4 bytes.
    fn and(&mut self, to: Reg, a: Term, b: Term) -> Option<Reg> {
        let mask = |width: &u8| Term::Constant((1 << (8 * width)) - 1);
        let width = [1, 2, 4].into_iter().find(|width| b == mask(width))?;
        let from = self.operand(a, to);
        self.asm.load(width, false, to, from);
        Some(to)
    }

    fn alu(&mut self, op: Alu, to: Reg, a: Term, b: Term) -> Reg {
        self.load(to, a);
        if let Some(value) = immediate(b) {
            self.asm.alu_constant(op, to, value);
        } else {
            let from = self.operand(b, other_scratch(to.into()));
            self.asm.alu(op, to, from);
        }
        to
    }

    fn multiply(&mut self, to: Reg, a: Term, b: Term) -> Reg {
        if let Some(value) = immediate(b) {
            let from = self.operand(a, to);
            self.asm.imul_constant(to, from, value);
        } else {
            self.load(to, a);
            let from = self.operand(b, other_scratch(to.into()));
            self.asm.imul(to, from);
        }
        to
    }

    fn multiply_wide(&mut self, op: Single, a: Term, b: Term) -> Reg {
        self.load(RAX, a);
        let by = self.operand(b, RDX);
        self.asm.single(op, by);
        RDX
    }

    fn shift(&mut self, op: Shift, to: Reg, a: Term, count: Term) -> Reg {
        if let Term::Constant(count) = count {
            self.load(to, a);
            self.asm.shift_constant(op, to, count as u8 % 64);
        } else {
            let from = self.operand(a, RAX);
            let count = self.register(count, RDX);
            self.asm.shift_by_register(op, to, from, count);
        }
        to
    }

    pub fn unary(&mut self, operator: Unary, to: Slot, a: Term) {
        let from = self.operand(a, RAX);
        self.produce(to, |asm, reg| match operator {
            Unary::CountOnes => asm.count(Count::Popcnt, reg, from),
            Unary::LeadingZeros => asm.count(Count::Lzcnt, reg, from),
            Unary::TrailingZeros => asm.count(Count::Tzcnt, reg, from),
            Unary::SwapBytes => {
                asm.mov(reg, from);
                asm.bswap(reg);
            }
            Unary::SecondByte => {
                asm.load(2, false, reg, from);
                asm.shift_constant(Shift::Shr, reg, 8);
            }
        });
    }

    pub fn divide(
        &mut self,
        signed: bool,
        quotient: Option<Slot>,
        [high, low]: [Term; 2],
        by: Slot,
    ) {
        self.load(RAX, low);
        if signed {
            self.asm.cqo();
        } else {
            self.load(RDX, high);
        }
        self.asm.single(
            if signed { Single::Idiv } else { Single::Div },
            self.place(by),
        );
        if let Some(quotient) = quotient {
            self.asm.store(8, self.place(quotient), RAX);
        }
    }

    pub fn set_greater(&mut self, test: Test) {
        let holds = self.test(test);
        self.asm.set(holds, home(Slot::GREATER));
    }

    pub fn branch(&mut self, test: Test, to: Label) {
        let holds = self.test(test);
        self.asm.jump_if(holds, to);
    }

    pub fn mask(&mut self, test: Test) {
        let holds = self.test(test);
        if holds == Cc::BELOW || holds == !Cc::BELOW {
            self.asm.spread_carry(RDX);
            if holds != Cc::BELOW {
                self.asm.single(Single::Not, RDX);
            }
        } else {
            self.asm.mov_constant(RDX, 0);
            self.asm.set(holds, RDX.into());
            self.asm.single(Single::Neg, RDX);
        }
    }

    /// Sets the host's flags as subtracting `b` from `a` does.
    pub fn compare(&mut self, a: Term, b: Term) {
        if let Some(value) = immediate(b) {
            let a = self.operand(a, RAX);
            self.asm.alu_constant(Alu::Cmp, a, value);
        } else {
            let a = self.register(a, RAX);
            let b = self.operand(b, other_scratch(a.into()));
            self.asm.alu(Alu::Cmp, a, b);
        }
    }

    /// Sets the host's flags, and returns the condition under which the test holds.
    pub fn test(
        &mut self,
        Test {
            relation,
            a,
            b,
            holds,
        }: Test,
    ) -> Cc {
        match (relation, a, b) {
            (Relation::SumCarries | Relation::SumOverflows, ..) => {
                _ = self.alu(Alu::Add, RAX, a, b)
            }
            (Relation::ShareNoBits, ..) => _ = self.alu(Alu::And, RAX, a, b),
            (Relation::Float(_), ..) => {}
            _ if self.known.compared == Some((a, b)) => {}
            (Relation::Equal, Term::Slot(slot, offset), Term::Constant(_)) => {
                self.compare(slot.term(), b.plus(-offset));
            }
            _ => self.compare(a, b),
        }
        let condition = match relation {
            Relation::Equal | Relation::ShareNoBits => Cc::EQUAL,
            Relation::Below | Relation::SumCarries => Cc::BELOW,
            Relation::Above => Cc::ABOVE,
            Relation::Less => Cc::LESS,
            Relation::Greater => Cc::GREATER,
            Relation::Float(comparison) => self.compare_floats(comparison),
            Relation::DifferenceIsNegative => Cc::SIGN,
            Relation::DifferenceOverflows | Relation::SumOverflows => Cc::OVERFLOW,
        };
        if holds { condition } else { !condition }
    }
}
