use mp64_isa::map::memory::{HBW_BASE, MMIO_BASE};
use mp64_isa::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::Interpreter;
use crate::engine::Stepper;
use crate::memory::Sizes;
use crate::{Cpu, Engine, Exit, Memory};

/// So small that stray pointers often hit code, marks and the ends of windows.
const SIZES: Sizes = Sizes {
    ram: 0x800,
    hbw: 0x100,
    ..Sizes::BANK_0
};
const TABLE: u64 = 0x780;

fn register() -> impl Strategy<Value = Reg> {
    prop_oneof![
        30 => select(&[0, 1, 4, 5, 14][..]),
        2 => select(&[2, 3, 15, 20][..]),
    ]
    .prop_map(Reg::wrapping)
}

fn number() -> impl Strategy<Value = u64> {
    prop_oneof![
        3 => 0..0x100_u64,
        8 => 0x400..0x810_u64,
        2 => HBW_BASE - 8..HBW_BASE + 0x108,
        1 => select(&[0, u64::MAX, 1 << 63, i64::MAX as u64, MMIO_BASE, 1 << 32][..]),
    ]
}

/// An instruction or a few, chosen to reach every op but the math unit's, and all that is fused.
fn phrase() -> impl Strategy<Value = Vec<u8>> {
    let parts = (
        0..34,
        register(),
        register(),
        register(),
        any::<[u8; 4]>(),
        number(),
    );
    parts.prop_map(|(form, a, b, c, raw, number)| {
        use Instruction::*;
        fn pick<T: Copy>(all: &[T], choice: u8) -> T {
            all[usize::from(choice) % all.len()]
        }
        let [choice, byte, far, _] = raw;
        let (condition, offset) = (pick(Condition::ALL, choice), far as i8 / 4);
        let alu = Alu(pick(AluOp::ALL, choice), a, b);
        let immediate = Immediate(pick(ImmediateOp::ALL, choice), a, byte);
        let shift = Shift(pick(ShiftOp::ALL, choice), a, byte % 16);
        let instructions = match form {
            0..3 => vec![alu],
            3 => vec![immediate],
            4 => vec![shift, Byte(pick(ByteOp::ALL, byte), b)],
            5 => vec![MulDiv(pick(MulDivOp::ALL, choice), a, b)],
            6..9 => vec![LoadImmediate64(a, number)],
            9..12 => vec![Memory(pick(MemoryOp::ALL, choice), a, b)],
            12 => vec![LoadDisplaced(a, b, offset), LoadHigh(c, byte.into())],
            13 => vec![Branch(condition, offset)],
            14 => vec![Alu(AluOp::Cmp, a, b), LongBranch(condition, offset.into())],
            15 => vec![
                Immediate(ImmediateOp::Cmp, a, byte),
                Branch(condition, offset),
            ],
            16 => vec![
                LoadImmediate64(a, number % 0x200),
                Call(pick(&[a, a, b], byte)),
            ],
            17 => vec![System(pick(
                &[SystemOp::RetL, SystemOp::Nop, pick(SystemOp::ALL, choice)],
                byte,
            ))],
            18 => vec![
                Immediate(ImmediateOp::Sub, a, 8),
                Memory(MemoryOp::Str, a, b),
            ],
            19 => vec![
                Memory(MemoryOp::Ldn, b, a),
                Immediate(ImmediateOp::Add, a, 8),
            ],
            20 | 21 => vec![
                Alu(AluOp::Mov, a, c),
                pick(&[alu, immediate, shift, Register(RegisterOp::Inc, a)], far),
            ],
            22 => vec![Register(pick(RegisterOp::ALL, choice), a)],
            23 => vec![WriteCsr(choice % 0x20, a), ReadCsr(b, byte % 0x70)],
            24 => vec![String(pick(StringOp::ALL, choice), a, b)],
            25 => vec![
                LoadImmediate64(b, number),
                pick(&[alu, Memory(MemoryOp::Ldn, a, b)], far),
            ],
            26 => vec![
                LoadImmediate64(a, number),
                Memory(MemoryOp::Str, a, b),
                RotateRight(c, byte),
            ],
            // Any part of the way to an element of an array.
            27 | 28 => {
                let all = [
                    Alu(AluOp::Mov, a, c),
                    Shift(ShiftOp::Lsl, a, byte % 4),
                    LoadImmediate64(b, number),
                    Alu(AluOp::Add, a, b),
                    Immediate(ImmediateOp::Add, a, byte),
                    Memory(MemoryOp::Ldn, a, a),
                ];
                let wanted = (0..).map(|bit| (choice | far) >> bit & 1 != 0);
                (all.into_iter().zip(wanted))
                    .filter_map(|(it, wanted)| wanted.then_some(it))
                    .collect()
            }
            29 => vec![
                Immediate(ImmediateOp::Sub, a, 8),
                Memory(
                    pick(&[MemoryOp::Str, MemoryOp::Stxd], byte),
                    pick(&[a, b], far),
                    b,
                ),
                Alu(AluOp::Mov, b, c),
            ],
            30 => vec![Memory(MemoryOp::Lda, b, a), Memory(MemoryOp::Lda, c, a)],
            31 => vec![Immediate(ImmediateOp::Cmp, a, byte), Alu(AluOp::Sbb, a, a)],
            32 => vec![Alu(AluOp::Mov, a, b), System(SystemOp::RetL)],
            _ => return raw.to_vec(),
        };
        instructions
            .into_iter()
            .flat_map(|it| it.encode().unwrap_or_default())
            .collect()
    })
}

