//! The project's own instruction tests, which need no vectors.

mod families;
mod field;
mod limits;
mod math;
mod privilege;
mod rulings;
mod sha2;
mod traps;

use mp64_isa::map::csr;

use crate::engine::Stepper;
use crate::{Cpu, Engine, Exit, Interpreter, Memory};

const MIN: u64 = 1 << 63;
const ONES: u64 = u64::MAX;

/// Where every vector leads. It holds a HALT.
const HANDLER: u64 = 0x7000;
const TABLE: u64 = 0x7100;
const STACK: u64 = 0x8000;

struct Machine {
    cpu: Cpu,
    memory: Memory,
}

impl Machine {
    /// `source` has a `|` between its lines, and gets a HALT at its end.
    fn new(source: &str, regs: &[(usize, u64)]) -> Self {
        let source = format!("{}\nhalt", source.replace('|', "\n"));
        let mut memory = Memory::new(0).unwrap();
        memory
            .write(0, &mp64_asm::assemble("test", &source).unwrap().bytes)
            .unwrap();
        memory.write(HANDLER, &[0x02]).unwrap();
        memory
            .write(TABLE, &HANDLER.to_le_bytes().repeat(16))
            .unwrap();
        let mut cpu = Cpu::new(STACK);
        cpu.ivt_base = TABLE;
        for &(number, value) in regs {
            cpu.regs[number] = value;
        }
        Self { cpu, memory }
    }

    fn with(mut self, address: u64, bytes: &[u8]) -> Self {
        self.memory.write(address, bytes).unwrap();
        self
    }

    fn wrapping(mut self) -> Self {
        self.memory.set_wrap(true);
        self
    }

    /// Runs to the first exit.
    fn exit(&mut self) -> Exit {
        Interpreter::default().run(&mut self.cpu, &mut self.memory, 1 << 30)
    }

    /// Runs to the HALT without a fault.
    #[track_caller]
    fn finish(mut self) -> Self {
        let exit = std::iter::repeat_with(|| self.exit()).find(|&exit| exit != Exit::Unmasked);
        assert_eq!(exit, Some(Exit::Halted));
        self
    }

    /// Runs into the handler of `vector`.
    #[track_caller]
    fn trapped(mut self, vector: u8) -> Self {
        assert_eq!(self.exit(), Exit::Trapped { vector });
        assert_eq!(
            (self.cpu.pc(), self.cpu.read_csr(csr::IVEC_ID)),
            (HANDLER, vector.into())
        );
        self
    }

    fn bytes(&self, address: u64, length: u64) -> &[u8] {
        self.memory.bytes(address, length).unwrap()
    }

    fn cell(&self, address: u64) -> u64 {
        u64::from_le_bytes(self.bytes(address, 8).try_into().unwrap())
    }

    /// The letters of the flags that are set.
    fn flags(&self) -> String {
        format!("{:?}", self.cpu.flags).replace('-', "")
    }
}

#[track_caller]
fn run(source: &str, regs: &[(usize, u64)]) -> Machine {
    Machine::new(source, regs).finish()
}

/// Checks R1 and the flags after `source`, which starts with `a` in R1 and `b` in R2, when it is
/// stepped and when it is interpreted.
#[track_caller]
fn check(source: &str, [a, b]: [u64; 2], result: u64, flags: &str) {
    let interpreted = run(source, &[(1, a), (2, b)]);
    let mut stepped = Machine::new(source, &[(1, a), (2, b)]);
    Stepper.run(&mut stepped.cpu, &mut stepped.memory, 1000);
    assert_eq!(interpreted.cpu, stepped.cpu, "{source}");
    assert_eq!(
        (stepped.cpu.regs[1], &*stepped.flags()),
        (result, flags),
        "{source}"
    );
}

fn negative(magnitude: u64) -> u64 {
    magnitude.wrapping_neg()
}
