//! Compares engines with the CPU, which runs the same program one instruction at a time.

mod cores;
mod model;
mod program;

use mp64_core::memory::Sizes;
use mp64_core::{Bus, BusFault, Cpu, Engine, Exit, Memory};
use mp64_isa::InstructionSet;
use mp64_isa::map::memory::VRAM_BASE;
use mp64_isa::map::vector;

pub use self::cores::cores;
use self::model::Model;
use self::program::*;
use crate::dice::Dice;

/// How long a program may run. It has as many deadlines in a short run as in a long one, and most
/// of its later laps repeat earlier ones.
const CYCLES: [u64; 8] = [9000, 9000, 9000, 9000, 9000, 9000, 24_000, 60_000];
const HBW_SIZE: u64 = 2 * HIGH_SIZE;

/// Memory, and a device whose answers depend on every access so far and on its time.
struct Board {
    memory: Memory,
    history: u64,
    attention: bool,
    targets: Vec<u64>,
}

impl Bus for Board {
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn read_device(&mut self, offset: u64, width: u8, cycles: u64) -> Result<u64, BusFault> {
        self.write_device(offset, width, 0, cycles)?;
        Ok(self.history >> (64 - 8 * width))
    }

    fn write_device(
        &mut self,
        offset: u64,
        width: u8,
        value: u64,
        cycles: u64,
    ) -> Result<(), BusFault> {
        self.history =
            Dice::seeded(self.history ^ offset << 40 ^ value ^ cycles << 8 ^ u64::from(width))
                .any();
        self.attention = self.history.is_multiple_of(50);
        // Now and then it writes to memory, as a disk would: an immediate operand, or a watched byte.
        if self.history.is_multiple_of(67) && !self.history.is_multiple_of(301) {
            let address = Dice::seeded(self.history).pick(&self.targets);
            _ = self.memory.write(address, &[value as u8]);
        }
        if self.history.is_multiple_of(301) {
            Err(BusFault)
        } else {
            Ok(())
        }
    }

    fn take_attention(&mut self) -> bool {
        std::mem::take(&mut self.attention)
    }
}

struct Machine {
    engine: Box<dyn Engine>,
    cpu: Cpu,
    board: Board,
    start: u64,
}

impl Machine {
    fn new(seed: u64, program: &Program, start: u64, engine: Box<dyn Engine>) -> Self {
        let mut dice = Dice::seeded(seed);
        let sizes = Sizes {
            ram: RAM_SIZE,
            aperture: 0,
            vram: HIGH_SIZE,
            hbw: HBW_SIZE,
        };
        let mut memory = Memory::with_sizes(sizes).unwrap();
        memory.set_wrap(dice.one_in(3));
        if !dice.one_in(16) {
            memory.set_instruction_set(InstructionSet::WithMath);
        }
        for address in (0..0x800)
            .step_by(8)
            .flat_map(|it| [DATA - 0x400 + it, VRAM_BASE + it])
        {
            memory.write(address, &dice.number().to_le_bytes()).unwrap();
        }
        memory.write(program.origin, &program.bytes).unwrap();
        let [resume, restart] = Program::handlers(start);
        memory.write(HANDLERS, &resume).unwrap();
        memory.write(HANDLERS + 0x100, &restart).unwrap();
        for number in 0..16 {
            let resumes = matches!(number, vector::TIMER | vector::DIVIDE | vector::SOFTWARE);
            let handler = HANDLERS + if resumes { 0 } else { 0x100 };
            memory
                .write(VECTORS + 8 * u64::from(number), &handler.to_le_bytes())
                .unwrap();
        }
        memory.protect(VECTORS, 0x400, true).unwrap();
        memory.protect(GUARD, 4, true).unwrap();
        memory.watch(DATA + 40, 1, dice.one_in(4)).unwrap();

        let mut cpu = Cpu::new(RAM_SIZE);
        cpu.regs.fill_with(|| dice.number());
        cpu.math.regs.fill_with(|| float(&mut dice));
        (cpu.tile.tsrc0, cpu.tile.tsrc1, cpu.tile.tdst) = (DATA, DATA, DATA);
        program
            .parked
            .iter()
            .for_each(|&(register, address)| cpu.regs[register] = address);
        cpu.ivt_base = VECTORS;
        cpu.set_pc(start);
        Self {
            engine,
            cpu,
            board: Board {
                memory,
                history: 0,
                attention: false,
                targets: [&program.operands[..], &[DATA + 40]].concat(),
            },
            start,
        }
    }

