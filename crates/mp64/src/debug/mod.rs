//! What looks at a machine instruction by instruction.

mod flow;
mod profile;
mod profiler;
mod symbols;
mod tracer;

use mp64_core::{Cpu, Memory, Observer};
use mp64_isa::Instruction;

use flow::{Flow, Moment};
pub use profile::Profile;
use profiler::Profiler;
pub use symbols::Symbols;
pub use tracer::Tracer;

/// Shows each instruction to the tools that are switched on.
pub struct Probe {
    pub symbols: Symbols,
    pub tracer: Option<Tracer>,
    profiler: Option<Profiler>,
    /// What brought the CPU to its next instruction.
    arrival: Flow,
}

impl Probe {
    pub fn new(symbols: Symbols, profiling: bool) -> Self {
        Self {
            symbols,
            tracer: None,
            profiler: profiling.then(Profiler::default),
            arrival: Flow::Onward,
        }
    }

    pub fn is_active(&self) -> bool {
        self.tracer.is_some() || self.profiler.is_some()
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
        if let Some(tracer) = &mut self.tracer
            && !tracer.record(&moment, &mut self.symbols)
        {
            return false;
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
