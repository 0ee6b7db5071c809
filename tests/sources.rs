//! Source text as editors save it, and programs of great size.

use crate::support::{eval, mp64};

const CLEAN: &str = "\\ café\n: greet ( -- )\n  .\" olé €\" ;\ngreet ( two\nlines ) 1\n2 + .\n";
const PRINTED: &str = "olé €3 ";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn saved_forms() -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let windows_1252 = |it| if it == '€' { 0x80 } else { it as u8 };
    vec![
        CLEAN.into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("  ", "\t").replace(" + ", "\t+\t").into(),
        CLEAN.trim_end().into(),
        format!("#!/usr/bin/env mp64\n{CLEAN}").into(),
        format!("{}{CLEAN}\x1a", "1 drop ".repeat(600)).into(),
        CLEAN.chars().map(windows_1252).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        marked.into(),
    ]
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
