//! `mp64 test`, and through it the tests in `forth/` and `demos/`.

use std::fs;
use std::path::MAIN_SEPARATOR as SEPARATOR;

use mp64::Engine;
use quick_xml::events::Event;

use crate::support::{Picture, Ran, eval, eval_error, mp64};

/// A white dot on a black screen of 4 by 3.
const DOT: &str = "REQUIRE graphics.f  4 3 0 GFX-INIT  0 GFX-CLEAR  15 2 1 GFX-PIXEL!\n";

fn test(source: &str, arguments: &[&str]) -> Ran {
    let run = mp64(&[&["test"], arguments].concat());
    run.file("a.test.f", source).run_once()
}

#[track_caller]
fn passes(source: &str) {
    let ran = test(source, &[]);
    assert!(
        ran.stdout.ends_with("\n1 passed, 0 failed\n"),
        "{}",
        ran.stdout
    );
    assert_eq!(ran.status, Some(0));
}

#[track_caller]
fn says(ran: Ran, status: i32, parts: &[&str]) -> Ran {
    let said = ran.stdout.replace(SEPARATOR, "/");
    let complete = parts.iter().all(|part| said.contains(part));
    assert!(
        complete && ran.status == Some(status),
        "{parts:?}\n{}",
        ran.stdout
    );
    ran
}

fn run_folder(name: &str) {
    let folder = format!("{}/../../tests/{name}", env!("CARGO_MANIFEST_DIR"));
    for engine in Engine::available() {
        let engine = if *engine == Engine::Jit {
            "jit"
        } else {
            "interp"
        };
        let ran = mp64(&["test", "--engine", engine, &folder]).run_once();
        says(ran, 0, &[" passed, 0 failed\n"]);
    }
}

#[test]
fn the_forth_system() {
    run_folder("forth");
}

#[test]
fn the_demos() {
    run_folder("demos");
}

#[test]
fn a_file_without_a_check_passes_with_a_warning() {
    let ran = says(test("1 DROP", &[]), 0, &["ok   a.test.f (0 checks)\n"]);
    ran.ends(0, "warning: a.test.f checks nothing");
}

#[test]
fn tests_are_found_isolated_filtered_and_listed_in_order() {
    let run = |arguments: &[&str]| {
        mp64(arguments)
            .file("a.test.f", ": MINE ;  100 WAIT-FRAMES  T{ -> }T")
            .file("sub/b.test.f", "REQUIRE b.f  T{ [DEFINED] MINE B -> 0 7 }T")
            .file("sub/b.f", "7 CONSTANT B")
            .file("tester.f", "not the system's")
            .file(".hidden/c.test.f", "nosuch")
            .run_once()
    };
    let b = format!("ok   sub{SEPARATOR}b.test.f (1 check)\n");
    let both = &format!("ok   a.test.f (1 check)\n{b}2 passed, 0 failed\n");
    run(&["test"]).prints(both);
    run(&["test", "a.test.f", "sub", ".", "-j1"]).prints(both);
    run(&["test", "--filter", "b.t"]).prints(&format!("{b}1 passed, 0 failed\n"));
    run(&["test", "--filter", "z"]).ends(1, "no tests match the filter, of 2 found");
    run(&["test", "nope"]).ends(2, "nope: no such file");
    mp64(&["test"]).run_once().ends(1, "no tests found");
}

#[test]
fn each_failed_check_gives_its_place_and_both_results() {
    let source = "T{ 1 2 -> 1 3 }T\nT{ 1 2 -> 2 }T\nHEX T{ -> FF }T DECIMAL\n\
                  : MANY 40 0 DO I LOOP ;  T{ MANY -> MANY 1+ }T\nT{ 5 ->\nT{ 1 -> 1";
    let reports = [
        "a.test.f:1:15: error: expected 1 3, actual 1 2\n",
        "a.test.f:2:13: error: expected 2, actual 1 2\n",
        "expected $FF, actual nothing\n",
        "expected ... 37 38 40, actual ... 37 38 39\n",
        "a.test.f:6:1: error: the last T{ has no }T\n",
        "\nerror: the last T{ has no }T\n",
        "0 passed, 1 failed\n",
    ];
    says(test(source, &[]), 1, &reports);
}