    /// Does what a debugger might: stops are set where the program has been, and near its stack.
    fn change_stops(&mut self, seed: u64, visited: u64) {
        let (mut dice, memory) = (Dice::seeded(seed), &mut self.board.memory);
        let sp = self.cpu.regs[self.cpu.spsel] as u32;
        let start = sp.wrapping_add(8 * dice.below(6) as u32).wrapping_sub(24);
        match dice.below(5) {
            0 => memory.stop_at_frames(start..start.saturating_add(dice.pick(&[8, 4096]))),
            1 => memory.stop_at_frames(0..0),
            2 => memory.stop_at_traps(dice.one_in(2)),
            _ => memory.stop_at(visited, !memory.stops().addresses().contains(&visited)),
        }
    }

    /// Runs for a while, and then does what a system might.
    fn run(&mut self, cycles: u64, interrupt: bool) -> Exit {
        let deadline = self.cpu.cycles + cycles;
        let exit = self.engine.run(&mut self.cpu, &mut self.board, deadline);
        match exit {
            Exit::Fault { .. } | Exit::Halted | Exit::Idle => {
                self.cpu.ivt_base = VECTORS;
                self.cpu.restart_at(self.start);
            }
            Exit::Deadline if interrupt => {
                _ = self.cpu.interrupt(&mut self.board.memory, vector::TIMER);
                self.board.memory.take_watch_hit();
            }
            _ => {}
        }
        exit
    }
}

/// As [`engines`], for one.
pub fn engine(input: &[u8], engine: Box<dyn Engine>) -> u64 {
    engines(input, [engine])
}

/// Under each engine, a random program leaves the same exits, registers, memory and device accesses
/// at every stop as it does step by step. Returns how many instructions were compared.
pub fn engines<const N: usize>(input: &[u8], engines: [Box<dyn Engine>; N]) -> u64 {
    let mut dice = Dice::new(input);
    let seed = dice.any();
    let (program, start) = Program::new(dice);
    if program.bytes.len() as u64 > HBW_SIZE {
        return 0;
    }
    let mut expected = Machine::new(seed, &program, start, Box::new(Model::new()));
    let mut machines = engines.map(|engine| Machine::new(seed, &program, start, engine));
    let mut dice = Dice::seeded(!seed);
    let length = dice.pick(&CYCLES);
    let is_debugged = dice.one_in(4);
    for _ in 0..400 {
        let longest = dice.pick(&[20, length / 40, length / 15, length / 6]);
        let (cycles, interrupt) = (1 + dice.below(longest), dice.one_in(3));
        let (pc, cycle) = (expected.cpu.pc(), expected.cpu.cycles);
        let exit = expected.run(cycles, interrupt);
        for (number, actual) in machines.iter_mut().enumerate() {
            let head = &input[..input.len().min(8)];
            let place =
                format_args!("engine {number}, input {head:x?}, from {pc:#x} at cycle {cycle}");
            assert_eq!(actual.run(cycles, interrupt), exit, "{place}");
            assert_eq!(actual.cpu, expected.cpu, "{place}");
            let [blamed, culprit] = [&*actual, &expected].map(|it| it.board.memory.blamed());
            assert_eq!(blamed, culprit, "{place}");
            assert_eq!(actual.board.history, expected.board.history, "{place}");
            for window in expected.board.memory.sizes().windows() {
                let [actual, expected] =
                    [&*actual, &expected].map(|it| it.board.memory.bytes_from(window.start));
                assert!(actual == expected, "{place}: memory differs in {window:x?}");
            }
        }
        if is_debugged && dice.one_in(6) {
            let seed = dice.any();
            (machines.iter_mut().chain([&mut expected])).for_each(|it| it.change_stops(seed, pc));
        }
        if expected.cpu.cycles > length {
            break;
        }
    }
    expected.cpu.instructions
}
