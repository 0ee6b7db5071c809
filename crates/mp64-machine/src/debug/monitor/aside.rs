//! Runs Forth on a machine that is put back afterwards. Nothing of it may reach the host.

use mp64_core::cpu::Activity;
use mp64_core::{Deadline, Event as Stop, clock};
use mp64_isa::Reg;
use mp64_isa::map::host::*;

use super::{Answer, Monitor};
use crate::Event;
use crate::debug::forth::{Forth, cell};
use crate::debug::stacks::{ITEMS, POINTER, Settled, TOP};
use crate::host::Served;
use crate::report::Escaped;

const MAX_CYCLES: u64 = 1_000_000_000;
const MAX_TIME: u64 = 10_000 * clock::MILLISECOND;
const MAX_OUTPUT: usize = 1 << 20;

/// How much of each stack is shown.
const MAX_RESULTS: u64 = 256;

/// The registers that Forth takes for granted, besides those of the data stack.
const SIGN: usize = 6;
const RETURN_POINTER: u8 = 15;

impl Monitor<'_> {
    /// What `code` prints, and what it adds to the stacks. It wrecks the machine.
    pub fn evaluate(&mut self, code: &str) -> Answer {
        let forth = self.forth()?;
        let (top, floats) = (self.enter(forth, code)?, self.system.cpu.math.stack_pointer);
        let before = self.cells_from(top, forth);
        let medium = self.system.board.devices.disk.medium_mut().take();
        let mut output = Vec::new();
        let top = self.run_aside(&mut output);
        *self.system.board.devices.disk.medium_mut() = medium;

        let after = self.cells_from(top?, forth);
        let kept = after
            .iter()
            .zip(&before)
            .take_while(|(a, b)| a == b)
            .count();
        let shown = kept.max(after.len().saturating_sub(MAX_RESULTS as usize));
        let mut results: Vec<_> = after[shown..].iter().map(i64::to_string).collect();
        let count = floats.saturating_sub(self.system.cpu.math.stack_pointer) / 8;
        results.extend((1..=count.min(MAX_RESULTS)).map(|index| {
            let bits = cell(&self.system.board.memory, floats - 8 * index);
            format!("{:?}", f64::from_bits(bits))
        }));
        let printed = String::from_utf8_lossy(&output);
        let lines = printed.lines().map(|it| Escaped(it.trim_end()).to_string());
        let results = Some(results.join(" ")).filter(|it| !it.is_empty());
        Ok(lines.chain(results).collect::<Vec<_>>().join("\n"))
    }

    /// Has core 0 alone call the word that evaluates, with the stack that the monitor shows.
    /// Gives the address of that stack's top.
    fn enter(&mut self, forth: Forth, code: &str) -> Answer<u64> {
        let known = self.known_stack(forth);
        let memory = &mut self.system.board.memory;
        let bottom = forth.data_stack(memory, 0).end;
        let (items, depth) = known.map_or(([0; ITEMS], 0), |(it, depth)| (it.items, depth));
        let depth = match self.probe.debugger.core {
            0 => depth,
            _ => depth.min(ITEMS as u64),
        };
        let top = bottom.wrapping_sub(8 * depth);
        let room = (code.len() as u64).next_multiple_of(8);
        let text = forth.return_stack(memory, 0).end.wrapping_sub(room);
        let cells = [text].into_iter().chain(items).take(1 + depth as usize);
        let cells: Vec<_> = cells.flat_map(u64::to_le_bytes).collect();
        (memory.write(top.wrapping_sub(8), &cells))
            .and_then(|()| memory.write(text, code.as_bytes()))
            .map_err(|_| "there is no room for that on the stacks")?;

        for core in 1..self.system.cpu.cores.into() {
            self.system.core_mut(core).activity = Activity::Halted;
        }
        let cpu = &mut self.system.cpu;
        cpu.restart_at(forth.evaluator.ok_or("this ROM is too old for print")?);
        (cpu.xsel, cpu.spsel) = (Reg::wrapping(POINTER as u8), Reg::wrapping(RETURN_POINTER));
        (cpu.regs[POINTER], cpu.regs[TOP]) = (top.wrapping_sub(8), code.len() as u64);
        (cpu.regs[cpu.spsel], cpu.regs[SIGN]) = (text, 1 << 63);
        cpu.flags.interrupts = false;
        Ok(top)
    }

    /// The data stack and its depth, if the monitor can show it.
    fn known_stack(&self, forth: Forth) -> Option<(Settled, u64)> {
        let memory = &self.system.board.memory;
        let stack = match self.between_jobs {
            true => Settled::in_memory(memory, self.host.stack.0),
            false => self.scene().stack?,
        };
        let room = forth.data_stack(memory, self.probe.debugger.core);
        (room.contains(&stack.top)).then(|| (stack, (room.end - stack.top) / 8))
    }

    /// The data stack of core 0 that has its top there, deepest first.
    fn cells_from(&self, top: u64, forth: Forth) -> Vec<i64> {
        let memory = &self.system.board.memory;
        let size = forth.data_stack(memory, 0).end.saturating_sub(top);
        let (cells, _) = memory.bytes(top, size).unwrap_or_default().as_chunks();
        cells
            .iter()
            .rev()
            .map(|it| i64::from_le_bytes(*it))
            .collect()
    }

    /// Runs until Forth asks for a job, and gives the top of its stack.
    fn run_aside(&mut self, output: &mut Vec<u8>) -> Answer<u64> {
        let deadline = Deadline {
            cycles: self.system.cycles().saturating_add(MAX_CYCLES),
            time: self.system.now().saturating_add(MAX_TIME),
        };
        loop {
            let stop = self.system.run(deadline);
            output.append(&mut self.system.board.devices.uart.take_output());
            self.system.board.take_notices();
            match stop {
                _ if output.len() > MAX_OUTPUT => return Err("that prints too much".into()),
                Stop::HostCall(NEXT_JOB) => return Ok(self.system.board.devices.host.args[0]),
                Stop::HostCall(command) => self.serve_aside(command, output)?,
                Stop::Deadline => return Err("that takes too long".into()),
                Stop::Idle { .. } => return Err("print cannot wait".into()),
                Stop::Halted | Stop::Fault { .. } => return Err("that stops the CPU".into()),
                Stop::Busy | Stop::Refused | Stop::Trapped { .. } | Stop::Watched { .. } => {}
            }
        }
    }

    fn serve_aside(&mut self, command: u8, output: &mut Vec<u8>) -> Answer<()> {
        let is_harmless = matches!(command, DIAGNOSTIC | PROTECT | OPTIONS | DISASSEMBLE)
            || matches!(
                command,
                TERMINAL_SIZE | ERROR_BEGIN..=ERROR_END | FAILURE_TEXT
            )
            || matches!(command, WORKING_VOLUME | PATH_STATUS | PATH_IDENTITY);
        if command == PAUSE {
            return Ok(());
        } else if !is_harmless {
            return Err("print cannot read keys, use files or end the run".into());
        }
        match self.host.serve(command, &mut self.system.board) {
            Served::Finished(Event::Failed(it)) => return Err(Escaped(&it.message).to_string()),
            Served::Finished(Event::Diagnostic(text)) => output.extend(text.bytes()),
            _ => {}
        }
        Ok(())
    }
}
