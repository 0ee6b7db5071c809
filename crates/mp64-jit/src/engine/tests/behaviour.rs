//! What comparing engines on small programs does not show.

use std::panic::{AssertUnwindSafe, catch_unwind};

use mp64_core::engine::Stepper;
use mp64_core::{Bus, BusFault, Cpu, Engine, Exit, Interpreter, Memory};
use mp64_isa::Instruction::{self, *};
use mp64_isa::map::memory::MMIO_BASE;
use mp64_isa::{Condition, ImmediateOp, MemoryOp, Reg, RegisterOp, StringOp, SystemOp};
use mp64_isa::{TileInstruction, TileOp, TileSource};

use super::translator_with;
use crate::Eagerness;
use crate::analysis::habits::Habit;
use crate::analysis::{Key, Mode};
use crate::cache::CAPACITY;
use crate::engine::Translator;

pub(super) const fn r(number: u8) -> Reg {
    Reg::wrapping(number)
}

pub(super) fn translator() -> Option<Translator> {
    translator_with(Eagerness::Soon, CAPACITY)
}

/// A machine that runs `body` over and over, from address 0.
pub(super) fn looping(body: &[Instruction]) -> (Cpu, Memory) {
    let mut bytes: Vec<u8> = body.iter().flat_map(|it| it.encode().unwrap()).collect();
    bytes.extend(
        LongBranch(Condition::Always, -3 - bytes.len() as i16)
            .encode()
            .unwrap(),
    );
    let mut memory = Memory::new(63).unwrap();
    memory.write(0, &bytes).unwrap();
    (Cpu::new(memory.ram_size()), memory)
}

pub(super) fn run(engine: &mut dyn Engine, cpu: &mut Cpu, bus: &mut dyn Bus, cycles: u64) {
    assert_eq!(engine.run(cpu, bus, cpu.cycles + cycles), Exit::Deadline);
}

fn has_translated_the_start(engine: &Translator, cpu: &Cpu) -> bool {
    let mut modes = (0..1 << Habit::ALL.len()).map(|habits| Mode {
        habits,
        ..Mode::of(cpu)
    });
    modes.any(|mode| engine.cache.find(Key { address: 0, mode }).is_some())
}

const COUNT: Instruction = Immediate(ImmediateOp::Add, r(1), 1);

#[test]
fn only_hot_code_is_translated() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[COUNT; 98]);
    run(&mut engine, &mut cpu, &mut memory, 500);
    assert!(!has_translated_the_start(&engine, &cpu));
    run(&mut engine, &mut cpu, &mut memory, 9500);
    assert!(has_translated_the_start(&engine, &cpu));
    assert_eq!(cpu.regs[1], 9800);
}

#[test]
fn every_engine_on_a_memory_sees_a_store_to_code() {
    let (Some(first), Some(second)) = (translator(), translator()) else {
        return;
    };
    let interpreter = || Box::new(Interpreter::default());
    let mut engines: [Box<dyn Engine>; 4] = [
        Box::new(first),
        interpreter(),
        Box::new(second),
        interpreter(),
    ];
    let (start, mut memory) = looping(&[COUNT]);
    for step in 1..=3 {
        let add = Immediate(ImmediateOp::Add, r(1), step).encode().unwrap();
        memory.write(0, &add).unwrap();
        for engine in &mut engines {
            let mut cpu = start.clone();
            run(engine.as_mut(), &mut cpu, &mut memory, 30_000);
            assert_eq!(cpu.regs[1], 10_000 * u64::from(step));
        }
    }
}

#[test]
fn a_store_drops_a_translation_only_if_it_hits_its_bytes() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[COUNT]);
    run(&mut engine, &mut cpu, &mut memory, 3000);
    for (address, survives) in [(6, true), (2, false)] {
        memory.write(address, &[5]).unwrap();
        engine.cache.refresh(&mut memory);
        assert_eq!(has_translated_the_start(&engine, &cpu), survives);
    }
    run(&mut engine, &mut cpu, &mut memory, 3000);
    assert_eq!(cpu.regs[1], 1000 + 5000);
}

