//! Finds traces by their address, and forgets those whose code has changed.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use mp64_isa::Reg;

use super::trace::{MAX_BYTES, Traces};
use crate::memory::Memory;

/// The cache starts afresh beyond this many ops, stale ones included: about 6 MiB.
const MAX_OPS: usize = 1 << 18;

/// The table of slots starts small, since its first use of each page costs more than a short
/// run's traces do.
const SLOTS: RangeInclusive<usize> = 1 << 12..=1 << 16;

/// A slot holds a key above this many bits of an op's index.
const INDEX_BITS: u32 = 24;

/// What a trace is made for: its address, and above that which register is the program
/// counter. It is never 0, so it matches no empty slot.
#[inline(always)]
fn key(address: u32, pc: Reg) -> u64 {
    u64::from(pc.number() + 1) << 32 | u64::from(address)
}

#[inline(always)]
fn slot(slots: &[u64], address: u32) -> usize {
    address as usize & (slots.len() - 1)
}

struct Trace {
    /// The index of its first op.
    start: usize,
    /// The address behind the bytes that it depends on.
    end: u32,
}

pub struct Cache {
    pub traces: Traces,
    /// Every trace that is still good.
    directory: BTreeMap<(u32, Reg), Trace>,
    /// The latest of them for each slot, where a jump finds it with one comparison.
    slots: Vec<u64>,
}

impl Default for Cache {
    fn default() -> Self {
        Self {
            traces: Traces::default(),
            directory: BTreeMap::new(),
            slots: vec![0; *SLOTS.start()],
        }
    }
}

impl Cache {
    /// The index of the first op of the trace for `address`, if it is at hand.
    #[inline(always)]
    pub fn find(&self, address: u64, pc: Reg) -> Option<usize> {
        let address = u32::try_from(address).ok()?;
        let index = self.slots.get(slot(&self.slots, address))? ^ key(address, pc) << INDEX_BITS;
        (index < 1 << INDEX_BITS).then_some(index as usize)
    }

    /// As [`find`](Self::find), making the trace if need be. There is none outside the windows.
    #[inline]
    pub fn enter(&mut self, memory: &mut Memory, address: u64, pc: Reg) -> Option<usize> {
        self.find(address, pc)
            .or_else(|| self.fill_slot(memory, address.try_into().ok()?, pc))
    }

    #[inline(never)]
    fn fill_slot(&mut self, memory: &mut Memory, address: u32, pc: Reg) -> Option<usize> {
        let start = match self.directory.get(&(address, pc)) {
            Some(trace) => trace.start,
            None => self.add(memory, address, pc)?,
        };
        if self.slots.len() < (8 * self.directory.len()).min(*SLOTS.end()) {
            self.slots = vec![0; 4 * self.slots.len()];
        }
        let slot = slot(&self.slots, address);
        self.slots[slot] = key(address, pc) << INDEX_BITS | start as u64;
        Some(start)
    }

    fn add(&mut self, memory: &mut Memory, address: u32, pc: Reg) -> Option<usize> {
        let code = Some(memory.bytes_from(address.into())).filter(|code| !code.is_empty())?;
        if self.traces.ops.len() > MAX_OPS {
            // The marks stay behind. Each costs at most one needless report of a store.
            *self = Self::default();
        }
        let start = self.traces.ops.len();
        let end = self.traces.add(memory, code, address, pc);
        // Even a trace that only steps must go when its first byte changes, or it would keep
        // the new code slow.
        let end = end.max(address.saturating_add(1));
        memory
            .mark_code(address.into(), (end - address).into(), true)
            .ok()?;
        self.directory.insert((address, pc), Trace { start, end });
        Some(start)
    }

    /// Forgets the traces that depend on these addresses.
    pub fn forget(&mut self, stale: Range<u64>) {
        let [first, last] = [stale.start, stale.end - 1].map(|address| address as u32);
        let nearby = (first.saturating_sub(MAX_BYTES), Reg::R0)..=(last, Reg::wrapping(31));
        for ((address, _), _) in self
            .directory
            .extract_if(nearby, |_, trace| trace.end > first)
        {
            let slot = slot(&self.slots, address);
            self.slots[slot] = 0;
        }
    }
}
