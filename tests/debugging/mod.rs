//! The monitor: `--debug` and `BREAK`.

mod backward;
mod hardware;
mod long_runs;
mod printing;

use mp64::{Event, Job, Machine, Reply};

use crate::support::{Ran, Run, eval, mp64};

/// Commands are separated by `;`.
fn drive(run: Run, commands: &str) -> Ran {
    run.stdin(commands.replace("; ", "\n") + "\n").run()
}

fn debug(source: &str, commands: &str) -> Ran {
    drive(mp64(&["--debug", "a.f"]).file("a.f", source), commands)
}

/// The monitor has said these things, in this order.
#[track_caller]
fn says(ran: &Ran, parts: &[&str]) {
    parts.iter().fold(ran.stderr.as_str(), |rest, part| {
        let found = rest.split_once(part);
        found
            .unwrap_or_else(|| panic!("no {part:?} in its place in\n{}", ran.stderr))
            .1
    });
}

/// The marked word and the stack, for each stop.
fn stops(ran: &Ran) -> Vec<String> {
    let lines: Vec<_> = ran.stderr.lines().collect();
    let stops = lines.windows(3).filter(|it| it[2].starts_with("  <"));
    let stops = stops.filter_map(|it| {
        let word = &it[0][it[1].find('^')?..it[1].len()];
        Some(format!("{word} {}", it[2].trim()))
    });
    stops.collect()
}

#[test]
fn steps_follow_the_source_with_a_true_stack() {
    let source =
        ": sq ( n -- n ) DUP * ;  : t {: a :} a SWAP >R sq 0> IF R> EXIT THEN R> ;  2 3 t .";
    let ran = debug(source, "b t; c; s; ; ; ; ; ; ; ; ; ; ; c");
    let expected = [
        "{: <2> 2 3",
        "a <1> 2",
        "SWAP <2> 2 3",
        ">R <2> 3 2",
        "sq <1> 3",
        "DUP <1> 3",
        "* <2> 3 3",
        "; <1> 9",
        "0> <1> 9",
        "IF <1> -1",
        "R> <0>",
        "EXIT <1> 2",
    ];
    assert_eq!(stops(&ran), expected);
    assert_eq!((ran.stdout.as_str(), ran.status), ("2 ", Some(0)));
}