#[test]
fn cells_from_before_a_check_may_be_used_or_left() {
    passes("1 2  T{ 3 -> 3 }T  T{ + -> 3 }T  T{ DEPTH -> 0 }T");
}

#[test]
fn a_test_that_does_not_reach_its_end_fails() {
    for (source, complaint) in [
        ("\n1 0 /", "a.test.f:2:5: error: division by zero"),
        ("T{ 1 }T", "}T needs T{ and -> before it"),
        ("KEY", "the input has ended"),
        ("3 (BYE)", "exited with status 3"),
        ("BYE\nT{ 1 -> 2 }T", "BYE skips the rest of the test"),
        (
            ": SPIN BEGIN AGAIN ; SPIN",
            "1:22: error: stopped at the limit of 30000000 cycles",
        ),
        (
            ": SPIN BEGIN AGAIN ; : DEAF BEGIN ['] SPIN CATCH DROP AGAIN ; DEAF",
            "limit of 30000000",
        ),
        ("-1 1 RSHIFT MS", "idling for an hour"),
        (
            ": BAD BEGIN T{ 1 -> }T AGAIN ; BAD",
            "stopped after 100 failures",
        ),
    ] {
        says(test(source, &["--max-cycles=30000000"]), 1, &[complaint]);
    }
    passes("T{ -> }T BYE \\ as other Forths need\n");
}

#[test]
fn only_a_limit_that_is_given_counts_the_cycles_of_run_frames() {
    // 620 frames have more than the 1000000000 cycles of the default, and CMOVE spends them quickly.
    let source = ": BUSY BEGIN HERE HERE 65536 + 60000 CMOVE AGAIN ;
        ' BUSY 620 RUN-FRAMES  T{ -> }T";
    passes(source);
    let limited = test(source, &["--max-cycles=30000000"]);
    says(limited, 1, &["limit of 30000000"]);
    passes(": IDLING -1 1 RSHIFT MS ;  T{ ' IDLING 220000 RUN-FRAMES -> }T");
}

#[test]
fn a_test_that_takes_too_long_is_told_where_it_was() {
    let source = ": SPIN BEGIN AGAIN ;\n' SPIN -1 1 RSHIFT RUN-FRAMES";
    let stopped = test(source, &["--timeout=1"]);
    says(
        stopped,
        1,
        &["FAIL a.test.f", "error: stopped", "(--timeout)"],
    );
    assert_eq!(test("", &["--timeout=0"]).status, Some(2));
}

#[test]
fn keys_come_in_order_and_on_time() {
    passes(
        r#"S\" ab\n" QUEUE-KEYS  T{ KEY PAD 9 ACCEPT KEY? -> 'a' 1 FALSE }T
        K-F5 K-CTRL-MASK OR CONSTANT CHORD
        K-UP QUEUE-KEY CHORD QUEUE-KEY K-F1 QUEUE-KEY  T{ EKEY EKEY EKEY -> K-UP CHORD K-F1 }T
        3 QUEUE-PAUSE 'x' QUEUE-KEY  T{ 2 WAIT-FRAMES KEY?  1 WAIT-FRAMES KEY? KEY -> 0 -1 'x' }T
        99 QUEUE-PAUSE 'y' QUEUE-KEY  T{ KEY -> 'y' }T"#,
    );
}

