//! Charges every cycle to the chain of words that was running.

use std::collections::HashMap;
use std::ops::Range;

use super::flow::{Flow, Moment};
use super::profile::{Chain, Profile};
use super::symbols::{Name, Symbols};

/// Beyond these, mutual recursion would fill the host's memory. A chain that is too long loses
/// words before its last, and one too many loses them all.
const MAX_DEPTH: usize = 256;
const MAX_NODES: usize = 1 << 18;

/// How many unfinished calls are followed; a ROM may abandon any number.
const MAX_CALLS: usize = 1 << 22;

/// A word, as reached by one chain of calls.
#[derive(Debug)]
struct Node {
    name: Name,
    parent: Option<usize>,
    depth: usize,
    cycles: u64,
    calls: u64,
}

#[derive(Debug, Clone, Copy)]
struct Call {
    /// The stack pointer before it.
    sp: u64,
    caller: Option<usize>,
    target: u64,
}

#[derive(Debug, Default)]
pub struct Profiler {
    nodes: Vec<Node>,
    children: HashMap<(Option<usize>, Name), usize>,
    calls: Vec<Call>,
    /// The node that runs, for which addresses that holds, and since which cycle.
    current: Option<usize>,
    stretch: Range<u64>,
    since: u64,
    /// Room for the names at one address.
    chain: Vec<Name>,
}

impl Profiler {
    #[inline]
    pub fn record(&mut self, moment: &Moment, symbols: &mut Symbols) {
        let stays = matches!(moment.arrival, Flow::Onward | Flow::Branch);
        if !(stays && self.stretch.contains(&moment.pc())) {
            self.move_on(moment, symbols);
        }
    }

    pub fn profile(&self, cycles: u64, symbols: &Symbols) -> Profile {
        let chains = self.nodes.iter().enumerate().map(|(index, node)| Chain {
            word: symbols.text(node.name).into(),
            parent: node.parent,
            cycles: node.cycles + (cycles - self.since) * u64::from(self.current == Some(index)),
            calls: node.calls,
        });
        Profile(chains.collect())
    }

    fn move_on(&mut self, moment: &Moment, symbols: &mut Symbols) {
        if let Some(current) = self.current {
            self.nodes[current].cycles += moment.cpu.cycles - self.since;
        }
        self.since = moment.cpu.cycles;
        self.follow_calls(moment);

        let (pc, call) = (moment.pc(), self.calls.last().copied());
        self.chain.clear();
        let mut recursions = 0;
        let entry = if let Some((routine, _)) = symbols.at(moment.memory, pc) {
            recursions = routine.copies_starting_at(pc);
            self.chain.extend(routine.chain(pc));
            self.stretch = routine.stretch(pc);
            routine.code.start
        } else {
            // Code without a name is known by the address that was called.
            let entry = call.map_or(0, |call| call.target);
            self.chain.push(symbols.name(&format!("{entry:#x}")));
            self.stretch = pc..pc.saturating_add(1);
            if symbols.is_empty() {
                self.stretch = 0..u64::MAX;
            }
            entry
        };
        self.current = call.and_then(|call| call.caller);
        for index in 0..self.chain.len() {
            let node = self.child(self.current, self.chain[index]);
            if index == 0 {
                self.nodes[node].calls += u64::from(moment.enters(entry)) + recursions;
            }
            self.current = Some(node);
        }
    }

    fn follow_calls(&mut self, moment: &Moment) {
        let sp = match moment.arrival {
            Flow::Onward | Flow::Branch => return,
            Flow::Call { sp } | Flow::Interrupt { sp } => sp,
            Flow::Return | Flow::Resume => moment.sp(),
        };
        while self.calls.pop_if(|call| call.sp <= sp).is_some() {}
        if !matches!(moment.arrival, Flow::Return | Flow::Resume) && self.calls.len() < MAX_CALLS {
            let (caller, target) = (self.current, moment.pc());
            self.calls.push(Call { sp, caller, target });
        }
    }

    /// A word that calls itself stays one node.
    fn child(&mut self, mut parent: Option<usize>, name: Name) -> usize {
        if let Some(index) = parent {
            match &self.nodes[index] {
                node if node.name == name => return index,
                node if node.depth == MAX_DEPTH => parent = node.parent,
                _ => {}
            }
        }
        if self.nodes.len() >= MAX_NODES && !self.children.contains_key(&(parent, name)) {
            parent = None;
        }
        *self.children.entry((parent, name)).or_insert_with(|| {
            self.nodes.push(Node {
                name,
                parent,
                depth: parent.map_or(1, |parent| self.nodes[parent].depth + 1),
                cycles: 0,
                calls: 0,
            });
            self.nodes.len() - 1
        })
    }
}
