use mp64_isa::map::memory::{HBW_BASE, MMIO_SIZE, VRAM_BASE};
use mp64_isa::map::{fb, host, mailbox, ports, random, spinlock, sysinfo};

use super::Bench;
use crate::board::AttachError;
use crate::bus::{Bus, BusFault};
use crate::clock::Clock;
use crate::devices::{Access, Device};
use crate::memory::Memory;

#[test]
fn an_access_must_lie_within_one_device() {
    let board = &mut Bench::at(0).board;
    for (offset, width) in [(0x20, 1), (0x1F, 2), (0x0D00, 8), (MMIO_SIZE - 1, 8)] {
        assert_eq!(board.read_device(offset, width, 0), Err(BusFault));
        assert_eq!(board.write_device(offset, width, 0, 0), Err(BusFault));
    }
}

#[test]
fn system_information_gives_the_real_sizes() {
    let mut info = Bench::at(sysinfo::AT);
    info.board.memory = Memory::new(5).unwrap();
    let cells: Vec<_> = (1..12).map(|cell| info.read(8 * cell, 8)).collect();
    let mib = 1 << 20;
    let expected = [
        mib,
        1,
        u64::MAX,
        HBW_BASE,
        3 * mib,
        4 * mib,
        mib,
        5 * mib,
        1,
        VRAM_BASE,
        4 * mib,
    ];
    assert_eq!(cells, expected);
    for (bank, external) in [(mib / 2, [mib, 5 * mib]), (2 * mib, [2 * mib, 4 * mib])] {
        info.board.set_bank_size(bank);
        assert_eq!(info.read(sysinfo::BANK_SIZE, 8), bank);
        let registers = [sysinfo::EXTERNAL_BASE, sysinfo::EXTERNAL_SIZE];
        assert_eq!(registers.map(|register| info.read(register, 8)), external);
    }
}

#[test]
fn ports_lead_where_the_bridge_says() {
    let mut bridge = Bench::at(ports::AT);
    bridge.board.output(1, b'a', 0).unwrap();
    bridge.board.output(7, b'b', 0).unwrap();
    assert_eq!(bridge.board.devices.uart.take_output(), b"a");
    bridge.write(ports::TARGETS + 2 * 6, 2, fb::AT + fb::HEIGHT);
    assert_eq!(bridge.board.input(7, 0), Ok(0));
    bridge.write(ports::CONNECTED, 1, 0x40);
    assert_eq!(bridge.board.input(7, 0), Ok(240));
    bridge.write(ports::TARGETS + 2 * 6, 2, 0xF00);
    assert_eq!(bridge.board.input(7, 0), Err(BusFault));
}

#[test]
fn a_lone_core_keeps_its_message_and_gets_every_lock() {
    let mut bench = Bench::at(0);
    bench.write(mailbox::AT + mailbox::DATA, 8, u64::MAX - 5);
    assert_eq!(bench.read(mailbox::AT + mailbox::DATA, 8), u64::MAX - 5);
    assert_eq!(
        [0, 0, 28].map(|lock| bench.read(spinlock::AT + lock, 1)),
        [0; 3]
    );
}

#[test]
fn random_numbers_repeat_only_under_the_virtual_clock() {
    let draw = |clock, seed: Option<u64>| {
        let mut source = Bench::at(random::AT);
        source.board.clock = clock;
        seed.inspect(|&seed| source.write(random::SEED, 8, seed));
        assert_eq!(source.read(random::STATUS, 1), 1);
        [(); 2].map(|()| source.read(random::CELL, 8))
    };
    let fixed = draw(Clock::new_virtual(), None);
    assert_ne!(fixed[0], fixed[1]);
    assert_eq!(draw(Clock::new_virtual(), None), fixed);
    let seeded = [1, 2].map(|seed| draw(Clock::new_virtual(), Some(seed)));
    assert_ne!(seeded[0], seeded[1]);
    assert_ne!(draw(Clock::new_real(), None), draw(Clock::new_real(), None));
}

#[test]
fn the_host_mailbox_takes_cells_and_bytes() {
    let mut mailbox = Bench::at(host::AT);
    mailbox.write(host::ARG0 + 8, 8, 0x1122);
    mailbox.write(host::ARG0 + 10, 1, 0x33);
    mailbox.write(host::COMMAND, 8, 7);
    assert_eq!(mailbox.board.devices.host.args[1], 0x33_1122);
    assert_eq!(mailbox.board.signals.command, Some(7));
    (mailbox.board.devices.host.status, mailbox.time) = (-38, 99);
    assert_eq!(mailbox.read(host::STATUS, 8) as i64, -38);
    assert_eq!(mailbox.read(host::TIME, 4), 99);
}

/// Reads as its offset plus the last byte written.
struct Echo(u8);

impl Device for Echo {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        self.0 + offset as u8
    }

    fn write_byte(&mut self, _: u64, byte: u8, _: &mut Access) {
        self.0 = byte;
    }
}

#[test]
fn a_device_can_be_attached_where_there_is_room() {
    let mut bench = Bench::at(0x4000);
    let mut attach = |offsets| bench.board.devices.attach(offsets, Box::new(Echo(0)));
    assert_eq!(attach(0x4000..0x4004), Ok(()));
    assert_eq!(attach(0x4003..0x4008), Err(AttachError::Taken(0x4003)));
    assert_eq!(attach(0x09F0..0x0A01), Err(AttachError::Taken(fb::AT)));
    assert_eq!(attach(0x5000..0x5000), Err(AttachError::BadRange));
    assert_eq!(attach(0x5000..MMIO_SIZE + 1), Err(AttachError::BadRange));
    bench.write(0, 1, 0x10);
    assert_eq!(bench.read(1, 2), 0x1211);
}