#[derive(Debug, Clone)]
struct Scenario {
    code: Vec<u8>,
    regs: Vec<u64>,
    protected: u64,
    watched: u64,
    slices: Vec<u64>,
}

impl Scenario {
    fn start(&self) -> (Cpu, Memory) {
        let mut memory = Memory::with_sizes(SIZES).unwrap();
        memory.write(0, &self.code).unwrap();
        // Every handler is an RTI, so that the program goes on behind a fault.
        memory.write(TABLE - 1, &[0x04]).unwrap();
        memory
            .write(TABLE, &(TABLE - 1).to_le_bytes().repeat(16))
            .unwrap();
        memory.protect(self.protected, 16, true).unwrap();
        memory.watch(self.watched, 16, true).unwrap();
        let mut cpu = Cpu::default();
        cpu.regs.copy_from_slice(&self.regs);
        (cpu.regs[3], cpu.regs[15], cpu.ivt_base) = (0, 0x700, TABLE);
        (cpu, memory)
    }
}

fn scenario() -> impl Strategy<Value = Scenario> {
    let slices = vec(prop_oneof![1..8_u64, 1..600_u64], 60);
    let parts = (
        vec(phrase(), 1..80),
        vec(number(), 32),
        0x400..0x700_u64,
        0..0x700_u64,
        slices,
    );
    parts.prop_map(|(phrases, regs, protected, watched, slices)| {
        let mut code = phrases.concat();
        let back = Instruction::LongBranch(Condition::Always, -3 - code.len() as i16);
        code.extend(back.encode().unwrap());
        Scenario {
            code,
            regs,
            protected,
            watched,
            slices,
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(64),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn it_does_what_stepping_does(scenario in scenario()) {
        let mut interpreter = Interpreter::default();
        let ((mut cpu, mut memory), (mut model, mut its_memory)) = (scenario.start(), scenario.start());
        for slice in scenario.slices {
            let deadline = cpu.cycles + slice;
            let exit = interpreter.run(&mut cpu, &mut memory, deadline);
            prop_assert_eq!(exit, Stepper.run(&mut model, &mut its_memory, deadline));
            prop_assert_eq!(&cpu, &model);
            for start in [0, HBW_BASE] {
                prop_assert!(memory.bytes_from(start) == its_memory.bytes_from(start));
            }
            if cpu.stopped().is_some() || matches!(exit, Exit::Fault { .. }) || cpu.pc() > SIZES.ram {
                for cpu in [&mut cpu, &mut model] {
                    cpu.restart_at(slice % scenario.code.len() as u64);
                }
            }
        }
    }
}

fn load(source: &str) -> (Interpreter, Cpu, Memory) {
    let mut memory = Memory::new(0).unwrap();
    memory
        .write(0, &mp64_asm::assemble("test", source).unwrap().bytes)
        .unwrap();
    (Interpreter::default(), Cpu::new(memory.ram_size()), memory)
}

#[test]
fn a_store_changes_the_very_next_instruction() {
    let (mut interpreter, mut cpu, mut memory) = load(
        "   ldi64 r2, patched + 2
        again:
            inc r1
            st.b r2, r1
        patched:
            ldi r4, 0
            add r5, r4
            cmpi r1, 100
            brne again
            halt",
    );
    assert_eq!(
        interpreter.run(&mut cpu, &mut memory, u64::MAX),
        Exit::Halted
    );
    assert_eq!(cpu.regs[5], 5050);
}

#[test]
fn the_host_may_replace_code_between_runs() {
    let (mut interpreter, mut cpu, mut memory) = load("ldi r1, 1\n halt");
    for value in 1..4 {
        assert_eq!(
            interpreter.run(&mut cpu, &mut memory, u64::MAX),
            Exit::Halted
        );
        assert_eq!(cpu.regs[1], value);
        memory.write(2, &[value as u8 + 1]).unwrap();
        cpu.restart_at(0);
    }
}

#[test]
fn it_stops_at_every_deadline_in_the_longest_trace() {
    let source = format!(
        "ldi r20, 1\n again:\n{} lbr again",
        "div r21, r20\n".repeat(100)
    );
    let (mut interpreter, start, mut memory) = load(&source);
    for deadline in 0..1200 {
        let (mut cpu, mut model) = (start.clone(), start.clone());
        assert_eq!(
            interpreter.run(&mut cpu, &mut memory, deadline),
            Exit::Deadline
        );
        Stepper.run(&mut model, &mut memory, deadline);
        assert_eq!(cpu, model);
    }
}

#[test]
fn code_that_keeps_changing_does_not_grow_the_cache() {
    let counting = "inc r1\n".repeat(30);
    let source = format!("ldi r2, 5\n again: ldi r4, 0\n {counting} st.b r2, r1\n br again");
    let (mut interpreter, mut cpu, mut memory) = load(&source);
    let (mut most, mut latest) = (0, 0);
    while latest >= most {
        let deadline = cpu.cycles + 34 * 100;
        interpreter.run(&mut cpu, &mut memory, deadline);
        (most, latest) = (latest, interpreter.cache.traces.ops.len());
        assert!(latest < 300_000 && cpu.cycles < 1_000_000);
    }
    assert_eq!(cpu.regs[1], cpu.cycles / 34 * 30);
}
