//! The monitor, the profiler and the tracer, and how they get to see the instructions they need.

mod arming;
mod debugger;
mod definitions;
mod flow;
mod forth;
mod goal;
mod marks;
mod monitor;
mod points;
mod profile;
mod profiler;
mod sampler;
mod search;
mod sources;
mod stacks;
mod symbols;
mod tracer;

use mp64_core::cpu::MAX_CORES;
use mp64_core::{Cpu, Memory, Observer, System};
use mp64_isa::Instruction;

use debugger::Debugger;
pub use debugger::{Reason, Scene, Wish};
use definitions::{Change, Definitions};
use flow::{Flow, Moment};
use forth::Forth;
pub use monitor::{Monitor, Reply};
pub use profile::Profile;
use profiler::Profiler;
pub use profiler::Profiling;
pub use search::{Quarry, Search};
use stacks::Settled;
pub use symbols::Symbols;
pub use tracer::Tracer;

use crate::host::Host;

/// Shows the tools that are switched on what they have to see, and leaves the rest to the engine.
pub struct Probe {
    pub symbols: Symbols,
    pub debugger: Debugger,
    pub tracer: Option<Tracer>,
    profilers: Option<Box<[Profiler; MAX_CORES]>>,
    definitions: Option<Definitions>,
    /// What brought each core to its next instruction.
    arrivals: [Flow; MAX_CORES],
    /// Whether the machine has changed without the probe following it.
    pub stale: bool,
}

/// What the probe knows of each core that the machine's state does not tell.
pub struct Sights([(Flow, Option<Settled>); MAX_CORES]);

impl Probe {
    pub fn new(symbols: Symbols, debugging: bool, profiling: Option<Profiling>) -> Self {
        let profilers = |how| Box::new(std::array::from_fn(|_| Profiler::new(how)));
        Self {
            symbols,
            debugger: Debugger::new(debugging),
            tracer: None,
            profilers: profiling.map(profilers),
            definitions: None,
            arrivals: [Flow::Onward; _],
            stale: false,
        }
    }

    pub fn is_active(&self) -> bool {
        self.debugger.is_active() || self.tracer.is_some() || self.profilers.is_some()
    }

    /// Drops what may have ceased to be true unseen.
    pub fn refresh(&mut self, memory: &mut Memory, host: &Host) {
        if let Some(announcement) = host.forth {
            self.symbols.meet_forth(memory, announcement.latest);
        }
        if std::mem::take(&mut self.stale) {
            self.stop_following(memory);
            self.symbols.drop_words_after(0);
            self.arrivals = [Flow::Unseen; _];
            (self.debugger.trails.iter_mut()).for_each(|trail| trail.settled = None);
        }
    }

    /// Gets the memory ready for a run with the probe as its observer.
    pub fn prepare(&mut self, memory: &mut Memory, host: &Host) {
        self.refresh(memory, host);
        if self.definitions.is_none() {
            self.definitions = (self.symbols.forth).map(|forth| Definitions::follow(forth, memory));
        }
        self.debugger.arm(memory, &self.symbols);
    }

    /// Gets it ready for a run without.
    pub fn retire(&mut self, memory: &mut Memory) {
        if !std::mem::replace(&mut self.stale, true) {
            self.stop_following(memory);
            self.debugger.arm(memory, &self.symbols);
        }
    }

    fn stop_following(&mut self, memory: &mut Memory) {
        if let Some(definitions) = self.definitions.take() {
            definitions.set_watched(memory, false);
        }
        self.debugger.note_new_points();
    }

    /// To be called after each store to a watched byte.
    pub fn follow_definitions(&mut self, memory: &mut Memory, host: &Host) {
        while let Some(change) = (self.definitions.as_mut()).and_then(|it| it.next_change(memory)) {
            match change {
                Change::Begun(xt) => {
                    let keeps_text = self.debugger.enabled;
                    self.symbols.note_begun(xt, memory, host, keeps_text);
                }
                Change::Compiled(xt) => {
                    self.symbols.note_compiled(xt, memory);
                    self.debugger.arm_word(xt, memory, &self.symbols);
                }
                Change::ForgottenAfter(xt) => {
                    self.symbols.drop_words_after(xt);
                    self.debugger.note_new_points();
                }
            }
        }
    }

    pub fn profile(&self, system: &System) -> Option<Profile> {
        let cores = self.profilers.as_ref()?.iter().zip(system.cpus());
        let profiles = cores.map(|(profiler, cpu)| profiler.profile(cpu.cycles, &self.symbols));
        Some(Profile::of_cores(profiles.collect()))
    }

    pub fn sights(&self) -> Sights {
        let of_core = |core: usize| (self.arrivals[core], self.debugger.trails[core].settled);
        Sights(std::array::from_fn(of_core))
    }

    /// Takes the sights of a repeat that has ended at the failure, or else here.
    pub fn recall(&mut self, Sights(sights): Sights, failure: Option<Scene>) {
        if let Some(scene) = failure {
            let (_, stack) = sights[usize::from(scene.cpu.number)];
            self.debugger.failure = Some(Scene { stack, ..scene });
            return;
        }
        for (core, sight) in sights.into_iter().enumerate() {
            (self.arrivals[core], self.debugger.trails[core].settled) = sight;
        }
    }

    pub fn count_instructions(&mut self, cpu: &Cpu) {
        self.debugger.trails[usize::from(cpu.number)].instructions = cpu.instructions;
    }

    fn forth(&self) -> Option<Forth> {
        self.symbols.forth
    }
}

impl Observer for Probe {
    fn admits(&mut self, cpu: &Cpu, memory: &Memory, instruction: Option<Instruction>) -> bool {
        let core = usize::from(cpu.number);
        self.debugger.core = core;
        let moment = Moment {
            cpu,
            memory,
            instruction,
            arrival: self.arrivals[core],
        };
        if self.tracer.as_ref().is_some_and(Tracer::is_full)
            || (self.debugger.is_active() && !self.debugger.admits(&moment, &mut self.symbols))
        {
            return false;
        }
        self.arrivals[core] = moment.departure();
        if self.debugger.search.is_some() {
            return true;
        }
        if let Some(tracer) = &mut self.tracer {
            tracer.record(&moment, &mut self.symbols);
        }
        if let Some(profilers) = &mut self.profilers {
            profilers[core].record(&moment, &mut self.symbols);
        }
        true
    }

    fn interrupted(&mut self, cpu: &Cpu) {
        self.arrivals[usize::from(cpu.number)] = Flow::interrupt(cpu);
    }

    fn rested(&mut self, cpu: &Cpu) {
        self.count_instructions(cpu);
        self.tracer.iter_mut().for_each(|it| it.finish_line(cpu));
    }

    fn looks_away_until(&mut self, cpu: &Cpu) -> u64 {
        let core = usize::from(cpu.number);
        self.count_instructions(cpu);
        match (&self.debugger.search, &self.profilers) {
            _ if self.debugger.must_see(cpu, self.arrivals[core]) => 0,
            // No instruction takes less than a cycle.
            (Some(search), _) => {
                cpu.cycles + search.range.end.saturating_sub(self.debugger.position())
            }
            _ if self.tracer.is_some() => 0,
            (None, Some(profilers)) => profilers[core].next_look(),
            (None, None) => u64::MAX,
        }
    }

    fn missed(&mut self, cpu: &Cpu) {
        let core = usize::from(cpu.number);
        (self.arrivals[core], self.debugger.trails[core].settled) = (Flow::Unseen, None);
    }
}
