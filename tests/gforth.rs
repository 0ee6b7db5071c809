//! `--gforth`. The words of gforth.f are in `forth/gforth.test.f`.

use crate::support::{eval_error, mp64};

#[test]
fn the_flag_floors_division_whatever_files_there_are() {
    let run = mp64(&["--gforth", "a.fs", "x"]).file("gforth.f", "nosuch");
    let run = run.file("a.fs", "-7 2 / . NEXT-ARG TYPE");
    run.run().prints("-4 x");
    mp64(&["--gforth"]).stdin("-7 2 MOD .").run().prints("1 ");
    mp64(&["-e", "-7 2 / ."]).run().prints("-3 ");
}

#[test]
fn the_flag_has_the_real_clock_unless_another_is_asked_for() {
    let code = "UTIME DROP 1000000 / 1700000000 > .";
    mp64(&["--gforth", "-e", code]).run().prints("-1 ");
    let run = mp64(&["--gforth", "--clock=virtual", "-e", code]);
    run.run().prints("0 ");
}

#[test]
fn an_undefined_word_of_gforth_gets_a_hint() {
    let hint = "it comes with REQUIRE gforth.f, or --gforth";
    assert_eq!(eval_error("snumber?").hints, [hint]);
    assert_eq!(eval_error("rnd").hints, ["it comes with REQUIRE random.fs"]);
}

#[test]
fn printed_text_goes_to_the_outfile_until_an_error() {
    let code = r#"S" out" W/O CREATE-FILE THROW CONSTANT f
        1 ' . f OUTFILE-EXECUTE  2 .  f TO OUTFILE-ID 3 . OUTFILE-ID  STDOUT TO OUTFILE-ID f = .
        f CLOSE-FILE THROW  CAT out  STDERR TO OUTFILE-ID 4 . nosuch"#;
    let run = mp64(&["--gforth", "--dir=.", "-i", "-e", code]).stdin("5 .");
    let ran = run.run().ends(0, "undefined word: nosuch");
    assert!(ran.stderr.starts_with("4 "), "{ran:?}");
    assert!(ran.stdout.starts_with("2 -1 1 3 "), "{ran:?}");
    assert!(ran.stdout.ends_with("5  ok\n"), "{ran:?}");
}

#[test]
fn a_parsing_word_reads_a_file() {
    let code = r#": heads BEGIN REFILL WHILE PARSE-NAME TYPE REPEAT ;
        S" data" R/O OPEN-FILE THROW DUP KEY-FILE EMIT ' heads EXECUTE-PARSING-FILE 1 ."#;
    let run = mp64(&["--gforth", "-e", code]).file("data", "-a b\nc d");
    run.run().prints("-ac1 ");
}

#[test]
fn a_shell_command_is_a_warning() {
    let ran = mp64(&["--gforth", "-e", r#"S" clear" SYSTEM $? ."#]).run();
    assert_eq!(ran.ends(0, "no shell to run: clear").stdout, "127 ");
}

#[test]
fn the_end_of_input_is_a_key_and_ends_the_run_at_accept() {
    let run = mp64(&["--gforth", "-e", "PAD 9 ACCEPT . KEY . PAD 9 ACCEPT . 1 ."]);
    run.stdin("ab\n").run().prints("2 4 ");
}
