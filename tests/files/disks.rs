//! What is particular to MP64FS in the guest.

use std::fs;

use mp64_fs::FileType;

use crate::support::Scratch;

/// Folders, a file in two extents, an empty file and a link, as release 0.1 wrote them.
const RELEASED: &[u8] = include_bytes!("release-0.1.img");

fn released() -> Scratch {
    let scratch = Scratch::new(15);
    scratch.write("disk.img", RELEASED);
    scratch
}

/// Where the entry of that name starts.
fn entry_of(name: &str) -> usize {
    let is_named = |at: &usize| RELEASED[*at..].starts_with(format!("{name}\0").as_bytes());
    (1024..14 * 512).step_by(48).find(is_named).unwrap()
}

fn with_byte(at: usize, byte: u8) -> Scratch {
    let scratch = Scratch::new(15);
    scratch.write(
        "disk.img",
        [&RELEASED[..at], &[byte], &RELEASED[at + 1..]].concat(),
    );
    scratch
}

#[test]
fn the_released_image_opens_whole() {
    let scratch = released();
    let numbers: String = (0..300).map(|n| format!("{n}\n")).collect();
    let hello = ".( Hello)\n";
    let files = [
        ("empty", ""),
        ("lib/hello.f", hello),
        ("lib/numbers.txt", &numbers),
        ("start.f", hello),
    ];
    assert_ne!(
        RELEASED[entry_of("numbers.txt") + 46],
        0,
        "it has a second extent"
    );
    let image = scratch.checked_image();
    assert_eq!(image.list().len(), files.len() + 1);
    let mut forth = scratch.on_disk();
    for (path, content) in files {
        assert_eq!(image.read(path).unwrap(), content.as_bytes());
        assert_eq!(forth.eval(&format!("CAT {path}")), content);
    }
    forth.check("REQUIRE start.f REQUIRE lib/hello.f", "Hello");
    assert!(scratch.image_bytes() == RELEASED);
}

#[test]
fn a_link_is_written_through_but_deleted_itself() {
    let scratch = released();
    let mut forth = scratch.on_disk();
    forth.check(
        r#"S" new" S" start.f" put  RMFILE start.f  CAT lib/hello.f"#,
        "new",
    );
    drop(forth);
    let scratch = released();
    let mut forth = scratch.on_disk();
    forth.refuses(
        "MKDIR x  RENAME start.f x/start.f  CAT x/start.f",
        "no such file",
    );
    forth.refuses(
        "RENAME x/start.f start.f  RENAME lib old  RENAME start.f lib  CAT lib",
        "more than 4 links",
    );
}

