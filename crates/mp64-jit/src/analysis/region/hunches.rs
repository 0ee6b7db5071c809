//! Guesses where a call goes, from the instructions before it.

use crate::analysis::action::{Action, Step};
use crate::analysis::guest::Guest;
use crate::analysis::value::{Slot, Term};

/// The likely values of the registers that were written last, newest first. Memory is taken to
/// stay as it is, which sees through a deferred word or a vector.
#[derive(Clone, Copy, Default)]
pub(super) struct Hunches([Option<(Slot, u64)>; 3]);

impl Hunches {
    fn value(&self, term: Term) -> Option<u64> {
        match term {
            Term::Constant(value) => Some(value),
            Term::Slot(slot, offset) => {
                let (_, value) = self.0.into_iter().flatten().find(|it| it.0 == slot)?;
                Some(value.wrapping_add_signed(offset.into()))
            }
            Term::Biased(..) => None,
        }
    }

    /// The step at `address`, with the likely target if it is a call.
    pub fn step(&self, guest: &Guest, address: u32) -> Option<Step> {
        let mut step = guest.step(address)?;
        if let Action::Call { target, likely } = &mut step.action
            && guest.may_guess(address)
        {
            *likely = self.value(target.term()).and_then(|it| it.try_into().ok());
        }
        Some(step)
    }

    pub fn after(self, guest: &Guest, action: Action) -> Self {
        if let Action::Call { .. } | Action::Interpret { .. } = action {
            return Self::default();
        }
        let older = self.0.into_iter().flatten();
        let older = older.filter(|&(slot, _)| !action.writes().has(slot));
        let mut all = self.result(guest, action).into_iter().chain(older);
        Self(std::array::from_fn(|_| all.next()))
    }

    fn result(&self, guest: &Guest, action: Action) -> Option<(Slot, u64)> {
        match action {
            Action::Set { to, from } => Some((to, self.value(from)?)),
            Action::Binary {
                operator, to, a, b, ..
            } => Some((to, operator.evaluate(self.value(a)?, self.value(b)?))),
            Action::Load {
                to, address, width, ..
            } => Some((to, guest.read(self.value(address)?, width)?)),
            _ => None,
        }
    }
}
