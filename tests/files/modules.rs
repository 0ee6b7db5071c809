//! Loading files once.

use crate::support::{Scratch, on_each_volume};

#[test]
fn a_file_is_required_once_by_any_path() {
    on_each_volume(&[("lib/a.f", "1 ."), ("b.f", "2 .")], |forth| {
        forth.check(
            "MODULE? lib/a.f .  REQUIRE lib/a.f REQUIRE b.f 3 .",
            "0 1 2 3",
        );
        forth.check(
            "REQUIRE ./lib/../lib//a.f  CD lib REQUIRE a.f  MODULE? a.f .",
            "-1",
        );
        forth.check("INCLUDE a.f  LOAD a.f  7 LOAD a.f .", "1 1 1 7");
    });
}

#[test]
fn what_was_included_counts_as_loaded() {
    on_each_volume(&[("a.f", "1 .")], |forth| {
        forth.check("INCLUDE a.f NEEDS a.f", "1")
    });
}

#[test]
fn there_is_no_limit_of_64() {
    let names: Vec<_> = (0..100).map(|n| format!("{n}.f")).collect();
    let files: Vec<_> = names.iter().map(|name| (name.as_str(), "1+")).collect();
    let all: String = names
        .iter()
        .map(|name| format!("REQUIRE {name} "))
        .collect();
    on_each_volume(&files, |forth| {
        forth.check(&format!("0 {all} {all} ."), "100")
    });
}

#[test]
fn modules_may_require_each_other() {
    let files = [
        ("a.f", "1 . REQUIRE b.f 4 ."),
        ("b.f", "2 . REQUIRE a.f 3 ."),
    ];
    on_each_volume(&files, |forth| {
        forth.check("REQUIRE a.f REQUIRE b.f", "1 2 3 4")
    });
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    on_each_volume(&[("a.f", "INCLUDE a.f"), ("b.f", "1 .")], |forth| {
        assert!([-5, -37].contains(&forth.report("INCLUDE a.f").code));
        forth.check("INCLUDE b.f", "1");
    });
}

#[test]
fn provided_marks_without_loading() {
    on_each_volume(
        &[
            ("a.f", "1 ."),
            ("lib/b.f", "PROVIDED b.f PROVIDED bee"),
            ("b.f", "2 ."),
        ],
        |forth| {
            forth.check(
                "PROVIDED a.f REQUIRE ./a.f  PROVIDED none REQUIRE none MODULE? none .",
                "-1",
            );
            forth.check("REQUIRE lib/b.f MODULE? bee .  REQUIRE b.f", "-1 2");
        },
    );
}

#[test]
fn a_load_that_fails_leaves_no_mark() {
    let files = [
        ("a.f", "PROVIDED a.f PROVIDED alias REQUIRE b.f 1 . ready"),
        ("b.f", "2 ."),
    ];
    on_each_volume(&files, |forth| {
        forth.refuses("REQUIRE a.f", "undefined word: ready");
        forth.check("MODULE? a.f . MODULE? alias . MODULE? b.f .", "0 0 -1");
        forth.check(": ready ; REQUIRE a.f REQUIRE a.f MODULE? alias .", "1 -1");
    });
}

#[test]
fn a_marker_forgets_later_modules() {
    on_each_volume(
        &[("a.f", "1 ."), ("b.f", "2 ."), ("own.f", "MARKER -own 3 .")],
        |forth| {
            forth.check("REQUIRE a.f MARKER m REQUIRE b.f PROVIDED c m", "1 2");
            forth.check("REQUIRE a.f REQUIRE b.f MODULE? c .", "2 0");
            forth.check("REQUIRE own.f -own REQUIRE own.f REQUIRE own.f", "3 3");
        },
    );
}

