//! The ways from one region to another.

use super::Region;
use crate::analysis::ir::{Charge, Target};
use crate::analysis::value::Term;
use crate::analysis::{Key, Mode};
use crate::x86_64::asm::*;
use crate::x86_64::places::{BUDGET, field};
use crate::x86_64::stubs;

impl Region<'_> {
    /// Jumps to `exhausted` if that leaves the budget negative.
    pub fn charge(&mut self, amount: Charge, exhausted: Option<Label>) {
        self.asm.alu_constant(Alu::Sub, BUDGET, amount);
        if let Some(exhausted) = exhausted {
            self.asm.jump_if(Cc::LESS, exhausted);
        }
    }

    /// Prepares for an exit stub.
    pub fn request(&mut self, request: u32) {
        self.asm.mov_constant(RAX, request.into());
    }

    pub fn jump_to(&mut self, address: Term, mode: Mode) {
        let miss = self.dead_end(move |region| {
            region.request(mode.bits());
            region.asm.jump(region.exit);
        });
        self.look_up(address, mode, miss);
        self.asm.jump_to(RAX);
    }

    pub fn ret(&mut self, mode: Mode) {
        self.request(mode.bits());
        self.asm.ret();
    }

    pub fn call(&mut self, target: Target, returns_to: Key) {
        match target {
            Target::Direct(exit) => {
                self.swap();
                self.asm.call(self.stub(exit));
                self.bind_site(exit);
            }
            Target::Computed(address, mode) => {
                let (miss, back) = self.detour(move |region| {
                    region.request(mode.bits());
                    region.asm.call(region.exit);
                });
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
        self.swap();
    }

    /// Puts the guest's address in RDX, and in RAX the address of its host code.
    fn look_up(&mut self, address: Term, mode: Mode, miss: Label) {
        self.load(RDX, address);
        self.swap();
        let [found_mode, code] = stubs::probe(self.asm, RAX, miss);
        self.asm
            .sized_alu_constant(4, Alu::Cmp, found_mode, mode.bits() as i32);
        self.asm.jump_if(!Cc::EQUAL, miss);
        self.asm.load(4, false, RAX, code);
        self.asm.alu(Alu::Add, RAX, field!(code));
    }
}
