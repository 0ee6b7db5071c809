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

const CHANNEL: u64 = 0x1000;
const BUFFER: u64 = 0x4000;

fn open_channel() -> Bench {
    let mut port = Bench::at(uart::AT);
    port.write(uart::RING, 8, CHANNEL);
    port.write(uart::CHANNEL, 1, uart::OPEN.into());
    port
}

fn set(port: &mut Bench, field: u64, bytes: &[u8]) {
    port.board.memory.write(CHANNEL + field, bytes).unwrap();
}

#[test]
fn the_circle_wraps_and_goes_before_a_single_byte() {
    let mut port = open_channel();
    let mut send = |written: u64, register, byte: u8| {
        set(&mut port, uart::CIRCLE + uart::CIRCLE_SIZE - 2, b"ab");
        set(&mut port, uart::CIRCLE, b"cd");
        set(&mut port, uart::WRITTEN, &written.to_le_bytes());
        port.write(register, 1, byte.into());
        port.board.devices.uart.take_output()
    };
    assert_eq!(send(4094, uart::CHANNEL, uart::SEND).len(), 4094);
    assert_eq!(send(4098, uart::TX, b'e'), b"abcde");
    assert_eq!(send(1, uart::CHANNEL, uart::SEND), b"");
    assert_eq!(send(2, uart::CHANNEL, uart::SEND), b"d");
}

/// The result, the bytes stored, and those left; or nothing if the UART waits for more.
fn receive(input: &str, request: [u64; 3], ended: bool) -> Option<(u64, String, String)> {
    let mut port = open_channel();
    set(
        &mut port,
        uart::MODE,
        request.map(u64::to_le_bytes).as_flattened(),
    );
    let (port_uart, memory) = (&mut port.board.devices.uart, &mut port.board.memory);
    let (first, rest) = input.split_at(input.len().min(1));
    port_uart.push_input(first.as_bytes());
    port_uart.backlog().extend(rest.bytes());
    let finished = port_uart.receive(memory, ended);
    let left = port_uart
        .backlog()
        .iter()
        .copied()
        .map(char::from)
        .collect();
    let [length, result] = [uart::LENGTH, uart::RESULT].map(|it| port.ram(CHANNEL + it, 1)[0]);
    let stored = String::from_utf8(port.ram(BUFFER, length.into())).unwrap();
    finished.then_some((result.into(), stored, left))
}

#[test]
fn a_block_is_received_once_more_input_cannot_change_it() {
    use uart::{ENDED, MODE_BYTES, MODE_LINE, MODE_PEEK, RECEIVED, REFUSED};
    for (input, mode, length, ended, expected) in [
        ("a\nbc", MODE_BYTES, 3, false, Some((RECEIVED, "a\nb", "c"))),
        ("ab", MODE_BYTES, 3, false, None),
        ("ab", MODE_BYTES, u64::MAX, true, Some((RECEIVED, "ab", ""))),
        ("", MODE_BYTES, 3, true, Some((ENDED, "", ""))),
        ("ab", MODE_PEEK, 1, false, Some((RECEIVED, "a", "ab"))),
        ("a\r\nb", MODE_LINE, 2, false, Some((RECEIVED, "a", "b"))),
        ("a\rb", MODE_LINE, 9, false, Some((RECEIVED, "a", "b"))),
        ("a\r", MODE_LINE, 9, false, None),
        ("ab\n", MODE_LINE, 2, false, Some((RECEIVED, "ab", "\n"))),
        ("", MODE_LINE, 0, false, None),
    ] {
        let expected = expected.map(|(result, stored, left)| (result, stored.into(), left.into()));
        assert_eq!(receive(input, [mode, BUFFER, length], ended), expected);
    }
    let refused = Some((REFUSED, "".into(), "ab".into()));
    assert_eq!(receive("ab", [MODE_BYTES, RAM - 1, 9], false), refused);
}
