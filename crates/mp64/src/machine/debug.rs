//! Traces, profiles and the monitor, as a machine offers them.

use std::io::Write;

use mp64_core::{Deadline, Event as Stop};

use super::Machine;
use crate::debug::Tracer;
use crate::{Error, Profile};

impl Machine {
    /// From now on writes a line for each instruction: all of them, or those that run from the
    /// start of `word` to its return. The machine runs much slower.
    pub fn trace(&mut self, sink: impl Write + Send + 'static, word: Option<&str>) {
        self.probe.tracer = Some(Tracer::new(Box::new(sink), word));
    }

    /// Where the cycles have gone so far, if the machine was built for
    /// [`profiling`](crate::Builder::profiling).
    ///
    /// ```
    /// let mut machine = mp64::Machine::builder().profiling(true).build()?;
    /// machine.eval(": spin 1000 0 do loop ;  : main spin ;  main")?;
    /// assert!(machine.profile().unwrap().folded().contains(";main;spin "));
    /// # Ok::<(), mp64::Error>(())
    /// ```
    pub fn profile(&self) -> Option<Profile> {
        self.probe.profile(self.system.cpu.cycles)
    }

    /// Runs the engine, or one instruction at a time while anything has to see each.
    pub(super) fn run_probed(&mut self, deadline: Deadline) -> Result<Stop, Error> {
        if !self.probe.is_active() {
            return Ok(self.system.run(deadline));
        }
        if let Some(forth) = self.host.forth {
            self.probe.symbols.latest = Some(forth.latest);
        }
        let stop = self.system.run_observed(deadline, Some(&mut self.probe));
        if let Some(tracer) = &mut self.probe.tracer {
            let flushed = tracer.flush(&self.system.cpu);
            flushed.map_err(Error::at("the trace".as_ref()))?;
        }
        Ok(stop)
    }
}
