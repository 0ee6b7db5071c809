//! Branches, and the places where paths meet.
//!
//! Paths meet with their registers up to date. Recording the flags there as well would cost a tight
//! loop more than its own work, so inside loops a meeting place has a few *versions*, each for one
//! description of the flags and one set of checks already made.

use super::Planner;
use crate::analysis::cells::Cells;
use crate::analysis::flags::{Flag, Flags};
use crate::analysis::floats::Floats;
use crate::analysis::ir::{Charge, Label, Op, Reason, charge};
use crate::analysis::key::Key;
use crate::analysis::region::{Edge, Node, Role};
use crate::analysis::state::{Fact, State};
use crate::analysis::value::{Slot, Slots, Term};

/// How many versions a meeting place may have besides the plain one, which assumes nothing.
const SPECIAL_VERSIONS: usize = 2;

pub(super) struct Version {
    node: usize,
    label: Label,
    flags: Flags,
    facts: Vec<Fact>,
    cells: Cells,
    floats: Floats,
    uncharged: Charge,
    placed: bool,
}

impl Version {
    fn is_plain(&self) -> bool {
        self.flags == Flags::default() && self.facts.is_empty() && self.cells.is_empty()
    }

    fn suits(&self, state: &State) -> bool {
        self.flags == state.flags
            && state.cells.includes(&self.cells)
            && self
                .facts
                .iter()
                .all(|needed| state.facts.iter().any(|fact| fact.implies(needed)))
    }
}

