//! `--cores`, and the built-in Forth's words for them.

use mp64::{Event, Job, Machine};

use crate::support::forth::{cells, refuses, run};
use crate::support::images::assert_shows;
use crate::support::{agreed, machines_from, mp64};

fn four_cores() -> impl Iterator<Item = Machine> {
    machines_from(Machine::builder().cores(4))
}

const EVERYWHERE: &str = ": everywhere ( xt -- ) 4 1 DO DUP I CORE-RUN LOOP EXECUTE BARRIER ;";

#[test]
fn each_core_has_its_own_stacks_and_handlers() {
    let code = "CREATE results 4 CELLS ALLOT
        : deep {: n F: r :}  n IF n 1- r RECURSE ELSE COREID 10 + THROW THEN ;
        : once ( -- n )  COREID S>F  [: 50 1E deep ;] CATCH  F>S 100 * + ;
        : work ( -- )  0 200 0 DO once + LOOP 200 /  DEPTH FDEPTH + 1000 * +  COREID CELLS results + ! ;
        ' work everywhere  results 2@ SWAP  results 2 CELLS + 2@ SWAP";
    for mut machine in four_cores() {
        run(&mut machine, EVERYWHERE);
        assert_eq!(cells(&mut machine, code), [1010, 1111, 1212, 1313]);
    }
}

#[test]
fn only_a_lock_keeps_updates_and_both_engines_lose_the_same() {
    let code = "VARIABLE n  : bump n @  20 0 DO LOOP  1+ n ! ;
        :NONAME 2000 0 DO bump LOOP ; everywhere  n @  n OFF
        :NONAME 2000 0 DO 3 LOCK bump 3 UNLOCK LOOP ; everywhere  n @";
    let (counts, _) = agreed(four_cores().map(|mut machine| {
        run(&mut machine, EVERYWHERE);
        let counts = cells(&mut machine, code);
        (
            counts,
            [machine.stats().cycles, machine.stats().instructions],
        )
    }));
    assert!(counts[0] < 8000 && counts[1] == 8000, "{counts:?}");
}

#[test]
fn what_ends_a_job_is_thrown_where_it_is_awaited() {
    for mut machine in four_cores() {
        run(&mut machine, "VARIABLE zero  CODE halt halt, END-CODE");
        for (body, code) in [
            ("5 THROW", 5),
            ("1 zero @ / DROP", -10),
            ("0 -8 !", -9),
            ("zero @ EXECUTE", -9),
            ("BEGIN 1 AGAIN", -3),
            ("DROP", -4),
            ("RECURSE", -5),
            ("BEGIN 1E AGAIN", -44),
            ("halt", -257),
            ("IDLE", -257),
            ("QUIT", -56),
            ("['] NOOP 1 CORE-RUN", -24),
            ("[: 1 zero @ / ;] CATCH 1+ THROW", -9),
            ("3 MS", 0),
        ] {
            let job = format!(":NONAME 2 LOCK {body} 2 UNLOCK ; 2 CORE-RUN");
            let code_and_after = format!(
                "{job}  2 ' CORE-WAIT CATCH DUP [IF] NIP [THEN]  2 CORE-WAIT  2 SPIN@ 2 SPIN!"
            );
            assert_eq!(cells(&mut machine, &code_and_after), [code, 0], "{body}");
        }
    }
}

#[test]
fn an_error_names_its_cause_and_its_core() {
    let mut machine = four_cores().next().unwrap();
    run(
        &mut machine,
        r#": sorry TRUE ABORT" no luck" ;  ' sorry 3 CORE-RUN  1 MS"#,
    );
    refuses(&mut machine, "3 CORE-WAIT", "no luck");
    let both = ":NONAME 0 $123 ! ; DUP 2 CORE-RUN 3 CORE-RUN BARRIER";
    refuses(&mut machine, both, "$123");
    refuses(&mut machine, both, "on core 2");
    run(&mut machine, "BARRIER");
    refuses(&mut machine, "' NOOP 4 CORE-RUN", "no such core");
    refuses(&mut machine, "' NOOP 0 CORE-RUN", "only core 0");
    mp64(&["-e", "BARRIER ' NOOP 1 CORE-RUN"])
        .run()
        .ends(1, "--cores 4");
}

