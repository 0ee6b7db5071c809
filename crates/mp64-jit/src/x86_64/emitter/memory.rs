//! Accesses to guest memory, and the checks that keep them inside it.

use std::mem::offset_of;

use super::Region;
use crate::analysis::ir::{Access, Check, ExitId, Window};
use crate::analysis::value::{Slot, Term};
use crate::frame::{self, TRAIL_BYTES, TRAIL_LEAD};
use crate::x86_64::asm::*;
use crate::x86_64::places::{MEMORY, field};
use crate::x86_64::stubs::window_field;

fn window_start(window: Window) -> Operand {
    window_field(window.into(), offset_of!(frame::Window, start))
}

impl Region<'_> {
    /// Jumps to `outside` unless `width` bytes at `offset` lie in the window.
    pub fn check_offset(&mut self, offset: Operand, width: u64, window: Window, outside: Label) {
        let window = self.window(window);
        match (window.end - window.start).checked_sub(width) {
            Some(last) => {
                self.asm.alu_constant(Alu::Cmp, offset, last as i32);
                self.asm.jump_if(Cc::ABOVE, outside);
            }
            None => self.asm.jump(outside),
        }
    }

    pub fn check_ram(&mut self, base: Slot, from: i32, to: i32, exit: ExitId) {
        let first = self.operand(Term::Slot(base, from), RAX);
        self.check_offset(first, (to - from) as u64, 0, self.stub(exit));
    }

    pub fn check_shadow(&mut self, address: Term, width: u8, exit: ExitId) {
        let shadow = self.mapped(address, self.layout.shadow_distance);
        self.check_clear(shadow, width, exit);
    }

    /// Exits unless the marks of what [`Self::locate`] has found are clear.
    pub fn check_marks(&mut self, memory: Operand, width: u8, exit: ExitId) {
        self.check_clear(memory.plus(self.layout.shadow_distance), width, exit);
    }

    /// The host's memory for an access that needs no check.
    pub fn unchecked(&mut self, access: Access) -> Operand {
        self.mapped(access.address, 0)
    }

    fn check_clear(&mut self, shadow: Operand, width: u8, exit: ExitId) {
        self.asm.compare_small(width, shadow, 0);
        self.asm.jump_if(!Cc::EQUAL, self.stub(exit));
    }

    /// The host's memory `distance` bytes behind a guest address that is known to be in RAM or,
    /// if it is a constant, in any window.
    pub fn mapped(&mut self, address: Term, distance: i32) -> Operand {
        let (base, offset) = match address {
            Term::Constant(address) => (None, address as i32),
            Term::Slot(slot, offset) => (Some(slot), offset),
            Term::Biased(..) => unreachable!("a biased address is never known to be in RAM"),
        };
        match (base, offset.checked_add(distance)) {
            (None, Some(offset)) => at(MEMORY, offset),
            (Some(base), Some(offset)) => {
                at(MEMORY, offset).indexed(self.register(base.term(), RAX))
            }
            (_, None) => at(MEMORY, distance).indexed(self.register(address, RAX)),
        }
    }

    /// The host's memory for `width` bytes at any guest address, which exits if there is none.
    pub fn locate(&mut self, address: Term, width: u8, check: Check) -> Operand {
        let (elsewhere, back) = self.detour(move |region| region.search_windows(check));
        self.load(RAX, address);
        if check.likely != 0 {
            self.asm.alu(Alu::Sub, RAX, window_start(check.likely));
        }
        self.check_offset(RAX.into(), width.into(), check.likely, elsewhere);
        self.asm.bind(back);
        at(MEMORY, self.window(check.likely).start as i32).indexed(RAX)
    }

    /// The detour of [`Self::locate`].
    fn search_windows(&mut self, check: Check) {
        self.asm.alu(Alu::Add, RAX, window_start(check.likely));
        self.asm.call(self.locate);
        self.asm.jump_if(!Cc::BELOW, self.stub(check.exit));
        self.asm
            .alu_constant(Alu::Sub, RAX, self.window(check.likely).start as i32);
    }

    pub fn extend_trail(&mut self, link: Slot) {
        self.asm.mov(RAX, field!(trail_position));
        self.asm.alu_constant(Alu::Add, RAX, 4);
        self.asm.alu_constant(Alu::And, RAX, TRAIL_BYTES - 1);
        self.asm.store(8, field!(trail_position), RAX);
        self.asm.alu(Alu::Add, RAX, field!(trail));
        self.store(4, at(RAX, 0), link.term(), RDX);
        self.asm.load(4, true, RAX, at(RAX, TRAIL_LEAD));
        // The link, and the field that is likeliest to be read with it.
        for offset in [0, 15] {
            self.asm.prefetch(at(MEMORY, offset).indexed(RAX));
        }
    }

    pub fn load_guest(&mut self, to: Slot, signed: bool, access: Access) {
        self.access(access, false, |region, from| {
            region.produce(to, |asm, reg| asm.load(access.width, signed, reg, from));
        });
    }

    pub fn store_guest(&mut self, value: Term, access: Access) {
        self.access(access, true, |region, to| {
            region.store(access.width, to, value, RDX);
        });
    }
}
