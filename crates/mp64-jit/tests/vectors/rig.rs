//! Runs a case, and compares the whole machine with the record.

use mp64_core::memory::Sizes;
use mp64_core::tile::Backend;
use mp64_core::{Cpu, Engine, Exit, Memory};

use crate::allowance::{Allowance, Verdict};
use crate::case::{Case, State};

/// An engine and its memory. They serve case after case, so stale code would show too.
pub struct Rig {
    engine: Box<dyn Engine>,
    backend: Backend,
    memory: Memory,
    /// What the RAM should hold. Between cases both are zero.
    expected: Vec<u8>,
}

impl Rig {
    pub fn new(engine: Box<dyn Engine>, backend: Backend) -> Self {
        let mut memory = Memory::with_sizes(Sizes::BANK_0).unwrap();
        memory.set_wrap(true);
        let expected = vec![0; memory.ram_size() as usize];
        Self {
            engine,
            backend,
            memory,
            expected,
        }
    }

    pub fn check(&mut self, case: &Case) -> Result<Verdict, String> {
        for (address, bytes) in &case.before.ram {
            self.memory.write(*address, bytes).unwrap();
        }
        for (address, bytes) in &case.after.ram {
            self.expected[*address as usize..][..bytes.len()].copy_from_slice(bytes);
        }
        let mut cpu = case.before.cpu();
        cpu.tile.backend = self.backend;
        let instruction = Cpu::fetch(&self.memory, cpu.pc()).map(|it| it.instruction);
        let outcome = self.run(&mut cpu, case).and_then(|()| {
            let allowance = Allowance::new(instruction, &cpu);
            Ok(compare_cpu(&cpu, &case.after, &allowance)?.max(self.compare_ram(&allowance)?))
        });
        self.clear(&case.after, outcome != Ok(Verdict::Exact));
        outcome
    }

    fn run(&mut self, cpu: &mut Cpu, case: &Case) -> Result<(), String> {
        while cpu.instructions < case.steps {
            // A last step that faults starts at the very cycle where the case ends.
            let deadline = case.cycles.max(cpu.cycles + 1);
            let exit = self.engine.run(cpu, &mut self.memory, deadline);
            if matches!(exit, Exit::Idle | Exit::Halted | Exit::Fault { .. }) {
                break;
            }
        }
        let (got, expected) = ((cpu.instructions, cpu.cycles), (case.steps, case.cycles));
        if got != expected {
            return Err(format!("steps and cycles are {got:?}, not {expected:?}"));
        }
        Ok(())
    }

    fn compare_ram(&self, allowance: &Allowance) -> Result<Verdict, String> {
        let (ram, expected) = (self.memory.bytes_from(0), &self.expected[..]);
        if ram == expected {
            return Ok(Verdict::Exact);
        }
        let mut differences = (0..ram.len()).filter(|&at| ram[at] != expected[at]);
        differences.try_fold(Verdict::Exact, |worst, at| {
            match allowance.in_ram(at, ram, expected) {
                Some(verdict) => Ok(worst.max(verdict)),
                None => Err(format!(
                    "RAM at {at:#x} is {:#04x}, not {:#04x}",
                    ram[at], expected[at]
                )),
            }
        })
    }

    fn clear(&mut self, state: &State, wholly: bool) {
        let runs = state
            .ram
            .iter()
            .map(|(address, bytes)| (*address, bytes.len()));
        for (address, length) in runs.chain(wholly.then_some((0, self.expected.len()))) {
            self.memory
                .bytes_mut(address, length as u64)
                .unwrap()
                .fill(0);
            self.expected[address as usize..][..length].fill(0);
        }
    }
}

fn compare_cpu(cpu: &Cpu, state: &State, allowance: &Allowance) -> Result<Verdict, String> {
    let mut worst = Verdict::Exact;
    for (&field, &expected) in &state.fields {
        let got = field.get(cpu);
        if got != expected {
            let verdict = allowance.in_field(field, got, expected);
            worst = verdict.ok_or_else(|| format!("{field:?} is {got:#x}, not {expected:#x}"))?;
        }
    }
    Ok(worst)
}