#[test]
fn ctrl_c_stops_every_core() {
    for mut machine in four_cores() {
        run(&mut machine, EVERYWHERE);
        machine.start(Job::text(
            "spin",
            ":NONAME 1 LOCK BEGIN AGAIN ; 1 CORE-RUN BARRIER",
        ));
        while machine.step().unwrap() != Event::Frame {}
        machine.interrupt();
        assert!(machine.finish().is_err());
        assert_eq!(
            cells(
                &mut machine,
                ":NONAME 1 LOCK 1 UNLOCK ; everywhere 1 CORE-STATUS"
            ),
            [0]
        );
    }
}

#[test]
fn a_core_runs_the_word_that_has_replaced_another() {
    let round =
        |n| format!("MARKER m  :NONAME 0 9000 0 DO {n} + LOOP v ! ; 1 CORE-RUN BARRIER  v @ m ");
    for mut machine in four_cores() {
        let code = format!("VARIABLE v {}{}", round(2), round(3));
        assert_eq!(cells(&mut machine, &code), [18_000, 27_000]);
    }
}

#[test]
fn a_task_runs_while_a_core_or_a_key_is_awaited() {
    let code = "REQUIRE tasks.f  USER mine  7 mine !  VARIABLE go  TASK helper
        :NONAME 8 mine !  PAUSE  BEGIN go @ UNTIL ; 1 CORE-RUN
        :NONAME go ON  BEGIN 1 go +! 5 MS AGAIN ; helper INITIATE  BARRIER  mine ?  KEY EMIT  go @ 5 > .";
    for mut machine in four_cores() {
        machine.start(Job::text("tasks", code));
        let before = machine.run_frames(10).unwrap();
        machine.send("x");
        assert_eq!([before, machine.finish().unwrap()], ["7 ", "x-1 "]);
    }
}

#[test]
fn kdos_tasks_fit_a_machine_without_external_ram() {
    let code = "REQUIRE kdos-compat.f  :NONAME 1 . ; SPAWN SCHEDULE";
    mp64(&["--extmem", "0", "-e", code]).run().prints("1 ");
}

#[test]
fn the_demo_draws_the_same_picture_in_under_a_third_of_the_time() {
    let draw = |cores| {
        let mut machine = Machine::builder().cores(cores).build().unwrap();
        let text = run(&mut machine, "REQUIRE demos/cores.f MANDELBROT-CORES");
        assert_shows(&machine, "cores.png");
        text
    };
    let [_, text] = [1, 4].map(draw);
    let numbers: Vec<u32> = text
        .split_whitespace()
        .filter_map(|it| it.parse().ok())
        .collect();
    assert!(
        matches!(numbers[..], [1, slow, 4, fast] if 3 * fast < slow),
        "{text}"
    );
}

const SPIN: &str = ": spin 7 3000 0 DO LOOP DROP ;  ' spin 2 CORE-RUN BARRIER";

#[test]
fn a_profile_and_a_trace_name_the_core() {
    let mut machine = Machine::builder().cores(3).profiling(true).build().unwrap();
    run(&mut machine, SPIN);
    let profile = machine.profile().unwrap();
    let folded = profile.folded();
    let spins: Vec<_> = folded.lines().filter(|it| it.contains(";spin ")).collect();
    assert!(
        matches!(spins[..], [line] if line.starts_with("(core 2);")),
        "{folded}"
    );
    assert!(profile.to_string().contains("  (core 1)\n"));

    let trace = mp64(&["--cores", "3", "--trace=spin", "-e", SPIN])
        .run_once()
        .stderr;
    assert!(!trace.is_empty() && trace.lines().all(|it| it.starts_with("core 2 ")));
}

#[test]
fn the_monitor_stops_on_any_core_and_shows_the_one_that_is_named() {
    let commands = "b spin\nc\ns\ncore\ncore 0\nbt\ncore 7\nd\nc\n";
    let ran = mp64(&["--cores", "3", "--debug", "-e", SPIN])
        .stdin(commands)
        .run();
    let mut rest = ran.stderr.as_str();
    for part in [
        "core 2: breakpoint 1",
        "core 2: stopped",
        "<1> 7",
        "  core 1 sleeps",
        "* core 2 runs",
        "* core 0 runs",
        "BARRIER",
        "there is no core 7",
    ] {
        let found = rest.split_once(part);
        rest = found
            .unwrap_or_else(|| panic!("no {part:?} in\n{}", ran.stderr))
            .1;
    }
}