impl Planner<'_> {
    /// Goes along an edge, and returns the instruction there unless that has been planned.
    pub(super) fn follow(&mut self, edge: Edge, backward: bool) -> Option<usize> {
        let index = match edge {
            Edge::Inside(index) if self.region.nodes[index].role == Role::Inner => {
                return Some(index);
            }
            Edge::Inside(index) => index,
            Edge::Outside(place) => {
                let (address, mode) = (place.address(), self.guest.mode);
                self.pay(Key { address, mode }, 0);
                self.leave(Term::Constant(address.into()), mode);
                return None;
            }
        };
        let Node { live, step, .. } = self.region.nodes[index];
        self.state
            .catch_up_all(self.plan, live, if backward { Slots::ALL } else { live });
        if backward {
            self.pay(step.key(), 0);
        }
        self.keep_habits_for(index, step.key());
        let version = self.meet(index, backward);
        if self.versions[version].placed {
            self.push(Op::Jump(self.versions[version].label));
            return None;
        }
        Some(self.place(version))
    }

    /// Starts the next path that has not been planned.
    pub(super) fn next_path(&mut self) -> Option<usize> {
        while let Some((label, edge, state)) = self.waiting.pop() {
            let depth = match edge {
                Edge::Inside(index) => self.region.nodes[index].depth,
                Edge::Outside(_) => 0,
            };
            self.push(Op::Label {
                label,
                depth,
                heads: false,
            });
            self.state = state;
            if let Some(index) = self.follow(edge, false) {
                return Some(index);
            }
        }
        let version = self.versions.iter().position(|version| !version.placed)?;
        Some(self.place(version))
    }

    /// Charges for all that has run and for `ahead` more, and exits to `at` if the budget
    /// does not cover it.
    pub(super) fn pay(&mut self, at: Key, ahead: Charge) {
        let amount = self.state.uncharged + ahead;
        self.state.uncharged = -ahead;
        let exit = Some(self.state.exit(self.plan, Reason::Budget, at));
        self.push(Op::Charge { amount, exit });
    }

    pub(super) fn branch(&mut self, node: &Node, flag: Flag, set: bool, taken_cycles: u8) {
        let Some(edge) = node.taken else { return };
        let backward = self.region.loop_head(node).is_some();
        // A comparison that is made with the branch counts as an instruction.
        let comparison = charge(0) * Charge::from(matches!(flag, Flag::Float(_)));
        if backward {
            self.pay(node.step.key(), charge(taken_cycles) + comparison);
        }
        // The way into a meeting place is prepared before the branch, so that it takes one jump.
        // That would be a waste on each round of a loop that the branch leaves. It would also make
        // the other path flip back the operands of a signed comparison.
        let meeting = match edge {
            Edge::Inside(index) => Some(index).filter(|&index| {
                let target = &self.region.nodes[index];
                let is_cheap = target.depth >= node.depth && !self.state.flips(target.live);
                target.role > Role::Inner && (backward || is_cheap)
            }),
            Edge::Outside(_) => None,
        };
        if let Some(index) = meeting {
            let wanted = self.region.nodes[index].live;
            self.state
                .catch_up_all(self.plan, wanted, self.live | node.live);
            self.keep_habits_for(index, node.step.key());
        }
        let test = if set {
            self.test(flag)
        } else {
            !self.test(flag)
        };

        self.state.close_checks();
        self.state.uncharged += comparison;
        let mut untaken = self.state.clone();
        untaken.flags.learn(flag, !set);
        self.state.flags.learn(flag, set);
        self.state.uncharged += charge(taken_cycles);
        let to = if let Some(index) = meeting {
            let before = self.state.uncharged;
            let version = self.meet(index, backward);
            untaken.uncharged -= before - self.state.uncharged;
            self.versions[version].label
        } else {
            let label = self.label();
            self.waiting
                .push((label, edge, std::mem::take(&mut self.state)));
            label
        };
        self.push(Op::Branch { test, to });
        self.state = untaken;
    }

    /// Finds or makes a version of the node for the present path, whose live registers are up to
    /// date, and does what else that version expects.
    fn meet(&mut self, index: usize, backward: bool) -> usize {
        let node = &self.region.nodes[index];
        if node.heads_chain && !backward {
            self.push(Op::StartTrail);
        }
        self.state.keep(node.live);
        let sp = Slot::register(self.guest.mode.sp);
        self.state.cells.keep_constants_on(sp);
        self.state.close_checks();
        let special = |version: &Version| version.node == index && !version.is_plain();
        let found = self
            .versions
            .iter()
            .position(|v| special(v) && v.suits(&self.state));
        let version = found.unwrap_or_else(|| {
            // A loop is entered by its plain version, which leaves the others to its back edges.
            let may_specialise = node.depth > 0
                && (backward || !node.heads_loop)
                && self
                    .versions
                    .iter()
                    .filter(|version| special(version))
                    .count()
                    < SPECIAL_VERSIONS;
            if !may_specialise {
                self.state.record_flags(self.plan);
                self.state.facts.clear();
                self.state.cells.clear();
            }
            self.version_for_state(index)
        });
        self.arrange_floats(self.versions[version].floats);
        let expected = self.versions[version].uncharged;
        let amount = std::mem::replace(&mut self.state.uncharged, expected) - expected;
        if amount != 0 {
            self.push(Op::Charge { amount, exit: None });
        }
        version
    }

    fn version_for_state(&mut self, index: usize) -> usize {
        let node = &self.region.nodes[index];
        let mut version = Version {
            node: index,
            label: self.label(),
            flags: self.state.flags,
            facts: self.state.facts.clone(),
            cells: self.state.cells.clone(),
            floats: self.state.floats,
            uncharged: self.state.uncharged,
            placed: false,
        };
        if version.is_plain() {
            if let Some(old) = self
                .versions
                .iter()
                .position(|v| v.node == index && v.is_plain())
            {
                return old;
            }
            if node.role == Role::Entry {
                (version.floats, version.uncharged) = Default::default();
                self.plan.entries.push((node.step.address, version.label));
            }
        }
        self.versions.push(version);
        self.versions.len() - 1
    }

    fn place(&mut self, version: usize) -> usize {
        let version = &mut self.versions[version];
        version.placed = true;
        self.state = State::default();
        self.state.flags = version.flags;
        self.state.facts.clone_from(&version.facts);
        self.state.cells.clone_from(&version.cells);
        self.state.floats = version.floats;
        self.state.anchors = self.anchors[version.node].unwrap_or_default();
        self.state.uncharged = version.uncharged;
        let node = &self.region.nodes[version.node];
        let heads = node.heads_loop && node.depth > 0;
        self.plan.ops.push(Op::Label {
            label: version.label,
            depth: node.depth,
            heads,
        });
        version.node
    }
}
