//! `mp64 disk`.

use std::fs;

use crate::support::Scratch;

#[track_caller]
fn succeeds(scratch: &Scratch, line: &str) -> String {
    let (status, output, errors) = scratch.run(&line.split(' ').collect::<Vec<_>>());
    assert_eq!((status, &*errors), (0, ""), "{line}");
    output
}

/// A failure must leave `disk.img` as it was.
#[track_caller]
fn fails(scratch: &Scratch, line: &str, status: i32, cause: &str) {
    let before = scratch.image_bytes();
    let ran = scratch.run(&line.split(' ').collect::<Vec<_>>());
    assert!(ran.0 == status && ran.2.contains(cause), "{line}: {ran:?}");
    assert!(scratch.image_bytes() == before, "{line}");
}

#[test]
fn files_go_in_and_come_out() {
    let scratch = Scratch::new(15);
    scratch.write("dir/hello.f", "1 .\r\n");
    for line in [
        "disk new a.img --sectors 32",
        "disk put a.img dir/hello.f",
        "disk put a.img dir/hello.f lib/",
        "disk put a.img dir/hello.f lib/deep/notes.txt",
        "disk mkdir a.img x/y",
        "disk rm a.img x/y",
        "disk get a.img lib/hello.f copy",
    ] {
        assert_eq!(succeeds(&scratch, line), "");
    }
    let listing = "\
forth          5  hello.f
folder            lib/
folder            lib/deep/
text           5  lib/deep/notes.txt
forth          5  lib/hello.f
folder            x/
7680 bytes free
";
    assert_eq!(succeeds(&scratch, "disk ls a.img"), listing);
    assert_eq!(fs::read(scratch.path("copy")).unwrap(), b"1 .\r\n");
    assert_eq!(succeeds(&scratch, "disk get a.img hello.f"), "1 .\r\n");
    assert_eq!(succeeds(&scratch, "disk check a.img"), "a.img: ok\n");
    succeeds(&scratch, "disk new a.img --force");
    assert_eq!(fs::metadata(scratch.path("a.img")).unwrap().len(), 1 << 20);
}

#[test]
fn pack_creates_or_updates_an_image_and_leaves_that_out() {
    let scratch = Scratch::new(15);
    for text in ["1 .", "2 ."] {
        scratch.write("dir/lib/a.f", text);
        succeeds(&scratch, "disk pack dir/a.img dir");
        assert_eq!(succeeds(&scratch, "disk get dir/a.img lib/a.f"), text);
    }
    assert!(!succeeds(&scratch, "disk ls dir/a.img").contains("a.img"));
}

#[test]
fn refusals_name_the_cause() {
    let scratch = Scratch::new(16);
    scratch.write("dir/a", "fits");
    scratch.write("dir/big", [0; 1025]);
    scratch.write("short.img", &scratch.image_bytes()[..1000]);
    succeeds(&scratch, "disk put disk.img dir/a kept");
    for (line, status, cause) in [
        ("disk new disk.img", 2, "exists already; --force"),
        (
            "disk new b.img --sectors 14",
            2,
            "15 to 8192 sectors, not 14",
        ),
        ("disk pack disk.img dir", 1, "big: the disk is full"),
        (
            "disk put disk.img dir/a a-name-of-24-characters.",
            1,
            "at most 23 bytes",
        ),
        ("disk put disk.img nope", 2, "error: nope: "),
        ("disk get disk.img nope", 1, "disk.img: nope: no such file"),
        (
            "disk get disk.img kept disk.img",
            2,
            "would replace an input",
        ),
        ("disk ls dir/big", 2, "not an MP64FS image"),
        (
            "disk check short.img",
            2,
            "truncated: it has 1000 of 8192 bytes",
        ),
        ("--disk short.img -e DIR", 2, "truncated"),
    ] {
        fails(&scratch, line, status, cause);
    }
    let _machine = scratch.on_disk();
    for line in [
        "disk rm disk.img kept",
        "disk new disk.img --force",
        "--disk disk.img -e DIR",
    ] {
        fails(&scratch, line, 2, "in use by another process");
    }
    succeeds(&scratch, "disk ls disk.img");
}

#[test]
fn check_names_damage_and_reclaims_leaks() {
    let scratch = Scratch::new(32);
    scratch.put("lib/a", "text");
    let mut bytes = scratch.image_bytes();
    bytes[512 + 3] = 0b11;
    scratch.write("leaky.img", &bytes);
    let note = "leaky.img: leaked sectors: 2 (harmless; --repair mends it)\nleaky.img: ok\n";
    assert_eq!(succeeds(&scratch, "disk check leaky.img"), note);
    assert!(succeeds(&scratch, "disk check leaky.img --repair").contains("(repaired)"));
    assert!(fs::read(scratch.path("leaky.img")).unwrap() == scratch.image_bytes());

    bytes[14 * 512] = b'n';
    scratch.write("bad.img", &bytes);
    for line in [
        "disk check bad.img",
        "disk check bad.img --repair",
        "disk get bad.img lib/a",
    ] {
        fails(
            &scratch,
            line,
            1,
            "bad.img: lib/a: the content does not match its CRC",
        );
    }
    assert_eq!(
        succeeds(&scratch, "disk get bad.img lib/a --ignore-crc"),
        "next"
    );
}
