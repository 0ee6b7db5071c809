//! Points and steps that are far apart, so that an engine runs what lies between.

use super::{debug, says, stops};

const FIB: &str = ": fib DUP 2 < IF EXIT THEN DUP 1- RECURSE SWAP 2 - RECURSE + ;";

#[test]
fn next_and_finish_stop_in_the_right_activation_of_a_recursive_word() {
    let source = format!("{FIB}  : t 27 fib . ;  t");
    let ran = debug(&source, "b fib; c; c; c; d; n 6; n; finish; finish; finish");
    let expected = [
        "RECURSE <4> 27 26 25 24",
        "SWAP <4> 27 26 25 46368",
        "SWAP <3> 27 26 75025",
        "SWAP <2> 27 121393",
        ". <1> 196418",
    ];
    assert_eq!(stops(&ran)[3..], expected);
}

#[test]
fn points_are_met_in_hot_code_and_in_words_that_are_defined_later() {
    let source = "VARIABLE v  : rare 1 v +! ;
        : hot 300000 0 DO I 200000 = IF
           rare THEN LOOP ;  hot BREAK hot  MARKER undo  : late 1 ;  late undo  : pad ;  : late 2 ;  late";
    let ran = debug(source, "c; b a.f:3; b late; w v; c; rs; c; d 1; c; c; c");
    says(
        &ran,
        &[
            "breakpoint 1 in hot",
            "I is 200000 ",
            "v was 1, is 2, by a store in rare at a.f:1:24",
            "breakpoint 2 in late at a.f:3:65",
            "breakpoint 2 in late at a.f:3:97",
            "the program has ended",
        ],
    );
}

#[test]
fn a_step_comes_out_of_a_long_word_of_a_library() {
    let library =
        "LIBRARY slow  : SLOW 0 BEGIN 1+ DUP 900000 = UNTIL ;  : BOTH SLOW SWAP EXECUTE SLOW ;
        : SPIN BEGIN 1- DUP 0= UNTIL ;";
    let source = "REQUIRE lib.f  : back 1+ ;  : t BREAK ['] back BOTH 9000 SPIN 5 ;  t";
    let run = |commands| {
        let run = crate::support::mp64(&["--debug", "a.f"]).file("lib.f", library);
        super::drive(run.file("a.f", source), commands)
    };
    let expected = ["1+ <1> 900000", "; <1> 900001", "9000 <2> 900001 900000"];
    assert_eq!(stops(&run("c; s 2; s; n"))[1..], expected);
    let looping = run("c; b spin; c; c; c");
    assert_eq!(looping.stderr.matches("\nbreakpoint 1").count(), 1);
}

#[test]
fn next_passes_over_other_tasks() {
    let source = "REQUIRE tasks.f  : wait 900 0 DO PAUSE LOOP ;
        : job BREAK wait 7 DROP ;  TASK other  ' job other INITIATE  other JOIN";
    assert_eq!(stops(&debug(source, "c; n")), ["wait <0>", "7 <0>"]);
}
