//! What the engines are compared with.

use mp64_core::{Bus, Cpu, Engine, Exit};
use mp64_isa::{Decoded, MAX_LENGTH, decode};

const ENTRIES: usize = 1024;

type Bytes = [u8; MAX_LENGTH.next_power_of_two()];

/// Calls [`Cpu::execute`] in a loop. It reads each instruction from memory every time, and so
/// relies on no report of changed code. It only spares itself decoding the same bytes again.
pub struct Model(Vec<(Bytes, Option<Decoded>)>);

impl Model {
    pub fn new() -> Self {
        let zeros = Bytes::default();
        Self(vec![(zeros, decode(&zeros)); ENTRIES])
    }

    fn step(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus) -> Option<Exit> {
        let memory = bus.memory();
        let bytes = memory.bytes(cpu.pc(), size_of::<Bytes>() as u64);
        let Some(bytes) = bytes.and_then(<[u8]>::first_chunk) else {
            return cpu.step(bus);
        };
        let entry = &mut self.0[cpu.pc() as usize % ENTRIES];
        if entry.0 != *bytes {
            *entry = (*bytes, memory.instruction_set().decode(bytes));
        }
        match &entry.1 {
            Some(decoded) => cpu.execute(bus, decoded),
            None => cpu.step(bus),
        }
    }
}

impl Engine for Model {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, deadline: u64) -> Exit {
        let mut exit = cpu.stopped();
        let first = cpu.instructions;
        while exit.is_none() && cpu.cycles < deadline {
            if cpu.instructions != first && bus.memory().stops_next(cpu) {
                return Exit::Attention;
            }
            exit = self.step(cpu, bus);
        }
        exit.unwrap_or(Exit::Deadline)
    }
}
