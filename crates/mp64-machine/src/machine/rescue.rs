//! Handing a core that cannot go on back to the Forth system.

use mp64_isa::map::host::{RESCUE_HALTED, RESCUE_STUCK};

use super::Machine;
use crate::{Error, Event};

/// With this many rescues in a row and no word from the guest, the rescue itself is broken.
const MAX_RESCUES: u32 = 100_000;

impl Machine {
    pub(super) fn rescue(&mut self, core: usize, reason: u64, cause: &str) -> Result<Event, Error> {
        self.rescues = self.rescues.saturating_add(1);
        let cpu = self.system.core_mut(core);
        let address = cpu.pc();
        let Some(forth) = self.host.forth.filter(|_| self.rescues < MAX_RESCUES) else {
            let cause = match cpu.cores {
                1 => cause.into(),
                _ => format!("{cause}, on core {core}"),
            };
            return Err(Error::Crash { address, cause });
        };
        self.probe.debugger.keep_scene(cpu.clone());
        cpu.restart_at(forth.entry);
        (cpu.regs[1], cpu.regs[9]) = (reason, address);
        Ok(Event::Running)
    }

    /// One of several cores can halt or get stuck without ending a run, while another waits for
    /// it for ever. A core that sleeps between its jobs has its I flag set.
    pub(super) fn rescue_stragglers(&mut self) -> Result<(), Error> {
        if self.host.forth.is_none() || self.system.cpu.cores == 1 {
            return Ok(());
        }
        for core in 0..self.system.cpu.cores.into() {
            let cpu = self.system.core(core);
            let is_deaf = core != 0 && !cpu.flags.interrupts;
            if cpu.is_halted() {
                self.rescue(core, RESCUE_HALTED, "it keeps halting")?;
            } else if cpu.is_idle() && is_deaf && self.system.wake_time(core).is_none() {
                self.rescue(core, RESCUE_STUCK, "it keeps idling")?;
            }
        }
        Ok(())
    }
}
