//! What looks at a machine instruction by instruction.

mod debugger;
mod flow;
mod forth;
mod marks;
mod monitor;
mod profile;
mod profiler;
mod stacks;
mod stops;
mod symbols;
mod tracer;

use mp64_core::cpu::MAX_CORES;
use mp64_core::{Cpu, Memory, Observer, System};
use mp64_isa::Instruction;

use debugger::Debugger;
pub use debugger::Reason;
use flow::{Flow, Moment};
pub use monitor::{Monitor, Reply};
pub use profile::Profile;
use profiler::Profiler;
pub use symbols::Symbols;
pub use tracer::Tracer;

/// Shows each instruction to the tools that are switched on.
pub struct Probe {
    pub symbols: Symbols,
    pub debugger: Debugger,
    pub tracer: Option<Tracer>,
    profilers: Option<Box<[Profiler; MAX_CORES]>>,
    /// What brought each core to its next instruction.
    arrivals: [Flow; MAX_CORES],
    /// Whether instructions have run unseen.
    pub stale: bool,
}

impl Probe {
    pub fn new(symbols: Symbols, debugging: bool, profiling: bool) -> Self {
        Self {
            symbols,
            debugger: Debugger::new(debugging),
            tracer: None,
            profilers: profiling.then(Box::default),
            arrivals: [Flow::Onward; _],
            stale: false,
        }
    }

    pub fn is_active(&self) -> bool {
        self.debugger.is_active() || self.tracer.is_some() || self.profilers.is_some()
    }

    /// Drops what may have ceased to be true unseen.
    pub fn refresh(&mut self) {
        if std::mem::take(&mut self.stale) {
            self.symbols.drop_words_after(0);
            self.arrivals = [Flow::Onward; _];
            (self.debugger.trails.iter_mut()).for_each(|trail| trail.settled = None);
        }
    }

    pub fn profile(&self, system: &System) -> Option<Profile> {
        let cores = self.profilers.as_ref()?.iter().zip(system.cpus());
        let profiles = cores.map(|(profiler, cpu)| profiler.profile(cpu.cycles, &self.symbols));
        Some(Profile::of_cores(profiles.collect()))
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
        if let Flow::Call { .. } = moment.arrival {
            self.symbols.drop_forgotten(memory);
        }
        if self.tracer.as_ref().is_some_and(Tracer::is_full)
            || (self.debugger.is_active() && !self.debugger.admits(&moment, &mut self.symbols))
        {
            return false;
        }
        if let Some(tracer) = &mut self.tracer {
            tracer.record(&moment, &mut self.symbols);
        }
        if let Some(profilers) = &mut self.profilers {
            profilers[core].record(&moment, &mut self.symbols);
        }
        self.arrivals[core] = moment.departure();
        true
    }

    fn interrupted(&mut self, cpu: &Cpu) {
        self.arrivals[usize::from(cpu.number)] = Flow::interrupt(cpu);
    }

    fn rested(&mut self, cpu: &Cpu) {
        self.tracer.iter_mut().for_each(|it| it.finish_line(cpu));
    }
}
