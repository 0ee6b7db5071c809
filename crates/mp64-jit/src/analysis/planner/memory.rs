//! Loads, stores and strings.
//!
//! An access is assumed to be in RAM until it has been seen to go elsewhere. Failing that check
//! leaves the region, so the code after it may rely on it, and one check can serve many accesses.
//! An access near a stack pointer needs none, and a cell whose value is known is not loaded.

use mp64_isa::StringOp;

use super::Planner;
use crate::analysis::action::Step;
use crate::analysis::cells::Content;
use crate::analysis::flags::{Greater, Recipe};
use crate::analysis::ir::{Access, Check, Direction, Op, Reason, StrayAccess};
use crate::analysis::operators::Binary;
use crate::analysis::state::Fact;
use crate::analysis::value::{Slot, Slots, Term};

/// The most bytes that one check covers.
const WIDEST_CHECK: i32 = 4096;

impl Planner<'_> {
    /// `step` is added to the address's register afterwards.
    pub(super) fn load(&mut self, to: Slot, pointer: Term, width: u8, signed: bool, step: i8) {
        let address = self.state.value(pointer);
        match self.state.cells.get(address).filter(|_| width == 8) {
            Some(value) if self.state.may_assign(to, value) => self.assign(to, value),
            _ => self.load_anew(to, address, width, signed, step),
        }
        self.advance(pointer, step);
    }

    fn load_anew(&mut self, to: Slot, address: Term, width: u8, signed: bool, step: i8) {
        let mut access = Access {
            address,
            width,
            check: None,
        };
        if !self.prove(access, false) {
            self.state.release(self.plan, to, Slots::ALL);
            let otherwise = self.stray(address, width, Direction::Load { to, signed }, step);
            access.check = Some(self.check(otherwise));
        }
        self.state.overwrite(self.plan, to, self.live);
        let op = match self.state.cells.get(address) {
            Some(from) if width == 8 => Op::Move { to, from },
            _ => Op::Load { to, signed, access },
        };
        self.push(op);
        if !address.reads().has(to) {
            self.learn(access, Content::Term(to.term()));
        }
    }

    pub(super) fn learn(&mut self, access: Access, value: Content) {
        if access.width == 8 && access.check.is_none() {
            self.state.cells.learn(access.address, value);
        }
    }

    pub(super) fn store(&mut self, value: Term, pointer: Term, width: u8, step: i8) {
        let (value, address) = (self.state.value(value), self.state.value(pointer));
        let otherwise = self.stray(address, width, Direction::Store(value), step);
        let access = self.access(pointer, width, true, otherwise);
        self.write(value, access);
        self.advance(pointer, step);
    }

    pub(super) fn string(&mut self, op: StringOp, to: Slot, from: Slot) {
        let (second, counter) = match op {
            StringOp::Fill => (Slot::D, from),
            StringOp::Search => (Slot::D, Slot::register(0)),
            _ => (from, Slot::register(0)),
        };
        let arguments = [to, second, counter];
        for slot in arguments {
            self.state.catch_up(self.plan, slot, Slots::ALL);
        }
        self.state.overwrite(self.plan, Slot::PASSED, Slots::ALL);
        self.give_up_floats();
        let exit = self.exit(Reason::Unusual);
        self.state.close_checks();
        if !matches!(op, StringOp::Compare | StringOp::Search) {
            self.state.cells.clear();
        }
        self.push(Op::String {
            op,
            arguments,
            exit,
        });
        if op == StringOp::Compare {
            self.state.flags.greater = Greater::Recorded;
        }
        if let StringOp::Compare | StringOp::Search = op {
            self.state.flags.set(Recipe::ONLY_ZERO);
        }
        let passed = Slot::PASSED.term();
        match op {
            StringOp::Fill => {}
            StringOp::Search => self.assign(from, passed),
            _ => self.binary(Binary::Add, from, from.term(), passed, None),
        }
        self.binary(Binary::Add, to, to.term(), passed, None);
        match op {
            StringOp::Compare | StringOp::Search => {
                self.binary(Binary::Sub, counter, counter.term(), passed, None)
            }
            _ => self.assign(counter, Term::ZERO),
        }
    }

    /// The load of a return, which cannot be resumed halfway.
    pub(super) fn load_temporary(&mut self, address: Term) {
        let access = self.access(address, 8, false, Reason::Unusual);
        self.push(Op::Load {
            to: Slot::TEMPORARY,
            signed: false,
            access,
        });
    }

    /// The store of a call, which cannot be resumed halfway.
    pub(super) fn store_or_give_up(&mut self, value: Term, address: Term) {
        let access = self.access(address, 8, true, Reason::Unusual);
        self.write(value, access);
    }

    fn write(&mut self, value: Term, access: Access) {
        self.state.note_store(access.address, access.width);
        self.push(Op::Store { value, access });
        self.learn(access, Content::Term(value));
    }

    /// Adds `step` to the register of `address`.
    pub(super) fn advance(&mut self, address: Term, step: i8) {
        if let (Term::Slot(register, _), true) = (address, step != 0) {
            self.assign(
                register,
                self.state.value(register.term().plus(step.into())),
            );
        }
    }

    /// The reason to exit for an access that is not to plain memory.
    fn stray(&self, address: Term, width: u8, direction: Direction, step: i8) -> Reason {
        let Step { length, cycles, .. } = self.step;
        match step {
            0 => Reason::Access(StrayAccess {
                address,
                direction,
                width,
                length,
                cycles,
            }),
            _ => Reason::Unusual,
        }
    }

    pub(super) fn access(
        &mut self,
        address: Term,
        width: u8,
        writes: bool,
        otherwise: Reason,
    ) -> Access {
        let access = Access {
            address: self.state.value(address),
            width,
            check: None,
        };
        Access {
            check: (!self.prove(access, writes)).then(|| self.check(otherwise)),
            ..access
        }
    }

    fn check(&mut self, otherwise: Reason) -> Check {
        // The access may go to a device, which is free to mark memory and to write to it.
        self.state.cells.clear();
        self.state.facts.retain(|fact| !fact.writable);
        self.state.close_checks();
        let likely = self
            .guest
            .strays
            .accesses
            .get(&self.step.address)
            .copied()
            .unwrap_or(0);
        Check {
            likely,
            exit: self.exit(otherwise),
        }
    }

    /// Pushes the checks that make the access safe, unless it is not expected to pass them.
    fn prove(&mut self, Access { address, width, .. }: Access, writes: bool) -> bool {
        match address {
            Term::Constant(address) if !self.guest.is_mapped(address, width) => return false,
            Term::Constant(address) if writes && self.guest.is_unmarked(address, width) => {
                let start = address as u32;
                self.plan.variables.push(start..start + u32::from(width));
                return true;
            }
            Term::Constant(_) => {}
            Term::Biased(..) => return false,
            Term::Slot(..) if self.state.anchors.stack_at(address, width).is_some() => return true,
            Term::Slot(..) if self.guest.strays.accesses.contains_key(&self.step.address) => {
                return false;
            }
            Term::Slot(base, from) => {
                let to = from + i32::from(width);
                let needed = Fact {
                    base,
                    from,
                    to,
                    writable: writes,
                    check: None,
                };
                if self.state.facts.iter().any(|fact| fact.implies(&needed)) {
                    return true;
                }
                self.check_ram(Fact {
                    writable: false,
                    ..needed
                });
                if writes {
                    self.state.facts.push(needed);
                }
            }
        }
        if writes {
            let exit = self.exit(Reason::Unusual);
            self.push(Op::CheckShadow {
                address,
                width,
                exit,
            });
        }
        true
    }

    fn check_ram(&mut self, needed: Fact) {
        let Fact { base, from, to, .. } = needed;
        let facts = &mut self.state.facts;
        // RAM has no holes, so two checks also cover what lies between them.
        let near = facts.iter_mut().find(|fact| {
            fact.base == base
                && !fact.writable
                && fact.to.max(to) - fact.from.min(from) <= WIDEST_CHECK
        });
        let check = Some(self.plan.ops.len());
        match near {
            Some(fact) if fact.implies(&needed) => return,
            Some(fact) => {
                (fact.from, fact.to) = (fact.from.min(from), fact.to.max(to));
                if let Some(Op::CheckRam {
                    from: first,
                    to: last,
                    ..
                }) = fact.check.map(|index| &mut self.plan.ops[index])
                {
                    (*first, *last) = (from.min(*first), to.max(*last));
                    return;
                }
                fact.check = check;
            }
            None => facts.push(Fact { check, ..needed }),
        }
        let exit = self.exit(Reason::NotRam(base, from));
        self.push(Op::CheckRam {
            base,
            // An index is seldom negative, and a check that starts at its base needs no addition.
            from: from.min(0),
            to,
            exit,
        });
    }
}
