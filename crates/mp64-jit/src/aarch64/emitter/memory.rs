//! Accesses to guest memory, and the checks that keep them inside it.

use super::Region;
use crate::aarch64::asm::*;
use crate::aarch64::places::{LAST_CELL, MEMORY, SHADOW, field};
use crate::aarch64::transfer::{Operand, Transfer, at};
use crate::analysis::ir::{Access, Check, ExitId, Window};
use crate::analysis::value::{Slot, Term};
use crate::frame::{TRAIL_BYTES, TRAIL_LEAD};

/// The marks of what [`Region::locate`] has found.
pub(super) fn marks_of(memory: Operand) -> Operand {
    let Operand::Indexed(MEMORY, address) = memory else {
        unreachable!("it has been located")
    };
    Operand::Indexed(SHADOW, address)
}

impl Region<'_> {
    /// Jumps to `outside` unless `width` bytes at `address` lie in the window. It also does for
    /// the last seven bytes of RAM, so that one bound serves every width. Changes X1.
    pub(super) fn check_window(
        &mut self,
        address: Reg,
        width: u32,
        window: Window,
        outside: Label,
    ) {
        let (range, width) = (
            self.window(window),
            width.max(if window == 0 { 8 } else { 1 }),
        );
        let Some(last) = (range.end - range.start).checked_sub(width.into()) else {
            return self.asm.jump(outside);
        };
        match (window, width) {
            (0, 8) => self.asm.compare(address, LAST_CELL),
            (0, _) => {
                self.asm.add_constant(X1, LAST_CELL, 8 - i64::from(width));
                self.asm.compare(address, X1);
            }
            _ => {
                self.asm.alu_constant(Alu::Sub, X1, address, range.start);
                self.asm.compare_constant(X1, last);
            }
        }
        self.asm.jump_if(Cc::ABOVE, outside);
    }

    pub fn check_ram(&mut self, base: Slot, from: i32, to: i32, exit: ExitId) {
        let first = self.register(Term::Slot(base, from), X0);
        self.check_window(first, to.abs_diff(from), 0, self.stub(exit));
    }

    pub fn check_shadow(&mut self, address: Term, width: u8, exit: ExitId) {
        let memory = Operand::Indexed(MEMORY, self.register(address, X0));
        self.check_marks(memory, width, exit);
    }

    /// Exits unless the marks of what [`Self::locate`] has found are clear. Changes X1.
    pub fn check_marks(&mut self, memory: Operand, width: u8, exit: ExitId) {
        self.asm.load_part(width, false, X1, marks_of(memory));
        self.asm.jump_if_zero(false, X1, self.stub(exit));
    }

    /// The host's memory for a guest address that is known to be in RAM or, if it is a constant,
    /// in any window.
    pub fn unchecked(&mut self, Access { address, .. }: Access) -> Operand {
        if let Some((pointer, offset)) = self.known.pointer_near(address) {
            return at(pointer, offset);
        }
        match address {
            Term::Constant(address) => {
                let page = address & !0xFFF;
                let pointer = self.known.claim_pointer(Term::Constant(page));
                self.asm.add_constant(pointer, MEMORY, page as i32);
                at(pointer, (address - page) as i32)
            }
            Term::Slot(slot, offset @ -256..4096) if offset != 0 => {
                let base = self.register(slot.term(), X0);
                let pointer = self.known.claim_pointer(slot.term());
                self.asm.alu(Alu::Add, pointer, MEMORY, base);
                at(pointer, offset)
            }
            _ => Operand::Indexed(MEMORY, self.register(address, X0)),
        }
    }

    /// The host's memory for `width` bytes at any guest address, which exits if there is none.
    /// It may depend on X0. Changes X1.
    pub fn locate(&mut self, address: Term, width: u8, check: Check) -> Operand {
        let address = self.register(address, X0);
        let (elsewhere, back) = self.detour(move |region| {
            region.asm.mov(X0, address);
            region.call_stub(region.locate);
            region.asm.jump_if(!Cc::BELOW, region.stub(check.exit));
        });
        self.check_window(address, width.into(), check.likely, elsewhere);
        self.asm.bind(back);
        Operand::Indexed(MEMORY, address)
    }

    pub fn extend_trail(&mut self, link: Slot) {
        self.asm.load(X0, field!(trail_position));
        self.asm.add_constant(X0, X0, 4);
        self.asm
            .alu_constant(Alu::And, X0, X0, TRAIL_BYTES as u64 - 1);
        self.asm.store(field!(trail_position), X0);
        self.asm.load(X1, field!(trail));
        self.asm.alu(Alu::Add, X0, X0, X1);
        self.store(4, at(X0, 0), link.term());
        self.asm.load_part(4, true, X0, at(X0, TRAIL_LEAD));
        self.asm.alu(Alu::Add, X0, MEMORY, X0);
        // The link, and the field that is likeliest to be read with it.
        for offset in [0, 15] {
            self.asm.transfer(Transfer::PREFETCH, 0, at(X0, offset));
        }
    }

    pub fn load_guest(&mut self, to: Slot, signed: bool, access: Access) {
        self.access(access, false, |region, from| {
            region.produce(to, |it, reg| {
                it.asm.load_part(access.width, signed, reg, from)
            });
        });
    }

    pub fn store_guest(&mut self, value: Term, access: Access) {
        self.access(access, true, |region, to| {
            region.store(access.width, to, value)
        });
    }
}
