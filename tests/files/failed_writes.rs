//! After a write fails, no file takes the place of a better one, and no loss goes unreported.

use std::fs;

use crate::support::{PRELUDE, Scratch};

/// Leaves the heap no piece of 64 KiB, but room for an error report.
const FILL_HEAP: &str = "
    : fill-heap  9999 ALLOCATE THROW
       16 26 DO BEGIN 1 I LSHIFT ALLOCATE NIP UNTIL -1 +LOOP  FREE THROW ;  fill-heap";

/// Changes to the file `f` that give an ior, and why they fail.
const FAILURES: [(&str, &str); 7] = [
    ("0 999999 f WRITE-FILE", "the disk is full"),
    ("999999. f RESIZE-FILE", "the disk is full"),
    ("0 99999 f WRITE-FILE", "the memory is full"),
    ("99999. f RESIZE-FILE", "the memory is full"),
    (
        "$F0000000 9 f WRITE-FILE",
        "a write came from a bad address",
    ),
    (
        "$F0000000 9 f WRITE-LINE",
        "a write came from a bad address",
    ),
    (
        "$FFFFFFF0 99 f WRITE-FILE",
        "a write came from a bad address",
    ),
];

fn run(scratch: &Scratch, volume: &str, code: &str) -> (i32, String, String) {
    scratch.run(&[volume, "-e", PRELUDE, "-e", code])
}

#[test]
fn the_disk_keeps_the_old_version() {
    let scratch = Scratch::new(512);
    scratch.put("a", "old");
    let half_written = r#"S" a" make VALUE f  S" half" f WRITE-FILE THROW"#;
    for start in [half_written, r#"S" a" open VALUE f"#] {
        for (change, cause) in FAILURES {
            for (ending, status, printed) in [
                ("f FLUSH-FILE . f CLOSE-FILE .", 0, "-1 -37 -37 "),
                ("", 1, "-1 "),
                ("BYE", 1, "-1 "),
            ] {
                let code = format!("{start} {FILL_HEAP} {change} 0<> . {ending}");
                let ran = run(&scratch, "--disk=disk.img", &code);
                assert_eq!((ran.0, &*ran.1), (status, printed), "{code}: {ran:?}");
                let complaint = format!("a: {cause}, so the changes were not saved");
                assert_eq!(
                    ran.2.matches(&complaint).count(),
                    status as usize,
                    "{ran:?}"
                );
                assert_eq!(scratch.checked_image().read("a").unwrap(), b"old");
            }
        }
    }
}

#[test]
fn a_write_that_is_tried_again_leaves_no_trace_of_the_first() {
    let scratch = Scratch::new(512);
    for (change, _) in FAILURES {
        let code = format!(
            r#"S" a" make VALUE f  S" one " f WRITE-FILE THROW  {FILL_HEAP}
            {change} 0<> .  S" two" f WRITE-FILE THROW"#
        );
        let ran = run(&scratch, "--disk=disk.img", &code);
        assert_eq!(ran, (0, "-1 ".into(), String::new()), "{change}");
        assert_eq!(scratch.checked_image().read("a").unwrap(), b"one two");
    }
}

#[test]
fn a_host_file_keeps_what_was_written_before() {
    let scratch = Scratch::new(15);
    let code = r#"S" a" make VALUE f  S" kept" f WRITE-FILE THROW  $F0000000 99999 f WRITE-FILE ."#;
    assert_eq!(run(&scratch, "--dir=dir", code).1, "-9 ");
    assert_eq!(fs::read(scratch.path("dir/a")).unwrap(), b"kept");
}

#[test]
fn files_that_cannot_be_saved_are_all_named_and_cost_no_other() {
    let scratch = Scratch::new(64);
    let code = r#"S" kept" S" good" make WRITE-FILE THROW  'x' 0 BLOCK C! UPDATE
        : spoil  9 0 DO 0 99999 I 0 <# #S S" bad" HOLDS #> make WRITE-FILE DROP LOOP ;  spoil"#;
    let (status, _, complaints) = run(&scratch, "--disk=disk.img", code);
    assert_eq!(status, 1);
    for number in 0..9 {
        let complaint = format!("bad{number}: the disk is full");
        assert!(complaints.contains(&complaint), "{complaints}");
    }
    let image = scratch.checked_image();
    assert_eq!(image.read("good").unwrap(), b"kept");
    assert_eq!(image.read("blocks.fb").unwrap()[0], b'x');
}
