use mp64_isa::map::memory::MMIO_BASE;
use mp64_isa::map::{fb, host, storage, timer, uart, vector};

use super::*;
use crate::bus::Bus;
use crate::clock::Clock;
use crate::devices::{Access, Device};
use crate::{Interpreter, Memory};

const FRAME: u64 = 1_666_667;
const TABLE: u64 = 0x1000;
/// The handler of vector `n` is a HALT at `HANDLERS + n`.
const HANDLERS: u64 = 0x2000;

fn machine(clock: Clock, source: &str) -> System {
    let mut memory = Memory::new(0).unwrap();
    let assemble = |text: &str| mp64_asm::assemble("test", text).unwrap().bytes;
    memory.write(0, &assemble(source)).unwrap();
    for vector in 0..16 {
        let handler = HANDLERS + vector;
        memory
            .write(TABLE + 8 * vector, &handler.to_le_bytes())
            .unwrap();
        memory.write(handler, &assemble("halt")).unwrap();
    }
    let mut system = System::new(Board::new(memory, clock), Box::<Interpreter>::default());
    system.cpu.ivt_base = TABLE;
    system
}

fn boot(source: &str) -> System {
    machine(Clock::new_virtual(), source)
}

fn poke(system: &mut System, offset: u64, width: u8, value: u64) {
    let cycles = system.cpu.cycles;
    system
        .board
        .write_device(offset, width, value, cycles)
        .unwrap();
}

fn start_timer(system: &mut System, ticks: u64) {
    poke(system, timer::AT + timer::COMPARE, 4, ticks);
    poke(
        system,
        timer::AT + timer::CONTROL,
        1,
        (timer::RUN | timer::INTERRUPT).into(),
    );
}

/// Runs into a handler, and returns its vector and the time of entry.
fn handled(system: &mut System) -> (u8, u64) {
    assert_eq!(system.run(Deadline::at_cycle(10 * FRAME)), Event::Halted);
    assert_eq!(
        system.cpu.pc() - 1,
        HANDLERS + u64::from(system.cpu.ivec_id)
    );
    (system.cpu.ivec_id, system.now() - 1)
}

#[test]
fn either_bound_of_a_deadline_stops_the_run() {
    let mut system = boot("loop: br loop");
    assert_eq!(system.run(Deadline::at_cycle(101)), Event::Deadline);
    assert_eq!(system.cpu.cycles, 102);
    system.wait_until(1000);
    assert_eq!(system.run(Deadline::at_time(1100)), Event::Deadline);
    assert_eq!((system.now(), system.cpu.cycles), (1100, 202));
}

#[test]
fn the_timer_interrupts_at_the_first_boundary_after_its_match() {
    let mut system = boot("ei\nloop: br loop");
    start_timer(&mut system, 1000);
    assert_eq!(handled(&mut system), (vector::TIMER, 1001));
}

#[test]
fn a_timer_that_the_guest_starts_cuts_the_slice_short() {
    let control = MMIO_BASE + timer::AT + timer::CONTROL;
    let mut system = boot(&format!(
        "ei\nldi64 r1, {control}\nldi r0, 3\nst.b r1, r0\nloop: br loop"
    ));
    poke(&mut system, timer::AT + timer::COMPARE, 4, 501);
    assert_eq!(handled(&mut system), (vector::TIMER, 505));
}

#[test]
fn a_masked_interrupt_waits_for_ei_and_the_timer_goes_first() {
    let mut system = boot("idl\nei\nloop: br loop");
    poke(&mut system, fb::AT + fb::ENABLE, 1, 3);
    start_timer(&mut system, 10);
    assert_eq!(handled(&mut system), (vector::TIMER, FRAME + 1));
    assert_eq!(system.cpu.cycles, 3);
}

#[test]
fn vsync_has_a_vector_of_its_own() {
    let mut system = boot("ei\nidl");
    poke(&mut system, fb::AT + fb::ENABLE, 1, 3);
    assert_eq!(system.next_frame(), FRAME);
    assert_eq!(system.run(Deadline::at_time(FRAME)), Event::Deadline);
    assert!(
        system.cpu.is_idle(),
        "the frame is seen before the guest wakes"
    );
    assert_eq!(handled(&mut system), (vector::VSYNC, FRAME));
    assert_eq!(system.next_frame(), 2 * FRAME);
}

#[test]
fn idling_ends_on_input_or_the_alarm_but_not_on_a_masked_timer() {
    let mut system = boot("idl\nidl\nhalt");
    start_timer(&mut system, 10);
    poke(&mut system, host::AT + host::ALARM, 8, u64::MAX);
    assert_eq!(system.run(Deadline::NEVER), Event::Idle { wake: None });
    system.board.devices.uart.push_input(b"x");
    assert_eq!(system.run(Deadline::at_cycle(2)), Event::Deadline);
    system.board.devices.uart.take_input();
    poke(&mut system, host::AT + host::ALARM, 8, 5000);
    assert_eq!(
        (system.run(Deadline::NEVER), system.now()),
        (Event::Halted, 5001)
    );
}

#[test]
fn under_the_real_clock_the_caller_does_the_sleeping() {
    let mut system = machine(Clock::new_real(), "idl\nhalt");
    let hour = 3_600_000 * clock::MILLISECOND;
    poke(&mut system, host::AT + host::ALARM, 8, hour);
    assert_eq!(
        system.run(Deadline::NEVER),
        Event::Idle { wake: Some(hour) }
    );
    assert!(system.wait_until(hour) > Duration::from_secs(3000));

    let mut system = machine(Clock::new_real(), "ei\nloop: br loop");
    start_timer(&mut system, clock::MILLISECOND);
    assert_eq!(system.run(Deadline::NEVER), Event::Halted);
    assert!(system.now() >= clock::MILLISECOND);
}

