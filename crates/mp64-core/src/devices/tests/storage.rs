use std::io::{self, Write};

use mp64_isa::map::memory::HBW_BASE;
use mp64_isa::map::storage::*;

use super::{Bench, RAM};
use crate::devices::{FileMedium, Medium, Storage};

/// Four sectors, each filled with its number plus one.
fn image() -> Vec<u8> {
    (1..=4).flat_map(|fill| [fill; 512]).collect()
}

fn drive(medium: impl Medium + 'static) -> Bench {
    let mut drive = Bench::at(AT);
    drive.board.devices.disk = Storage::holding(medium);
    drive
}

fn set_up(drive: &mut Bench, sector: u64, dma: u64, count: u64) {
    drive.write(SECTOR, 4, sector);
    drive.write(DMA, 8, dma);
    drive.write(COUNT, 1, count);
}

/// Submits a command through `register`, and returns its result and the sectors moved.
fn submit(drive: &mut Bench, register: u64, command: u8) -> (u8, u64) {
    let completed = drive.read(COMPLETED, 4);
    drive.write(register, 1, command.into());
    assert_eq!(drive.read(COMPLETED, 4), completed + 1);
    let result = drive.read(RESULT, 1) as u8;
    let status = drive.read(STATUS, 1) as u8;
    assert_eq!(status & STATUS_ERROR != 0, result != RESULT_OK);
    assert_ne!(status & STATUS_RESULT_VALID, 0);
    (result, drive.read(TRANSFERRED, 1))
}

fn contents(drive: &mut Bench) -> Vec<u8> {
    set_up(drive, 0, HBW_BASE, 4);
    assert_eq!(submit(drive, COMMAND, COMMAND_READ), (RESULT_OK, 4));
    drive.ram(HBW_BASE, 2048)
}

#[test]
fn a_medium_that_is_there_at_power_on_is_no_change() {
    let mut drive = drive(image());
    assert_eq!(
        (drive.read(STATUS, 1), drive.read(GENERATION, 4)),
        (0x80, 1)
    );
}

#[test]
fn status_follows_the_medium() {
    let mut drive = Bench::at(AT);
    assert_eq!((drive.read(STATUS, 1), drive.read(TOTAL, 4)), (0, 0));
    assert_eq!(drive.read(CAPABILITIES, 1), 0x7F);
    drive
        .board
        .devices
        .disk
        .replace_medium(Some(Box::new(image())));
    assert_eq!((drive.read(STATUS, 1), drive.read(TOTAL, 4)), (0x90, 4));
    drive.write(STATUS, 1, 0xFF);
    assert_eq!(
        (drive.read(STATUS, 1), drive.read(GENERATION, 4)),
        (0x80, 1)
    );
    drive.board.devices.disk.replace_medium(None);
    assert_eq!(
        submit(&mut drive, COMMAND, COMMAND_FLUSH),
        (RESULT_NO_MEDIUM, 0)
    );
}

#[test]
fn sectors_move_both_ways() {
    let mut drive = drive(image());
    set_up(&mut drive, 2, 0x1001, 2);
    assert_eq!(submit(&mut drive, COMMAND, COMMAND_READ), (RESULT_OK, 2));
    assert_eq!(
        drive.ram(0x1000, 1026),
        [&[0], &image()[1024..], &[0]].concat()
    );
    assert_eq!(drive.read(DATA, 1), 3);
    drive.write(SECTOR, 4, 0);
    assert_eq!(submit(&mut drive, COMMAND, COMMAND_WRITE), (RESULT_OK, 2));
    assert_eq!(contents(&mut drive), image()[1024..].repeat(2));
}

#[test]
fn a_bad_request_names_its_fault_and_moves_nothing() {
    for (sector, dma, count, result) in [
        (0, RAM - 512, 0, RESULT_BAD_COUNT),
        (4, RAM - 512, 1, RESULT_BAD_SECTOR),
        (3, RAM - 1024, 2, RESULT_BAD_SECTOR),
        (0xFFFF_FFFF, RAM - 1024, 2, RESULT_BAD_SECTOR),
        (0, u64::MAX - 510, 1, RESULT_ADDRESS_OVERFLOW),
        (0, u64::MAX - 511, 1, RESULT_BAD_ADDRESS),
        (0, RAM - 511, 1, RESULT_BAD_ADDRESS),
        (0, HBW_BASE - 1, 1, RESULT_BAD_ADDRESS),
    ] {
        let mut drive = drive(image());
        set_up(&mut drive, sector, dma, count);
        for command in [COMMAND_READ, COMMAND_WRITE] {
            assert_eq!(submit(&mut drive, COMMAND, command), (result, 0));
        }
        assert_eq!(drive.ram(RAM - 1024, 1024), [0; 1024]);
        assert_eq!(contents(&mut drive), image());
    }
}

