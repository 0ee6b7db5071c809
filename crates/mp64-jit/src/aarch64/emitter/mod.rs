//! The host code for each operation of a plan.

mod arithmetic;
mod control;
mod floats;
mod known;
mod memory;
mod reductions;
mod shortcuts;
mod strings;
mod tiles;

pub use known::Known;

use super::asm::*;
use super::places::*;
use super::transfer::{Operand, at};
use crate::analysis::value::{SIGN_BIT, Slot, Term};
use crate::emitter::Region;
use crate::emitter::places::pinned;

impl Region<'_> {
    /// The register that the slot is in, or else its memory.
    fn place(&self, slot: Slot) -> Result<Reg, Operand> {
        let slot = self.swaps.partner(slot);
        pinned(slot).ok_or(home(slot))
    }

    /// Changes X1.
    pub fn trade(&mut self, reg: Reg, home: Operand) {
        self.asm.load(X1, home);
        self.asm.store(home, reg);
        self.asm.mov(reg, X1);
    }

    fn load(&mut self, to: Reg, term: Term) {
        match term {
            Term::Constant(value) => self.asm.mov_constant(to, value),
            Term::Slot(slot, 0) => match self.place(slot) {
                Ok(reg) => self.asm.mov(to, reg),
                Err(home) => self.asm.load(to, home),
            },
            Term::Slot(slot, offset) => {
                let base = self.register(slot.term(), to);
                self.asm.add_constant(to, base, offset);
            }
            Term::Biased(..) => {
                let plain = self.register(term.flipped(), to);
                self.asm.alu_constant(Alu::Xor, to, plain, SIGN_BIT);
            }
        }
    }

    /// Where the term's value is, which is in `scratch` if it has to be loaded or computed.
    fn register(&mut self, term: Term, scratch: Reg) -> Reg {
        if let Term::Slot(slot, 0) = term
            && let Ok(reg) = self.place(slot)
        {
            return reg;
        }
        self.load(scratch, term);
        scratch
    }

    /// The same, for an instruction that can read [`ZERO`].
    fn source(&mut self, term: Term, scratch: Reg) -> Reg {
        match term {
            Term::ZERO => ZERO,
            _ => self.register(term, scratch),
        }
    }

    /// Lets `compute` put the slot's new value in a register, which may be X0.
    fn produce(&mut self, to: Slot, compute: impl FnOnce(&mut Self, Reg)) {
        let reg = self.place(to).unwrap_or(X0);
        compute(self, reg);
        self.commit(to, reg);
    }

    /// Gives the slot the value of a register.
    fn commit(&mut self, to: Slot, from: Reg) {
        match self.place(to) {
            Ok(reg) => self.asm.mov(reg, from),
            Err(home) => self.asm.store(home, from),
        }
        self.known.forget(to);
    }

    /// Changes X1.
    fn store(&mut self, width: u8, to: Operand, value: Term) {
        let from = self.source(value, X1);
        self.asm.store_part(width, to, from);
    }

    pub fn store_in_frame(&mut self, width: u8, to: Operand, value: u64) {
        self.store(width, to, Term::Constant(value));
    }

    pub fn assign(&mut self, to: Slot, from: Term) {
        match self.place(to) {
            Ok(reg) => self.load(reg, from),
            Err(home) => self.store(8, home, from),
        }
        match from {
            Term::Slot(slot, step) if slot == to => self.known.rebase(to, step),
            _ => self.known.forget(to),
        }
    }

    pub fn read_state(&mut self, to: Slot, offset: u16, width: u8) {
        self.asm.load(X0, field!(cpu));
        let state = at(X0, offset.into());
        self.produce(to, |it, reg| it.asm.load_part(width, false, reg, state));
    }

    pub fn write_state(&mut self, value: Term, offset: u16, width: u8) {
        self.asm.load(X0, field!(cpu));
        self.store(width, at(X0, offset.into()), value);
    }

    /// Calls a function whose first argument is the frame.
    pub fn call_with_frame(&mut self, function: *const ()) {
        self.asm.mov(X0, FRAME);
        self.call_function(function);
    }

    fn call_function(&mut self, function: *const ()) {
        let address = function.expose_provenance() as u64;
        self.asm.mov_constant(SPARE, address);
        self.call_stub(self.call_out);
    }
}
