//! The options of the command, and the samples of their files.

use std::fs;

use crate::support::{Picture, Ran, Run, mp64};

/// A run that has the file `name` of an earlier one.
fn after(ran: &Ran, name: &str, arguments: &[&str]) -> Run {
    mp64(arguments).file(name, fs::read(ran.path(name)).unwrap())
}

#[test]
fn a_state_takes_new_jobs_however_its_run_ended() {
    let endings = [("", 0), ("nosuch", 1), (": q 3 (BYE) ; q", 3), ("BYE", 0)];
    for (ending, status) in endings {
        let never = if ending.is_empty() { "" } else { ".( never)" };
        let first = mp64(&[
            "--save-state",
            "s",
            "-e",
            ": seven 7 . ;",
            "-e",
            ending,
            "-e",
            never,
        ]);
        let first = first.run().ends(status, "");
        let resume = |more: &[&str]| after(&first, "s", &[&["--load-state", "s"], more].concat());
        resume(&["-e", "seven BYE"]).run().prints("7 ");
        resume(&[]).stdin("seven seven").run().prints("7 7 ");
    }
}

#[test]
fn a_run_that_a_limit_has_cut_goes_on_with_its_own_jobs() {
    let code = ": count 5 0 DO I . 300000 0 DO LOOP LOOP ;  count";
    let stats = |ran: &Ran| ran.stderr.split(" cycles,").next().unwrap().to_owned();
    let jobs = ["-e", code, "-e", ".( end)"];
    let whole = mp64(&[&jobs[..], &["--stats"]].concat()).run_once();
    let first = mp64(&[&jobs[..], &["--max-cycles=2000000", "--save-state=s"]].concat());
    let first = first.run().ends(124, "limit");
    let rest = after(&first, "s", &["--load-state=s", "--stats"]).stdin(".( not code)");
    let rest = rest.run_once();
    assert!(!first.stdout.is_empty() && rest.stdout.len() > "end".len());
    assert_eq!(first.stdout + &rest.stdout, whole.stdout);
    assert_eq!(stats(&rest), stats(&whole));
}

#[test]
fn a_state_carries_no_right_to_a_file() {
    let open = r#"S" notes" R/W OPEN-FILE THROW VALUE file"#;
    let first = mp64(&["--dir=.", "--save-state=s", "-e", open])
        .file("notes", "old")
        .run();
    let write = r#"S" new" file WRITE-FILE THROW"#;
    let resume = |more: &[&str]| {
        after(
            &first,
            "s",
            &[&["--load-state=s", "-e", write], more].concat(),
        )
        .file("notes", "old")
    };
    let refused = resume(&[]).run().ends(
        2,
        "s: the program has notes open: host folders are read-only",
    );
    assert_eq!(fs::read(refused.path("notes")).unwrap(), b"old");
    assert_eq!(
        fs::read(resume(&["--dir=."]).run().path("notes")).unwrap(),
        b"new"
    );

    // The folder of a file that is run can be read, but only by the run that was given the file.
    let run = mp64(&[
        "--dir=work",
        "--save-state=s",
        "--max-cycles=1000",
        "lib/main.f",
    ]);
    let with_files = |run: Run| run.file("work/x", "").file("lib/secret.f", ".( secret)");
    let first = with_files(run)
        .file("lib/main.f", "INCLUDE secret.f")
        .run_once();
    let state = first.path("s").display().to_string();
    let rest = with_files(mp64(&["--dir=work", "--load-state", &state])).run_once();
    assert_eq!(rest.ends(1, "outside the working folder").stdout, "");
}

#[test]
fn other_files_are_neither_loaded_nor_replaced() {
    for (option, complaint) in [
        (
            "--save-state",
            "it would replace a file that is not a saved state",
        ),
        (
            "--record-input",
            "it would replace a file that is not a recording",
        ),
        ("--load-state", "error: game.f: not a saved state of mp64"),
        ("--replay", "error: game.f: not a recording of input"),
    ] {
        let ran = mp64(&[option, "game.f"])
            .file("game.f", "1 .")
            .run_once()
            .ends(2, complaint);
        assert_eq!(fs::read(ran.path("game.f")).unwrap(), b"1 .");
    }
    let real = mp64(&["--record-input=r", "--clock=real"]).run_once();
    real.ends(2, "only under the virtual or the paced clock");
}

#[test]
fn a_session_at_the_console_is_replayed_and_can_be_renewed() {
    let greet =
        |word: &str| format!(": main PAD 9 ACCEPT .\" {word} \" PAD SWAP TYPE ;  main main");
    let first = mp64(&["--record-input=r", "-e", &greet("hi")]).stdin("Ada\nBo\n");
    let first = first.run().prints("hi Adahi Bo");
    let replay = |ran: &Ran, word: &str| {
        let arguments = ["--replay=r", "--record-input=r", "-e", &greet(word)];
        after(ran, "r", &arguments).stdin("not this\n").run()
    };
    replay(&first, "hi").prints("hi Adahi Bo");
    let changed = replay(&first, "ho").ends(1, "the program has printed something else");
    replay(&changed, "ho").prints("ho Adaho Bo");
}

#[test]
fn the_sample_of_version_1_of_a_state_goes_on() {
    let run = mp64(&[
        "--load-state=s",
        "--screenshot=end.ppm",
        "-e",
        "REQUIRE sound.f 7 SQUARED .",
    ]);
    let ran = run.file("s", include_bytes!("version-1.state")).run();
    let ran = ran.prints("5 6 7 8 9 second job 1.5 49 ");
    assert_eq!(
        Picture::open(ran.path("end.ppm")).pixel(3, 3),
        [255, 255, 255]
    );
}

#[test]
fn the_sample_of_version_1_of_a_recording_is_played() {
    let code = r#"
        REQUIRE input.f  REQUIRE graphics.f  REQUIRE saves.f  REQUIRE kdos/network.f
        : held  B-A 1 BUTTON? .  KEY-SPACE KEY-HELD? .  45 KEY-HELD? .  1 GAMEPAD? .  MOUSE . . . ;
        : main  8 8 0 GFX-INIT  BEGIN GFX-SYNC  MOUSE-WHEEL IF held THEN  KEY? UNTIL ;
        S" best" LOAD-DATA DROP TYPE  main KEY EMIT  PAD 9 ACCEPT PAD SWAP TYPE  FORM . .  PAD NET-RECV .
        RANDOM 255 AND ."#;
    let run = mp64(&["--replay=r", "-e", code]).file("r", include_bytes!("version-1.replay"));
    run.run()
        .prints("9\t-1 -1 -1 -1 2 -4 30 0 0 0 0 0 -4 30 qcaf\u{e9}100 30 4 215 ");
}