#[test]
fn damage_and_flags_are_respected() {
    let entry = entry_of("hello.f");
    let damaged = with_byte(usize::from(RELEASED[entry + 24]) * 512, b'!');
    damaged.on_disk().refuses(
        "REQUIRE lib/hello.f",
        "lib/hello.f: the content does not match its CRC",
    );
    damaged
        .on_disk()
        .check(r#"S" 1 ." S" lib/hello.f" put REQUIRE lib/hello.f"#, "1");
    let marked = with_byte(entry + 33, 1);
    for code in [
        r#"S" lib/hello.f" make"#,
        "RMFILE lib/hello.f",
        "RENAME empty lib/hello.f",
    ] {
        marked
            .on_disk()
            .refuses(code, "lib/hello.f: it is marked read-only");
    }
}

#[test]
fn a_file_with_rules_of_its_own_is_not_overwritten() {
    let (kind, flags) = (entry_of("hello.f") + 32, entry_of("hello.f") + 33);
    let create = r#"S" start.f" make"#;
    let open = r#"S" lib/hello.f" W/O OPEN-FILE THROW"#;
    let overwrite = r#"S" x" S" lib/hello.f" open WRITE-FILE THROW"#;
    let shorten = r#"1. S" lib/hello.f" open RESIZE-FILE THROW"#;
    for (at, byte, reason, attempts) in [
        (flags, 4, "is encrypted", &[create, open][..]),
        (kind, 9, "is a stream", &[create, open]),
        (
            flags,
            8,
            "is marked append-only",
            &[create, overwrite, shorten],
        ),
    ] {
        let scratch = with_byte(at, byte);
        let before = scratch.image_bytes();
        for code in attempts {
            scratch.on_disk().refuses(code, reason);
        }
        scratch.on_disk().check("CAT start.f", ".( Hello)");
        assert!(scratch.image_bytes() == before);

        let mut image = scratch.checked_image();
        let refusal = image.write("lib/hello.f", b"new").unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
        image.remove("lib/hello.f").unwrap();
    }
}

#[test]
fn an_append_only_file_grows_and_keeps_its_flag() {
    let flags = entry_of("hello.f") + 33;
    let scratch = with_byte(flags, 8);
    scratch.on_disk().check(
        r#"S" lib/hello.f" open VALUE f  f FILE-SIZE THROW f REPOSITION-FILE THROW
        S" more" f WRITE-LINE THROW  f close  CAT lib/hello.f"#,
        ".( Hello)\nmore",
    );
    assert_eq!(scratch.image_bytes()[flags], 8);
}

#[test]
fn a_refusal_changes_nothing() {
    let scratch = released();
    let mut forth = scratch.on_disk();
    forth.refuses(r#"S" a-name-of-24-characters." make"#, "at most 23 bytes");
    forth.refuses(r#"S\" a\tb" make"#, "control character");
    forth.refuses("RENAME lib lib/inner", "cannot move into itself");
    forth.refuses("RENAME empty lib", "lib: it is a folder");
    forth.eval(r#"S" lib/hello.f" open VALUE f"#);
    forth.refuses(
        "'x' 10 f put-many THROW  'x' 99999 f put-many THROW",
        "lib/hello.f: the disk is full",
    );
    forth.refuses("f close", "the disk is full");
    forth.check("CAT lib/hello.f", ".( Hello)");
    forth.refuses(
        r#"'x' 99999 S" new" make put-many THROW"#,
        "new: the disk is full",
    );
    assert!(scratch.image_bytes() == RELEASED);
}

#[test]
fn a_read_only_image_is_read_but_not_written() {
    let scratch = released();
    let mut permissions = fs::metadata(scratch.image()).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.image(), permissions).unwrap();
    let mut forth = scratch.on_disk();
    forth.check("REQUIRE start.f", "Hello");
    for code in [r#"S" a" make"#, "MKDIR a", "RMFILE empty", "RENAME empty a"] {
        forth.refuses(code, "the disk is read-only");
    }
}

#[test]
fn the_directory_fills_to_the_last_slot() {
    let scratch = Scratch::new(8192);
    let mut forth = scratch.on_disk();
    forth.eval(": fill-up  128 0 DO I 0 <# #S #> 2DUP put LOOP ;  fill-up");
    forth.refuses(r#"S" more" make"#, "more: the disk's directory is full");
    forth.refuses("MKDIR more", "directory is full");
    let image = scratch.checked_image();
    (0..128).for_each(|n| {
        assert_eq!(
            image.read(&n.to_string()).unwrap(),
            n.to_string().as_bytes()
        )
    });
}

#[test]
fn a_log_grows_around_its_neighbour_until_the_disk_is_full() {
    let scratch = Scratch::new(14 + 20);
    let mut forth = scratch.on_disk();
    forth.eval(r#"S" log" make VALUE f  : add  f put-many THROW f FLUSH-FILE THROW ;"#);
    forth.eval(r#"'a' 700 add  S" x" S" neighbour" put  'b' 300 add  'c' 4000 add  'd' 4728 add"#);
    forth.refuses("'e' 1 add", "the disk is full");
    let expected = [
        "a".repeat(700),
        "b".repeat(300),
        "c".repeat(4000),
        "d".repeat(4728),
    ];
    assert_eq!(
        scratch.checked_image().read("log").unwrap(),
        expected.concat().as_bytes()
    );
    assert!(forth.eval("DIR").ends_with("\n0 bytes free\n"));
}

#[test]
fn a_file_takes_two_extents_but_not_three() {
    let scratch = Scratch::new(14 + 6);
    let mut forth = scratch.on_disk();
    forth.eval(": six  6 0 DO I 0 <# #S #> 2DUP put LOOP ;  six  RMFILE 0 RMFILE 2 RMFILE 4");
    forth.eval(r#": big  S" big" make >R 'x' SWAP R@ put-many THROW R> close ;"#);
    forth.refuses("1025 big", "big: the disk is too fragmented");
    forth.eval("1024 big");
    assert_eq!(scratch.checked_image().read("big").unwrap(), [b'x'; 1024]);
}

#[test]
fn an_open_file_is_shared_and_survives_renaming_and_deletion() {
    let scratch = Scratch::new(64);
    let mut forth = scratch.on_disk();
    forth.check(
        r#"S" a.tmp" make VALUE f  S" 1" f WRITE-FILE THROW  CAT a.tmp  RENAME a.tmp a.f"#,
        "1",
    );
    forth.check(
        r#"S" a.f" open VALUE g  S" 2" f WRITE-FILE THROW f close  PAD 9 g READ-FILE . ."#,
        "0 2",
    );
    assert_eq!(scratch.checked_image().list()[0].file_type, FileType::FORTH);
    forth.eval(r#"RMFILE a.f  S" other" S" b" put  S" lost" g WRITE-FILE THROW  g close"#);
    assert_eq!(scratch.checked_image().read("b").unwrap(), b"other");
}
