//! What each pass saves, in guest cycles. The random definitions check that they keep the meaning.

use crate::support::{eval, eval_error};

/// The cycles that `code` takes in a definition, after `definitions`.
fn cycles(definitions: &str, code: &str) -> u64 {
    let timed = format!(": timed PERF-CYCLES >R {code} PERF-CYCLES R> - . ;");
    let printed = eval(&format!("{definitions} {timed} timed"));
    printed.trim().parse().unwrap()
}

#[test]
fn a_long_case_is_searched_by_halves() {
    let clauses: String = (0..200)
        .map(|n| format!("{} OF {n} ENDOF ", 3 * n))
        .collect();
    let choose = format!(": choose CASE {clauses} -1 SWAP ENDCASE ;");
    let chosen = eval(&format!(
        "{choose} :NONAME 605 -5 DO I choose . LOOP ; EXECUTE"
    ));
    let hit = |n: i32| (0..600).contains(&n) && n % 3 == 0;
    let expected = (-5..605).map(|n| format!("{} ", if hit(n) { n / 3 } else { -1 }));
    assert_eq!(chosen, expected.collect::<String>());
    for selector in [597, 298, 1000] {
        assert!(cycles(&choose, &format!("{selector} choose DROP")) < 150);
    }
}

#[test]
fn recursion_makes_fewer_calls_and_keeps_its_backtrace() {
    let fib = |name| {
        format!(": fib DUP 2 < IF DROP 1 ELSE DUP 1- {name} SWAP 2 - {name} + THEN ; 15 fib DROP")
    };
    let deferred = format!(
        "DEFER again {} ' fib IS again",
        fib("again").replace("15", "1")
    );
    let [unrolled, called] = [fib("RECURSE"), deferred].map(|it| cycles(&it, "15 fib DROP"));
    assert!(unrolled * 3 < called * 2, "{unrolled} {called}");

    let down = ": down DUP IF 1- RECURSE THEN 1 SWAP / ; 7 down";
    let [on, off] = ["ON ", "OFF"].map(|it| eval_error(&format!("OPTIMIZE {it} {down}")));
    assert_eq!(on.calls, off.calls);
}

#[test]
fn a_short_word_with_locals_is_inlined() {
    let with_locals = cycles(": f { a b } a b - ;", "0 100 0 DO I f LOOP DROP");
    let called = cycles(": f 1 0 DO LOOP - ;", "0 100 0 DO I f LOOP DROP");
    assert!(with_locals * 2 < called, "{with_locals} {called}");
}

#[test]
fn a_deferred_word_is_inlined_while_it_keeps_its_action() {
    let code = "0 100 0 DO step LOOP DROP";
    let definitions = ": one 1+ ;  : two 2 + ;  DEFER step  ' one IS step";
    let (kept, changed) = (code, format!("['] two IS step {code}"));
    assert!(cycles(definitions, kept) < cycles(definitions, &changed));
    let twice = ": t 0 step ['] two IS step step . ; t";
    assert_eq!(eval(&format!("{definitions} {twice}")), "3 ");
}
