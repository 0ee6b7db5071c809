//! The devices, under any series of accesses and damaged states.

use mp64_core::clock::Clock;
use mp64_core::engine::Stepper;
use mp64_core::scanout::Frame;
use mp64_core::state::State;
use mp64_core::{Board, Bus, Deadline, Memory, System};
use mp64_isa::map::memory::{APERTURE_BASE, BANK_SIZE, HBW_BASE, VRAM_BASE};
use mp64_isa::map::{clock, fb, mgsim, storage, timing, uart};

use crate::dice::Dice;

/// It only waits, so that the run loop asks the devices when they will wake it.
const FIRMWARE: &str = "again: idl\n br again";
/// What the UART holds before it stops the guest, and one more ring.
const MOST_OUTPUT: usize = (64 << 10) + (uart::RING_CAPACITY + uart::CIRCLE_SIZE) as usize;

/// No access panics, overflows or writes to protected memory; a frame always comes within a
/// second and has a lawful size; and little is left waiting for the host.
pub fn devices(input: &[u8]) {
    let mut dice = Dice::new(input);
    let firmware = mp64_asm::assemble("firmware", FIRMWARE).unwrap().bytes;
    let mut system = system(&firmware);
    system.board.memory.set_wrap(dice.one_in(4));
    for _ in 0..=dice.below(128) {
        if dice.one_in(16) {
            restore_damaged(&mut system, &mut dice);
        }
        access(&mut system.board, system.cpu.cycles, &mut dice);
        assert!(system.board.devices.uart.take_output().len() <= MOST_OUTPUT);
        assert!(system.board.take_notices().len() <= 8);
        match dice.below(4) {
            0 => _ = system.run(Deadline::at_cycle(system.cpu.cycles + 8)),
            1 => _ = system.wait_until(system.now() + (1 << dice.below(63))),
            _ => {}
        }
        assert!((1..=clock::HZ).contains(&(system.next_frame() - system.now())));
    }
    assert!(system.board.memory.bytes_from(0).starts_with(&firmware));
    let mut frame = Frame::default();
    system.board.draw_screen(&mut frame);
    assert!(frame.width().max(frame.height()) <= fb::MAX_SIDE);
    let pixels = frame.width() * frame.height();
    assert_eq!(frame.rgba().len() as u32, 4 * pixels);
}

fn system(firmware: &[u8]) -> System {
    let mut memory = Memory::new(0).unwrap();
    memory.write(0, firmware).unwrap();
    memory.protect(0, firmware.len() as u64, true).unwrap();
    let mut board = Board::new(memory, Clock::new_virtual());
    let medium = Box::new(vec![7; 300 * 512]);
    board.devices.disk.replace_medium(Some(medium));
    // Dumps of MGSim's screen at its first size would take nearly all the time.
    for (register, value) in [(mgsim::WIDTH, 1), (mgsim::HEIGHT, 1), (mgsim::COMMIT, 0)] {
        let written = board.write_device(mgsim::AT + register, 4, value, 0);
        written.unwrap();
    }
    System::new(board, Box::new(Stepper))
}

/// The board takes its own state back, and a damaged one wholly or not at all.
fn restore_damaged(system: &mut System, dice: &mut Dice) {
    let (now, board) = (system.now(), &mut system.board);
    let state = board.save();
    assert_eq!((board.restore(&state), board.now()), (Ok(()), now));
    let mut bytes = state.to_bytes();
    for _ in 0..=dice.below(2) {
        let at = dice.below(bytes.len() as u64) as usize;
        bytes[at] = dice.byte();
    }
    match State::from_bytes(&bytes).and_then(|damaged| board.restore(&damaged)) {
        Ok(()) => system.cpu.cycles = board.cycles(),
        Err(_) => assert_eq!(board.save(), state),
    }
}

fn access(board: &mut Board, cycles: u64, dice: &mut Dice) {
    let (width, offset) = (1 << dice.below(4), offset(board, dice));
    match dice.below(16) {
        0 => _ = board.input(1 + dice.below(7) as u8, cycles),
        1 => _ = board.output(1 + dice.below(7) as u8, dice.byte(), cycles),
        2 => board.devices.uart.push_input(&[dice.byte()]),
        // What a device finds in memory, such as the count of the UART's ring, is input too.
        3 => _ = board.memory.write(value(dice), &value(dice).to_le_bytes()),
        4..7 => _ = board.read_device(offset, width, cycles),
        _ => _ = board.write_device(offset, width, value(dice), cycles),
    }
}

/// Any offset, with the registers that set sizes and addresses much the likeliest.
fn offset(board: &Board, dice: &mut Dice) -> u64 {
    use storage::{COMMAND, COUNT, DMA, SECTOR};

    let sockets: Vec<_> = board.devices.sockets().map(|it| it.offsets).collect();
    let any = &sockets[dice.below(sockets.len() as u64) as usize];
    let any = (any.start, any.end - any.start, 1);
    let (start, size, step) = dice.pick(&[
        (0, 0x3200, 1),
        (0, 0x3200, 0x100),
        any,
        any,
        any,
        any,
        any,
        any,
        any,
        (storage::AT, storage::SIZE, 1),
        (fb::AT, fb::SIZE, 8),
        (fb::AT, fb::SIZE, 8),
        (timing::AT, timing::SIZE, 8),
        (mgsim::AT, 32, 4),
    ]);
    match dice.one_in(6) {
        true => storage::AT + dice.pick(&[COMMAND, SECTOR, DMA, COUNT]),
        false => start + step * dice.below(size / step),
    }
}

/// Any value, with small ones and those near the edges of memory much the likeliest.
fn value(dice: &mut Dice) -> u64 {
    let edges = [0, BANK_SIZE, APERTURE_BASE, VRAM_BASE, HBW_BASE, 1 << 32];
    match dice.below(4) {
        0 => dice.below(4),
        1 => dice.below(700),
        2 => (dice.pick(&edges) + dice.below(1200)).wrapping_sub(600),
        _ => dice.number(),
    }
}
