//! The ways from one region to another.

use super::Region;
use crate::aarch64::asm::*;
use crate::aarch64::places::{BUDGET, TEMPORARY};
use crate::aarch64::stubs::{self, POP_CALL, PUSH_CALL, brief};
use crate::analysis::ir::{Charge, Target};
use crate::analysis::value::Term;
use crate::analysis::{Key, Mode};

impl Region<'_> {
    /// Jumps to `exhausted` if that leaves the budget negative.
    pub fn charge(&mut self, amount: Charge, exhausted: Option<Label>) {
        self.asm.subtract_and_test(BUDGET, BUDGET, amount.into());
        if let Some(exhausted) = exhausted {
            self.asm.jump_if(Cc::NEGATIVE, exhausted);
        }
    }

    /// Prepares for an exit stub.
    pub fn request(&mut self, request: u32) {
        self.asm.mov_constant(X0, request.into());
    }

    pub fn jump_to(&mut self, address: Term, mode: Mode) {
        let miss = self.dead_end(|region| region.asm.jump(region.exit));
        self.look_up(address, mode, miss);
        self.asm.jump_to(X1);
    }

    pub fn ret(&mut self, mode: Mode) {
        self.request(brief(mode));
        self.asm.ret();
    }

    pub fn call(&mut self, target: Target, returns_to: Key) {
        self.asm.store(PUSH_CALL, LINK);
        match target {
            Target::Direct(exit) => {
                self.swap();
                self.asm.call(self.stub(exit));
                self.bind_site(exit);
            }
            Target::Computed(address, mode) => {
                let (miss, back) = self.detour(|region| region.asm.call(region.exit));
                self.look_up(address, mode, miss);
                self.asm.call_to(X1);
                self.asm.bind(back);
            }
        }
        self.asm.load(LINK, POP_CALL);
        // A return leaves what `dispatch` takes.
        let astray = self.dead_end(|region| region.asm.jump(region.dispatch));
        for (reg, expected) in [
            (TEMPORARY, returns_to.address),
            (X0, brief(returns_to.mode)),
        ] {
            self.asm.subtract_and_test(ZERO, reg, expected.into());
            self.asm.jump_if(!Cc::EQUAL, astray);
        }
        self.swap();
    }

    pub(super) fn call_stub(&mut self, stub: Label) {
        self.asm.store(PUSH_CALL, LINK);
        self.asm.call(stub);
        self.asm.load(LINK, POP_CALL);
    }

    /// Puts in X1 the address of the host code, or jumps with all that an exit stub takes.
    fn look_up(&mut self, address: Term, mode: Mode, miss: Label) {
        self.load(TEMPORARY, address);
        self.swap();
        self.request(mode.bits());
        stubs::probe(self.asm, miss);
    }
}
