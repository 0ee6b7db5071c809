//! Which core the monitor shows.

use mp64_core::Cpu;
use mp64_core::cpu::Activity;

use super::{Answer, Monitor};
use crate::report::Escaped;

impl Monitor<'_> {
    pub(super) fn cpu(&self) -> &Cpu {
        self.system.core(self.probe.debugger.core)
    }

    pub(super) fn choose_core(&mut self, word: Option<&&str>) -> Answer {
        let count = usize::from(self.system.cpu.cores);
        let Some(word) = word else {
            let lines: Vec<_> = (0..count).map(|core| self.describe_core(core)).collect();
            return Ok(lines.join("\n"));
        };
        let refusal = || format!("there is no core {}; core lists them", Escaped(word));
        let core = word.parse().ok().filter(|&core| core < count);
        self.probe.debugger.core = core.ok_or_else(refusal)?;
        Ok(self.describe_core(self.probe.debugger.core))
    }

    fn describe_core(&mut self, core: usize) -> String {
        let cpu = self.system.core(core);
        let mark = if core == self.probe.debugger.core {
            '*'
        } else {
            ' '
        };
        let activity = match cpu.activity {
            Activity::Running => "runs",
            Activity::Idle => "sleeps",
            Activity::Halted => "has halted",
        };
        let place = (self.probe.symbols).describe(&self.system.board.memory, cpu.pc());
        let line = format!("{mark} core {core} {activity} at {:#x}  {place}", cpu.pc());
        line.trim_end().into()
    }
}
