//! The checks that let the code ahead rely on [habits](crate::analysis::habits).

use super::Planner;
use crate::analysis::habits::{Anchors, Habit};
use crate::analysis::ir::{Op, Reason};
use crate::analysis::key::{Key, Mode};
use crate::analysis::operators::{Relation, Test};
use crate::analysis::region::Role;
use crate::analysis::value::{Slot, Slots, Term};

impl Planner<'_> {
    /// Makes the checks for going on to a meeting place, whose live registers are up to date. The
    /// first path to come there decides what is expected, and so seldom needs any.
    pub(super) fn keep_habits_for(&mut self, index: usize, otherwise: Key) {
        let (node, usual) = (&self.region.nodes[index], Anchors::of(self.guest.mode));
        let wanted = *self.anchors[index].get_or_insert(match node.role {
            Role::Entry => usual,
            _ => self.state.anchors.or(usual),
        });
        let address = Term::Constant(otherwise.address.into());
        self.keep_habits(wanted, node.live, address, otherwise.mode);
    }

    /// Gives up, with the guest at `address`, unless the `live` registers are as `wanted`.
    pub(super) fn keep_habits(&mut self, wanted: Anchors, live: Slots, address: Term, mode: Mode) {
        for habit in Habit::ALL {
            let (slot, known) = (habit.slot(mode), self.state.anchors.offset(habit));
            let Some(offset) = wanted.offset(habit) else {
                continue;
            };
            if known == Some(offset) || !live.has(slot) {
                continue;
            }
            // A stack pointer that has moved one way cannot have passed the other bound.
            let known = known.filter(|_| habit != Habit::Sign);
            let [least, greatest] = Slot::bounds(habit);
            let ways_out = [
                (known.is_none_or(|it| offset < it), Relation::Less, least),
                (
                    known.is_none_or(|it| offset > it),
                    Relation::Greater,
                    greatest,
                ),
            ];
            let reason = Reason::OutOfRange(habit, address);
            let exit = self.state.exit(self.plan, reason, Key { address: 0, mode });
            for (_, relation, bound) in ways_out.into_iter().filter(|it| it.0) {
                let unless = !Test::new(slot.term().plus(offset), relation, bound.term());
                self.push(Op::Guard { unless, exit });
            }
            self.state.anchors.set(habit, slot, offset);
        }
    }
}
