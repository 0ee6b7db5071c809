use mp64_isa::map::{terminal, uart};

use super::{Bench, RAM};

#[test]
fn bytes_cross_the_uart_both_ways() {
    let mut port = Bench::at(uart::AT);
    assert_eq!(
        (port.read(uart::STATUS, 1), port.read(uart::RX, 1)),
        (0x21, 0)
    );
    port.board.devices.uart.push_input(b"ab");
    assert_eq!(port.read(uart::RX, 2), 0x23_61);
    assert_eq!(port.read(uart::RX, 2), 0x21_62);
    port.write(uart::TX, 1, b'x'.into());
    port.write(uart::TX, 1, 0xFF);
    assert_eq!(port.board.devices.uart.take_output(), b"x\xFF");
    assert_eq!(port.board.devices.uart.take_output(), b"");
    port.write(uart::CONTROL, 1, 3);
    port.write(uart::BAUD, 2, 9600);
    assert_eq!(port.read(uart::CONTROL, 4), 9600 << 8 | 3);
}

/// Flushes a ring at `address` that claims `count` bytes; returns what was sent and the count.
fn flush(address: u64, count: u64) -> (Vec<u8>, Vec<u8>) {
    let mut port = Bench::at(uart::AT);
    let ring = [&count.to_le_bytes(), b"ring ...".as_slice()].concat();
    port.board.memory.write(address, &ring).unwrap();
    port.write(uart::RING, 8, address);
    port.write(uart::FLUSH, 1, 0);
    (port.board.devices.uart.take_output(), port.ram(address, 8))
}

#[test]
fn a_flush_sends_the_ring_and_empties_it() {
    assert_eq!(flush(0x1000, 4), (b"ring".to_vec(), vec![0; 8]));
    assert_eq!(flush(0x1000, uart::RING_CAPACITY).0.len(), 4096);
}

#[test]
fn polling_in_vain_flushes_the_ring() {
    let mut port = Bench::at(uart::AT);
    port.board
        .memory
        .write(0x1000, b"\x01\0\0\0\0\0\0\0?")
        .unwrap();
    port.write(uart::RING, 8, 0x1000);
    assert_eq!([(); 2].map(|()| port.read(uart::STATUS, 1)), [0x21; 2]);
    assert_eq!(port.board.devices.uart.take_output(), b"?");
}

#[test]
fn a_ring_that_makes_no_sense_is_left_alone() {
    for (address, count) in [(0x1000, 4097), (0x1000, u64::MAX), (RAM - 16, 9), (0, 4)] {
        assert_eq!(
            flush(address, count),
            (vec![], count.to_le_bytes().to_vec())
        );
    }
    let mut port = Bench::at(uart::AT);
    port.write(uart::RING, 8, u64::MAX - 3);
    port.write(uart::FLUSH, 1, 0);
    assert_eq!(port.board.devices.uart.take_output(), b"");
}

#[test]
fn the_guest_hears_of_a_resize_once() {
    let mut screen = Bench::at(terminal::AT);
    assert_eq!(screen.read(terminal::COLUMNS, 8), 24 << 16 | 80);
    screen.board.devices.terminal.resize(300, 50);
    assert_eq!(screen.read(terminal::COLUMNS, 8), 1 << 32 | 50 << 16 | 300);
    screen.write(terminal::STATUS, 1, terminal::RESIZED.into());
    screen.board.devices.terminal.resize(300, 50);
    assert_eq!(screen.read(terminal::STATUS, 1), 0);
}

#[test]
fn a_request_for_another_size_is_refused() {
    let mut screen = Bench::at(terminal::AT);
    screen.write(terminal::WANTED_COLUMNS, 4, 43 << 16 | 132);
    screen.write(terminal::CONTROL, 1, 3);
    assert_eq!(screen.read(terminal::STATUS, 1), terminal::DENIED.into());
    assert_eq!(screen.read(terminal::CONTROL, 1), 1);
    assert_eq!(screen.read(terminal::WANTED_ROWS, 8), 43);
    assert_eq!(screen.board.devices.terminal.size(), (80, 24));
}
