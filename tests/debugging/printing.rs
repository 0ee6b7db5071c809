//! `print`.

use super::{debug, drive, says};
use crate::support::mp64;

#[test]
fn print_sees_the_program_and_shows_what_is_new() {
    let source = "VARIABLE v  : t 7 v !  2 3 BREAK + v @ + . ;  t";
    let commands =
        r#"c; p v @; p DUP *; p .S; p ." a  b" CR 1.5e 4; p 0 v !; p DROP; p nosuch; p 1 0 /; c"#;
    let ran = debug(source, commands);
    says(
        &ran,
        &[
            "p v @\n7\n",
            "p DUP *\n9\n",
            "p .S\n<2> 2 3\n",
            "\na  b\n4 1.5\n",
            "p 0 v !\n(debug) p DROP\n(debug)",
            "error: undefined word: nosuch",
            "error: division by zero",
        ],
    );
    assert_eq!(ran.stdout, "12 ");
}

#[test]
fn whatever_is_printed_the_run_is_the_same() {
    let source = ": t 3 0 DO I . 20 MS BREAK RANDOM . LOOP HERE . UTIME D. ;  t";
    let run = |commands| drive(mp64(&["--dir", ".", "-e", source]), commands);
    let ran = run(
        "p 99 ALLOT RANDOM DROP 500 MS HEX; p CLEARSTACK 0 RP!; p KEY; p BYE; c; \
         p S\" x\" W/O CREATE-FILE; p 1000000 MS; p 2000000 SPACES; c; c",
    );
    assert_eq!(ran.stdout, run("c; c; c").stdout);
    let refusal = "print cannot read keys";
    says(&ran, &[refusal, refusal, refusal, "too long", "too much"]);
    assert!(!ran.path("x").exists());
}

#[test]
fn print_works_after_an_error_and_before_the_program() {
    let ran = debug(
        "VARIABLE v  : t 5 v !  8 0 / ;  t",
        "p 6 7 *; c; p OVER v @ +",
    );
    says(&ran, &["p 6 7 *\n42\n", "stopped at the error", "\n13\n"]);
}
