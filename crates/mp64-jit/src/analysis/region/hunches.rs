//! Guesses where a call goes, from the instructions before it.

use crate::analysis::action::Action;
use crate::analysis::guest::Guest;
use crate::analysis::value::{Slot, Term};

/// The likely values of the registers that were written last, newest first. Memory is taken to
/// stay as it is, which sees through a deferred word or a vector.
#[derive(Clone, Copy, Default)]
pub(super) struct Hunches([Option<(Slot, u64)>; 2]);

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

    /// The address that the action is likely to call.
    pub fn callee(&self, action: Action) -> Option<u32> {
        let Action::Call(target) = action else {
            return None;
        };
        self.value(target.term())?.try_into().ok()
    }

    pub fn after(self, guest: &Guest, action: Action) -> Self {
        if let Action::Call(_) | Action::Interpret { .. } = action {
            return Self::default();
        }
        let [newer, older] = self.0.map(|it| it.filter(|it| !action.writes().has(it.0)));
        Self(match self.result(guest, action) {
            Some(result) => [Some(result), newer.or(older)],
            None => [newer, older],
        })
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
