//! The same comparison for a system with several cores, which all run one program and change its
//! code and data under each other.

use mp64_core::clock::Clock;
use mp64_core::{Board, Bus, Cpu, Deadline, Engine, Event, System};
use mp64_isa::map::mailbox;

use super::model::Model;
use super::program::{Program, VECTORS};
use super::{HBW_SIZE, Machine};
use crate::dice::Dice;

const STOPS: u64 = 12;

fn system(seed: u64, program: &Program, start: u64, engine: Box<dyn Engine>) -> System {
    let Machine {
        engine, cpu, board, ..
    } = Machine::new(seed, program, start, engine);
    let board = Board::new(board.memory, Clock::new_virtual());
    let cores = 2 + (seed % 3) as u8;
    let mut system = System::with_cores(board, engine, cores.into());
    for number in 0..cores {
        let core = system.core_mut(number.into());
        core.clone_from(&cpu);
        (core.number, core.cores) = (number, cores);
        core.regs[0] ^= u64::from(number);
    }
    system
}

fn restart(cpu: &mut Cpu, start: u64) {
    cpu.ivt_base = VECTORS;
    cpu.restart_at(start);
}

/// Runs to a count of cycles, and logs what happens on the way.
fn run(system: &mut System, cycles: u64, start: u64, log: &mut Vec<(Event, u64)>) {
    loop {
        let event = system.run(Deadline::at_cycle(cycles));
        let number = system.core_in_turn().number.into();
        match event {
            Event::Deadline => return,
            Event::Fault { .. } => restart(system.core_mut(number), start),
            Event::Idle { .. } | Event::Halted => restart(&mut system.cpu, start),
            _ => {}
        }
        log.push((event, system.instructions()));
    }
}

/// Does to a core what a host or another core might.
fn disturb(system: &mut System, start: u64, mut dice: Dice) {
    let number = dice.below(system.cpu.cores.into());
    let (cycles, cpu) = (
        system.core_in_turn().cycles,
        system.core_mut(number as usize),
    );
    match dice.below(6) {
        0 => cpu.activity = mp64_core::cpu::Activity::Idle,
        1 => _ = (system.board).write_device(mailbox::AT + mailbox::SEND, 1, number, cycles),
        2 => system.raise_nmi_on(number as usize),
        _ if cpu.stopped().is_some() => restart(cpu, start),
        _ => {}
    }
}

/// Under the engine, and with more deadlines, two to four cores give the same events, registers,
/// memory and devices as they do step by step. Returns how many instructions the others than the
/// first have run.
pub fn cores(input: &[u8], engine: Box<dyn Engine>) -> u64 {
    let mut dice = Dice::new(input);
    let seed = dice.any();
    let (program, start) = Program::new(dice);
    if program.bytes.len() as u64 > HBW_SIZE {
        return 0;
    }
    let engines: [Box<dyn Engine>; 2] = [Box::new(Model::new()), engine];
    let [mut expected, mut actual] = engines.map(|it| system(seed, &program, start, it));
    let mut dice = Dice::seeded(!seed);
    for _ in 0..STOPS {
        let (now, length) = (expected.cycles(), 1 + dice.below(2000));
        let [mut expected_log, mut log] = [Vec::new(), Vec::new()];
        run(&mut expected, now + length, start, &mut expected_log);
        run(&mut actual, now + dice.below(length), start, &mut log);
        run(&mut actual, now + length, start, &mut log);

        let place = format!(
            "input {:x?}, from cycle {now}",
            &input[..input.len().min(8)]
        );
        assert_eq!(log, expected_log, "{place}");
        (actual.cpus().zip(expected.cpus())).for_each(|(a, b)| assert_eq!(a, b, "{place}"));
        for window in expected.board.memory.sizes().windows() {
            let [a, b] = [&actual, &expected].map(|it| it.board.memory.bytes_from(window.start));
            assert!(a == b, "{place}: memory differs in {window:x?}");
        }
        let choice = dice.any();
        for system in [&mut expected, &mut actual] {
            disturb(system, start, Dice::seeded(choice));
        }
    }
    assert_eq!(actual.board.save(), expected.board.save());
    expected.instructions() - expected.cpu.instructions
}
