//! The instructions that are translated together, and how control flows between them.

mod coroutines;
mod discovery;
mod flow;
mod hunches;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::action::{Action, Step, Transfer};
use super::guest::Guest;
use super::value::Slots;

/// Where an instruction stands in a region: the addresses of the inlined calls that lead to it,
/// then its own. Control reaches a place that is not a later one only by a branch.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(u128);

impl Place {
    const LEVELS: u32 = 4;

    /// How many addresses the place has. Each is held plus one, the first in the highest bits.
    fn level(self) -> u32 {
        Self::LEVELS - self.0.trailing_zeros() / 32
    }

    /// The place of `address` in what is inlined here.
    fn within(self, address: u32) -> Self {
        Self(self.0 | u128::from(address + 1) << (32 * (Self::LEVELS - 1 - self.level())))
    }

    /// The address, for a place that is not inlined.
    pub fn address(self) -> u32 {
        (self.0 >> 96) as u32 - 1
    }
}

#[derive(Clone, Copy)]
pub enum Edge {
    Inside(usize),
    /// To another region.
    Outside(Place),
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
    /// Whether a branch comes back here.
    pub heads_loop: bool,
    /// Whether it loads the next link of a chain, and whether it heads a loop that does.
    pub follows_link: bool,
    pub heads_chain: bool,
    /// Whether the budget has to be checked first, as a long path leads here without a check.
    pub checks_budget: bool,
    place: Place,
}

/// How control reaches an instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Unreached,
    /// Each path that leads here gets its own translation.
    Inner,
    /// Paths meet here, or leave a loop.
    Join,
    /// Also from outside the region: its start, a loop's head, or the instruction after a call.
    Entry,
}

#[derive(Default)]
pub struct Region {
    pub nodes: Vec<Node>,
    index: FxHashMap<Place, usize>,
    /// Bytes behind instructions that were read as their operands.
    operands: Vec<Range<u32>>,
    /// Routines that could not be inlined. Finding that out anew for each call would be a third
    /// of all the work of translating.
    pub unfit: FxHashSet<u32>,
}

impl Region {
    /// Follows the direct branches from `start`. The region is empty if nothing can be fetched.
    pub fn discover(&mut self, guest: &Guest, start: u32) {
        self.nodes.clear();
        self.index.clear();
        self.operands.clear();
        self.add_main_routine(guest, start);
        if !guest.mode.stepping {
            self.connect();
        }
        if let Some(start) = self.start(start) {
            self.nodes[start].role = Role::Entry;
        }
        self.analyse_flow();
    }

    /// The node for `address` in the main routine.
    pub fn start(&self, address: u32) -> Option<usize> {
        self.index.get(&Place::default().within(address)).copied()
    }

    fn add(&mut self, step: Step, place: Place, next: Option<Place>) -> &mut Node {
        self.index.insert(place, self.nodes.len());
        self.nodes.push_mut(Node {
            step,
            next: next.map(Edge::Outside),
            taken: None,
            live: Slots::NONE,
            depth: 0,
            role: Role::Unreached,
            heads_loop: false,
            follows_link: false,
            heads_chain: false,
            checks_budget: false,
            place,
        })
    }

    /// Keeps what `add` adds only if it succeeds.
    fn attempt(&mut self, add: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let (nodes, operands) = (self.nodes.len(), self.operands.len());
        add(self).or_else(|| {
            for node in self.nodes.drain(nodes..) {
                self.index.remove(&node.place);
            }
            self.operands.truncate(operands);
            None
        })
    }

    fn connect(&mut self) {
        for node in &mut self.nodes {
            for edge in [&mut node.next, &mut node.taken].into_iter().flatten() {
                if let Edge::Outside(place) = edge
                    && let Some(&index) = self.index.get(place)
                {
                    *edge = Edge::Inside(index);
                }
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
        sources.extend_from_slice(&self.operands);
    }
}

impl Node {
    /// Whether control comes back to `next` from another region.
    fn calls(&self) -> bool {
        matches!(
            self.step.action,
            Action::Call { .. } | Action::Switch(_, Transfer::Call { .. })
        )
    }
}
