//! What compiled Forth does: stacks, variables, vectors, and comparisons made signed by R6.

use mp64_isa::Instruction::*;
use mp64_isa::*;

use super::{CODE, DATA, GUARD, Program, RAM_SIZE, STACK, r};

const SIGN: Reg = r(6);
/// The return, data and locals stacks.
const STACKS: [u8; 4] = [15, 14, 14, 2];
const VARIABLES: u64 = DATA + 0x200;

impl Program<'_> {
    pub(super) fn take_up_habits(&mut self) {
        if self.kinds > 20 {
            for stack in [r(14), r(2)] {
                let address = self.stack_address();
                self.emit(LoadImmediate64(stack, address));
            }
            self.emit(LoadImmediate64(SIGN, 1 << 63));
        }
        self.move_float_stack();
    }

    /// Mostly in the open, but also near marks, another stack, variables or the end of RAM.
    pub(super) fn stack_address(&mut self) -> u64 {
        let near = self.dice.pick(&[GUARD, STACK, VARIABLES, RAM_SIZE, CODE]);
        match self.dice.one_in(3) {
            true => near + self.dice.below(400) - 200,
            false => self.dice.pick(&[0x1400, 0x2000, 0x2600, 0x3000, 0x3800]),
        }
    }

    pub(super) fn use_stack(&mut self, depth: u64) {
        let stack = r(self.dice.pick(&STACKS));
        let (value, other) = (self.value(), self.value());
        let may_drift = stack != r(15) || self.dice.one_in(self.calm);
        match self.dice.below(8) {
            0 if may_drift => self.push(stack, value),
            1 if may_drift => self.emit(Memory(MemoryOp::Lda, value, stack)),
            2 => {
                let cells = self.dice.pick(&[0, 0, 1, 2, -1, 15, 16, -16, -17]);
                self.emit(LoadDisplaced(value, stack, cells));
            }
            // Part of a cell, through another register.
            3 if may_drift => {
                let offset = self.dice.below(24) as i8 - 12;
                let op = self
                    .dice
                    .pick(&[MemoryOp::Str, MemoryOp::StB, MemoryOp::StW]);
                self.emit(Alu(AluOp::Mov, r(12), stack));
                self.emit(Immediate(ImmediateOp::Add, r(12), offset as u8));
                self.emit(Memory(op, r(12), value));
            }
            _ => {
                self.push(stack, value);
                match self.dice.below(6) {
                    0 if depth > 0 => self.block(depth - 1),
                    1 => self.use_variable(),
                    2 => self.use_stack(depth),
                    3 => self.call(),
                    _ => self.arithmetic(),
                }
                self.emit(Memory(MemoryOp::Lda, other, stack));
            }
        }
    }

    fn push(&mut self, stack: Reg, value: Reg) {
        self.emit(Immediate(ImmediateOp::Sub, stack, 8));
        self.emit(Memory(MemoryOp::Str, stack, value));
    }

    pub(super) fn use_variable(&mut self) {
        if self.dice.one_in(self.calm / 4) {
            // An operand that has not run yet has no mark, and so passes for a variable.
            let (operand, value) = (self.here() + 15, self.low_value(16));
            self.emit(LoadImmediate64(r(12), operand));
            self.emit(Memory(MemoryOp::StB, r(12), value));
            self.emit(LoadImmediate(value, 0));
        }
        for _ in 0..1 + self.dice.below(3) {
            let (value, offset) = (self.value(), self.dice.pick(&[0, 0, 0, 8, 8, 1, 7]));
            self.emit(LoadImmediate64(r(12), VARIABLES + offset));
            let instruction = self.dice.pick(&[
                Memory(MemoryOp::Ldn, value, r(12)),
                Memory(MemoryOp::Ldn, value, r(12)),
                Memory(MemoryOp::Str, r(12), value),
                Memory(MemoryOp::StB, r(12), value),
            ]);
            self.emit(instruction);
        }
    }

    /// Passes the address in `register` through a cell that other calls use too.
    pub(super) fn call_through_vector(&mut self, register: Reg) {
        self.emit(LoadImmediate64(r(12), VARIABLES + 0x40));
        self.emit(Memory(MemoryOp::Str, r(12), register));
        self.emit(Memory(MemoryOp::Ldn, register, r(12)));
    }

    pub(super) fn signed_comparison(&mut self, depth: u64) {
        let operands = [self.value(), self.low_value(16)];
        for operand in operands {
            let (other, number) = (self.value(), self.dice.number());
            match self.dice.below(4) {
                0 if operand.number() < 16 => self.emit(LoadImmediate64(operand, number)),
                1 => self.emit(Alu(AluOp::Mov, operand, other)),
                _ => {}
            }
            let op = self.dice.pick(&[AluOp::Xor, AluOp::Xor, AluOp::Add]);
            self.emit(Alu(op, operand, SIGN));
        }
        self.emit(Alu(AluOp::Cmp, operands[0], operands[1]));
        if depth > 0 {
            self.conditional(depth - 1);
        }
        if self.dice.one_in(20) {
            let op = self.dice.pick(&[RegisterOp::Inc, RegisterOp::Dec]);
            self.emit(Register(op, SIGN));
        }
    }
}
