//! What a state is not allowed to be, or to do.

use mp64::outside::{MemoryDisk, MemoryFiles};
use mp64::{Builder, Clock, Machine, SavedState};

use super::started;
use crate::support::forth::{self, run};

fn saved_after(builder: Builder, code: &str) -> SavedState {
    let mut machine = started(builder, code);
    machine.finish().unwrap();
    SavedState::from_bytes(&machine.save_state().unwrap()).unwrap()
}

#[track_caller]
fn refusal(builder: Builder, state: &SavedState) -> String {
    builder.resume(state).unwrap_err().to_string()
}

#[test]
fn bytes_that_are_not_a_whole_state_are_refused_with_the_cause() {
    let good = forth::machine().save_state().unwrap();
    let with = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    let damaged = "the state is damaged: its checksum is wrong";
    let cases = [
        (Vec::new(), "not a saved state of mp64"),
        (b"\x89PNG\r\n\x1a\n".repeat(9), "not a saved state of mp64"),
        (good[..10].to_vec(), "the state is cut short"),
        (good[..good.len() - 1].to_vec(), "the state is cut short"),
        (with(8, 2), "a state of version 2 needs a later mp64"),
        (with(19, 1), "the state claims more than 2560 MiB"),
        (with(5000, !good[5000]), damaged),
        ([&good[..], b"\n"].concat(), damaged),
    ];
    for (bytes, expected) in cases {
        assert_eq!(
            SavedState::from_bytes(&bytes).unwrap_err().to_string(),
            expected
        );
    }
}

#[test]
fn a_disk_must_be_as_it_was() {
    let disk = MemoryDisk::new(mp64_fs::Image::new(2048).unwrap().into_bytes());
    let with_disk = || Machine::builder().medium(disk.clone());
    let state = saved_after(with_disk(), r#"S" a" W/O CREATE-FILE THROW"#);
    let absent = "the state needs the disk that it was saved with";
    assert_eq!(refusal(Machine::builder(), &state), absent);
    let diskless = saved_after(Machine::builder(), "");
    assert_eq!(
        refusal(with_disk(), &diskless),
        "the state was saved without a disk"
    );

    let mut resumed = with_disk().resume(&state).unwrap();
    run(
        &mut resumed,
        r#"S" text" THIRD WRITE-FILE THROW  CLOSE-FILE THROW"#,
    );
    let changed = "the disk has changed since the state was saved";
    assert_eq!(refusal(with_disk(), &state), changed);
    assert_eq!(resumed.load_state(&state).unwrap_err().to_string(), changed);
}

#[test]
fn an_open_file_must_be_as_it_was() {
    let files = MemoryFiles::new();
    files.write("notes", "old").unwrap();
    let with_files = || Machine::builder().files(files.clone());
    let state = saved_after(with_files(), r#"S" notes" R/W OPEN-FILE THROW"#);
    files.write("notes", "new").unwrap();
    let changed = "the program has notes open: it has changed since the state was saved";
    assert_eq!(refusal(with_files(), &state), changed);
}

#[test]
fn a_machine_of_another_shape_is_left_as_it_was() {
    let mut machine = forth::machine();
    run(&mut machine, "7");
    for (builder, cause) in [
        (Machine::builder().cores(2), "another number of cores"),
        (Machine::builder().extmem(64), "other sizes of memory"),
    ] {
        let refusal = machine.load_state(&saved_after(builder, "")).unwrap_err();
        assert!(refusal.to_string().ends_with(cause), "{refusal}");
    }
    assert_eq!(run(&mut machine, "."), "7 ");
}

#[test]
fn under_the_real_clock_the_date_is_not_the_states() {
    let (state, year) = (saved_after(Machine::builder(), ""), "TIME&DATE 2000 > .");
    for (clock, expected) in [(Clock::Virtual, "0 "), (Clock::Real, "-1 ")] {
        let mut machine = Machine::builder().clock(clock).resume(&state).unwrap();
        assert_eq!(run(&mut machine, year), expected);
    }
}
