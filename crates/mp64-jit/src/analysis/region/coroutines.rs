//! Short routines that are entered and left by SEP.
//!
//! This is how the CDP1802 has always called and returned: a register stays parked at a routine
//! that reads an operand from behind the SEP, moves the old program counter to or from the stack,
//! and switches back. Inlined, such a routine becomes an ordinary call or return.

use super::discovery::{Callee, Expansion};
use super::{Place, Region};
use crate::analysis::action::{Action, Step, Transfer};
use crate::analysis::guest::Guest;
use crate::analysis::operators::Binary;
use crate::analysis::value::{Slot, Term};

const LONGEST_COROUTINE: u32 = 12;
/// How many bytes behind a SEP may be its operands.
const OPERAND_BYTES: u64 = 16;

/// What is known of a register on the way through the routine.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Known {
    Nothing,
    Constant(u64),
    /// It was loaded from the return stack.
    Popped,
}

struct Walk {
    registers: [Known; Slot::COUNT],
    sp: Slot,
    /// The address behind the SEP.
    behind: u64,
    /// An address among those of the operands that has gone on the return stack.
    pushed: Option<u32>,
}

impl Walk {
    fn known(&self, term: Term) -> Known {
        match term {
            Term::Constant(value) => Known::Constant(value),
            Term::Slot(slot, offset) => match self.registers[slot.index()] {
                Known::Constant(value) => Known::Constant(value.wrapping_add_signed(offset.into())),
                known if offset == 0 => known,
                _ => Known::Nothing,
            },
            Term::Biased(..) => Known::Nothing,
        }
    }

    fn address(&self, term: Term) -> Option<u32> {
        match self.known(term) {
            Known::Constant(address) => u32::try_from(address).ok().filter(|&it| it < u32::MAX - 8),
            _ => None,
        }
    }

    /// The term's value, if that is an address just behind the SEP.
    fn nearby(&self, term: Term) -> Option<u32> {
        self.address(term)
            .filter(|&it| u64::from(it).wrapping_sub(self.behind) <= OPERAND_BYTES)
    }

    /// Follows the effect of an action, if it is one that such routines are made of.
    fn follow(&mut self, action: Action) -> Option<()> {
        let (to, known) = match action {
            Action::Set { to, from } => (to, self.known(from)),
            Action::Binary {
                operator: Binary::Add,
                to,
                a,
                b,
                ..
            } => (to, a.sum(b).map_or(Known::Nothing, |sum| self.known(sum))),
            Action::Binary { to, .. } => (to, Known::Nothing),
            Action::Load { to, address, .. } if address == self.sp.term() => (to, Known::Popped),
            Action::Load { to, step: 0, .. } => (to, Known::Nothing),
            Action::Store {
                value,
                address,
                step: 0,
                ..
            } => {
                if address == self.sp.term() {
                    self.pushed = self.nearby(value);
                }
                return Some(());
            }
            _ => return None,
        };
        self.registers[to.index()] = known;
        Some(())
    }
}

impl Region {
    /// If `step` switches to such a routine, adds them both. The result then holds the address
    /// at which the main routine goes on, if that is known.
    pub(super) fn add_coroutine(
        &mut self,
        guest: &Guest,
        step: Step,
        place: Place,
        expansion: Expansion,
    ) -> Option<Option<u32>> {
        let Action::Switch(mode, _) = step.action else {
            return None;
        };
        if mode.pc == guest.mode.pc || !guest.may_guess(step.address) {
            return None;
        }
        // The register is likely to be parked where it is now.
        let start = u32::try_from(guest.cpu.regs[usize::from(mode.pc)]).ok()?;
        let mut walk = Walk {
            registers: [Known::Nothing; Slot::COUNT],
            sp: Slot::register(mode.sp),
            behind: step.end().into(),
            pushed: None,
        };
        walk.registers[Slot::register(guest.mode.pc).index()] = Known::Constant(walk.behind);
        self.attempt(|region| {
            let action = Action::Switch(mode, Transfer::InLine { expected: start });
            region.add(Step { action, ..step }, place, Some(place.within(0)));
            let (last, place) =
                region.add_body(&Guest { mode, ..*guest }, start, place, &mut walk)?;
            matches!(last.action, Action::Switch(back, _) if back == guest.mode)
                .then(|| region.add_switch_back(guest, last, place, &mut walk, expansion))
        })?;
        Some(walk.pushed)
    }

    /// Adds the instructions before the routine's own SEP, and returns that with its place.
    fn add_body(
        &mut self,
        guest: &Guest,
        mut address: u32,
        scope: Place,
        walk: &mut Walk,
    ) -> Option<(Step, Place)> {
        for count in 0..LONGEST_COROUTINE {
            let mut step = guest.step(address)?;
            address = step.end();
            match step.action {
                Action::Switch(..) => return Some((step, scope.within(count))),
                Action::Branch {
                    when: None,
                    target,
                    taken_cycles,
                } => {
                    (step.action, step.cycles, address) = (Action::Nothing, taken_cycles, target);
                }
                Action::Load {
                    to,
                    address,
                    width,
                    signed: false,
                    step: 0,
                } if let Some(operand) = walk.nearby(address) => {
                    let value = guest.read(operand.into(), width)?;
                    self.operands.push(operand..operand + u32::from(width));
                    step.action = Action::Set {
                        to,
                        from: Term::Constant(value),
                    };
                    walk.follow(step.action)?;
                }
                action => walk.follow(action)?,
            }
            self.add(step, scope.within(count), Some(scope.within(count + 1)));
        }
        None
    }

    fn add_switch_back(
        &mut self,
        guest: &Guest,
        step: Step,
        place: Place,
        walk: &mut Walk,
        expansion: Expansion,
    ) {
        let pc = Slot::register(guest.mode.pc).term();
        let with = |transfer| Step {
            action: Action::Switch(guest.mode, transfer),
            ..step
        };
        let Some(returns_to) = walk.pushed else {
            let returns = walk.known(pc) == Known::Popped;
            self.add(
                with(if returns {
                    Transfer::Return
                } else {
                    Transfer::Jump
                }),
                place,
                None,
            );
            return;
        };
        let after = Place::default().within(returns_to);
        let inlined = walk.address(pc).and_then(|start| {
            self.attempt(|region| {
                let callee = Callee {
                    call: place,
                    start,
                    returns_to: (returns_to, after),
                };
                region.add_callee(guest, callee, expansion)?;
                region.add(
                    with(Transfer::InLine { expected: start }),
                    place,
                    Some(place.within(start)),
                );
                Some(())
            })
        });
        if inlined.is_none() {
            self.add(with(Transfer::Call { returns_to }), place, Some(after));
        }
    }
}
