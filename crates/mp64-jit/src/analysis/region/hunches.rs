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
                let (_, value) = self.0.iter().flatten().find(|it| it.0 == slot)?;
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
        let (writes, mut hunches) = (action.writes(), self.0);
        for hunch in &mut hunches {
            hunch.take_if(|&mut (slot, _)| writes.has(slot));
        }
        if let Some(result) = self.result(guest, action) {
            let dropped = hunches.iter().position(Option::is_none);
            for index in (0..dropped.unwrap_or(hunches.len() - 1)).rev() {
                hunches[index + 1] = hunches[index];
            }
            hunches[0] = Some(result);
        }
        Self(hunches)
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
