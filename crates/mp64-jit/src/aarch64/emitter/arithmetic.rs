//! Operations that compute, and tests.

use super::Region;
use crate::aarch64::asm::*;
use crate::aarch64::stubs::move_all_floats;
use crate::aarch64::transfer::Transfer;
use crate::aarch64::vector::{self, Export, Import, V};
use crate::analysis::operators::{Binary, Relation, Test, Unary};
use crate::analysis::value::{Slot, Term};

/// The host divides only 64 bits.
extern "C" fn divide_wide(high: u64, low: u64, by: u64) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) / u128::from(by)) as u64
}

impl Region<'_> {
    pub fn binary(&mut self, operator: Binary, to: Slot, a: Term, b: Term) {
        let op = match operator {
            Binary::Add => Alu::Add,
            Binary::Sub => Alu::Sub,
            Binary::And => Alu::And,
            Binary::Or => Alu::Or,
            Binary::Xor => Alu::Xor,
            Binary::Mul => Alu::Mul,
            Binary::MulHigh => Alu::MulHigh,
            Binary::MulHighUnsigned => Alu::MulHighUnsigned,
            Binary::ShiftLeft => Alu::ShiftLeft,
            Binary::ShiftRight => Alu::ShiftRight,
            Binary::ShiftRightSigned => Alu::ShiftRightSigned,
            Binary::RotateRight => Alu::RotateRight,
        };
        self.produce(to, |region, reg| region.alu(op, reg, a, b));
    }

    /// Changes X0 and X1.
    fn alu(&mut self, op: Alu, to: Reg, a: Term, b: Term) {
        if let Term::Constant(b) = b {
            let a = self.register(a, X0);
            self.asm.alu_constant(op, to, a, b);
        } else {
            let (a, b) = (self.source(a, X0), self.register(b, X1));
            self.asm.alu(op, to, a, b);
        }
    }

    pub fn unary(&mut self, operator: Unary, to: Slot, a: Term) {
        let from = self.register(a, X0);
        self.produce(to, |Self { asm, .. }, reg| match operator {
            Unary::CountOnes => {
                let bytes = V(0);
                asm.import(Import::Bits, bytes, from);
                asm.vector_unary(vector::Unary::COUNT_ONES, bytes, bytes);
                asm.vector_unary(vector::Unary::SUM, bytes, bytes);
                asm.export(Export::Bits, reg, bytes);
            }
            Unary::LeadingZeros => asm.single(Single::LeadingZeros, reg, from),
            Unary::TrailingZeros => {
                asm.single(Single::ReverseBits, reg, from);
                asm.single(Single::LeadingZeros, reg, reg);
            }
            Unary::SwapBytes => asm.single(Single::ReverseBytes, reg, from),
            Unary::SecondByte => asm.bit_field(reg, from, 8, 15),
        });
    }

    pub fn divide(
        &mut self,
        signed: bool,
        quotient: Option<Slot>,
        [high, low]: [Term; 2],
        by: Slot,
    ) {
        let op = [Alu::DivideUnsigned, Alu::Divide][usize::from(signed)];
        let operands = move |it: &mut Self| (it.register(low, X1), it.register(by.term(), X2));
        let back = (high != Term::ZERO).then(|| {
            let (wide, back) = self.detour(move |region| {
                region.call_division([high, low, by.term()]);
                operands(region);
            });
            self.branch(!Test::new(high, Relation::Equal, Term::ZERO), wide);
            back
        });
        let (low, by) = operands(self);
        self.asm.alu(op, X0, low, by);
        back.inspect(|&back| self.asm.bind(back));
        self.produce(Slot::TEMPORARY, |region, remainder| {
            region.asm.subtract_product(remainder, low, X0, by);
        });
        quotient.inspect(|&quotient| self.commit(quotient, X0));
    }

    /// The plan does not expect a call here, so the floating-point registers are kept.
    fn call_division(&mut self, arguments: [Term; 3]) {
        for (reg, term) in [X0, X1, X2].into_iter().zip(arguments) {
            self.load(reg, term);
        }
        move_all_floats(self.asm, Transfer::STORE_DOUBLE);
        self.call_function(divide_wide as *const ());
        move_all_floats(self.asm, Transfer::LOAD_DOUBLE);
    }

    pub fn set_greater(&mut self, test: Test) {
        let holds = self.test(test);
        self.produce(Slot::GREATER, |region, reg| region.asm.set(holds, reg));
    }

    pub fn mask(&mut self, test: Test) {
        let holds = self.test(test);
        self.produce(Slot::TEMPORARY, |Self { asm, .. }, reg| {
            asm.select(!holds, reg, ZERO, Otherwise::Inverted, ZERO);
        });
    }

    pub fn branch(&mut self, test: Test, to: Label) {
        if test.relation == Relation::Equal && test.b == Term::ZERO {
            let reg = self.register(test.a, X0);
            return self.asm.jump_if_zero(test.holds, reg, to);
        }
        let holds = self.test(test);
        self.asm.jump_if(holds, to);
    }

    /// Sets the host's flags, and returns the condition under which the test holds.
    fn test(&mut self, test: Test) -> Cc {
        let Test { relation, a, b, .. } = test;
        match (relation, a, b) {
            (Relation::SumCarries | Relation::SumOverflows, ..) => {
                self.alu(Alu::AddWithFlags, ZERO, a, b);
            }
            (Relation::ShareNoBits, ..) => self.alu(Alu::AndWithFlags, ZERO, a, b),
            (Relation::Float(_), ..) => {}
            _ if self.known.compared == Some((a, b)) => {}
            (Relation::Equal, Term::Slot(slot, offset), Term::Constant(value)) => {
                let reg = self.register(slot.term(), X0);
                let value = (value as i64).wrapping_sub(offset.into());
                self.asm.subtract_and_test(ZERO, reg, value);
            }
            _ => self.alu(Alu::SubWithFlags, ZERO, a, b),
        }
        let condition = match relation {
            Relation::Equal | Relation::ShareNoBits => Cc::EQUAL,
            Relation::Below => Cc::BELOW,
            Relation::SumCarries => !Cc::BELOW,
            Relation::Above => Cc::ABOVE,
            Relation::Less => Cc::LESS,
            Relation::Greater => Cc::GREATER,
            Relation::Float(comparison) => self.compare_floats(comparison),
            Relation::DifferenceIsNegative => Cc::NEGATIVE,
            Relation::DifferenceOverflows | Relation::SumOverflows => Cc::OVERFLOW,
        };
        if test.holds { condition } else { !condition }
    }
}