#[test]
fn next_and_finish_pass_over_recursion_throws_and_return_stack_tricks() {
    let source =
        ": down DUP IF 1- RECURSE THEN ;  : skip R> DROP ;  : early skip 5 ;  : bad 1 THROW ;
        : t BREAK 3 down early ['] bad CATCH + ;  : u t 8 ;  u";
    let expected = [
        "3 <0>",
        "down <1> 3",
        "early <1> 0",
        "['] <1> 0",
        "+ <2> 0 1",
        "8 <1> 1",
    ];
    assert_eq!(stops(&debug(source, "c; n; n; n; n 2; finish")), expected);
    let thrown = debug(source, "b bad; c; c; finish");
    assert_eq!(stops(&thrown).last().unwrap(), "+ <2> 0 1");
}

#[test]
fn a_breakpoint_is_met_once_for_each_use_of_any_kind_of_word() {
    let source = "VARIABLE v  DEFER d  : tiny ;  ' tiny IS d  : spin BEGIN 1- DUP 0= UNTIL ;
        : maker CREATE DOES> DROP ;  maker made  SYNONYM other spin
        : t 2 0 DO tiny d v @ 3 spin 2DROP made 1 other DROP
            S\" \" TYPE 0 SPACES
        LOOP ;  t";
    for (target, times) in [
        ("tiny", 4),
        ("d", 2),
        ("v", 2),
        ("spin", 4),
        ("2drop", 2),
        ("made", 2),
        ("other", 2),
        ("SPACES", 2),
        ("a.f:4", 2),
        ("b.f:4", 0),
        ("nosuch", 0),
    ] {
        let ran = debug(source, &format!("b {target}; c; c; c; c; c; c"));
        let met = ran.stderr.matches("\nbreakpoint 1").count();
        assert_eq!(met, times, "{target}\n{}", ran.stderr);
    }
}

#[test]
fn a_word_of_a_library_is_met_with_its_arguments() {
    let source = "REQUIRE graphics.f  : t 8 8 0 GFX-INIT  15 2 1 GFX-PIXEL! ;  t";
    let ran = debug(source, "b gfx-pixel!; c; bt; screen; finish; screen");
    let black = "the palette has black for every pixel";
    says(
        &ran,
        &[
            "<3> 15 2 1",
            "GFX-PIXEL!\nt at a.f:1:48",
            black,
            "1 of its 64 pixels",
        ],
    );
}

#[test]
fn watchpoints_tell_what_changed_and_who_did_it() {
    let source = "CREATE b 64 ALLOT  b 64 ERASE  : t BREAK 5 b ! 6 b 8 + ! b 64 1 FILL 9 b ! ;  t";
    let ran = debug(
        source,
        "c; watch b 16; watch b; delete 2; c; c; watch b+63 1; c; d; c",
    );
    says(
        &ran,
        &[
            "watchpoint 1: b was 0, is 5, by a store in t at a.f:1:46",
            "watchpoint 1: b+8 was 0, is 6,",
            "watchpoint 3: b+63 was 0, is 1,",
            "(debug) c\nthe program has ended",
        ],
    );
}

#[test]
fn an_uncaught_error_is_seen_before_it_unwinds() {
    for (code, stop) in [
        ("4 THROW", "THROW <1> 9"),
        ("-8 @", "@ <2> 9 -8   (before @)"),
        ("1 ABORT\" no\"", "ABORT\" <1> 9"),
    ] {
        let source = format!(": a 77 >R {code} R> DROP ;  : b 9 a ;  ' b CATCH DROP  b");
        let ran = debug(&source, "c; bt; rs; c");
        assert_eq!(stops(&ran), [stop]);
        says(
            &ran,
            &["error: ", "stopped at the error", "b at a.f", "  77\n"],
        );
        assert_eq!(ran.status, Some(1));
    }
}

#[test]
fn a_slip_at_the_prompt_does_not_open_the_monitor() {
    let run = mp64(&["--debug", "-i"]).stdin("c\nnosuch\n: t 0 / ;\n1 t\nc\n2 .\n");
    let ran = run.run();
    says(&ran, &["undefined word", "stopped at the error in t"]);
    assert_eq!(ran.stderr.matches("stopped at the error").count(), 1);
    assert!(ran.stdout.ends_with("2  ok\n"));
}

#[test]
fn endless_recursion_makes_a_short_backtrace() {
    let run = mp64(&["--debug", "--extmem=0", "-e", ": a RECURSE ; a"]);
    let ran = drive(run, "c; bt; rs");
    says(
        &ran,
        &[
            "return stack overflow",
            " times)\nthe interpreter at -e:1:15",
            " more\n",
        ],
    );
    assert!(ran.stderr.lines().count() < 50);
}

#[test]
fn break_alone_stops_in_optimised_code_and_never_guesses_the_stack() {
    let source = ": sq BREAK DUP 1+ * ;  : t 2 3 sq + . ;  t";
    let ran = drive(mp64(&["-e", source]), "bt; s; .s; b t; b a.f:1; finish; c");
    let stale = "<2> 2 3   (at the last call or return)";
    says(
        &ran,
        &[
            "BREAK\n",
            "<2> 2 3\n",
            " > sq\n",
            stale,
            "only --debug",
            "error: lines",
        ],
    );
    assert_eq!(ran.stdout, "14 ");
}

#[test]
fn break_is_passed_over_where_nobody_can_answer() {
    assert_eq!(eval(": t 1 BREAK . ; t"), "1 ");
    let ran = mp64(&["-e", ": t 3 0 DO BREAK I . LOOP ; t"]).run();
    assert_eq!(
        (ran.stdout.as_str(), ran.stderr.matches("BREAK").count()),
        ("0 1 2 ", 1)
    );
    let test = mp64(&["test"]).file("a.test.f", "T{ 1 BREAK -> 1 }T");
    assert_eq!(test.run_once().status, Some(0));
}

#[test]
fn the_program_shares_the_pipe() {
    let source = ": t KEY? . BREAK KEY EMIT  PAD PAD 9 ACCEPT TYPE BREAK  KEY EMIT ;  t";
    assert_eq!(
        debug(source, "c; keys x; c; hello; detach; y").stdout,
        "0 xhelloy"
    );
    let ran = drive(mp64(&[]), "1 2 BREAK; .s; c; + .");
    says(&ran, &["BREAK after stdin:1:5", "(debug) .s\n<2> 1 2\n"]);
    assert_eq!(ran.stdout, "3 ");
}

#[test]
fn a_limit_opens_the_monitor_and_abort_ends_the_program() {
    let run = mp64(&[
        "--debug",
        "--max-cycles=300000",
        "-e",
        ": t BEGIN AGAIN ; t",
    ]);
    says(
        &drive(run, "c; bt; c").ends(124, ""),
        &["limit", "t at -e:1:11"],
    );
    debug(": t BREAK 1 . ; t", "c; abort").ends(1, "error: interrupted");
}

#[test]
fn steps_pass_over_interrupts_but_breakpoints_are_met_in_them() {
    let source = "VARIABLE n  : tick 1 n +! ;  ' tick 7 ISR!
        : t 400 TIMER! 7 TIMER-CTRL! EI! BREAK 900 0 DO LOOP DI! n @ 0> ;  t";
    let ran = debug(source, "c; s 903; b a.f:2; s 4; finish");
    assert_eq!(stops(&ran)[..3], ["900 <0>", "DI! <0>", "; <1> -1"]);
    says(
        &debug(source, "c; b tick; n 900"),
        &["breakpoint 1 in tick"],
    );
}

#[test]
fn no_command_with_any_arguments_panics() {
    const ARGUMENTS: [&str; 12] = [
        "",
        "0",
        "1",
        "-1",
        "0xffffffffffffffff",
        "$fffffff8",
        "pc",
        "r32",
        "t+",
        "é:9",
        "t",
        "a b c",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for source in ["t", "-1 SP0 ! -1 RP0 ! t", "-8 RP!", "0 SP! t", "t 1 0 /"] {
        let builder = Machine::builder().debugging(true).extmem(0);
        let mut machine = builder.max_cycles(500_000).build().unwrap();
        machine.start(Job::text("a", format!(": t BREAK 1 2 ;  {source}")));
        let Reply::Text(help) = machine.monitor("help") else {
            panic!("there is no help");
        };
        let rows = help.lines().take_while(|row| !row.is_empty());
        let names: Vec<_> = rows
            .filter_map(|row| row.split([' ', ',']).next())
            .collect();
        let mut pauses = 0;
        while let Some(event) = machine.step().ok().filter(|it| *it != Event::Done) {
            if matches!(event, Event::Paused(_)) && pauses < 8 {
                pauses += 1;
                for name in names.iter().filter(|it| !["abort", "detach"].contains(it)) {
                    let [first, second] = [0; 2].map(|_| random.choice(ARGUMENTS).unwrap());
                    for line in [
                        name,
                        &*format!("{name} {first}"),
                        &*format!("{name} {first} {second}"),
                    ] {
                        machine.monitor(line);
                    }
                }
                machine.monitor("delete");
                machine.monitor("step");
            }
        }
        assert!(pauses >= 2, "{source}");
    }
}

#[test]
fn list_shows_the_source_as_it_was_compiled() {
    let filler = "\\ nothing\r\n".repeat(8);
    let source =
        format!("REQUIRE graphics.f\r\n: t\r\n\r\n  BREAK \\ \x1b\r\n;\r\n{filler}VARIABLE v  t");
    let commands = "l; c; list; l v; l t; l 99; l a.f:14; l gfx-init; l dup; l nosuch";
    says(
        &debug(&source, commands),
        &[
            "error: the program is in no source",
            "(debug) list\na.f\n    1 | REQUIRE graphics.f\n    2 | : t\n    3 |\n",
            "    4 |   BREAK \\ \\x1b\n=>  5 | ;\n",
            "   11 | \\ nothing\n(debug) l v\na.f\n   14 | VARIABLE v  t\n",
            "(debug) l t\na.f\n   2 | : t\n",
            "=> 5 | ;\n(debug) l 99\nerror: a.f has no such line",
            "a.f\n    9 | ",
            " | : GFX-INIT (",
            "dup is built in",
            "nosuch is no word",
        ],
    );
    let typed = drive(mp64(&["--debug"]), "c; : t; 1 BREAK ;; t; l t");
    says(&typed, &["stdin\n   1 | : t\n=> 2 | 1 BREAK ;\n"]);
    let library = debug("REQUIRE graphics.f  8 8 0 GFX-INIT", "b gfx-clear; c; l");
    says(&library, &[" | : GFX-CLEAR ("]);
    let texts = mp64(&["--debug", "-e", ": a BREAK ;", "-e", ": b a ; b"]);
    says(&drive(texts, "c; l; l b"), &["=> 1 | : a", "   1 | : b"]);
}

#[test]
fn mistakes_are_explained() {
    let ran = debug(
        "",
        "frob; watch; step x; c 1; delete 9; x 0x7000000000; x 0 0x200000",
    );
    says(
        &ran,
        &[
            "error: there is no command frob; try help",
            "error: usage: watch PLACE [BYTES]",
            "error: x is not a number above 0",
            "error: usage: continue\n",
            "error: there is no point 9",
            "error: the 64 bytes at 0x7000000000 are not all in RAM",
            "is too many",
        ],
    );
}

#[test]
fn programs_compiled_for_the_monitor_give_the_same_results() {
    let folder = format!("{}/../../tests/forth", env!("CARGO_MANIFEST_DIR"));
    let files: Vec<_> = std::fs::read_dir(folder).unwrap().flatten().collect();
    let tests = files.iter().map(|it| it.path());
    let tests: Vec<_> = tests
        .filter(|it| it.to_string_lossy().ends_with(".test.f"))
        .collect();
    assert!(!tests.is_empty());
    for path in tests {
        let mut machine = Machine::builder().debugging(true).build().unwrap();
        // The compiler goes on marking, while the engine takes over.
        assert_eq!(machine.monitor("detach"), Reply::Detach);
        machine.eval("REQUIRE tester.f").unwrap();
        machine.load(path).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[cfg(unix)]
#[test]
fn in_a_terminal_ctrl_c_stops_the_program_and_tab_completes() {
    let run = mp64(&[
        "--debug",
        "-e",
        ": spinning .\" go\" CR BEGIN AGAIN ; spinning",
    ]);
    for mut terminal in run.in_terminal(40) {
        terminal.enter("cont\t");
        terminal.expect("go");
        for _ in 0..2 {
            terminal.press("\x03");
            terminal.expect("(debug)");
            terminal.enter("watch spinn\t");
            terminal.expect("bytes at spinning\n(debug)");
            terminal.enter("c");
            terminal.await_screen("the run", |screen| !screen.bracketed_paste());
        }
        terminal.press("\x03");
        terminal.await_editor();
        terminal.press("\x04");
        assert!(terminal.finish().success());
    }
}
