//! Translated code leaves out checks on the strength of what may change under it.

use mp64_core::engine::Stepper;
use mp64_core::{Engine, Exit};
use mp64_isa::Instruction::{self, *};
use mp64_isa::map::vector;
use mp64_isa::{ImmediateOp, MemoryOp};

use super::behaviour::{looping, r, run, translator};

const CELL: u64 = 0x8000;
const PUSH: [Instruction; 2] = [
    Immediate(ImmediateOp::Sub, r(14), 8),
    Memory(MemoryOp::Str, r(14), r(1)),
];

#[test]
fn a_mark_that_comes_after_the_translation_is_heeded() {
    let on_the_stack = [PUSH[0], PUSH[1], Memory(MemoryOp::Lda, r(7), r(14))];
    let as_a_variable = [
        LoadImmediate64(r(0), CELL),
        Memory(MemoryOp::Str, r(0), r(1)),
    ];
    for body in [&on_the_stack[..], &as_a_variable] {
        let Some(mut engine) = translator() else {
            return;
        };
        let (mut cpu, mut memory) = looping(body);
        cpu.regs[14] = CELL + 8;
        run(&mut engine, &mut cpu, &mut memory, 5000);
        assert!(!engine.cache.doors.is_empty());
        memory.watch(CELL + 7, 1, true).unwrap();
        // The branch back, which leads straight into translated code.
        let end = body.iter().map(|it| it.encode().unwrap().len() as u64);
        cpu.set_pc(end.sum());
        let exit = engine.run(&mut cpu, &mut memory, 10_000);
        assert_eq!(exit, Exit::Watched { address: CELL + 7 });
        assert!(cpu.cycles < 5020);
    }
}

#[test]
fn a_stack_grows_far_and_stops_at_its_guard() {
    let Some(mut engine) = translator() else {
        return;
    };
    let [actual, expected] = [&mut engine as &mut dyn Engine, &mut Stepper].map(|engine| {
        let (mut cpu, mut memory) = looping(&PUSH);
        cpu.regs[14] = 0x8_0000;
        memory.protect(CELL, 1, true).unwrap();
        (engine.run(&mut cpu, &mut memory, u64::MAX), cpu)
    });
    let vector = vector::BUS;
    assert_eq!(
        (actual.0, actual.1.regs[14]),
        (Exit::Fault { vector }, CELL)
    );
    assert_eq!(actual, expected);
}

#[test]
fn a_list_that_is_longer_than_the_trail_is_followed() {
    let Some(mut engine) = translator() else {
        return;
    };
    let (mut cpu, mut memory) = looping(&[Memory(MemoryOp::Ldn, r(1), r(1))]);
    for link in 0..3 {
        let next = CELL + 8 * ((link + 1) % 3);
        memory.write(CELL + 8 * link, &next.to_le_bytes()).unwrap();
    }
    cpu.regs[1] = CELL;
    run(&mut engine, &mut cpu, &mut memory, 3 * 300_001);
    assert_eq!(cpu.regs[1], CELL + 8);
    assert_ne!(engine.cache.runtime.frame.trail_position, 0);
}
