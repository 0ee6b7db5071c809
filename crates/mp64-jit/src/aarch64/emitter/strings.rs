//! String instructions. A short block in RAM is two vectors with a mask; any other is a call.

use mp64_isa::StringOp;

use super::Region;
use crate::aarch64::asm::*;
use crate::aarch64::places::*;
use crate::aarch64::transfer::{Operand, Pair};
use crate::aarch64::vector::{Export, Import, Unary, V, Vector};
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::{COUNT_BITS, ExitId};
use crate::analysis::value::{Slot, Term};
use crate::frame::SHORT_STRING;
use crate::strings;

type Block = [V; 2];

/// The bytes at the first operand.
const FIRST: Block = [V(0), V(1)];
/// The bytes at the second, or the byte to fill with or to search for.
const SECOND: Block = [V(2), V(3)];
/// The number of each byte, and then ones in those of the block.
const MASK: Block = [V(4), V(5)];
const MARKS: Block = [V(6), V(7)];

impl Region<'_> {
    pub fn string(&mut self, op: StringOp, arguments: [Slot; 3], exit: ExitId) {
        let arguments = arguments.map(Slot::term);
        let (slow, back) = self.detour(move |region| region.call_string(op, arguments, exit));
        self.short_string(op, arguments, slow);
        self.asm.bind(back);
        self.asm
            .alu_shifted(Alu::Sub, BUDGET, BUDGET, X0, COUNT_BITS);
    }

    /// Leaves in X0 how many bytes it has looked at.
    fn call_string(&mut self, op: StringOp, arguments: [Term; 3], exit: ExitId) {
        for (reg, term) in [X1, X2, X3].into_iter().zip(arguments) {
            self.load(reg, term);
        }
        self.call_with_frame(strings::function(op) as *const ());
        self.asm.compare_constant(X0, 0);
        self.asm.jump_if(Cc::NEGATIVE, self.stub(exit));
    }

    /// As [`Self::call_string`], unless it jumps to `slow` with nothing changed.
    fn short_string(&mut self, op: StringOp, [to, from, length]: [Term; 3], slow: Label) {
        let (to, from) = (self.register(to, X2), self.register(from, X3));
        self.load(X0, length);
        self.asm.compare_constant(X0, SHORT_STRING as u64);
        self.asm.jump_if(Cc::ABOVE, slow);
        self.check_window(to, SHORT_STRING as u32, 0, slow);
        self.move_vectors(Pair::LOAD_VECTORS, &FIRST, Operand::Indexed(MEMORY, to));
        let second = if let StringOp::Fill | StringOp::Search = op {
            self.asm.import(Import::EachByte, SECOND[0], from);
            [SECOND[0]; 2]
        } else {
            self.check_window(from, SHORT_STRING as u32, 0, slow);
            self.move_vectors(Pair::LOAD_VECTORS, &SECOND, Operand::Indexed(MEMORY, from));
            SECOND
        };
        self.move_vectors(Pair::LOAD_VECTORS, &MASK, field!(byte_numbers));
        match op {
            StringOp::Move => self.check_overlap(to, from, slow),
            StringOp::MoveBackward => self.check_overlap(from, to, slow),
            StringOp::Fill => {}
            StringOp::Compare | StringOp::Search => return self.scan(op, second, [to, from]),
        }
        self.asm.import(Import::EachByte, MARKS[0], X0);
        self.on_blocks(Vector::ABOVE, MASK, [MARKS[0]; 2], MASK);
        self.move_vectors(Pair::LOAD_VECTORS, &MARKS, Operand::Indexed(SHADOW, to));
        self.on_blocks(Vector::AND, MARKS, MARKS, MASK);
        self.jump_unless_clear(&MARKS, slow);
        // The bytes behind the block are stored as they were.
        self.on_blocks(Vector::INSERT, FIRST, second, MASK);
        self.move_vectors(Pair::STORE_VECTORS, &FIRST, Operand::Indexed(MEMORY, to));
        self.commit(Slot::PASSED, X0);
    }

    fn on_blocks(&mut self, op: Vector, to: Block, a: Block, b: Block) {
        (0..2).for_each(|half| self.asm.vector(op, to[half], a[half], b[half]));
    }

    /// Jumps if a copy of X0 bytes would run into its own target.
    fn check_overlap(&mut self, ahead: Reg, behind: Reg, slow: Label) {
        self.asm.alu(Alu::Sub, X1, ahead, behind);
        self.asm.compare(X1, X0);
        self.asm.jump_if(Cc::BELOW, slow);
    }

    /// Finds the byte that decides: one that differs for BCOMP, and one that is equal for BSRCH.
    fn scan(&mut self, op: StringOp, second: Block, [to, from]: [Reg; 2]) {
        let compares = op == StringOp::Compare;
        // Such a byte becomes its number, and any other 255.
        self.on_blocks(Vector::EQUAL, FIRST, FIRST, second);
        let select = if compares { Vector::OR } else { Vector::OR_NOT };
        self.on_blocks(select, FIRST, MASK, FIRST);
        self.asm.fold(Vector::MIN[0], FIRST[0], &FIRST);
        self.asm.vector_unary(Unary::LEAST, FIRST[0], FIRST[0]);
        self.asm.export(Export::Bits, X1, FIRST[0]);

        let (decided, passed) = (Cc::BELOW, TEMPORARY);
        self.asm.compare(X1, X0);
        self.asm.select(decided, passed, X1, Otherwise::Same, X0);
        self.commit(Slot::PASSED, passed);
        self.asm
            .select(!decided, X0, X0, Otherwise::Incremented, X1);
        self.asm.set(if compares { decided } else { !decided }, X1);
        self.commit(NONZERO, X1);
        if compares {
            // With no such byte these are the ones behind the blocks, which the host has too.
            self.asm.alu(Alu::Add, X1, MEMORY, passed);
            for (reg, block) in [(X2, to), (X3, from)] {
                self.asm
                    .load_part(1, false, reg, Operand::Indexed(X1, block));
            }
            self.asm.compare_if(decided, X2, X3);
            self.asm.set(Cc::ABOVE, X1);
            self.commit(Slot::GREATER, X1);
        }
    }
}
