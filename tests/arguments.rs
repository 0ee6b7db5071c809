//! Scripts that take arguments.

use crate::support::{Run, mp64};

const ECHO: &str = ": echo BEGIN NEXT-ARG OVER WHILE TYPE .\" |\" REPEAT 2DROP ; echo";

fn script(text: &str, arguments: &[&str]) -> Run {
    mp64(&[&["s.f"], arguments].concat()).file("s.f", text)
}

#[test]
fn an_argument_that_is_taken_is_not_run() {
    let run = script(ECHO, &["a b", "-5", "", "lib.f", "ä", "-e", "1 ."]);
    let run = run.file("lib.f", "nosuch");
    run.run().prints("a b|-5||lib.f|ä|-e|1 .|");
    script("NEXT-ARG TYPE", &["a", "-e", "1 ."])
        .run()
        .prints("a1 ");
}

#[test]
fn arguments_are_counted_and_shifted() {
    let text = "ARGC ?  0 ARG TYPE  2 ARG TYPE  3 ARG . .  SHIFT-ARGS ARGC ?  1 ARG TYPE  BYE";
    script(text, &["a", "b"]).run().prints("3 mp64b0 0 2 b");
}

#[test]
fn an_argument_that_nobody_takes_is_bad_usage() {
    for text in ["SHIFT-ARGS", "SHIFT-ARGS BYE"] {
        let run = script(text, &["taken", "typo.f"]);
        run.run().ends(2, "typo.f: no such file");
    }
    script("3 (BYE)", &["typo.f"]).run().ends(3, "");
}

#[test]
fn a_file_that_is_named_can_be_read_wherever_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.png");
    std::fs::write(&path, b"\x89PNG\r\n").unwrap();
    let text = "NEXT-ARG SLURP-FILE NIP .";
    script(text, &[path.to_str().unwrap()]).run().prints("6 ");
    let run = mp64(&["bin/s.f", "data"]).file("bin/s.f", text);
    let run = run.file("bin/data", "not this one").file("data", "this");
    run.run().prints("4 ");
}

#[test]
fn options_go_to_a_script_after_two_dashes_or_if_it_is_a_command() {
    script(ECHO, &["--", "-i"]).run().prints("-i|");
    script(ECHO, &["--fast"]).run().ends(2, "--fast");
    let command = format!("#!/usr/bin/env mp64\n{ECHO}");
    script(&command, &["--fast"]).run().prints("--fast|");
}
