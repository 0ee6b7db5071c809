//! Calls, returns and the other ways from one region to the next.

use super::Planner;
use crate::analysis::action::{Action, Transfer};
use crate::analysis::guest::Guest;
use crate::analysis::habits::Anchors;
use crate::analysis::ir::{Op, Reason, Target, charge};
use crate::analysis::key::{Key, Mode};
use crate::analysis::operators::{Relation, Test};
use crate::analysis::value::{Slot, Slots, Term};

/// How many instructions of another region are searched for what they replace unread.
const LOOKAHEAD: usize = 8;

impl Planner<'_> {
    fn sp(&self) -> Slot {
        Slot::register(self.guest.mode.sp)
    }

    /// Checks the budget, and charges for the instruction in hand while it can still be refused.
    fn pay_ahead(&mut self) {
        self.pay(self.step.key(), charge(self.step.cycles));
    }

    /// Leaves a call or a return to the engine if it may be one that
    /// [stops](mp64_core::memory::Stops::frames).
    pub(super) fn check_frame(&mut self) {
        let frames = self.guest.memory.stops().frames();
        let depth = match self.step.action {
            _ if frames.is_empty() => return,
            Action::Call { .. } | Action::InlineCall { .. } => 8,
            Action::Return | Action::InlineReturn { .. } => 0,
            _ => return,
        };
        let cell = self.state.value(self.sp().term().plus(-depth));
        let (start, length) = (u64::from(frames.start), frames.len() as u64);
        let unless = match cell.sum(Term::Constant(start.wrapping_neg())) {
            Some(offset) => !Test::new(offset, Relation::Below, Term::Constant(length)),
            None => Test::new(cell, Relation::Below, Term::Constant(start)),
        };
        self.guard(unless, Reason::Unusual);
    }

    pub(super) fn jump(&mut self, target: Term) {
        self.pay_ahead();
        self.leave(target, self.guest.mode);
    }

    /// Goes on at `target`, everything having been charged for.
    pub(super) fn leave(&mut self, target: Term, mode: Mode) {
        let target = self.depart(target, mode);
        self.push(Op::Leave(target));
    }

    pub(super) fn call(&mut self, target: Slot, likely: Option<u32>) {
        self.live = Slots::ALL;
        if let Some(address) = likely {
            self.expect(target, address, Reason::Misjudged);
            self.assign(target, Term::Constant(address.into()));
        }
        self.pay_ahead();
        self.push_return_address();
        self.call_out(target.term(), self.step.end());
    }

    fn call_out(&mut self, target: Term, address: u32) {
        let mode = self.guest.mode;
        let target = self.depart(target, mode);
        self.push(Op::Call {
            target,
            returns_to: Key { address, mode },
        });
        self.start_afresh();
    }

    pub(super) fn ret(&mut self) {
        self.pay_ahead();
        self.live = Slots::ALL;
        // Once the address is popped, there are no scratch registers left for this.
        self.state
            .catch_up_all(self.plan, Slots::ALL.without(self.sp().set()), Slots::ALL);
        self.state.record_flags(self.plan);
        self.load_temporary(self.sp().term());
        self.advance(self.sp().term(), 8);
        self.complete(Slots::ALL, Slot::TEMPORARY.term(), self.guest.mode);
        self.push(Op::Return(self.guest.mode));
    }

    pub(super) fn inline_call(&mut self, target: Slot, expected: u32) {
        self.expect(target, expected, Reason::Misjudged);
        self.push_return_address();
    }

    /// Gives up unless the slot holds the address that was guessed.
    fn expect(&mut self, slot: Slot, address: u32, otherwise: Reason) {
        let (actual, expected) = (
            self.state.value(slot.term()),
            Term::Constant(address.into()),
        );
        if actual != expected {
            self.guard(Test::new(actual, Relation::Equal, expected), otherwise);
        }
    }

    pub(super) fn inline_return(&mut self, expected: u32, recurses: bool) {
        let sp = self.sp().term();
        if self.state.cells.get(self.state.value(sp)) != Some(Term::Constant(expected.into())) {
            self.load_temporary(sp);
            let otherwise = if recurses {
                Reason::Unusual
            } else {
                Reason::Misjudged
            };
            self.expect(Slot::TEMPORARY, expected, otherwise);
        }
        self.advance(sp, 8);
    }

    fn push_return_address(&mut self) {
        let sp = self.sp().term();
        self.store_or_give_up(Term::Constant(self.step.end().into()), sp.plus(-8));
        self.advance(sp, -8);
    }

    /// Leaves the address behind the instruction in the register that is the program counter.
    fn park(&mut self) {
        self.live = Slots::ALL;
        self.assign(
            Slot::register(self.step.mode.pc),
            Term::Constant(self.step.end().into()),
        );
    }

    pub(super) fn inline_switch(&mut self, mode: Mode, expected: u32) {
        self.expect(Slot::register(mode.pc), expected, Reason::Misjudged);
        self.park();
    }

    pub(super) fn switch(&mut self, mode: Mode, transfer: Transfer) {
        self.pay_ahead();
        self.park();
        let target = Slot::register(mode.pc).term();
        match transfer {
            Transfer::Call { returns_to } => self.call_out(target, returns_to),
            Transfer::Return => {
                self.complete(Slots::ALL, target, mode);
                self.push(Op::Move {
                    to: Slot::TEMPORARY,
                    from: target,
                });
                self.push(Op::Return(mode));
            }
            Transfer::Jump | Transfer::InLine { .. } => self.leave(target, mode),
        }
    }

    /// Brings all that is `live` up to date, for the code at `target`.
    fn complete(&mut self, live: Slots, target: Term, mode: Mode) {
        self.state.catch_up_all(self.plan, live, live);
        self.state.keep(live);
        self.state.record_flags(self.plan);
        self.give_up_floats();
        self.state.uncharged = 0;
        self.keep_habits(Anchors::of(mode), live, target, mode);
    }

    fn depart(&mut self, target: Term, mode: Mode) -> Target {
        if let Term::Constant(address) = self.state.value(target)
            && let Ok(address) = u32::try_from(address)
        {
            let key = Key { address, mode };
            let live = self.live_elsewhere(key);
            self.complete(live, Term::Constant(address.into()), mode);
            return Target::Direct(self.state.exit(self.plan, Reason::Link, key));
        }
        self.complete(Slots::ALL, target, mode);
        Target::Computed(target, mode)
    }

    /// What has to be right at an address, judging by the first instructions there. The budget's
    /// margin lets those run before the guest's state can be seen.
    fn live_elsewhere(
        &mut self,
        Key {
            address: start,
            mode,
        }: Key,
    ) -> Slots {
        if self.guest.cautious {
            return Slots::ALL;
        }
        let guest = Guest {
            mode,
            ..*self.guest
        };
        let (mut read, mut dead) = (Slots::NONE, Slot::register(mode.pc).set());
        let mut address = start;
        for _ in 0..LOOKAHEAD {
            let Some(step) = guest.step(address) else {
                break;
            };
            read = read | step.action.reads();
            if read == Slots::ALL || matches!(step.action, Action::Branch { .. }) {
                break;
            }
            dead = dead | step.action.writes().without(read);
            address = step.end();
        }
        if address != start {
            self.plan.sources.push(start..address);
        }
        Slots::ALL.without(dead)
    }
}
