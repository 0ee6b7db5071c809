//! The host code for each operation of a plan.

mod arithmetic;
mod control;
mod floats;
mod memory;
mod reductions;
mod shortcuts;
mod strings;
mod tiles;

use super::asm::*;
use super::places::*;
use crate::analysis::ir::Op;
use crate::analysis::value::{Slot, Term};
use crate::emitter::Region;
use crate::emitter::places::pinned;

/// What the code so far has left in the host's registers.
#[derive(Default)]
pub struct Known {
    /// The terms whose comparison the flags still hold.
    compared: Option<(Term, Term)>,
}

impl Known {
    /// Notes what an operation that has been emitted means for the next.
    pub fn note(&mut self, op: &Op) {
        self.compared = match *op {
            // Flipping the top bit changes the flags.
            Op::Move {
                from: Term::Biased(..),
                ..
            } => None,
            _ => op.leaves_compared(self.compared),
        };
    }
}

/// The term as an immediate operand.
fn immediate(term: Term) -> Option<i32> {
    match term {
        Term::Constant(value) => i32::try_from(value as i64).ok(),
        _ => None,
    }
}

impl Region<'_> {
    fn place(&self, slot: Slot) -> Operand {
        let slot = self.swaps.partner(slot);
        pinned(slot).map_or(home(slot), Operand::Reg)
    }

    /// Changes RAX.
    pub fn trade(&mut self, reg: Reg, home: Operand) {
        self.asm.mov(RAX, reg);
        self.asm.mov(reg, home);
        self.asm.store(8, home, RAX);
    }

    pub fn read_state(&mut self, to: Slot, offset: u16, width: u8) {
        self.asm.mov(RAX, field!(cpu));
        self.produce(to, |asm, reg| {
            asm.load(width, false, reg, at(RAX, offset.into()))
        });
    }

    pub fn write_state(&mut self, value: Term, offset: u16, width: u8) {
        self.asm.mov(RAX, field!(cpu));
        self.store(width, at(RAX, offset.into()), value, RDX);
    }

    /// Calls a function whose first argument is the frame.
    pub fn call_with_frame(&mut self, function: *const ()) {
        self.asm.lea(RAX, in_frame(0));
        self.asm.store(8, argument(0), RAX);
        self.call_function(function);
    }

    fn call_function(&mut self, function: *const ()) {
        self.asm
            .mov_constant(RAX, function.expose_provenance() as u64);
        self.asm.call(self.call_out);
    }

    fn load(&mut self, to: Reg, term: Term) {
        match term {
            Term::Constant(value) => self.asm.mov_constant(to, value),
            Term::Slot(slot, 0) => self.asm.mov(to, self.place(slot)),
            Term::Slot(slot, offset) => {
                let base = self.register(slot.term(), to);
                self.asm.lea(to, at(base, offset));
            }
            Term::Biased(..) => {
                self.load(to, term.flipped());
                self.asm.alu(Alu::Xor, to, field!(sign_bits));
            }
        }
    }

    /// Where the term's value is, which is in `scratch` if it has to be computed.
    fn operand(&mut self, term: Term, scratch: Reg) -> Operand {
        match term {
            Term::Slot(slot, 0) => self.place(slot),
            _ => self.register(term, scratch).into(),
        }
    }

    fn register(&mut self, term: Term, scratch: Reg) -> Reg {
        if let Term::Slot(slot, 0) = term
            && let Operand::Reg(reg) = self.place(slot)
        {
            return reg;
        }
        self.load(scratch, term);
        scratch
    }

    /// Lets `compute` put the slot's new value in a register.
    fn produce(&mut self, to: Slot, compute: impl FnOnce(&mut Assembler, Reg)) {
        let reg = self.place(to).reg().unwrap_or(RAX);
        compute(self.asm, reg);
        self.asm.store(8, self.place(to), reg);
    }

    fn store(&mut self, width: u8, to: Operand, value: Term, scratch: Reg) {
        match immediate(value) {
            Some(value) => self.asm.store_constant(width, to, value),
            None => {
                let reg = self.register(value, scratch);
                self.asm.store(width, to, reg);
            }
        }
    }

    /// Leaves RDX alone, unless that is the slot's place.
    pub fn assign(&mut self, to: Slot, from: Term) {
        match (self.place(to), from) {
            (Operand::Reg(reg), _) => self.load(reg, from),
            (home, Term::Slot(slot, step)) if slot == to => {
                self.asm.alu_constant(Alu::Add, home, step)
            }
            (home, _) if to == Slot::GREATER => self.store(1, home, from, RAX),
            (home, _) => self.store(8, home, from, RAX),
        }
    }

    pub fn store_in_frame(&mut self, width: u8, to: Operand, value: u64) {
        self.store(width, to, Term::Constant(value), RAX);
    }
}
