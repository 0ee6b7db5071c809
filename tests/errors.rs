//! What a Forth program can do wrong: the error it gets, and that the system carries on.

use mp64::{Error, Machine};

use crate::support::{eval, eval_error, machines, machines_from, mp64};

const MISHAPS: &[(&str, i64)] = &[
    ("7 0 /", -10),
    ("1 0 0 um/mod", -10),
    ("0 1 1 um/mod", -11),
    ("0x7000000000 @", -9),
    ("0 ' dup !", -9),
    ("0 100 0 fill", -9),
    ("here -1 0 fill", -9),
    ("0 execute", -9),
    ("-1 execute", -9),
    ("pad 0 over ! execute", -9),
    (": astray 5 >r ; astray", -9),
    ("0 sp!", -9),
    ("0 rp!", -9),
    ("drop", -4),
    (".", -4),
    ("/", -4),
    ("emit", -4),
    (": eat begin drop again ; eat", -4),
    (": leak begin 1 again ; leak", -3),
    (": deep recurse ; deep", -5),
    (": deep {: a b c :} a b c recurse ; 1 2 3 deep", -5),
    (": deep s\" deep\" evaluate ; deep", -5),
    (": climb begin r> drop again ; climb", -6),
    ("1 >r", -25),
    ("r> drop", -25),
    ("if", -14),
    (": open if ;", -22),
    (": shut then ;", -22),
    (": crossed begin loop ;", -22),
    (": endless 1 2", -39),
    ("0 [if] 1", -58),
    (":", -16),
    ("1000000000 allot", -8),
    ("-1000000000 allot", -8),
    ("5 free throw", -60),
    ("0 base ! 12", -24),
    ("0 set-order dup", -13),
    ("forget dup", -15),
    ("defer idler idler", -21),
    (": sweep pad begin 0 over ! cell+ again ; sweep", -9),
    ("42 throw", 42),
];

fn code_of(machine: &mut Machine, code: &str) -> i64 {
    match machine.eval(code) {
        Err(Error::Forth(report)) => report.code,
        other => panic!("`{code}` should throw, but gave {other:?}"),
    }
}

#[test]
fn each_mishap_has_its_code_and_leaves_the_system_whole() {
    for mut machine in machines() {
        machine.eval(": kept 6 7 * . ;").unwrap();
        for &(code, expected) in MISHAPS {
            assert_eq!(code_of(&mut machine, code), expected, "{code}");
            let after = machine.eval("depth . state @ . kept").unwrap();
            assert_eq!(after, "0 0 42 ", "{code}");
        }
    }
}

#[test]
fn the_smallest_machine_has_the_same_guards() {
    for mut machine in machines_from(Machine::builder().extmem(0)) {
        assert_eq!(code_of(&mut machine, ": leak begin 1 again ; leak"), -3);
        assert_eq!(code_of(&mut machine, ": deep recurse ; deep"), -5);
        assert_eq!(code_of(&mut machine, "1000000 allot"), -8);
        assert_eq!(machine.eval(": sq dup * ; 9 sq .").unwrap(), "81 ");
    }
}

#[test]
fn a_half_made_word_is_gone_and_the_old_one_is_back() {
    for mut machine in machines() {
        machine.eval(": w 1 ;").unwrap();
        assert_eq!(code_of(&mut machine, ": w 2 [: nosuch ;] ;"), -13);
        assert_eq!(machine.eval("w .").unwrap(), "1 ");
    }
}

#[test]
fn a_backtrace_names_inlined_words_too() {
    let code = ": ratio / ; : mean 0 do 1 0 ratio loop ; : make create does> 3 mean ; make m m";
    assert_eq!(eval_error(code).calls, ["ratio", "mean", "make"]);
}

#[test]
fn a_report_shows_the_line_the_calls_and_the_includes() {
    let ran = mp64(&["main.f"])
        .file("main.f", "\\ The program.\ninclude lib/a.f\n")
        .file("lib/a.f", ": check abort\" too small\" ;\n  require b.f\n")
        .file("lib/b.f", ": try 3 < check ;\n5 try  2 try\n")
        .run();
    insta::assert_snapshot!(ran.stderr, @r"
    lib/b.f:2:10: error: too small
      2 | 5 try  2 try
        |          ^^^
      in check
      called from try
      included from lib/a.f:2:11
      included from main.f:2:9
    ");
    assert_eq!(ran.status, Some(1));
}

#[test]
fn an_undefined_word_gets_a_hint() {
    let hint = |code| eval_error(code).hints.join("\n");
    assert!(hint("200000000 allot").starts_with("--extmem"));
    assert!(hint("200000000 allocate throw").starts_with("--extmem"));
    assert_eq!(hint("sawp"), "did you mean SWAP?");
    assert_eq!(hint(": triangle ; trinagel"), "did you mean triangle?");
    assert!(hint("1\u{a0}2").contains("U+00A0 (no-break space)"));
    assert!(hint(".\u{201c} hi\u{201d}").contains("U+201C (left curly double quote)"));
    assert_eq!(hint("qwertzuiop"), "");
}

#[test]
fn a_string_that_only_a_curly_quote_closes_is_refused() {
    let report = eval_error(": greet .\" hi\u{201d} ;");
    assert!(report.message.contains("U+201D"), "{report}");
    assert_eq!(eval(".\" \u{201c}hi\u{201d}\""), "\u{201c}hi\u{201d}");
}

#[test]
fn a_word_of_a_module_that_is_not_loaded_names_it() {
    for (code, module) in [
        ("gfx-demo", "graphics.f"),
        ("REQUIRE graphics.f : t GFX-DISC ;", "gamekit.f"),
        ("FB0", "fbdev.f"),
        ("MGSIM-INIT", "mgsim.f"),
    ] {
        let hint = format!("it comes with REQUIRE {module}");
        assert_eq!(eval_error(code).hints, [hint]);
    }
    let exhaust = ": t 1 40 LSHIFT BEGIN DUP ALLOCATE NIP IF 2/ THEN DUP 0= UNTIL DROP ; t";
    let report = eval_error(&format!("{exhaust} gfx-demo"));
    assert_eq!(report.message, "undefined word: gfx-demo");
}

#[test]
fn a_message_outlives_catch() {
    let rethrown = eval_error("s\" nosuch\" ' evaluate catch throw");
    assert_eq!(rethrown.message, "undefined word: nosuch");
    assert_eq!(
        eval_error("s\" no fuel\" exception throw").message,
        "no fuel"
    );
}

#[test]
fn quit_leaves_the_stack_and_goes_on_with_the_next_line() {
    assert_eq!(eval("1 . : q 2 quit 3 ; q 4 ."), "1 ");
    mp64(&[]).stdin("1 quit 2\n.s\n").run().prints("<1> 1 ");
}
