//! The `mp64` library, as a program that embeds it sees it.

use std::thread;

use mp64::{Device, Error, Job, Machine};

use crate::support::{eval, machines, machines_from};

#[test]
fn the_stack_and_definitions_last_from_call_to_call() {
    for mut machine in machines() {
        assert_eq!(machine.eval(": sq DUP * ; -1 3 sq").unwrap(), "");
        assert_eq!(machine.stack(), [-1, 9]);
        assert_eq!(machine.eval("sq .").unwrap(), "81 ");
        assert_eq!(machine.words()[0], "sq");
    }
}

#[test]
fn an_error_is_typed_and_the_machine_goes_on() {
    for mut machine in machines() {
        let Err(Error::Forth(report)) = machine.eval("1 .\n: t 0 / ;  5 t") else {
            panic!("it should throw");
        };
        let place = &report.positions[0];
        assert_eq!((report.code, place.line, place.column), (-10, 2, 14));
        assert_eq!(machine.take_output(), b"1 ");
        assert_eq!(machine.eval("DEPTH .").unwrap(), "0 ");
    }
}

#[test]
fn an_exit_is_final() {
    for mut machine in machines() {
        assert!(matches!(machine.eval("3 (BYE)"), Err(Error::Exit(3))));
        assert!(matches!(machine.eval("1 ."), Err(Error::Exit(3))));
    }
}

#[test]
fn memory_is_read_and_written_within_bounds() {
    for mut machine in machines() {
        machine.eval("CREATE b 1 C, 2 C,  b").unwrap();
        let address = machine.stack()[0] as u64;
        assert_eq!(machine.memory(address, 2), Some(&[1, 2][..]));
        machine.memory_mut(address, 1).unwrap()[0] = 9;
        assert_eq!(machine.eval("C@ .").unwrap(), "9 ");
        assert_eq!(machine.memory(u64::MAX, 2), None);
        assert_eq!(machine.memory_mut(0x100, 1), None, "the ROM is protected");
    }
}

#[test]
fn a_program_runs_by_frames_takes_keys_and_can_be_interrupted() {
    for mut machine in machines() {
        machine.start(Job::text(
            "game",
            ": t BEGIN KEY? IF KEY EMIT THEN 5 MS AGAIN ; t",
        ));
        assert_eq!(machine.run_frames(60).unwrap(), "");
        assert!((990..=1000).contains(&machine.stats().uptime.as_millis()));
        machine.send("ab");
        assert_eq!(machine.run_frames(1).unwrap(), "ab");
        machine.interrupt();
        assert!(matches!(machine.finish(), Err(Error::Forth(report)) if report.code == -28));
    }
}

#[test]
fn machines_share_nothing_and_move_between_threads() {
    let threads = machines().zip(1..).map(|(mut machine, number)| {
        machine.eval(&format!("{number} CONSTANT me")).unwrap();
        (number, thread::spawn(move || machine.eval("me .").unwrap()))
    });
    for (number, thread) in threads.collect::<Vec<_>>() {
        assert_eq!(thread.join().unwrap(), format!("{number} "));
    }
    assert_eq!(eval("[DEFINED] me ."), "0 ");
}

#[test]
fn a_device_sees_wide_accesses_as_bytes_and_cannot_cover_another() {
    struct Registers([u8; 8]);
    impl Device for Registers {
        fn read(&mut self, offset: u64) -> u8 {
            self.0[7 - offset as usize]
        }
        fn write(&mut self, offset: u64, byte: u8) {
            self.0[offset as usize] = byte;
        }
    }
    for mut machine in machines() {
        machine.attach(0x8000..0x8008, Registers([0; 8])).unwrap();
        let swapped = machine.eval("HEX 0102030405060708 FFFFFF0000008000 TUCK ! @ .");
        assert_eq!(swapped.unwrap(), "807060504030201 ");
        let refusal = machine.attach(0..8, Registers([0; 8])).unwrap_err();
        assert!(refusal.to_string().contains("another device"));
    }
}

#[test]
fn a_disk_is_locked_while_its_machine_lives() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.img");
    let mut image = mp64_fs::Image::new(64).unwrap();
    image.write("a.f", b"5 .").unwrap();
    image.save(&path, false).unwrap();
    let builder = Machine::builder().disk(&path);
    for mut machine in machines_from(builder.clone()) {
        assert_eq!(machine.eval("INCLUDE a.f").unwrap(), "5 ");
        let refusal = builder.clone().build().unwrap_err().to_string();
        assert!(refusal.ends_with("in use by another process"), "{refusal}");
    }
}
