//! Loops, meeting places, checks of the budget, and what is live.

use super::{Edge, Node, Region, Role};
use crate::analysis::action::Action;
use crate::analysis::flags::layer_slot;
use crate::analysis::ir::UNCHECKED_CYCLES;
use crate::analysis::value::Slots;

/// How many instructions are repeated on each path, at most, so that paths meet with dead flags.
const LONGEST_REPEAT: usize = 6;

impl Region {
    pub(super) fn analyse_flow(&mut self) {
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_unstable_by_key(|&index| self.nodes[index].place);
        self.find_loops(&order);
        self.assign_roles();
        self.place_checks(&order);
        self.find_liveness(&order);
        for index in order {
            match (self.nodes[index].role, self.nodes[index].depth) {
                (Role::Join, 0) => self.delay_meeting(index),
                (Role::Join, _) if self.ends_loop(index) => self.nodes[index].role = Role::Inner,
                _ => {}
            }
        }
    }

    /// Where the node's branch goes, if that is backwards. Every cycle has such a branch.
    pub fn loop_head(&self, node: &Node) -> Option<usize> {
        match node.taken {
            Some(Edge::Inside(head)) if self.nodes[head].place <= node.place => Some(head),
            _ => None,
        }
    }

    fn find_loops(&mut self, order: &[usize]) {
        for (last, &index) in order.iter().enumerate() {
            let Some(head) = self.loop_head(&self.nodes[index]) else {
                continue;
            };
            self.nodes[head].role = Role::Entry;
            self.nodes[head].heads_loop = true;
            let first = order.partition_point(|&it| self.nodes[it].place < self.nodes[head].place);
            let body = &order[first..=last];
            if !body.iter().any(|&it| self.nodes[it].calls()) {
                for &it in body {
                    self.nodes[it].depth = self.nodes[it].depth.saturating_add(1);
                }
                if let Some(link) = self.find_link(body) {
                    self.nodes[link].follows_link = true;
                    self.nodes[head].heads_chain = true;
                }
            }
        }
    }

    /// A load of a register that, all round the loop, depends on nothing but itself and memory.
    fn find_link(&self, body: &[usize]) -> Option<usize> {
        // Some of what lies between the head and the branch back only leads out of the loop.
        let mut round = vec![*body.last()?];
        for &index in body.iter().rev().skip(1) {
            let node = &self.nodes[index];
            let stays = |edge| matches!(edge, Some(Edge::Inside(it)) if round.contains(&it));
            if stays(node.next) || stays(node.taken) {
                round.push(index);
            }
        }
        let actions = || round.iter().map(|&it| self.nodes[it].step.action);
        let fed = (actions().filter(|it| it.operands() != it.writes().registers()))
            .fold(Slots::NONE, |fed, it| fed | it.writes());
        let is_link = |it| matches!(it, Action::Load { to, width: 4.., .. } if !fed.has(to));
        actions().position(is_link).map(|at| round[at])
    }

    fn assign_roles(&mut self) {
        for index in 0..self.nodes.len() {
            let node = &self.nodes[index];
            let (edges, depth, calls) = ([node.next, node.taken], node.depth, node.calls());
            for edge in edges {
                let Some(Edge::Inside(target)) = edge else {
                    continue;
                };
                let target = &mut self.nodes[target];
                target.role = target.role.max(match target.role {
                    _ if calls && target.place.level() == 1 => Role::Entry,
                    Role::Unreached if target.depth >= depth => Role::Inner,
                    _ => Role::Join,
                });
            }
        }
    }

    fn place_checks(&mut self, order: &[usize]) {
        // The most cycles that can have passed since the last check, on arrival at each node.
        let mut unchecked = vec![0; self.nodes.len()];
        for &index in order {
            let node = &self.nodes[index];
            let cycles = node.step.most_cycles();
            let checks_anyway = node.calls() || self.loop_head(node).is_some();
            // A jump back checks only once it has been made, which is too late after a string.
            let overdue = unchecked[index] > UNCHECKED_CYCLES
                || !checks_anyway && unchecked[index] + cycles > UNCHECKED_CYCLES;
            let after = cycles
                + if checks_anyway || overdue {
                    0
                } else {
                    unchecked[index]
                };
            // A string can take any time.
            let after = if let Action::String { .. } = node.step.action {
                UNCHECKED_CYCLES + 1
            } else {
                after
            };
            for edge in [node.next, node.taken] {
                if let Some(Edge::Inside(target)) = edge {
                    unchecked[target] = after.max(unchecked[target]);
                }
            }
            self.nodes[index].checks_budget = overdue;
        }
    }

    fn live_at(&self, edge: Option<Edge>) -> Slots {
        match edge {
            None => Slots::NONE,
            Some(Edge::Inside(index)) => self.nodes[index].live,
            Some(Edge::Outside(_)) => Slots::ALL,
        }
    }

    pub fn live_after(&self, node: &Node) -> Slots {
        self.live_at(node.next) | self.live_at(node.taken)
    }

    /// One pass will do, because a check of the budget may exit, and so needs everything.
    fn find_liveness(&mut self, order: &[usize]) {
        for &index in order.iter().rev() {
            let node = &self.nodes[index];
            let action = &node.step.action;
            self.nodes[index].live = match node.checks_budget || self.loop_head(node).is_some() {
                true => Slots::ALL,
                false => self.live_after(node).without(action.writes()) | action.reads(),
            };
        }
    }

    /// Whether just a loop's step and branch follow, which each path may as well have for itself.
    fn ends_loop(&self, mut index: usize) -> bool {
        for _ in 0..LONGEST_REPEAT {
            let node = &self.nodes[index];
            let Some(Edge::Inside(next)) = node.next else {
                return false;
            };
            let meets = self.nodes[next].role > Role::Inner;
            if meets || node.taken.is_some() {
                return meets && self.loop_head(node).is_some();
            }
            index = next;
        }
        false
    }

    /// Lets paths meet a little later, if they then need not record their flags.
    fn delay_meeting(&mut self, meeting: usize) {
        let mut index = meeting;
        for _ in 0..LONGEST_REPEAT {
            let node = &self.nodes[index];
            let is_better =
                !node.live.has(layer_slot(0)) || index != meeting && node.role > Role::Inner;
            match (node.step.action, node.next) {
                _ if is_better => {
                    self.nodes[meeting].role = Role::Inner;
                    self.nodes[index].role = self.nodes[index].role.max(Role::Join);
                    return;
                }
                (Action::Return, _) => return self.nodes[meeting].role = Role::Inner,
                (_, Some(Edge::Inside(next))) if node.taken.is_none() && !node.calls() => {
                    index = next
                }
                _ => return,
            }
        }
    }
}
