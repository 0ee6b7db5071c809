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

use mp64_core::{Cpu, Memory, Observer};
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
    profiler: Option<Profiler>,
    /// What brought the CPU to its next instruction.
    arrival: Flow,
    /// Whether instructions have run unseen.
    pub stale: bool,
}

impl Probe {
    pub fn new(symbols: Symbols, debugging: bool, profiling: bool) -> Self {
        Self {
            symbols,
            debugger: Debugger::new(debugging),
            tracer: None,
            profiler: profiling.then(Profiler::default),
            arrival: Flow::Onward,
            stale: false,
        }
    }

    pub fn is_active(&self) -> bool {
        self.debugger.is_active() || self.tracer.is_some() || self.profiler.is_some()
    }

    /// Drops what may have ceased to be true unseen.
    pub fn refresh(&mut self) {
        if std::mem::take(&mut self.stale) {
            self.symbols.drop_words_after(0);
            self.arrival = Flow::Onward;
            self.debugger.settled = None;
        }
    }

    pub fn profile(&self, cycles: u64) -> Option<Profile> {
        Some(self.profiler.as_ref()?.profile(cycles, &self.symbols))
    }
}

impl Observer for Probe {
    fn admits(&mut self, cpu: &Cpu, memory: &Memory, instruction: Option<Instruction>) -> bool {
        let moment = Moment {
            cpu,
            memory,
            instruction,
            arrival: self.arrival,
        };
        if let Flow::Call { .. } = self.arrival {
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
        if let Some(profiler) = &mut self.profiler {
            profiler.record(&moment, &mut self.symbols);
        }
        self.arrival = moment.departure();
        true
    }

    fn interrupted(&mut self, cpu: &Cpu) {
        self.arrival = Flow::interrupt(cpu);
    }
}