#[test]
fn modules_are_listed_with_their_slots() {
    let scratch = Scratch::new(64);
    scratch.put("lib/a.f", "");
    scratch.write("dir/b.f", "");
    scratch.on_disk().check(
        "REQUIRE lib/a.f PROVIDED x MODULES",
        "lib/a.f (disk, slot 1)\nx",
    );
    scratch
        .in_folder()
        .check("REQUIRE b.f INCLUDE b.f MODULES", "b.f");
}

#[test]
fn a_slot_that_is_reused_is_another_module() {
    on_each_volume(&[("a.f", "1 .")], |forth| {
        forth.check(
            r#"REQUIRE a.f RMFILE a.f  S" 2 ." S" b.f" put REQUIRE b.f"#,
            "1 2",
        );
    });
}

#[test]
fn an_error_names_the_chain_of_includes() {
    let files = [
        ("a.f", "\nREQUIRE lib/b.f"),
        ("lib/b.f", "REQUIRE c.f"),
        ("lib/c.f", "\n\n1 nosuch"),
    ];
    on_each_volume(&files, |forth| {
        let positions = forth.report("REQUIRE a.f").positions;
        let places: Vec<_> = positions
            .iter()
            .map(|at| (&*at.file, at.line, at.column))
            .collect();
        assert_eq!(
            places,
            [
                ("lib/c.f", 3, 3),
                ("lib/b.f", 1, 9),
                ("a.f", 2, 9),
                ("eval", 1, 9)
            ]
        );
    });
}

#[test]
fn a_file_can_read_its_own_lines() {
    let text = "skipped\nPAD 80 SOURCE-ID READ-LINE 2DROP PAD SWAP TYPE\nraw text\n\
        SPACE SOURCEFILENAME TYPE SPACE SOURCE-ID CLOSE-FILE .";
    on_each_volume(&[("a.f", text)], |forth| {
        forth.eval(r#"S" a.f" open VALUE f  PAD 80 f READ-LINE THROW 2DROP"#);
        forth.check("f INCLUDE-FILE  f CLOSE-FILE .", "raw text a.f -37 -37");
    });
}

#[test]
fn source_loads_the_same_however_it_was_saved() {
    let clean = ": greet\n  .\" é\" ; \\ comment\ngreet 1 .\n";
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{clean}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let variants: [Vec<u8>; 9] = [
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace("  ", "\t").into(),
        format!("\u{FEFF}{clean}").into(),
        format!("#!/usr/bin/env mp64\n{clean}").into(),
        clean.trim_end().into(),
        clean.replace("  ", &" ".repeat(4000)).into(),
        utf_16(u16::to_le_bytes),
        utf_16(u16::to_be_bytes),
    ];
    let scratch = Scratch::new(64);
    for text in variants {
        scratch.write("dir/a.f", &text);
        scratch.put("a.f", &text);
        scratch.in_folder().check("REQUIRE a.f", "é1");
        scratch.on_disk().check("REQUIRE a.f", "é1");
    }
}

#[test]
fn a_system_module_requires_the_system_s_files() {
    let files = [("gamekit.f", "1 ."), ("graphics/screen.f", "2 .")];
    on_each_volume(&files, |forth| {
        forth.check("REQUIRE demos/saucer.f  [DEFINED] GFX-DRAW .", "-1");
        forth.check("REQUIRE gamekit.f REQUIRE graphics/screen.f", "1 2");
    });
}

#[test]
fn loaded_files_have_the_bits_of_their_slots() {
    let scratch = Scratch::new(256);
    (0..70).for_each(|slot| scratch.put(&format!("{slot}.f"), "\n"));
    let mut forth = scratch.on_disk();
    forth.eval(": bits MOD-LOADED 2@ . . ;");
    forth.check("REQUIRE graphics.f PROVIDED x bits", "0 0");
    forth.check("REQUIRE 0.f MARKER m PROVIDED 2.f LOAD 65.f bits", "5 2");
    forth.check("m bits", "1 0");
    forth.check(r#"RMFILE 0.f S" 1" S" new.f" put bits"#, "0 0");
    scratch.in_folder().check("MOD-LOADED 2@ . .", "0 0");
}