#[test]
fn the_nmi_ignores_the_i_flag_and_ends_idling() {
    let mut system = boot("idl");
    assert_eq!(system.run(Deadline::NEVER), Event::Idle { wake: None });
    system.raise_nmi();
    assert_eq!(handled(&mut system), (vector::NMI, 1));
}

#[test]
fn an_interrupt_without_a_table_is_reported_once() {
    let mut system = boot("ei\nloop: br loop");
    system.cpu.ivt_base = 0;
    start_timer(&mut system, 10);
    let vector = vector::TIMER;
    assert_eq!(system.run(Deadline::NEVER), Event::Fault { vector });
    assert_eq!(system.run(Deadline::at_cycle(100)), Event::Deadline);
}

/// A machine that stores `value` to a device register for ever.
fn hammer(offset: u64, value: u8) -> System {
    let address = MMIO_BASE + offset;
    boot(&format!(
        "ldi64 r1, {address}\nldi r0, {value}\nloop: st.b r1, r0\nbr loop"
    ))
}

#[test]
fn a_host_call_returns_before_the_next_instruction() {
    let mut system = hammer(host::AT + host::COMMAND, 9);
    assert_eq!(system.run(Deadline::NEVER), Event::HostCall(9));
    assert_eq!(system.cpu.instructions, 3);
}

#[test]
fn no_device_keeps_the_host_waiting() {
    let mut system = hammer(uart::AT + uart::TX, b'x');
    assert_eq!(system.run(Deadline::NEVER), Event::Busy);
    assert_eq!(system.board.devices.uart.take_output().len(), 64 << 10);

    let mut system = hammer(storage::AT + storage::COMMAND, storage::COMMAND_READ);
    assert_eq!(
        (system.run(Deadline::NEVER), system.cpu.instructions),
        (Event::Busy, 3)
    );
}

/// Logs the time in memory every `period` ticks, and the core and time of each store to it.
struct Logger {
    next: u64,
    period: u64,
    address: u64,
}

const LOG: u64 = 0x3000;
const LOGGER: u64 = 0x8000;

impl Logger {
    fn attach(system: &mut System, period: u64) {
        let logger = Box::new(Self {
            next: period,
            period,
            address: LOG,
        });
        let attached = system.board.devices.attach(LOGGER..LOGGER + 1, logger);
        attached.unwrap();
    }

    fn log(&mut self, value: u64, access: &mut Access) {
        let written = access.memory.write(self.address, &value.to_le_bytes());
        written.unwrap();
        self.address += 8;
    }
}

impl Device for Logger {
    fn read_byte(&mut self, _: u64, _: &mut Access) -> u8 {
        0
    }

    fn write_byte(&mut self, _: u64, _: u8, access: &mut Access) {
        self.log(access.core() as u64, access);
        self.log(access.now(), access);
    }

    fn work_at(&self) -> Option<u64> {
        Some(self.next)
    }

    fn work(&mut self, access: &mut Access) {
        self.next += self.period;
        self.log(access.now(), access);
    }
}

fn log<const N: usize>(system: &System) -> [u64; N] {
    let cells = system.board.memory.bytes_from(LOG).as_chunks().0;
    std::array::from_fn(|index| u64::from_le_bytes(cells[index]))
}

#[test]
fn a_device_works_on_time_whether_the_core_runs_or_sleeps() {
    for source in ["loop: br loop", "idl"] {
        let mut system = boot(source);
        Logger::attach(&mut system, 100);
        poke(&mut system, host::AT + host::ALARM, 8, 1000);
        assert_eq!(system.run(Deadline::at_time(350)), Event::Deadline);
        assert_eq!(log(&system), [100, 200, 300, 0], "{source}");
    }
}

#[test]
fn work_neither_stops_the_clock_nor_hides_that_nothing_will_wake_the_core() {
    let mut system = boot("nop\nidl");
    Logger::attach(&mut system, 0);
    assert_eq!(system.run(Deadline::NEVER), Event::Idle { wake: None });
    poke(&mut system, host::AT + host::ALARM, 8, 1000);
    assert_eq!(system.run(Deadline::at_time(50)), Event::Deadline);
}

#[test]
fn the_time_is_the_boards_whichever_core_has_the_turn() {
    let mut system = boot("halt");
    Logger::attach(&mut system, END_OF_TIME);
    // Each core, and its counter at the start of its turn and at its store.
    for (core, start, store) in [(0, 0, 70), (1, 0, 5), (0, 70, 72)] {
        system.board.give_turn(core, start, true);
        system.board.write_device(LOGGER, 1, 0, store).unwrap();
    }
    assert_eq!(log(&system), [0, 70, 1, 75, 0, 77]);
    assert_eq!(system.board.now(), 77);
}

#[test]
fn the_time_follows_a_core_that_is_stepped_by_hand() {
    let mut system = boot("loop: br loop");
    system.cpu.step(&mut system.board);
    assert_eq!(
        (system.now(), system.cycles(), system.instructions()),
        (2, 2, 1)
    );
    system.run(Deadline::at_time(10));
    assert_eq!((system.board.now(), system.cpu.cycles), (10, 10));
}
