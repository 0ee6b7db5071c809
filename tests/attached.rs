//! Devices that an embedder attaches, with time, memory and interrupts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use mp64::{Access, Device, Interrupt, Job, Machine};

use crate::support::machines;

const DELAY: u64 = 50_000;

/// Byte 8 starts it. After `DELAY` it adds the time that this took to the cell whose address is
/// in bytes 0 to 7, and interrupts until byte 8 is read.
#[derive(Default)]
struct Adder {
    address: [u8; 8],
    started: Option<u64>,
    is_done: bool,
    was_refused: bool,
}

impl Device for Adder {
    fn read(&mut self, _: u64) -> u8 {
        (self.started, self.is_done) = (None, false);
        self.was_refused.into()
    }

    fn write_with(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match self.address.get_mut(offset as usize) {
            Some(place) => *place = byte,
            None => self.started = Some(access.now()),
        }
    }

    fn interrupt(&self) -> Option<Interrupt> {
        let at = self.started? + DELAY;
        Some(Interrupt { at, vector: 7 })
    }

    fn work_at(&self) -> Option<u64> {
        Some(self.started? + DELAY).filter(|_| !self.is_done)
    }

    fn work(&mut self, access: &mut Access) {
        let address = u64::from_le_bytes(self.address);
        let cell = u64::from_le_bytes(access.memory(address, 8).unwrap().try_into().unwrap());
        let sum = cell.wrapping_add(access.now() - self.started.unwrap());
        match access.memory_mut(address, 8) {
            Some(cell) => cell.copy_from_slice(&sum.to_le_bytes()),
            None => self.was_refused = true,
        }
        self.is_done = true;
    }
}

fn with_adder(mut machine: Machine) -> Machine {
    machine.attach(0x8000..0x8009, Adder::default()).unwrap();
    let driver = "$FFFFFF0000008000 CONSTANT adder  VARIABLE sum  VARIABLE calls  VARIABLE refused
        :NONAME  adder 8 + C@ refused !  1 calls +! ; 7 ISR!  EI!
        : start ( addr -- )  adder !  0 adder 8 + C! ;";
    machine.eval(driver).unwrap();
    machine
}

#[test]
fn dma_and_its_interrupt_come_on_time_while_the_guest_sleeps() {
    for mut machine in machines().map(with_adder) {
        let printed = machine.eval("7 sum !  sum start IDLE  sum ? calls ?");
        assert_eq!(printed.unwrap(), "50007 1 ");
    }
}

#[test]
fn they_come_at_the_next_instruction_while_it_runs() {
    for mut machine in machines().map(with_adder) {
        let code = ": t  sum start  BEGIN calls @ UNTIL ;  t sum @";
        machine.eval(code).unwrap();
        let taken = machine.stack()[0] as u64;
        assert!((DELAY..DELAY + 4).contains(&taken), "{taken}");
    }
}

#[test]
fn dma_cannot_change_the_rom() {
    for mut machine in machines().map(with_adder) {
        let printed = machine.eval("256 @  256 start IDLE  256 @ = . refused ?");
        assert_eq!(printed.unwrap(), "-1 1 ");
    }
}

#[test]
fn the_host_can_wake_a_guest_that_waits_for_nothing_else() {
    struct Bell(Arc<AtomicBool>);
    impl Device for Bell {
        fn wake_up_at(&self) -> Option<u64> {
            self.0.load(Ordering::Relaxed).then_some(0)
        }
    }
    for mut machine in machines() {
        let rings = Arc::new(AtomicBool::new(false));
        machine.attach(0x8000..0x8001, Bell(rings.clone())).unwrap();
        machine.start(Job::text("sleeper", "IDLE 1 ."));
        for _ in 0..2 {
            assert_eq!(machine.run_frames(5).unwrap(), "");
        }
        rings.store(true, Ordering::Relaxed);
        assert_eq!(machine.run_frames(5).unwrap(), "1 ");
    }
}
