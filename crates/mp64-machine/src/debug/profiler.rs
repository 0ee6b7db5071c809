//! Charges cycles to the chain of words that was running: each cycle, or those between samples.

use std::collections::HashMap;
use std::ops::Range;

use super::flow::{Flow, Moment};
use super::profile::{Chain, Profile};
use super::sampler;
use super::symbols::{Name, Symbols};

/// Beyond these, mutual recursion would fill the host's memory. A chain that is too long loses
/// words before its last, and one too many loses them all.
const MAX_DEPTH: usize = 256;
const MAX_NODES: usize = 1 << 18;

/// How many unfinished calls are followed; a ROM may abandon any number.
const MAX_CALLS: usize = 1 << 22;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Profiling {
    #[default]
    Exact,
    /// Exact at first.
    Sampled,
}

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
    how: Profiling,
    /// The cycle at which the profile starts, and that of the next sample.
    start: Option<u64>,
    next_sample: u64,
    samples: u64,
    last_pc: u64,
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
    pub fn new(how: Profiling) -> Self {
        Self {
            how,
            ..Self::default()
        }
    }

    /// The cycle at which it has to see an instruction again.
    #[inline]
    pub fn next_look(&self) -> u64 {
        (self.next_sample.saturating_sub(sampler::APPROACH)).max(self.since)
    }

    #[inline]
    pub fn record(&mut self, moment: &Moment, symbols: &mut Symbols) {
        let cycles = moment.cpu.cycles;
        let last_pc = std::mem::replace(&mut self.last_pc, moment.pc());
        // What the machine does again after going back in time has been counted.
        if cycles < self.next_sample.max(self.since) {
            return;
        }
        let elapsed = cycles - *self.start.get_or_insert(cycles);
        let stays = matches!(moment.arrival, Flow::Onward | Flow::Branch);
        if self.how == Profiling::Sampled && elapsed >= sampler::COUNTED_CYCLES {
            self.sample(moment, last_pc, symbols);
            self.next_sample = cycles.saturating_add(sampler::gap(elapsed));
        } else if !(stays && self.stretch.contains(&moment.pc())) {
            self.move_on(moment, symbols);
        }
    }

    pub fn profile(&self, cycles: u64, symbols: &Symbols) -> Profile {
        let rest = cycles.saturating_sub(self.since);
        let chains = self.nodes.iter().enumerate().map(|(index, node)| Chain {
            word: symbols.text(node.name).into(),
            parent: node.parent,
            cycles: node.cycles + rest * u64::from(self.current == Some(index)),
            calls: node.calls,
        });
        Profile {
            chains: chains.collect(),
            samples: self.samples,
        }
    }

    fn sample(&mut self, moment: &Moment, last_pc: u64, symbols: &mut Symbols) {
        self.samples += 1;
        self.chain.clear();
        sampler::add_chain(moment, last_pc, symbols, &mut self.chain);
        self.current = None;
        for index in 0..self.chain.len() {
            self.current = Some(self.child(self.current, self.chain[index]));
        }
        self.charge_until(moment.cpu.cycles);
    }

    fn charge_until(&mut self, cycles: u64) {
        if let Some(current) = self.current {
            self.nodes[current].cycles += cycles - self.since;
        }
        self.since = cycles;
    }

    fn move_on(&mut self, moment: &Moment, symbols: &mut Symbols) {
        self.charge_until(moment.cpu.cycles);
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
            Flow::Onward | Flow::Branch | Flow::Unseen => return,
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
