//! Floats as they are printed, and as the prompt, the library and tests see their stack.

use crate::support::{eval, machines, mp64};

#[test]
fn floats_are_printed_in_three_notations() {
    let cases = [
        (
            "1E F. -0E F. 1E-5 F. 1E20 F.",
            "1. -0. 0.00001 100000000000000000000. ",
        ),
        ("2E 3E F/ F. 1234.5E F.", "0.666666666666667 1234.5 "),
        (
            "0E FS. -12345E FS.",
            "0.00000000000000E0 -1.23450000000000E4 ",
        ),
        (
            "4 SET-PRECISION .1E FE. 12345E FE. 999.99E FE.",
            "100.0E-3 12.34E3 1.000E3 ",
        ),
        (
            "1 SET-PRECISION 250E FE. 17E FS. PRECISION .",
            "200.E0 2.E1 1 ",
        ),
        (
            "1E 0E F/ FDUP F. FDUP FNEGATE FS. FDUP F- FE.",
            "inf -inf nan ",
        ),
        (
            "3 SET-PRECISION 1E20 HEX FS. DECIMAL .5E 2.5E F.S",
            "1.00E20 <2> 5.00E-1 2.50E0 ",
        ),
        ("PI 8 3 1 F.RDP", "   3.142"),
    ];
    for (code, printed) in cases {
        assert_eq!(eval(code), printed, "{code}");
    }
}

#[test]
fn the_library_sees_the_floats_and_an_error_empties_their_stack() {
    for mut machine in machines() {
        machine.eval("1.5E 7 -2E").unwrap();
        assert_eq!(machine.float_stack(), [1.5, -2.0]);
        machine.eval("nosuch").unwrap_err();
        assert_eq!(machine.eval("FDEPTH .").unwrap(), "0 ");
    }
}

#[test]
fn an_interrupt_handler_may_use_floats_in_the_middle_of_a_loop() {
    let code = "FVARIABLE ticks
        :NONAME ticks F@ 1E 2E 3E ?STACK F+ F+ F+ ticks F! ; 7 ISR!
        : sum 0E 20000 0 DO I S>F F+ LOOP ;
        997 TIMER! 7 TIMER-CTRL! EI! sum DI! F. ticks F@ F0> .";
    assert_eq!(eval(code), "199990000. -1 ");
}

#[test]
fn a_check_fails_on_a_float_that_differs_or_is_left_over() {
    let cases = [
        (
            "T{ .1E .2E F+ -> .3E }T",
            "but they are 3.0000000000000004E-1",
        ),
        (
            ".01E SET-TOLERANCE T{ 1E -> 1.02E }T",
            "expected the floats 1.02",
        ),
        ("T{ 1 2E -> 1 }T", "expected the floats nothing"),
    ];
    for (check, message) in cases {
        let ran = mp64(&["test"]).file("a.test.f", check).run_once();
        assert_eq!(ran.status, Some(1));
        let report = ran.stdout + &ran.stderr;
        assert!(report.contains(message), "{report}");
    }
}
