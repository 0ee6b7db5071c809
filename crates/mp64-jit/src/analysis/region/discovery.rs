//! Follows branches and short callees to find a region's instructions.

use std::collections::VecDeque;

use super::hunches::Hunches;
use super::{Edge, Place, Region};
use crate::analysis::action::{Action, Step};
use crate::analysis::guest::Guest;

/// A region takes no more instructions once it has this many.
const LARGEST_REGION: usize = 500;
/// The most instructions of a callee that is inlined, not counting its own callees.
const LONGEST_CALLEE: usize = 40;
/// The most instructions that one call brings into a region.
const LARGEST_EXPANSION: usize = 100;

/// A routine that is inlined.
#[derive(Clone, Copy)]
pub(super) struct Callee {
    /// The place of the call.
    pub call: Place,
    pub start: u32,
    /// The address that it is expected to return to, and the place of that.
    pub returns_to: (u32, Place),
}

/// What the inlined callees at one call of the main routine have in common.
#[derive(Clone, Copy)]
pub(super) struct Expansion {
    /// The number of nodes at which it is too large.
    limit: usize,
}

impl Region {
    pub(super) fn add_main_routine(&mut self, guest: &Guest, start: u32) {
        let mut waiting = VecDeque::from([(start, Hunches::default())]);
        while let Some((address, hunches)) = waiting.pop_front()
            && self.nodes.len() < LARGEST_REGION
        {
            let Some(step) = hunches.step(guest, address) else {
                continue;
            };
            let (scope, place) = (Place::default(), Place::default().within(address));
            if self.index.contains_key(&place) {
                continue;
            }
            let expansion = Expansion {
                limit: self.nodes.len() + LARGEST_EXPANSION,
            };
            let next = match self.add_coroutine(guest, step, place, expansion) {
                Some(next) => next,
                None => {
                    let inlined = self.add_call(guest, step, scope, expansion);
                    inlined.unwrap_or_else(|| self.add_plain(step, scope));
                    step.action.continues().then_some(step.end())
                }
            };
            if guest.mode.stepping {
                return;
            }
            if let Action::Branch { target, .. } = step.action {
                waiting.push_back((target, Hunches::default()));
            }
            if let Some(next) = next
                && !(guest.cautious && matches!(step.action, Action::Call { .. }))
            {
                waiting.push_front((next, hunches.after(guest, step.action)));
            }
        }
    }

    fn add_plain(&mut self, step: Step, scope: Place) {
        let next = step.action.continues().then(|| scope.within(step.end()));
        let node = self.add(step, scope.within(step.address), next);
        if let Action::Branch { target, .. } = step.action {
            node.taken = Some(Edge::Outside(scope.within(target)));
        }
    }

    /// If `step` calls a short routine, adds it together with that routine.
    fn add_call(
        &mut self,
        guest: &Guest,
        step: Step,
        scope: Place,
        expansion: Expansion,
    ) -> Option<()> {
        let Action::Call {
            target,
            likely: Some(start),
        } = step.action
        else {
            return None;
        };
        let call = scope.within(step.address);
        if call.level() == Place::LEVELS
            || self.unfit.contains(&start)
            || !guest.may_have_run(start)
        {
            return None;
        }
        let callee = Callee {
            call,
            start,
            returns_to: (step.end(), scope.within(step.end())),
        };
        self.attempt(|region| {
            if region.add_callee(guest, callee, expansion).is_none() {
                // Within another callee it may just have lacked room.
                if call.level() == 1 || region.nodes.len() <= expansion.limit {
                    region.unfit.insert(start);
                }
                return None;
            }
            let action = Action::InlineCall {
                target,
                expected: start,
            };
            region.add(Step { action, ..step }, call, Some(call.within(start)));
            Some(())
        })
    }

    /// Adds a short routine without loops.
    pub(super) fn add_callee(
        &mut self,
        guest: &Guest,
        callee: Callee,
        expansion: Expansion,
    ) -> Option<()> {
        let scope = callee.call;
        let mut waiting = vec![(callee.start, Hunches::default())];
        let (mut length, mut returns, mut recurses) = (0, Vec::new(), false);
        while let Some((address, hunches)) = waiting.pop() {
            let step = hunches.step(guest, address)?;
            if self.index.contains_key(&scope.within(address)) {
                continue;
            }
            length += 1;
            if length > LONGEST_CALLEE || self.nodes.len() > expansion.limit {
                return None;
            }
            match step.action {
                Action::Return if guest.may_guess(address) => returns.push(step),
                Action::Call { likely, .. } if likely == Some(callee.start) => {
                    recurses = true;
                    self.add_plain(step, scope);
                }
                Action::Call { .. } => {
                    let inlined = self.add_call(guest, step, scope, expansion);
                    inlined.unwrap_or_else(|| self.add_plain(step, scope));
                }
                Action::Branch { target, .. } if target > address => {
                    self.add_plain(step, scope);
                    waiting.push((target, Hunches::default()));
                }
                Action::Branch { .. } | Action::Interpret { .. } => return None,
                action if action.continues() => self.add_plain(step, scope),
                _ => return None,
            }
            if step.action.continues() {
                waiting.push((step.end(), hunches.after(guest, step.action)));
            }
        }
        let (expected, next) = callee.returns_to;
        returns.sort_unstable_by_key(|step| step.address);
        returns.dedup_by_key(|step| step.address);
        for step in returns {
            let action = Action::InlineReturn { expected, recurses };
            self.add(
                Step { action, ..step },
                scope.within(step.address),
                Some(next),
            );
        }
        Some(())
    }
}
