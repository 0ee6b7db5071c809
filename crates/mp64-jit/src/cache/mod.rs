//! The translations, the links between them, and their end when guest code changes.

mod dependents;
mod heat;
mod ranges;

use std::io;

use mp64_core::memory::CodeView;
use mp64_core::{Cpu, Interpreter, Memory};
use rustc_hash::FxHashMap;

use crate::Eagerness;
use crate::analysis::ir::{Exit, Plan, Reason};
use crate::analysis::value::{Slot, Term};
use crate::analysis::{Analyser, Guest, Key, Mode, Strays};
use crate::dump;
use crate::emitter::{Emitter, Swaps};
use crate::frame::Layout;
use crate::runtime::Runtime;
use dependents::Dependents;
pub use heat::Heat;
use ranges::Ranges;

/// The cache starts afresh when it has this much host code.
pub const CAPACITY: u32 = 16 << 20;
/// It also does when most of its code is dead, and there is this much of that.
const MOST_DEAD: u32 = 256 << 10;

pub type RegionId = u32;

/// A way out of a region, as the engine has to know it.
pub struct Door {
    pub exit: Exit,
    pub region: RegionId,
    /// Where the host code that takes the exit starts.
    pub stub: u32,
    /// Where to resume. For a link, this is where its jump ends.
    pub site: u32,
}

struct Region {
    start: u32,
    size: u32,
    swaps: Swaps,
    is_alive: bool,
    /// The keys that lead here.
    entries: Box<[Key]>,
}

pub struct Cache {
    pub runtime: Runtime,
    /// It runs the code that is not hot, and has to hear of the same stores.
    pub interpreter: Interpreter,
    pub heat: Heat,
    pub strays: Strays,
    pub ranges: Ranges,
    pub doors: Vec<Door>,
    /// What the doors' exits owe.
    pub owed: Vec<(Slot, Term)>,
    layout: Option<Layout>,
    /// How far the logs of stores to code and of new marks have been read.
    changes: CodeView,
    markings: CodeView,
    /// The version of the stops that the translations were made for.
    stops: u64,
    eager: bool,
    analyser: Analyser,
    emitter: Emitter,
    regions: Vec<Region>,
    entries: FxHashMap<Key, u32>,
    /// The doors that are direct jumps or calls, by their target.
    links: FxHashMap<Key, Vec<u32>>,
    /// A region dies of a store to its sources, and of a mark on its variables.
    sources: Dependents,
    variables: Dependents,
    /// The end of the host code.
    end: u32,
    dead: u32,
}

impl Cache {
    pub fn new(eagerness: Eagerness, capacity: u32) -> io::Result<Self> {
        let runtime = Runtime::new(capacity)?;
        Ok(Self {
            end: runtime.room.start,
            runtime,
            interpreter: Interpreter::default(),
            heat: Heat::new(eagerness),
            strays: Strays::default(),
            ranges: Ranges::default(),
            doors: Vec::new(),
            owed: Vec::new(),
            layout: None,
            changes: CodeView::default(),
            markings: CodeView::default(),
            stops: 0,
            eager: eagerness == Eagerness::Always,
            analyser: Analyser::default(),
            emitter: Emitter::default(),
            regions: Vec::new(),
            entries: FxHashMap::default(),
            links: FxHashMap::default(),
            sources: Dependents::default(),
            variables: Dependents::default(),
            dead: 0,
        })
    }

    /// The host code for `key`.
    pub fn find(&self, key: Key) -> Option<u32> {
        self.entries.get(&key).copied()
    }

    /// How the slots are out of place at a door.
    pub fn swaps(&self, door: &Door) -> Swaps {
        match door.exit.reason {
            Reason::Link => Swaps::default(),
            _ => self.regions[door.region as usize].swaps,
        }
    }

    /// Whether every translation is still true to `memory`.
    pub fn is_current(&self, memory: &mut Memory) -> bool {
        !memory.has_changes(&self.changes)
            && !memory.has_markings(&self.markings)
            && self.layout == Some(Layout::of(memory))
    }

    /// Drops the translations that are not true to `memory`.
    pub fn refresh(&mut self, memory: &mut Memory) {
        let layout = Layout::of(memory);
        let old = self.layout.replace(layout);
        if old != Some(layout) {
            self.runtime.frame.adopt(layout);
            self.clear();
            if old.is_some() {
                (self.interpreter, self.ranges) = Default::default();
                (self.changes, self.markings) = Default::default();
            }
        }
        if self.stops != memory.stops().version() {
            self.stops = memory.stops().version();
            self.analyser.forget();
            self.clear();
        }
        while let Some(range) = memory.next_change(&mut self.changes) {
            self.interpreter.forget(range.clone());
            self.analyser.forget();
            for id in self.sources.take(range) {
                let region = &self.regions[id as usize];
                if region.is_alive {
                    self.heat.note_overwritten(region.start);
                    self.discard(id);
                }
            }
        }
        while let Some(range) = memory.next_marking(&mut self.markings) {
            self.ranges.note_marks(&range);
            for region in self.variables.take(range) {
                self.discard(region);
            }
        }
    }

