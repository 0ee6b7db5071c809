//! Values and sizes at which hosts differ, and that random programs seldom meet.

use mp64_core::engine::Stepper;
use mp64_core::{Cpu, Engine, Memory};
use mp64_isa::Instruction::{self, *};
use mp64_isa::{AluOp, Condition, InstructionSet, MathInstruction, MathOp, MemoryOp};
use mp64_isa::{TileInstruction, TileOp, TileSource};

use super::behaviour::{looping, r};
use super::translator_with;
use crate::Eagerness;
use crate::analysis::floats::is_inline;
use crate::cache::CAPACITY;

#[track_caller]
fn compare(translator: &mut dyn Engine, cpu: &Cpu, memory: &mut Memory, cycles: u64) {
    let [actual, expected] = [translator, &mut Stepper].map(|engine| {
        let mut cpu = cpu.clone();
        (engine.run(&mut cpu, memory, cycles), cpu)
    });
    assert_eq!(actual, expected, "from {cpu:x?}");
}

fn math(op: MathOp, first: u8, second: u8) -> Instruction {
    Math(MathInstruction {
        registers: [r(first), r(second)],
        ..MathInstruction::new(op)
    })
}

#[test]
fn inline_floating_point_gives_the_same_bits_for_every_kind_of_number() {
    const INFINITY: u64 = f64::INFINITY.to_bits();
    const TOO_GREAT: u64 = ((1_u64 << 63) as f64).to_bits();
    let ordinary = [0.0, 0.5, 1.5, 2.5, f64::MAX].map(f64::to_bits);
    let nans = [1, 2, 1 << 51, 1 << 51 | 3].map(|payload| INFINITY | payload);
    let magnitudes = [
        &ordinary[..],
        &nans,
        &[1, TOO_GREAT - 1, TOO_GREAT, INFINITY],
    ]
    .concat();
    let numbers = || magnitudes.iter().flat_map(|&it| [it, it | 1 << 63]);
    let inline = MathOp::ALL.iter().copied().filter(|&op| is_inline(op));
    for op in inline.chain([MathOp::Less, MathOp::LessOrEqual, MathOp::Equal]) {
        for second in [1, 2] {
            let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
                return;
            };
            let (mut cpu, mut memory) = looping(&[math(op, 1, second)]);
            memory.set_instruction_set(InstructionSet::WithMath);
            for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a, b))) {
                (cpu.math.regs[1], cpu.math.regs[2]) = (a, b);
                (cpu.regs[1], cpu.regs[2]) = (a, b);
                compare(&mut engine, &cpu, &mut memory, 1);
            }
            assert!(!engine.cache.doors.is_empty());
        }
    }
}

#[test]
fn a_wide_division_keeps_the_floats_that_are_in_registers() {
    let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
        return;
    };
    let mut body: Vec<_> = (1..16).map(|it| math(MathOp::Add, it, it - 1)).collect();
    body.push(math(MathOp::Udiv128, 1, 20));
    let (mut cpu, mut memory) = looping(&body);
    memory.set_instruction_set(InstructionSet::WithMath);
    cpu.math.regs[0] = 1.0_f64.to_bits();
    for by in [1, 7, 1 << 32, (1 << 63) + 1, !0] {
        (cpu.regs[0], cpu.regs[1], cpu.regs[20]) = (by - 1, !0, by);
        compare(&mut engine, &cpu, &mut memory, 2000);
    }
}

#[test]
fn an_access_may_end_with_its_window_but_not_beyond() {
    for op in [
        MemoryOp::LdB,
        MemoryOp::LdW,
        MemoryOp::Ldn,
        MemoryOp::StB,
        MemoryOp::Str,
    ] {
        let (cpu, mut memory) = looping(&[Memory(op, r(1), r(1))]);
        for window in memory.sizes().windows() {
            let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
                return;
            };
            for distance in (0..12).rev() {
                let mut cpu = cpu.clone();
                cpu.regs[1] = window.end - distance;
                compare(&mut engine, &cpu, &mut memory, 1);
            }
        }
    }
}

/// Each way back gets the body of the loop translated once more, for the flags that it leaves.
#[test]
fn a_region_may_be_longer_than_a_short_jump_reaches() {
    let Some(mut engine) = translator_with(Eagerness::Always, CAPACITY) else {
        return;
    };
    let dot = Tile(TileInstruction {
        op: TileOp::Dot,
        source: TileSource::Tiles,
        control: 0,
    });
    let mut body = vec![dot; 490];
    body.push(Alu(AluOp::Cmp, r(1), r(4)));
    let length: usize = body.iter().map(|it| it.encode().unwrap().len()).sum();
    body.push(LongBranch(Condition::Carry, -3 - length as i16));
    body.push(Alu(AluOp::Add, r(1), r(5)));
    let (mut cpu, mut memory) = looping(&body);
    (cpu.regs[4], cpu.regs[5]) = (2, 1);
    let windows = memory.sizes().windows();
    (cpu.tile.tmode, cpu.tile.tctrl) = (4, 1);
    (cpu.tile.tsrc0, cpu.tile.tsrc1) = (windows[1].start, windows[1].start);
    memory.write(cpu.tile.tsrc0, &[0x3C; 64]).unwrap();
    compare(&mut engine, &cpu, &mut memory, 20_000);
    let size = engine
        .cache
        .doors
        .iter()
        .filter(|it| it.region == 0)
        .map(|it| it.stub)
        .max();
    assert!(
        size > Some(1 << 20) || cfg!(target_arch = "x86_64"),
        "{size:?}"
    );
}
