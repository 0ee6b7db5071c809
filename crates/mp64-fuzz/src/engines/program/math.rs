//! The math unit's part in a program.

use mp64_isa::Instruction::*;
use mp64_isa::*;

use super::{Program, r};
use crate::dice::Dice;

const COMPARISONS: [MathOp; 3] = [MathOp::Less, MathOp::LessOrEqual, MathOp::Equal];
/// Few, so that they often coincide.
const FLOATS: [u8; 5] = [0, 1, 7, 8, 15];

/// The bits of a number that is likely to be at the edge of something.
pub fn float(dice: &mut Dice) -> u64 {
    const EDGES: [f64; 8] = [
        0.0,
        0.5,
        1.0,
        2.5,
        65520.0,
        9223372036854775808.0,
        1e300,
        f64::INFINITY,
    ];
    let sign = dice.below(2) << 63;
    match dice.below(4) {
        0 => dice.any(),
        1 => (dice.below(2000) as f64 / 8.0).to_bits() | sign,
        _ => {
            dice.pick(&EDGES)
                .to_bits()
                .wrapping_add(dice.pick(&[0, 0, 1, !0]))
                ^ sign
        }
    }
}

impl Program<'_> {
    fn emit_math(&mut self, op: MathOp, registers: [Reg; 2]) {
        self.emit(Math(MathInstruction {
            registers,
            ..MathInstruction::new(op)
        }));
    }

    pub(super) fn move_float_stack(&mut self) {
        let address = self.stack_address();
        self.emit(LoadImmediate64(r(1), address));
        self.emit_math(MathOp::WriteStackPointer, [r(1), r(0)]);
    }

    /// Clears C while the counter is not negative.
    pub(super) fn compare_counter(&mut self, counter: Reg) {
        self.emit_math(MathOp::FromInt, [r(2), counter]);
        self.emit_math(MathOp::LoadImmediate, [r(3), r(0)]);
        self.emit_math(MathOp::LessOrEqual, [r(3), r(2)]);
    }

    /// The translator may know what the pop gives, unless what comes between has changed that.
    fn pass_through_stack(&mut self, depth: u64) {
        let [pushed, popped] = [(); 2].map(|()| r(self.dice.pick(&FLOATS)));
        self.emit_math(MathOp::Push, [pushed, r(0)]);
        for _ in 0..self.dice.below(3) {
            self.math(depth - 1);
        }
        self.emit_math(MathOp::Pop, [popped, r(0)]);
    }

    pub(super) fn math(&mut self, depth: u64) {
        use MathOp::*;
        if depth > 0 && self.dice.one_in(6) {
            return self.pass_through_stack(depth);
        }
        let op = match self.dice.below(8) {
            0 => self.dice.pick(&COMPARISONS),
            1 => self
                .dice
                .pick(&[LoadImmediate, LoadImmediate, Load, Store, Push, Pop, Peek]),
            2 => self.dice.pick(&[Add, Sub, Mul, Div, Mov, Udiv128]),
            _ => self.dice.pick(MathOp::ALL),
        };
        match op {
            WriteStackPointer => return self.move_float_stack(),
            Parse | Digits | Udiv128 if !self.dice.one_in(self.calm) => {
                let small = self.dice.below(20) as u8;
                self.emit(Instruction::LoadImmediate(r(0), small));
            }
            _ => {}
        }
        let mut math = MathInstruction::new(op);
        for (index, operand) in op.operands().iter().enumerate() {
            match operand {
                MathOperand::Float => math.registers[index] = r(self.dice.pick(&FLOATS)),
                MathOperand::General if matches!(op, Load | Store | Parse | Digits) => {
                    math.registers[index] = self.pointer();
                }
                MathOperand::General => math.registers[index] = self.value(),
                MathOperand::Cells => math.immediate = self.dice.below(8).wrapping_sub(4),
                MathOperand::Bits => math.immediate = float(&mut self.dice),
            }
        }
        self.emit(Math(math));
        if COMPARISONS.contains(&op) && depth > 0 {
            use Condition::{Carry, NoCarry, NotEqual};
            let any = self.dice.pick(Condition::ALL);
            let condition = self.dice.pick(&[Carry, NoCarry, NotEqual, any]);
            self.branch_over(condition, |program| program.block(depth - 1));
        } else if COMPARISONS.contains(&op) {
            let value = self.value();
            self.emit(Alu(AluOp::Sbb, value, value));
        }
    }
}
