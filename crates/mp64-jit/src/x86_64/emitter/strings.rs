//! String instructions. A short block in RAM is one vector with a mask; any other is a call.

use mp64_isa::StringOp;

use super::Region;
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::{COUNT_BITS, ExitId};
use crate::analysis::value::{Slot, Term};
use crate::frame::SHORT_STRING;
use crate::strings;
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

/// Has ones in the bytes of the block.
const MASK: Ymm = Ymm(0);
/// The bytes at the first operand.
const FIRST: Ymm = Ymm(1);
/// The bytes at the second, or the byte to fill with or to search for.
const SECOND: Ymm = Ymm(2);

impl Region<'_> {
    pub fn string(&mut self, op: StringOp, arguments: [Slot; 3], exit: ExitId) {
        let (slow, back) = self.detour(move |region| region.call_string(op, arguments, exit));
        self.short_string(op, arguments.map(Slot::term), slow);
        self.asm.clear_upper_halves();
        self.asm.bind(back);
        self.asm.shift_constant(Shift::Shl, RAX, COUNT_BITS as u8);
        self.asm.alu(Alu::Sub, BUDGET, RAX);
    }

    /// Leaves in RAX how many bytes it has looked at.
    fn call_string(&mut self, op: StringOp, arguments: [Slot; 3], exit: ExitId) {
        for (number, slot) in (1..).zip(arguments) {
            self.store(8, argument(number), slot.term(), RAX);
        }
        self.call_with_frame(strings::function(op) as *const ());
        self.asm.compare_small(8, RAX.into(), 0);
        self.asm.jump_if(Cc::LESS, self.stub(exit));
    }

    /// As [`Self::call_string`], unless it jumps to `slow` with nothing changed.
    fn short_string(&mut self, op: StringOp, [to, from, length]: [Term; 3], slow: Label) {
        self.compare(length, Term::Constant(SHORT_STRING as u64));
        self.asm.jump_if(Cc::ABOVE, slow);
        self.fetch_block(FIRST, to, slow);
        if let StringOp::Fill | StringOp::Search = op {
            let byte = self.operand(from, RAX);
            self.asm.vector_unary(Vector::FROM_GENERAL, SECOND, byte);
            self.asm.vector_unary(Vector::SPREAD_BYTE, SECOND, SECOND);
        } else {
            self.fetch_block(SECOND, from, slow);
        }
        self.load(RAX, length);
        self.asm.single(Single::Neg, RAX);
        let mask = field!(ones_then_zeros)
            .plus(SHORT_STRING as i32)
            .indexed(RAX);
        self.asm.vector_unary(Vector::LOAD, MASK, mask);
        match op {
            StringOp::Move => self.check_overlap(to, from, length, slow),
            StringOp::MoveBackward => self.check_overlap(from, to, length, slow),
            StringOp::Fill => {}
            StringOp::Compare | StringOp::Search => return self.scan(op, [to, from, length]),
        }
        let marks = self.mapped(to, self.layout.shadow_distance);
        self.asm.vector_unary(Vector::TEST, MASK, marks);
        self.asm.jump_if(!Cc::EQUAL, slow);
        // The bytes behind the block are stored as they were.
        self.asm.vector(Vector::XOR, SECOND, SECOND, FIRST);
        self.asm.vector(Vector::AND, SECOND, SECOND, MASK);
        self.asm.vector(Vector::XOR, FIRST, FIRST, SECOND);
        let target = self.mapped(to, 0);
        self.asm.vector_unary(Vector::STORE, FIRST, target);
        self.load(RAX, length);
        self.asm.store(8, home(Slot::PASSED), RAX);
    }

    fn fetch_block(&mut self, to: Ymm, address: Term, slow: Label) {
        let offset = self.operand(address, RAX);
        self.check_offset(offset, SHORT_STRING as u64, 0, slow);
        let block = self.mapped(address, 0);
        self.asm.vector_unary(Vector::LOAD, to, block);
    }

    /// Jumps if a copy would run into its own target.
    fn check_overlap(&mut self, ahead: Term, behind: Term, length: Term, slow: Label) {
        self.load(RAX, ahead);
        for (op, term) in [(Alu::Sub, behind), (Alu::Cmp, length)] {
            let operand = self.operand(term, RDX);
            self.asm.alu(op, RAX, operand);
        }
        self.asm.jump_if(Cc::BELOW, slow);
    }

    /// Finds the byte that decides: one that differs for BCOMP, and one that is equal for BSRCH.
    fn scan(&mut self, op: StringOp, [to, from, length]: [Term; 3]) {
        let (compares, done) = (op == StringOp::Compare, self.asm.label());
        let set_flags = |asm: &mut Assembler, decided: bool| {
            asm.store_constant(8, home(NONZERO), (decided == compares).into());
        };
        self.asm.vector(Vector::EQUAL_BYTES, FIRST, FIRST, SECOND);
        let select = if compares {
            Vector::AND_NOT
        } else {
            Vector::AND
        };
        self.asm.vector(select, FIRST, FIRST, MASK);
        self.asm
            .vector_unary(Vector::SIGNS_OF_BYTES, Ymm(RDX.0), FIRST);

        self.load(RAX, length);
        self.asm.store(8, home(Slot::PASSED), RAX);
        set_flags(self.asm, false);
        if compares {
            self.asm.store_constant(1, home(Slot::GREATER), 0);
        }
        // It sets the carry if there is no bit to find.
        self.asm.count(Count::Tzcnt, RDX, RDX.into());
        self.asm.jump_if(Cc::BELOW, done);

        self.asm.store(8, home(Slot::PASSED), RDX);
        set_flags(self.asm, true);
        if compares {
            for (reg, block) in [(RAX, to), (RDX, from)] {
                self.load(reg, block);
                self.asm.alu(Alu::Add, reg, home(Slot::PASSED));
                self.asm.load(1, false, reg, at(MEMORY, 0).indexed(reg));
            }
            self.asm.alu(Alu::Cmp, RAX, RDX);
            self.asm.set(Cc::ABOVE, home(Slot::GREATER));
        }
        self.load(RAX, Slot::PASSED.term().plus(1));
        self.asm.bind(done);
    }
}
