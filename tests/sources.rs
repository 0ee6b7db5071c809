//! Source text as editors save it, and programs of great size.

use std::fs;

use crate::support::forth::{machine, run};
use crate::support::{eval, mp64};

const CLEAN: &str = "\\ café\n: greet ( -- )\n  .\" olé €\" ;\ngreet ( two\nlines ) 1\n2 + .\n";
const PRINTED: &str = "olé €3 ";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// A text in each encoding, and with each line end.
fn encoded_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let windows_1252 = |it| if it == '€' { 0x80 } else { it as u8 };
    vec![
        text.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(windows_1252).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(&text.replace('\n', "\r"), u16::to_be_bytes),
        marked.into(),
    ]
}

fn source_forms(text: &str) -> Vec<Vec<u8>> {
    let typed = [
        text.replace("  ", "\t").replace(" + ", "\t+\t"),
        text.trim_end().into(),
        format!("#!/usr/bin/env mp64\n{text}"),
        format!("{text}\x0c\n\x1a"),
    ];
    [encoded_forms(text), typed.map(Vec::from).into()].concat()
}

fn saved_forms() -> Vec<Vec<u8>> {
    let long_line = format!("{}{CLEAN}", "1 drop ".repeat(600));
    [source_forms(CLEAN), vec![long_line.into()]].concat()
}

#[test]
fn every_saved_form_runs_the_same_from_a_file_or_a_pipe() {
    for bytes in saved_forms() {
        mp64(&["a.f"]).file("a.f", &bytes).run().prints(PRINTED);
        mp64(&[]).stdin(&bytes).run().prints(PRINTED);
    }
}

#[test]
fn every_saved_form_runs_the_same_from_a_disk() {
    for bytes in saved_forms() {
        let made = mp64(&["disk", "new", "d.img"]).run_once();
        let path = made.path("d.img");
        let image = path.to_str().unwrap();
        let put = mp64(&["disk", "put", image, "a.f"]).file("a.f", &bytes);
        assert_eq!(put.run_once().status, Some(0));
        let loaded = mp64(&["--disk", image, "-e", "require a.f"]).run_once();
        loaded.prints(PRINTED);
    }
}

#[test]
fn lines_are_counted_alike_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["1", "", "  oops", ""].join(end);
        let ran = mp64(&["a.f"]).file("a.f", &text).run();
        ran.ends(1, "a.f:3:3: error: undefined word: oops");
        mp64(&[]).stdin(&text).run().ends(1, "stdin:3:3: error");
    }
}

#[test]
fn characters_beyond_the_first_plane_survive_utf16() {
    let bytes = utf16("\u{feff}.( 🦀)", u16::to_le_bytes);
    mp64(&["a.f"]).file("a.f", bytes).run().prints("🦀");
}

#[test]
fn every_saved_form_of_assembly_gives_the_same_bytes() {
    for bytes in source_forms("; 3 €\n  nop\n  .db 'é'\n") {
        for source in ["a.asm", "outer.asm"] {
            let run = mp64(&["asm", source, "-o", "a.rom"]).file("a.asm", &bytes);
            let ran = run.file("outer.asm", ".include \"a.asm\"").run_once();
            assert_eq!(fs::read(ran.prints("").path("a.rom")).unwrap(), [1, 0xE9]);
        }
    }
    for bytes in encoded_forms("; €\n\n  oops\n") {
        let ran = mp64(&["asm", "a.asm"]).file("a.asm", bytes).run_once();
        ran.ends(1, "a.asm:3:3: error");
    }
    let ran = mp64(&["asm", "a.rom"]).file("a.rom", b"\xF0\x60\0\0");
    ran.run_once().ends(2, "not UTF-8 text");
}

#[test]
fn every_saved_form_of_a_snapshot_is_the_same_text() {
    let test = |printed: &str, snapshot: &[u8]| {
        let source = format!("S\\\" {printed}\" TYPE SNAPSHOT-OUTPUT x");
        let run = mp64(&["test"]).file("a.test.f", source);
        run.file("snapshots/a.x.txt", snapshot).run_once().status
    };
    for bytes in encoded_forms("olé\n3 €\n") {
        assert_eq!(test(r"olé\n3 €\n", &bytes), Some(0), "{bytes:?}");
        assert_eq!(test(r"ole\n3 €\n", &bytes), Some(1), "{bytes:?}");
    }
    assert_eq!(test(r"\xFF\z\ra", b"\xFF\0\ra"), Some(0));
    assert_eq!(test(r"a\nb\n", b"a\rb\n"), Some(1));
}

#[test]
fn every_saved_form_of_the_video_modes_is_read() {
    let modes = "# €\nmode \"é\"\n  geometry 8 4 8 4 16 # small\nendmode\n\noops\n";
    for bytes in encoded_forms(modes) {
        let run = mp64(&["-e", "REQUIRE fbdev.f FB_MODES"]).file("fb.modes", bytes);
        let ran = (run.run_once()).ends(1, "fb.modes:6: expected mode, not oops");
        assert!(ran.stdout.starts_with("é ") && ran.stdout.contains(" 8x4x16 "));
    }
}

#[test]
fn the_guest_and_the_host_read_damaged_text_alike() {
    let mut machine = machine();
    run(
        &mut machine,
        "ALSO SYSTEM  : read SAVE-MEM plain-text TYPE ;",
    );
    let pieces: Vec<_> = b"a|\r|\n|\xC3\xA9|\xE0\x80\x80|\xED\xA0\x80|\xF4\x90\x80\x80|\xF0\x9F\xA6\x80|\x81\x9F|\xD8\xD8|\xDC\xDC|\0\r|\n\0"
        .split(|&byte| byte == b'|')
        .collect();
    let (mut dice, mut compared) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..1000 {
        let mut bytes = [&b"a"[..], b"a\0", b"\xFE\xFF", b"\xEF\xBB\xBF"][dice.usize(..4)].to_vec();
        (0..dice.usize(..4)).for_each(|_| bytes.extend(*dice.choice(&pieces).unwrap()));
        if let Ok(text) = mp64_text::read(&bytes[..], 1) {
            let escaped: String = bytes.iter().map(|it| format!("\\x{it:02X}")).collect();
            let code = format!("S\\\" {escaped}\" read");
            assert_eq!(run(&mut machine, &code), text, "{code}");
            compared += 1;
        }
    }
    assert!(compared > 500);
}

#[test]
fn branches_span_a_definition_of_any_length() {
    let body = "v @ 3 + v ! ".repeat(4000);
    let code = format!("variable v : long 2 0 do i if {body} else 1 v +! then loop ; long v ?");
    assert_eq!(eval(&code), "12001 ");
}

#[test]
fn data_may_fill_tens_of_megabytes() {
    let code = "create big 60000000 allot  big 60000000 7 fill  big 59999999 + c@ .";
    assert_eq!(eval(code), "7 ");
}