    /// Refreshes, and gives the mode for code that starts from the CPU's state. The frame's bounds
    /// are then set for it.
    pub fn mode_for(&mut self, cpu: &Cpu, memory: &mut Memory, stepping: bool) -> Mode {
        self.refresh(memory);
        let habits = self
            .ranges
            .review(cpu, memory, &mut self.runtime.frame.slots);
        Mode {
            stepping,
            habits: if stepping { 0 } else { habits },
            ..Mode::of(cpu)
        }
    }

    /// Translates the region that starts at `key`, unless there is no instruction there.
    pub fn translate(&mut self, key: Key, cpu: &Cpu, memory: &mut Memory) -> Option<u32> {
        if self.dead > MOST_DEAD.max(self.end / 2) {
            self.clear();
        }
        let guest = Guest {
            cpu,
            memory,
            mode: key.mode,
            strays: &self.strays,
            cautious: key.mode.stepping || self.heat.is_volatile(key.address),
            eager: self.eager,
        };
        let mut analyser = std::mem::take(&mut self.analyser);
        if let Some(plan) = analyser.plan(&guest, key.address) {
            if !self.install(key, plan) {
                self.clear();
                self.install(key, plan);
            }
            dump::offer(key, plan, &self.emitter, memory);
            for source in &plan.sources {
                // The bytes were read from one window, so this cannot fail.
                let _ = memory.mark_code(source.start.into(), source.len() as u64, true);
            }
        }
        self.analyser = analyser;
        // The code that has just been marked may lie on a stack, or be one of its own variables.
        let mode = self.mode_for(cpu, memory, key.mode.stepping);
        self.find(key).filter(|_| mode == key.mode)
    }

    /// Adds the host code for `plan`, if there is room.
    fn install(&mut self, start: Key, plan: &Plan) -> bool {
        let Some(layout) = self.layout else {
            return false;
        };
        let origin = self.end;
        let (first_door, region) = (self.doors.len() as u32, self.regions.len() as RegionId);
        let code = self
            .emitter
            .emit(plan, origin, first_door, layout, self.runtime.stubs);
        let size = code.len() as u32;
        if origin + size > self.runtime.room.end {
            return false;
        }
        self.runtime.code.write(origin, code);
        self.end += size;

        let first_owed = self.owed.len() as u32;
        self.owed.extend_from_slice(&plan.owed);
        for (index, exit) in (0..).zip(&plan.exits) {
            let (stub, site) = self.emitter.exit_places(index);
            let owed = exit.owed.start + first_owed..exit.owed.end + first_owed;
            self.doors.push(Door {
                exit: Exit { owed, ..*exit },
                region,
                stub,
                site,
            });
            if exit.reason == Reason::Link && !exit.at.mode.stepping {
                self.links
                    .entry(exit.at)
                    .or_default()
                    .push(first_door + index);
                if let Some(code) = self.find(exit.at) {
                    self.runtime.redirect(site, code);
                }
            }
        }

        let mut entries = Vec::new();
        for (index, &(address, _)) in plan.entries.iter().enumerate() {
            let key = Key { address, ..start };
            if !self.entries.contains_key(&key) {
                let code = self.emitter.entry_offset(index);
                self.entries.insert(key, code);
                self.runtime.frame.remember(key, code);
                self.relink(key, Some(code));
                entries.push(key);
            }
        }
        self.sources.add(region, &plan.sources);
        self.variables.add(region, &plan.variables);
        self.regions.push(Region {
            start: start.address,
            size,
            swaps: self.emitter.swaps(),
            is_alive: true,
            entries: entries.into(),
        });
        true
    }

    /// Makes the direct jumps to `key` go to `code`, or else take their exits.
    fn relink(&mut self, key: Key, code: Option<u32>) {
        let Some(links) = self.links.get_mut(&key) else {
            return;
        };
        links.retain(|&door| {
            let door = &self.doors[door as usize];
            let alive = self
                .regions
                .get(door.region as usize)
                .is_none_or(|region| region.is_alive);
            if alive {
                self.runtime.redirect(door.site, code.unwrap_or(door.stub));
            }
            alive
        });
    }

    /// Sees to it that a region is never entered again.
    pub fn discard(&mut self, region: RegionId) {
        let region = &mut self.regions[region as usize];
        if !std::mem::take(&mut region.is_alive) {
            return;
        }
        self.dead += region.size;
        for key in std::mem::take(&mut region.entries) {
            self.entries.remove(&key);
            self.runtime.frame.forget(key);
            self.relink(key, None);
        }
        self.runtime.forget_calls();
    }

    /// Marks stay in guest memory, where each only slows down the next store to its byte.
    fn clear(&mut self) {
        for (key, _) in self.entries.drain() {
            self.runtime.frame.forget(key);
        }
        self.runtime.forget_calls();
        self.strays = Strays::default();
        self.doors.clear();
        self.owed.clear();
        self.regions.clear();
        self.links.clear();
        (self.sources, self.variables) = Default::default();
        (self.end, self.dead) = (self.runtime.room.start, 0);
    }
}
