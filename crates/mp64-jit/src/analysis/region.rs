//! Finds the instructions that are translated together, and what is live at each.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::action::{Action, Step};
use super::value::{Slot, Slots, Term};
use super::{Guest, REGION_CYCLES};

/// The most instructions of a callee that is translated in line.
const LEAF_LENGTH: usize = 14;
/// No instruction, with the leaf that it may bring along, takes more of [`REGION_CYCLES`].
const STEP_CYCLES: u32 = 8 * (LEAF_LENGTH as u32 + 1);

#[derive(Clone, Copy)]
pub enum Edge {
    Inside(usize),
    /// To this address, in another region.
    Outside(u32),
}

pub struct Node {
    pub step: Step,
    pub next: Option<Edge>,
    pub taken: Option<Edge>,
    /// What has to be right before the instruction.
    pub live: Slots,
    /// How many loops without calls the instruction is in.
    pub depth: u8,
    pub role: Role,
    /// The address of the call, if the instruction is part of a leaf, and else its own.
    position: u32,
}

/// How control reaches an instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Unreached,
    /// From one place.
    Inner,
    /// From several places, or from inside a loop.
    Join,
    /// Also from outside the region: its start, a loop's head, or the instruction after a call.
    Entry,
}

#[derive(Default)]
pub struct Region {
    pub nodes: Vec<Node>,
    index: FxHashMap<u32, usize>,
    waiting: VecDeque<u32>,
    cycles: u32,
}

impl Region {
    /// Follows the direct branches from `start`. The region is empty if nothing can be fetched.
    pub fn discover(&mut self, guest: &Guest, start: u32) {
        self.nodes.clear();
        self.index.clear();
        self.cycles = 0;
        self.waiting.push_back(start);
        while let Some(address) = self.waiting.pop_front() {
            self.add_run(guest, address);
        }
        if !guest.mode.stepping {
            self.connect();
        }
        self.find_loops();
        self.assign_roles();
        self.find_liveness();
    }

    fn add_run(&mut self, guest: &Guest, mut address: u32) {
        let mut previous = Action::Nothing;
        while self.cycles + STEP_CYCLES <= REGION_CYCLES && !self.index.contains_key(&address) {
            let Some(step) = guest.step(address) else { return };
            self.index.insert(address, self.nodes.len());
            if !self.add_leaf(guest, previous, step) {
                self.add(step, address);
                if guest.mode.stepping {
                    return;
                }
                let ends = guest.cautious && matches!(step.action, Action::Call(_));
                if let Action::Branch { target, .. } = step.action {
                    self.waiting.push_back(target);
                }
                if ends || !step.action.continues() {
                    return;
                }
            }
            (previous, address) = (step.action, step.end());
        }
    }

    fn add(&mut self, step: Step, position: u32) -> &mut Node {
        self.cycles += step.most_cycles();
        self.nodes.push_mut(Node {
            step,
            next: step.action.continues().then_some(Edge::Outside(step.end())),
            taken: match step.action {
                Action::Branch { target, .. } => Some(Edge::Outside(target)),
                _ => None,
            },
            live: Slots::NONE,
            depth: 0,
            role: Role::Unreached,
            position,
        })
    }

    /// If `call` goes to a short, straight routine, adds it together with that routine.
    fn add_leaf(&mut self, guest: &Guest, previous: Action, call: Step) -> bool {
        let (Action::Call(target), Action::Set { to, from: Term::Constant(expected) }) =
            (call.action, previous)
        else {
            return false;
        };
        let Ok(expected) = u32::try_from(expected) else { return false };
        if to != target || guest.cautious {
            return false;
        }
        let (length, cycles) = (self.nodes.len(), self.cycles);
        let mut step = Step { action: Action::InlineCall { target, expected }, ..call };
        let mut address = expected;
        for _ in 0..LEAF_LENGTH {
            let next = Edge::Inside(self.nodes.len() + 1);
            self.add(step, call.address).next = Some(next);
            let Some(following) = guest.step(address) else { break };
            (step, address) = (following, following.end());
            if let Action::Return = step.action {
                step.action = Action::InlineReturn(call.end());
                self.add(step, call.address).next = Some(Edge::Outside(call.end()));
                return true;
            }
            if !step.action.suits_a_leaf(Slot::register(guest.mode.sp)) {
                break;
            }
        }
        self.nodes.truncate(length);
        self.cycles = cycles;
        false
    }

    fn connect(&mut self) {
        for node in &mut self.nodes {
            for edge in [&mut node.next, &mut node.taken].into_iter().flatten() {
                if let Edge::Outside(address) = edge
                    && let Some(&index) = self.index.get(address)
                {
                    *edge = Edge::Inside(index);
                }
            }
        }
    }

    /// Where the node's branch goes, if that is backwards. Every cycle has such a branch.
    pub fn loop_head(&self, node: &Node) -> Option<usize> {
        match node.taken {
            Some(Edge::Inside(head)) if self.nodes[head].position <= node.position => Some(head),
            _ => None,
        }
    }

    fn find_loops(&mut self) {
        for index in 0..self.nodes.len() {
            let Some(head) = self.loop_head(&self.nodes[index]) else { continue };
            self.nodes[head].role = Role::Entry;
            let body = self.nodes[head].position..=self.nodes[index].position;
            let inside = |node: &Node| body.contains(&node.position);
            let calls = |node: &Node| matches!(node.step.action, Action::Call(_));
            if !self.nodes.iter().any(|node| inside(node) && calls(node)) {
                for node in self.nodes.iter_mut().filter(|node| inside(node)) {
                    node.depth = node.depth.saturating_add(1);
                }
            }
        }
    }

    fn assign_roles(&mut self) {
        if let Some(start) = self.nodes.first_mut() {
            start.role = Role::Entry;
        }
        for index in 0..self.nodes.len() {
            let Node { step, next, taken, depth, .. } = self.nodes[index];
            for edge in [next, taken] {
                let Some(Edge::Inside(target)) = edge else { continue };
                let target = &mut self.nodes[target];
                target.role = target.role.max(match step.action {
                    Action::Call(_) => Role::Entry,
                    _ if target.role != Role::Unreached || target.depth < depth => Role::Join,
                    _ => Role::Inner,
                });
            }
        }
    }

    pub fn live_at(&self, edge: Option<Edge>) -> Slots {
        match edge {
            None => Slots::NONE,
            Some(Edge::Inside(index)) => self.nodes[index].live,
            Some(Edge::Outside(_)) => Slots::ALL,
        }
    }

    pub fn live_after(&self, node: &Node) -> Slots {
        self.live_at(node.next) | self.live_at(node.taken)
    }

    fn find_liveness(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for index in (0..self.nodes.len()).rev() {
                let node = &self.nodes[index];
                let action = &node.step.action;
                // A backward branch checks the budget, and so may exit.
                let live = match self.loop_head(node) {
                    Some(_) => Slots::ALL,
                    None => self.live_after(node).without(action.writes()) | action.reads(),
                };
                changed |= live != node.live;
                self.nodes[index].live = live;
            }
        }
    }

    /// The guest bytes that the region was made from.
    pub fn add_sources(&self, sources: &mut Vec<Range<u32>>) {
        for Node { step, .. } in &self.nodes {
            let end = step.address + u32::from(step.span);
            match sources.last_mut() {
                Some(last) if (last.start..=last.end).contains(&step.address) => {
                    last.end = last.end.max(end);
                }
                _ => sources.push(step.address..end),
            }
        }
    }
}