#[test]
fn code_that_keeps_changing_itself_is_rarely_translated() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[COUNT, Memory(MemoryOp::StB, r(9), r(10))]);
    (cpu.regs[9], cpu.regs[10]) = (2, 1);
    run(&mut engine, &mut cpu, &mut memory, 400_000);
    assert_eq!(cpu.regs[1], 100_000);
    assert!((1..200).contains(&engine.cache.doors.len()));
}

#[test]
fn a_full_cache_starts_afresh() {
    let Some(mut engine) = translator_with(Eagerness::Always, 32 << 10) else {
        return;
    };
    let load = Memory(MemoryOp::Ldn, r(9), r(9));
    let (mut cpu, mut memory) = looping(&[[COUNT, load]; 5000].concat());
    // The cell points to itself.
    cpu.regs[9] = 0x8000;
    memory.write(0x8000, &0x8000_u64.to_le_bytes()).unwrap();
    run(&mut engine, &mut cpu, &mut memory, 3 * 10_002);
    assert_eq!(cpu.regs[1], 15_000);
    assert!(engine.cache.doors.len() < 2000);
}

#[test]
fn calls_that_never_return_and_returns_without_calls_leave_the_host_alone() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[Call(r(9))]);
    cpu.regs[15] = memory.ram_size();
    run(&mut engine, &mut cpu, &mut memory, 4_000_000);
    assert_eq!(cpu.regs[15], memory.ram_size() - 16_000_000);

    // Each of those calls has pushed the address 2.
    memory
        .write(2, &System(SystemOp::RetL).encode().unwrap())
        .unwrap();
    cpu.set_pc(2);
    run(&mut engine, &mut cpu, &mut memory, 4_000_000);
    assert_eq!(cpu.regs[15], memory.ram_size());
}

#[test]
fn an_engine_moves_between_threads_and_memories() {
    let Some(mut engine) = translator() else {
        return;
    };
    let mut machines = [1, 2].map(|step| looping(&[Immediate(ImmediateOp::Add, r(1), step)]));
    for (cpu, memory) in &mut machines {
        std::thread::scope(|scope| _ = scope.spawn(|| run(&mut engine, cpu, memory, 3000)));
    }
    assert_eq!(machines.map(|(cpu, _)| cpu.regs[1]), [1000, 2000]);
}

/// Calls a function at each store to a device.
struct Probe<F>(Memory, F);

impl<F: FnMut(u64)> Bus for Probe<F> {
    fn memory(&mut self) -> &mut Memory {
        &mut self.0
    }

    fn write_device(&mut self, _: u64, _: u8, value: u64, _: u64) -> Result<(), BusFault> {
        (self.1)(value);
        Ok(())
    }
}

/// Stores 1 to 100 to a device.
fn probe(engine: &mut Translator, device: impl FnMut(u64)) {
    let (mut cpu, memory) = looping(&[
        Register(RegisterOp::Inc, r(1)),
        Memory(MemoryOp::Str, r(9), r(1)),
    ]);
    cpu.regs[9] = MMIO_BASE;
    run(engine, &mut cpu, &mut Probe(memory, device), 400);
}

#[test]
fn the_panic_of_a_device_reaches_the_caller() {
    let Some(mut engine) = translator() else {
        return;
    };
    let device = |value| {
        if value == 50 {
            std::panic::resume_unwind(Box::new(value))
        }
    };
    let panic = catch_unwind(AssertUnwindSafe(|| probe(&mut engine, device))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&50_u64));
}

#[cfg(target_os = "linux")]
#[test]
fn running_code_is_not_writable() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (start, mut maps) = (engine.cache.runtime.code.base(), std::string::String::new());
    probe(&mut engine, |value| {
        if value == 50 {
            maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        }
    });
    let stubs_and_one_page = format!(
        "{start:x}-{:x} r-xp",
        start + 2 * crate::code::page_size() as usize
    );
    assert!(maps.contains(&stubs_and_one_page), "{maps}");
    assert!(!maps.contains(" rwx"), "{maps}");
}

