//! Compares the translator with running step by step, mostly on the fuzzer's programs.
//!
//! `MP64_SEEDS=1000..50000` tries other programs than the usual ones.

use mp64_core::engine::Stepper;
use mp64_core::memory::Sizes;
use mp64_core::{Cpu, Engine, Exit, Memory};
use mp64_isa::Instruction::{LoadImmediate64, System};
use mp64_isa::{Reg, SystemOp};

use super::translator_with;
use crate::Eagerness;
use crate::analysis::MARGIN;
use crate::cache::CAPACITY;

/// Returns how many instructions were compared, or `None` if there is no translator.
fn compare(seed: u64) -> Option<u64> {
    let eagerness = [Eagerness::Always, Eagerness::Soon][seed as usize % 2];
    let capacity = [CAPACITY, CAPACITY, 64 << 10][seed as usize % 3];
    let translator = Box::new(translator_with(eagerness, capacity)?);
    Some(mp64_fuzz::engine(&seed.to_le_bytes(), translator))
}

#[test]
fn random_programs_run_as_they_do_step_by_step() {
    let seeds = std::env::var("MP64_SEEDS").unwrap_or("0..1000".into());
    let (first, end) = seeds.split_once("..").expect("MP64_SEEDS is FIRST..END");
    let seeds = first.parse().unwrap()..end.parse::<u64>().unwrap();
    let Some(instructions) = seeds.clone().map(compare).sum::<Option<u64>>() else {
        return;
    };
    let average = instructions / (seeds.end - seeds.start);
    assert!(
        average > 5000,
        "the programs end too soon, after {average} instructions"
    );
}

#[test]
fn several_cores_run_as_they_do_step_by_step() {
    let compare = |seed: u64| {
        let eagerness = [Eagerness::Always, Eagerness::Soon][seed as usize % 2];
        let translator = Box::new(translator_with(eagerness, CAPACITY)?);
        Some(mp64_fuzz::cores(&seed.to_le_bytes(), translator))
    };
    let instructions = (0..200).map(compare).sum::<Option<u64>>();
    assert!(instructions.is_none_or(|it| it > 200 * 5000));
}

/// Loads `known` with the address of a short routine, and goes on with two bytes of code.
fn run_after_loading(known: u8, code: [u8; 2], engine: &mut dyn Engine) -> (Exit, Cpu, Vec<u8>) {
    const ROUTINE: u64 = 0x800;
    let sizes = Sizes {
        ram: 2 * ROUTINE,
        aperture: 0,
        vram: 0,
        hbw: 0,
    };
    let [idle, ret, load] = [
        System(SystemOp::Idl),
        System(SystemOp::RetL),
        LoadImmediate64(Reg::wrapping(known), ROUTINE),
    ]
    .map(|it| it.encode().unwrap());
    let mut memory = Memory::with_sizes(sizes).unwrap();
    memory.write(0, &idle.repeat(sizes.ram as usize)).unwrap();
    memory.write(0, &[&load[..], &code].concat()).unwrap();
    memory.write(ROUTINE, &ret).unwrap();
    let mut cpu = Cpu::new(sizes.ram);
    cpu.regs.fill(ROUTINE + 0x100);
    cpu.set_pc(0);
    let exit = engine.run(&mut cpu, &mut memory, 2 * MARGIN);
    (exit, cpu, memory.bytes_from(0).to_vec())
}

#[test]
fn an_operand_may_be_a_register_that_the_instruction_also_uses_unnamed() {
    // A count or remainder, X, the program counter and the stack pointer.
    const UNNAMED: [u8; 4] = [0, 2, 3, 15];
    let pairs = UNNAMED.map(|high| UNNAMED.map(|low| high << 4 | low));
    for opcode in 0..=u8::MAX {
        for &operands in pairs.as_flattened() {
            for known in [0, 2, 15] {
                // A translator that has seen its code change makes fewer guesses.
                let Some(mut translator) = translator_with(Eagerness::Always, 64 << 10) else {
                    return;
                };
                let code = [opcode, operands];
                assert!(
                    run_after_loading(known, code, &mut translator)
                        == run_after_loading(known, code, &mut Stepper),
                    "the engines differ on {code:02x?} after loading R{known}"
                );
            }
        }
    }
}
