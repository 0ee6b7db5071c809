//! Loads and stores.
//!
//! An access is assumed to be in RAM until it has been seen to go elsewhere. Failing that check
//! leaves the region, so the code after it may rely on it, and one check can serve many accesses.

use super::Planner;
use crate::analysis::ir::{Access, Check, Op, Reason};
use crate::analysis::state::Fact;
use crate::analysis::value::{Slot, Slots, Term};

/// The most bytes that one check covers.
const WIDEST_CHECK: i32 = 4096;

impl Planner<'_> {
    pub(super) fn load(&mut self, to: Slot, address: Term, width: u8, signed: bool) {
        let address = self.state.value(address);
        let mut access = Access {
            address,
            width,
            check: None,
        };
        if !self.prove(access, false) {
            self.state.release(self.plan, to, Slots::ALL);
            access.check = Some(self.check(self.resumable(Some(to))));
        }
        self.state.overwrite(self.plan, to, self.live);
        self.push(Op::Load { to, signed, access });
    }

    pub(super) fn store(&mut self, value: Term, address: Term, width: u8) {
        let access = self.access(address, width, true, self.resumable(None));
        self.push(Op::Store {
            value: self.state.value(value),
            access,
        });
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
        self.push(Op::Store { value, access });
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

    fn resumable(&self, loaded: Option<Slot>) -> Reason {
        Reason::Access {
            length: self.step.length,
            cycles: self.step.cycles,
            loaded,
        }
    }

    fn access(&mut self, address: Term, width: u8, writes: bool, otherwise: Reason) -> Access {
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
        // The access may go to a device, which is free to mark memory.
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
            Term::Constant(_) => {}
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
            from,
            to,
            exit,
        });
    }
}