#[test]
fn a_guarded_command_needs_the_same_medium() {
    let mut drive = drive(image());
    drive.write(EXPECTED_GENERATION, 4, 1);
    assert_eq!(
        submit(&mut drive, GUARDED_COMMAND, COMMAND_WRITE),
        (RESULT_OK, 1)
    );
    drive
        .board
        .devices
        .disk
        .replace_medium(Some(Box::new(image())));
    for command in [COMMAND_READ, COMMAND_WRITE, COMMAND_FLUSH] {
        assert_eq!(
            submit(&mut drive, GUARDED_COMMAND, command),
            (RESULT_MEDIUM_CHANGED, 0)
        );
    }
    assert_eq!(
        submit(&mut drive, GUARDED_COMMAND, COMMAND_RESET),
        (RESULT_UNSUPPORTED, 0)
    );
    assert_eq!(contents(&mut drive), image());
}

#[test]
fn reset_forgets_the_request_and_status_does_nothing() {
    let mut drive = drive(image());
    for byte in HBW_BASE.to_le_bytes() {
        drive.write(DMA_PUSH, 1, byte.into());
    }
    assert_eq!(submit(&mut drive, COMMAND, 9), (RESULT_UNSUPPORTED, 0));
    drive.write(COMMAND, 1, COMMAND_STATUS.into());
    assert_eq!(
        (drive.read(DMA, 8), drive.read(STATUS, 1)),
        (HBW_BASE, 0x8A)
    );
    drive.write(COMMAND, 1, COMMAND_RESET.into());
    assert_eq!((drive.read(DMA, 8), drive.read(STATUS, 1)), (0, 0x80));
    assert_eq!((drive.read(COUNT, 1), drive.read(COMPLETED, 4)), (1, 1));
}

#[test]
fn the_system_drive_is_a_second_controller() {
    let mut drive = Bench::at(SYSTEM_AT);
    let disk: &'static [u8] = image().leak();
    drive
        .board
        .devices
        .system_disk
        .replace_medium(Some(Box::new(disk)));
    assert_ne!(drive.read(STATUS, 1) as u8 & STATUS_READ_ONLY, 0);
    assert_eq!(
        submit(&mut drive, COMMAND, COMMAND_WRITE),
        (RESULT_READ_ONLY, 0)
    );
    assert_eq!(contents(&mut drive), image());
    assert!(!drive.board.devices.disk.has_medium());
}

#[test]
fn a_write_is_in_the_file_by_the_next_instruction() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(&image()).unwrap();
    let mut drive = drive(FileMedium::new(file.reopen().unwrap(), false).unwrap());
    set_up(&mut drive, 3, 0, 1);
    assert_eq!(submit(&mut drive, COMMAND, COMMAND_WRITE), (RESULT_OK, 1));
    let expected = [&image()[..1536], &[0; 512]].concat();
    assert_eq!(std::fs::read(file.path()).unwrap(), expected);
    assert_eq!(submit(&mut drive, COMMAND, COMMAND_FLUSH), (RESULT_OK, 0));

    file.write_all(b"x").unwrap();
    let refusal = FileMedium::new(file.reopen().unwrap(), false).unwrap_err();
    assert!(refusal.to_string().contains("2049 bytes"), "{refusal}");
}

#[test]
fn host_errors_reach_both_guest_and_host() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(&image()).unwrap();
    let unwritable = std::fs::File::open(file.path()).unwrap();
    let mut drive = drive(FileMedium::new(unwritable, false).unwrap());
    file.as_file().set_len(700).unwrap();

    set_up(&mut drive, 0, 0, 2);
    assert_eq!(
        submit(&mut drive, COMMAND, COMMAND_READ),
        (RESULT_MEDIUM_FAILED, 0)
    );
    assert_eq!(drive.ram(0, 1024), [0; 1024]);
    let failure = drive.board.devices.disk.take_failure().unwrap();
    assert_eq!(failure.kind(), io::ErrorKind::UnexpectedEof);
    let partial = RESULT_MEDIUM_FAILED | RESULT_PARTIAL;
    assert_eq!(submit(&mut drive, COMMAND, COMMAND_WRITE), (partial, 0));
}