#[test]
fn tile_shortcuts_agree_with_the_kernels() {
    use TileOp::*;
    let mut random = fastrand::Rng::with_seed(1);
    for op in [
        Add, Sub, And, Or, Xor, Min, Max, Mul, MovBank, Vsel, Sum, Dot,
    ] {
        let splat = matches!(op, Add | Mul | Sum).then_some(TileSource::Splat(0xB7));
        for source in [TileSource::Tiles, TileSource::Broadcast(r(1))]
            .into_iter()
            .chain(splat)
        {
            let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
                return;
            };
            let (mut cpu, mut memory) = looping(&[Tile(TileInstruction {
                op,
                source,
                control: 0,
            })]);
            for (mode, round) in (0..0x80).flat_map(|mode| (0..4).map(move |round| (mode, round))) {
                // Two rounds have no FP16 NaNs, and two have an accumulator about to carry.
                let mask = if round % 2 == 0 {
                    0xBFFF_BFFF_BFFF_BFFF
                } else {
                    !0
                };
                let data: Vec<u8> = (0..16)
                    .flat_map(|_| (random.u64(..) & mask).to_le_bytes())
                    .collect();
                cpu.regs[1] = random.u64(..) & mask;
                cpu.tile.acc = [if round < 2 { 0 } else { !0 }, random.u64(..2), 0, 0];
                (cpu.tile.tmode, cpu.tile.tctrl) = (mode, [0, 1, 1, 3][random.usize(..4)]);
                (cpu.tile.tsrc0, cpu.tile.tsrc1, cpu.tile.tdst) = (0x1000, 0x1040, 0x1010);
                // Has the instruction translated anew, for this mode.
                memory.bytes_mut(0, 1).unwrap();
                let [actual, expected] =
                    [&mut engine as &mut dyn Engine, &mut Stepper].map(|engine| {
                        let mut cpu = cpu.clone();
                        memory.write(0x1000, &data).unwrap();
                        run(engine, &mut cpu, &mut memory, 1);
                        (cpu, memory.bytes(0x1000, 128).unwrap().to_vec())
                    });
                assert_eq!(actual, expected, "{op:?} in mode {mode:#x}");
            }
        }
    }
}

#[test]
fn fp16_sums_in_line_agree_with_the_kernels_at_any_spread() {
    let mut random = fastrand::Rng::with_seed(2);
    for op in [TileOp::Sum, TileOp::Dot] {
        let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
            return;
        };
        let (source, control) = (TileSource::Tiles, 0);
        let (mut cpu, mut memory) = looping(&[Tile(TileInstruction {
            op,
            source,
            control,
        })]);
        (cpu.tile.tmode, cpu.tile.tsrc0, cpu.tile.tsrc1) = (4, 0x1000, 0x1040);
        for _ in 0..20_000 {
            let ([small, large], zeros) = ([0; 2].map(|_| random.u16(..32) << 10), random.u8(..=4));
            let mut lanes = [0; 64].map(|_| match random.u8(..4) < zeros {
                true => random.u16(..) & 0x8000,
                false => random.u16(..) & 0x83FF | small,
            });
            // Large terms that cancel lay bare what adding them has rounded away.
            for lane in 0..random.usize(..16) {
                let [a, b] = [0; 2].map(|_| random.u16(..0x400) | large);
                (lanes[lane], lanes[32 + lane]) = (a, b);
                (lanes[31 - lane], lanes[63 - lane]) = (a | 0x8000, b);
            }
            memory
                .write(0x1000, lanes.map(u16::to_le_bytes).as_flattened())
                .unwrap();
            cpu.tile.tctrl = random.u8(..2);
            cpu.tile.acc = [[0, 1 << 31, random.u64(..)][random.usize(..3)], 1, 2, 3];
            let [actual, expected] = [&mut engine as &mut dyn Engine, &mut Stepper].map(|engine| {
                let mut cpu = cpu.clone();
                run(engine, &mut cpu, &mut memory, 1);
                cpu
            });
            assert_eq!(actual, expected, "{op:?} of {lanes:04x?}");
        }
    }
}

#[test]
fn a_string_that_passes_the_deadline_is_the_last_instruction_even_before_a_jump_back() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[
        LoadImmediate64(r(1), 0x8000),
        LoadImmediate(r(0), 250),
        String(StringOp::Fill, r(1), r(0)),
    ]);
    let mut model = cpu.clone();
    for cycles in 1000..1300 {
        run(&mut engine, &mut cpu, &mut memory, cycles);
        run(&mut Stepper, &mut model, &mut memory, cycles);
        assert_eq!((cpu.pc(), cpu.cycles), (model.pc(), model.cycles));
    }
    assert!(has_translated_the_start(&engine, &cpu));
}