#[test]
fn frames_pass() {
    passes(&format!(
        "{DOT} T{{ FB-VSYNC@ 7 WAIT-FRAMES FB-VSYNC@ - -> -7 }}T
        : FOREVER BEGIN GFX-SYNC AGAIN ;  T{{ FB-VSYNC@ ' FOREVER 5 RUN-FRAMES FB-VSYNC@ - -> -5 }}T
        T{{ 1 ' 1+ 2 RUN-FRAMES 9 WAIT-FRAMES -> 2 }}T
        : OOPS -28 THROW ;  T{{ ' OOPS 2 ' RUN-FRAMES CATCH NIP NIP 9 WAIT-FRAMES -> -28 }}T"
    ));
}

#[test]
fn a_snapshot_is_missing_then_accepted_then_different() {
    let source = format!("{DOT}SNAPSHOT dot");
    let first = says(
        test(&source, &[]),
        1,
        &["2:10:", "snapshots/a.dot.png is missing"],
    );
    assert!(!first.path("snapshots/a.dot.png").exists());
    let new = fs::read(first.path("snapshots/a.dot.new.png")).unwrap();
    assert_eq!(Picture::decode(&new).pixel(2, 1), [255; 3]);

    let with = |source: &str, snapshot: &[u8], arguments: &[&str]| {
        let run = mp64(arguments).file("a.test.f", source);
        let run = run.file("snapshots/a.dot.diff.png", "stale");
        run.file("snapshots/a.dot.png", snapshot).run_once()
    };
    let same = says(with(&source, &new, &["test"]), 0, &[]);
    assert!(!same.path("snapshots/a.dot.diff.png").exists());

    let moved = source.replace("2 1 GFX", "1 2 GFX");
    let place = "2 pixels differ, from (1, 1) to (2, 2)";
    let different = says(with(&moved, &new, &["test"]), 1, &[place]);
    let marked = |x, y| [255 * u8::from([(2, 1), (1, 2)].contains(&(x, y))), 0, 0];
    let diff = Picture::open(different.path("snapshots/a.dot.diff.png"));
    assert_eq!(diff, Picture::drawn(4, 3, marked));
    assert_eq!(
        fs::read(different.path("snapshots/a.dot.png")).unwrap(),
        new
    );

    let wider = source.replace("4 3 0", "5 3 0");
    says(
        with(&wider, &new, &["test"]),
        1,
        &["3 pixels", "expected 4x3, actual 5x3"],
    );
    says(
        with(&source, b"junk", &["test"]),
        1,
        &["not a readable PNG"],
    );
    let updated = says(with(&moved, &new, &["test", "--update"]), 0, &["wrote"]);
    assert_eq!(
        Picture::open(updated.path("snapshots/a.dot.png")).pixel(1, 2),
        [255; 3]
    );
}

#[test]
fn some_snapshots_cannot_be_accepted() {
    for (source, complaint) in [
        ("SNAPSHOT dark", "scanout is not enabled"),
        ("SNAPSHOT-OUTPUT /../../x", "a name is 1 to 64 letters"),
        (
            "1 . SNAPSHOT-OUTPUT x 2 . SNAPSHOT-OUTPUT x",
            "has used this name before",
        ),
    ] {
        says(test(source, &["--update"]), 1, &[complaint]);
    }
}

#[test]
fn the_guests_text_stays_text_in_junit() {
    let source = r#"S\" ]]></system-out><b>&\e\z\xFF\xEF\xBF\xBF" TYPE  1 ABORT" <a x='1'>&""#;
    let run = mp64(&["test", "--junit", "out.xml"]).file("a&b.test.f", source);
    let ran = says(run.file("ok.test.f", "").run_once(), 1, &["\\x1b\\x00"]);
    let xml = fs::read_to_string(ran.path("out.xml")).unwrap();
    assert!(xml.contains(r#"tests="2" failures="1""#) && xml.contains("a&amp;b"));
    assert!(!xml.contains(['\x1b', '\0', '\u{ffff}']), "{xml}");
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(&xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => elements.push(tag.name().0.to_vec()),
            Event::Eof => break,
            _ => {}
        }
    }
    let expected = b"testsuites testsuite testcase failure system-out testcase";
    assert_eq!(elements.join(&b' '), expected);
}

#[test]
fn elsewhere_a_failed_check_is_an_error_and_a_snapshot_is_skipped() {
    let report = eval_error("REQUIRE tester.f  T{ 1 -> 1 }T  T{ 1 -> 2 }T");
    assert_eq!(report.message, "expected 2, actual 1");
    assert!(eval("REQUIRE tester.f  SNAPSHOT x").starts_with("warning: snapshot x is skipped"));
}
