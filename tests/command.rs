//! Arguments, errors and exit statuses.

use crate::support::mp64;

const SPIN: &str = ": spin BEGIN AGAIN ; spin";

#[test]
fn files_and_code_run_in_the_order_given() {
    let run = mp64(&[
        "-e",
        "-1 .",
        "a.f",
        "--eval=3 .",
        "-",
        "--forth",
        "b.f",
        "-e",
        ".",
    ]);
    let run = run.file("a.f", "2 .").stdin("4 .").file("b.f", "5 . 6");
    run.run().prints("-1 2 3 4 5 6 ");
}

#[test]
fn the_first_error_ends_the_run_and_shows_its_place() {
    let run = mp64(&["lib/a.f", "-e", "3 ."]).file("lib/a.f", "1 .\n  qqqqqq 2 .\n");
    let ran = run.run().ends(1, "");
    assert_eq!(ran.stdout, "1 ");
    insta::assert_snapshot!(ran.stderr, @"
    lib/a.f:2:3: error: undefined word: qqqqqq
      2 |   qqqqqq 2 .
        |   ^^^^^^
    ");
    mp64(&["-e", "7 0 /"])
        .run()
        .ends(1, "-e:1:5: error: division by zero");
}

#[test]
fn the_program_sets_the_status() {
    mp64(&["-e", "1 . BYE 2 ."]).run().prints("1 ");
    mp64(&["-e", "7 (BYE)"]).run().ends(7, "");
    mp64(&["-e", "-28 THROW"]).run().ends(1, "error");
}

#[test]
fn what_cannot_be_used_is_refused_before_anything_runs() {
    let cases: [(&[&str], &str); _] = [
        (&["nope.f"], "nope.f: no such file"),
        (&["."], ".: is a directory"),
        (&["--dir", "nope"], "nope: no such file"),
        (&["--disk", "nope.img"], "nope.img: no such file"),
        (&["--storage", "text"], "text: not an MP64FS image"),
        (&["--bios", "nope.rom"], "nope.rom: no such file"),
        (&["--bios", "empty"], "the ROM has 0 bytes"),
        (&["--screenshot", "a.jpg"], "must end in .png or .ppm"),
        (&["--screenshot", "nope/a.png"], "folder does not exist"),
        (&["--record", "a.png"], "must end in .gif"),
        (&["--timeout", "nan"], "seconds above 0"),
        (&["--scale", "0"], "1..=16"),
        (&["--extmem", "100000"], "MiB at most"),
        (&["--cores", "5"], "error: there can be 1 to 4 cores"),
        (&["--cores", "0"], "error: there can be 1 to 4 cores"),
        (&["--clusters", "1"], "error: --clusters is not supported"),
        (&["--headless"], "error: --headless is not supported"),
        (&["--connect", "x"], "error: --connect is not supported"),
    ];
    for (arguments, complaint) in cases {
        let run = mp64(&[arguments, &["-e", "1 ."]].concat());
        let ran = run.file("text", "text").file("empty", "").run();
        assert_eq!(ran.ends(2, complaint).stdout, "");
    }
}

#[test]
fn a_slip_on_the_command_line_is_named() {
    let disk = mp64_fs::Image::new(15).unwrap().into_bytes();
    for (arguments, complaint) in [
        (
            "game.img",
            "game.img: it is a disk image, not Forth source; --disk",
        ),
        ("--forth game", "game: it is a disk image"),
        ("--bios game.img", "game.img: it is a disk image, not a ROM"),
        (
            "a.png",
            "a.png: it is a picture, not Forth source; mp64 sprite",
        ),
        ("a.rom", "a.rom: it is a ROM, not Forth source; --bios"),
        ("--display terminal", "write --display=terminal"),
        ("--display window", "write --display=window"),
        ("--trace main", "write --trace=main"),
        ("--display nope.f", "nope.f: no such file or directory"),
    ] {
        let run = mp64(&arguments.split(' ').collect::<Vec<_>>());
        let run = run.file("game.img", &disk).file("game", &disk);
        let run = run.file("a.png", b"\x89PNG\r\n\x1a\n");
        run.file("a.rom", b"\x02\0\x01")
            .run_once()
            .ends(2, complaint);
    }
    mp64(&["text.img"])
        .file("text.img", "1 .")
        .run_once()
        .prints("1 ");
}

#[test]
fn another_rom_gets_a_blank_disk_where_there_is_none() {
    let run = || mp64(&["--bios=a.asm", "--storage=new.img"]).file("a.asm", "halt");
    let ran = run()
        .run()
        .ends(0, "note: created new.img, a blank image of 1 MiB\n");
    assert!(std::fs::read(ran.path("new.img")).unwrap() == vec![0; 1 << 20]);
    let ran = run().file("new.img", [7; 512]).run().prints("");
    assert_eq!(std::fs::read(ran.path("new.img")).unwrap(), [7; 512]);
}

#[test]
fn the_original_emulators_harmless_options_are_taken() {
    let options = [
        "--cores=1",
        "--ram=1024",
        "--vram=0",
        "--extmem=16",
        "--scale=3",
    ];
    mp64(&options).stdin("1 .").run().prints("1 ");
}

#[test]
fn limits_end_an_endless_loop() {
    let by_cycles = mp64(&["--max-cycles", "1000000", "-e", SPIN]);
    by_cycles.run().ends(124, "limit of 1000000 cycles");
    let by_time = mp64(&["--timeout", "0.1", "-e", SPIN]);
    by_time.run().ends(124, "time limit of 0.1 s");
}

#[test]
fn stats_go_to_standard_error_and_count_the_same_on_every_run() {
    let run = mp64(&["--stats", "-e", ": t 99999 0 DO LOOP ; t 50 MS MS@ ."]);
    crate::support::agreed(run.spawn().chain(run.spawn()).map(|process| {
        let ran = process.finish(b"").ends(0, " MIPS\n");
        let (counts, _) = ran.stderr.split_once(" cycles, ").unwrap();
        assert!(counts.contains(" instructions, "), "{counts}");
        (counts.to_owned(), ran.stdout.clone())
    }));
}

#[test]
fn only_the_virtual_clock_skips_idle_time() {
    let wait = |clock| mp64(&[clock, "--timeout=1", "-e", "60000 MS"]).run();
    wait("--clock=virtual").prints("");
    wait("--clock=real").ends(124, "time limit");
}

#[test]
fn guest_text_stays_text_in_diagnostics() {
    let run = mp64(&["-e", "S\\\" \\e[2J\\a\" EVALUATE"]);
    let ran = run.run().ends(1, "\\x1b[2J\\x07");
    assert!(!ran.stderr.contains(['\x1b', '\x07']));
    mp64(&["a\x1b[2J.f"]).run().ends(2, "a\\x1b[2J.f");
}

#[test]
fn help_version_and_completions() {
    let answer = |arguments| mp64(arguments).run_once().ends(0, "").stdout;
    assert!(answer(&["--help"]).contains("Examples:\n  mp64 "));
    let version = concat!("mp64 ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(answer(&["--version"]), version);
    assert!(answer(&["completions", "bash"]).contains("--screenshot"));
}

#[test]
fn the_manual_names_every_option() {
    let help = mp64(&["--help"]).run_once().stdout;
    let words = help.split(|it: char| !it.is_ascii_alphabetic() && it != '-');
    for option in words.filter(|word| word.starts_with("--")) {
        assert!(
            include_str!("../docs/command.md").contains(option),
            "{option}"
        );
    }
}
