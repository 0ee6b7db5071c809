//! Single definitions that are hard on the compiler, and what it says when it cannot go on.

use crate::support::{eval, eval_error, mp64};

#[test]
fn a_comparison_waits_for_its_branch_with_every_register_live() {
    let code = ": t 2ROT 5 OVER 7 PICK > IF THEN ; 11 12 13 14 15 16 17 18 t .S";
    assert_eq!(eval(code), "<9> 11 12 15 16 17 18 13 14 5 ");
    let code = ": t { a b c } 3 PICK b b 3 a c b 6 PICK 5 PICK > IF 1+ THEN ; 1 2 3 4 5 6 7 t .S";
    assert_eq!(eval(code), "<11> 1 2 3 4 1 6 6 3 5 7 6 ");
}

#[test]
fn a_primitive_that_breaks_a_rule_of_the_allocator_is_an_error() {
    let cases = [
        ("9 0 DO new-register DROP LOOP", "holds too many registers"),
        (
            "5 0 DO pop DROP LOOP 4 0 DO 0 computed push LOOP settle DROP",
            "holds too many",
        ),
        ("pop readable new-register", "takes a register too late"),
        ("pop DUP push push settle DROP 0 keep-items", "too late"),
        ("0 keep-items 0 item@", "outside the list of items"),
        ("30 0 DO tos push LOOP", "outside the list of items"),
        (
            "equal skip-if, 99 0 DO tos 1 addi, LOOP end-skip",
            "too much code",
        ),
    ];
    for (generator, cause) in cases {
        let report = eval_error(&format!("ALSO SYSTEM :NONAME {generator} ; primitive p"));
        assert_eq!(report.code, -258, "{generator}");
        assert!(report.message.contains(cause), "{}", report.message);
    }
}

#[test]
fn a_postponed_message_is_printed_when_its_word_runs() {
    let code = r#": c POSTPONE ." ; : y [ c hi" ] ; 1 . y"#;
    assert_eq!(eval(code), "1 hi");
}

#[test]
fn a_local_that_is_used_after_its_branch_gets_a_warning() {
    let cases = [
        (": t 1 { a } IF 2 { a } THEN a a ;", "hides the outer one"),
        (": t IF 2 { dup } THEN dup ;", "hides the outer one"),
        (": t 0 ?DO 2 { a } LOOP a ;", "may have no value"),
        (": t IF { a } ELSE a THEN ;", "may have no value"),
    ];
    for (code, warning) in cases {
        let stderr = mp64(&["-e", code]).run().ends(0, warning).stderr;
        assert_eq!(stderr.lines().count(), 1, "{stderr}");
    }
    let sure = ": t IF { a } a ELSE { a } a THEN  BEGIN { b } b WHILE b REPEAT b
        IF { c } ELSE EXIT THEN c ;";
    assert_eq!(mp64(&["-e", sure]).run().stderr, "");
}

#[test]
fn a_jump_into_data_says_where_code_lies() {
    for code in [
        ": t HERE >R ; t",
        "HERE $0F C, : t >R ; t",
        "HERE 2 C, : t >R ; t",
    ] {
        let report = eval_error(code);
        assert_eq!(report.code, -9, "{code}");
        assert!(report.to_string().contains("code lies apart from data"));
    }
}

#[test]
fn a_file_must_end_with_the_return_stack_as_it_found_it() {
    for code in ["1 >R\n2 DROP", "RDROP\n0 >R"] {
        assert_eq!(eval_error(code).code, -25, "{code}");
    }
}

#[test]
fn tricks_that_need_threaded_code_are_refused() {
    let cases = [
        ": lit R> DUP CELL+ >R @ ; : t lit [ 5 , ] ;",
        ": skip R> CELL+ >R ; : t skip 1 2 ;",
        r#": text R> COUNT 2DUP + ALIGNED >R ; : t text [ ," abc" ALIGN ] ;"#,
        ": next R@ @ ; : t next DUP ;",
    ];
    for definitions in cases {
        let report = eval_error(&format!("{definitions} t"));
        assert_eq!(report.code, -21, "{definitions}");
        assert!(report.message.contains("computes with its return address"));
    }
    let through_a_caller = ": bump R> R> 1+ >R >R ; : t 4 >R bump R> . ; t";
    assert_eq!(eval(through_a_caller), "5 ");
}
