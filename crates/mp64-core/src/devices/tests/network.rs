use mp64_isa::map::memory::{HBW_BASE, VRAM_BASE};
use mp64_isa::map::network::*;

use super::{Bench, RAM};
use crate::clock::MILLISECOND;
use crate::devices::Network;

impl Bench {
    fn card(&mut self) -> &mut Network {
        &mut self.board.devices.network
    }

    fn transfer(&mut self, command: u8, address: u64, length: u64) {
        self.write(DMA, 8, address);
        self.write(LENGTH, 2, length);
        self.write(COMMAND, 1, command.into());
    }

    fn wakes_at(&self, core: usize) -> Option<u64> {
        self.board.devices.wake_time(core, false, 0)
    }
}

#[test]
fn it_is_present_and_keeps_the_last_frames_that_nobody_takes() {
    let mut unit = Bench::at(AT);
    assert_eq!(unit.read(STATUS, 1), 0x84);
    assert_eq!(unit.read_all(ADDRESS, 6), b"\x02MP64\0");
    (1..=70).for_each(|length| unit.transfer(COMMAND_SEND, 0, length));
    assert_eq!(
        [
            unit.read(SENT, 2),
            unit.read(EVENTS, 1),
            unit.read(STATUS, 1)
        ],
        [70, 2, 0x84]
    );
    assert!(unit.card().take_sent().iter().map(Vec::len).eq(7..=70));
}

#[test]
fn frames_wait_in_order_until_the_queue_is_full() {
    let mut unit = Bench::at(AT);
    assert!((0..64).all(|number| unit.card().receive(&[number; 3])));
    assert_eq!(unit.read(STATUS, 1), 0x86);
    assert!(!unit.card().receive(&[64]));
    for number in 0..64 {
        unit.transfer(COMMAND_RECEIVE, 100, 0);
        assert_eq!(
            (unit.ram(100, 4), unit.read(LENGTH, 2)),
            (vec![number, number, number, 0], 3)
        );
    }
    unit.transfer(COMMAND_RECEIVE, 100, 9);
    assert_eq!(
        [
            unit.read(LENGTH, 2),
            unit.read(ARRIVED, 2),
            unit.read(STATUS, 1)
        ],
        [0, 64, 0x8C]
    );
}

#[test]
fn an_unlawful_length_is_an_error_until_a_reset() {
    let mut unit = Bench::at(AT);
    unit.write(MASK, 1, 3);
    for length in [0, MAX_FRAME + 1] {
        for sends in [true, false] {
            match sends {
                true => unit.transfer(COMMAND_SEND, 5, length),
                false => assert!(!unit.card().receive(&vec![0; length as usize])),
            }
            assert_eq!([unit.read(STATUS, 1), unit.read(SENT, 4)], [0x8C, 0]);
            unit.write(COMMAND, 1, COMMAND_RESET.into());
            assert_eq!(
                [unit.read(STATUS, 1), unit.read(DMA, 8), unit.read(MASK, 1)],
                [0x84, 5, 3]
            );
        }
    }
}

#[test]
fn dma_reaches_only_ram_and_hbw() {
    let mut unit = Bench::at(AT);
    unit.board.memory.write(VRAM_BASE, b"vram").unwrap();
    for address in [HBW_BASE, RAM - 2, VRAM_BASE, u64::MAX] {
        unit.card().receive(b"abcd");
        unit.transfer(COMMAND_RECEIVE, address, 0);
        unit.transfer(COMMAND_SEND, address, 4);
    }
    assert_eq!(
        unit.card().take_sent(),
        [b"abcd", b"ab\0\0", b"\0\0\0\0", b"\0bcd"]
    );
    assert_eq!(
        (unit.ram(VRAM_BASE, 4), unit.read(STATUS, 1)),
        (b"vram".into(), 0x84)
    );
}

#[test]
fn a_command_rewinds_the_pushing_of_the_address() {
    let mut unit = Bench::at(AT);
    for (register, byte) in [(DMA_PUSH, 1), (DMA_PUSH, 2), (COMMAND, 3), (DMA_PUSH, 4)] {
        unit.write(register, 1, byte);
    }
    assert_eq!(unit.read(DMA, 8), 0x204);
}

#[test]
fn a_waiting_frame_wakes_the_first_core_unless_it_is_long_ignored() {
    let mut unit = Bench::at(AT);
    unit.card().receive(b"x");
    (0..64).for_each(|_| unit.card().note_idle(0));
    assert_eq!([unit.wakes_at(0), unit.wakes_at(1)], [Some(0), None]);
    unit.card().note_idle(0);
    assert_eq!(unit.wakes_at(0), None);
    unit.read(STATUS, 1);
    assert_eq!(unit.wakes_at(0), Some(0));
}

#[test]
fn a_wait_for_a_live_network_takes_its_time_whatever_was_typed() {
    let mut unit = Bench::at(AT);
    unit.board.devices.uart.push_input(b"typed ahead");
    for (is_live, polls, wake) in [
        (false, true, 0),
        (true, true, 7 + 10 * MILLISECOND),
        (true, false, 0),
    ] {
        unit.card().is_live = is_live;
        polls.then(|| unit.read(STATUS, 1));
        unit.card().note_idle(7);
        assert_eq!(unit.wakes_at(0), Some(wake));
    }
}
