//! The ways from one region to another.

use super::{Purpose, Region};
use crate::analysis::ir::Target;
use crate::analysis::value::Term;
use crate::analysis::{Key, Mode};
use crate::x86_64::asm::*;
use crate::x86_64::places::field;
use crate::x86_64::stubs;

impl Region<'_> {
    pub(super) fn leave(&mut self, target: Target) {
        match target {
            Target::Direct(exit) => {
                self.swaps.emit(self.asm);
                self.asm.jump(self.stub(exit));
                self.bind_site(exit);
            }
            Target::Computed(address, mode) => {
                let (miss, _) = self.add_detour(Purpose::Jump(mode));
                self.look_up(address, mode, miss);
                self.asm.jump_to(RAX);
            }
        }
    }

    pub(super) fn call(&mut self, target: Target, returns_to: Key) {
        match target {
            Target::Direct(exit) => {
                self.swaps.emit(self.asm);
                self.asm.call(self.stub(exit));
                self.bind_site(exit);
            }
            Target::Computed(address, mode) => {
                let (miss, back) = self.add_detour(Purpose::Call(mode));
                self.look_up(address, mode, miss);
                self.asm.call_to(RAX);
                self.asm.bind(back);
            }
        }
        // A return leaves what `dispatch` takes.
        let Ok(address) = i32::try_from(returns_to.address) else {
            return self.asm.jump(self.dispatch);
        };
        self.asm.alu_constant(Alu::Cmp, RDX, address);
        self.asm.jump_if(!Cc::EQUAL, self.dispatch);
        self.asm
            .sized_alu_constant(4, Alu::Cmp, RAX.into(), returns_to.mode.bits() as i32);
        self.asm.jump_if(!Cc::EQUAL, self.dispatch);
        self.swaps.emit(self.asm);
    }

    /// Puts the guest's address in RDX, and in RAX the address of its host code.
    fn look_up(&mut self, address: Term, mode: Mode, miss: Label) {
        self.load(RDX, address);
        self.swaps.emit(self.asm);
        let [found_mode, code] = stubs::probe(self.asm, RAX, miss);
        self.asm
            .sized_alu_constant(4, Alu::Cmp, found_mode, mode.bits() as i32);
        self.asm.jump_if(!Cc::EQUAL, miss);
        self.asm.load(4, false, RAX, code);
        self.asm.alu(Alu::Add, RAX, field!(code));
    }
}
