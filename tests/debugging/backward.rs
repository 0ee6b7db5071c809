//! `back` and `reverse-continue`.

use mp64::{Clock, Event, Job, Machine, Reply};

use super::{debug, drive, says, stops};
use crate::profiling::ROM;
use crate::support::mp64;

/// Gives a command, and what the monitor says when the program next stands still.
fn obey(machine: &mut Machine, command: &str) -> String {
    match machine.monitor(command) {
        Reply::Text(text) => text,
        Reply::Resume => loop {
            match machine.step().unwrap() {
                Event::Paused(text) => break text,
                Event::Done => break "done".into(),
                _ => {}
            }
        },
        reply => panic!("{command}: {reply:?}"),
    }
}

fn paused(builder: mp64::Builder, code: &str) -> Machine {
    let mut machine = builder.debugging(true).build().unwrap();
    machine.start(Job::text("a", code));
    while !matches!(machine.step().unwrap(), Event::Paused(_)) {}
    machine
}

#[test]
fn back_retraces_the_steps() {
    let code = "REQUIRE graphics.f  VARIABLE n  : tick 1 n +! ;
        : down DUP IF 1- RECURSE 1+ THEN ;  : bad 1 THROW ;
        : t 320 240 0 GFX-INIT  200000 0 DO tick LOOP  BREAK
            2 down  3 GFX-CLEAR  ['] bad CATCH  40 MS  2 0 DO tick LOOP ;  t";
    let mut machine = paused(Machine::builder(), code);
    let look = |machine: &mut Machine, command| {
        let stop = obey(machine, command);
        (stop, obey(machine, "registers"), obey(machine, "print n @"))
    };
    obey(&mut machine, "continue");
    let forward: Vec<_> = (0..36).map(|_| look(&mut machine, "step")).collect();
    for expected in forward.iter().rev().skip(1) {
        assert_eq!(look(&mut machine, "back"), *expected);
    }
    assert_eq!(look(&mut machine, "step 30"), forward[30]);
    assert_eq!(look(&mut machine, "back 25"), forward[5]);
    // Each round has six words.
    obey(&mut machine, "back 6006");
    assert_eq!(obey(&mut machine, "print n @"), "199000");
}

#[test]
fn reverse_continue_finds_the_last_change_and_the_last_breakpoint() {
    let source = "VARIABLE v  : spoil v ! ;
        : t 300000 0 DO I 1000 = I 200000 = OR IF I spoil THEN v @ v ! LOOP  .\" end\" ;  t";
    let commands = "c; b spoil; rc; rc; d; c; w v; rc; p v @; bt; c; d; c; rc";
    let ran = debug(source, commands);
    says(
        &ran,
        &[
            "the program has ended",
            "breakpoint 1 in spoil",
            "<1> 200000",
            "breakpoint 1 in spoil",
            "<1> 1000",
            "the program has ended",
            "watchpoint 2: v goes from 1000 to 200000, by a store in spoil at a.f:1:23",
            "p v @\n1000\n",
            "t at a.f:2:53",
            "watchpoint 2: v was 1000, is 200000",
            "cannot go further back: the program was started here",
        ],
    );
    assert_eq!(ran.stdout, "end");
}

#[test]
fn the_last_of_a_crowd_of_breakpoints_is_found_behind_a_long_run() {
    let source = ": hit DROP ;  : t 100000 0 DO I hit LOOP  3000000 0 DO LOOP  1 0 / ;  t";
    let ran = debug(source, "c; back; b hit; rc; rc");
    let expected = ["/ <2> 1 0", "DROP <1> 99999", "DROP <1> 99998"];
    assert_eq!(stops(&ran)[1..], expected);
}

#[test]
fn the_program_gets_the_same_keys_again_and_prints_nothing_twice() {
    let source = ": t 1 . KEY DUP EMIT BREAK 2 . DROP KEY EMIT ;  t";
    let ran = debug(source, "keys xy; c; back 4; s; c; c");
    let expected = ["2 <1> 120", "KEY <0>", "DUP <1> 120", "2 <1> 120"];
    assert_eq!(stops(&ran), expected);
    assert_eq!(ran.stdout, "1 x2 y");
}

#[test]
fn the_past_ends_at_what_cannot_be_undone() {
    let source = r#": t S" x" W/O CREATE-FILE THROW CLOSE-FILE DROP  1 2 BREAK + . ;  t"#;
    let run = mp64(&["--debug", "--dir", ".", "-e", source]);
    let ran = drive(run, "c; rc; c; set r1 5; back; c");
    let edges = ["wrote to a file here", "BREAK", "a register was set here"];
    says(&ran, &edges);
    assert_eq!(ran.stdout, "6 ");
}

#[test]
fn a_run_that_ends_in_the_past_still_saves_its_files() {
    let source = r#": t S" x" W/O CREATE-FILE THROW S" hi" ROT WRITE-FILE 1 2 3 BREAK ;  t"#;
    let ran = drive(
        mp64(&["--debug", "--dir", ".", "-e", source]),
        "c; back 2; q",
    );
    assert_eq!(std::fs::read(ran.path("x")).unwrap(), b"hi");
}

#[test]
fn the_real_clock_and_its_random_numbers_repeat() {
    let code = ": t 0 60000 0 DO UTIME DROP + 31 * RANDOM XOR LOOP 2 MS UTIME BREAK ;  t";
    let mut machine = paused(Machine::builder().clock(Clock::Real), code);
    let first = obey(&mut machine, "continue");
    assert!(obey(&mut machine, "reverse-continue").contains("cannot go further"));
    assert_eq!(obey(&mut machine, "continue"), first);
    let mut other = paused(Machine::builder().clock(Clock::Real), code);
    assert_ne!(obey(&mut other, "continue"), first);
}

#[test]
fn going_back_can_be_interrupted() {
    let mut machine = paused(Machine::builder(), ": t 5000000 0 DO LOOP 7 BREAK ;  t");
    obey(&mut machine, "continue");
    let registers = obey(&mut machine, "registers");
    machine.monitor("reverse-continue");
    (0..9).for_each(|_| assert_eq!(machine.step().unwrap(), Event::Running));
    machine.pause();
    assert!(matches!(machine.step(), Ok(Event::Paused(_))));
    assert_eq!(obey(&mut machine, "registers"), registers);
}

#[test]
fn another_core_is_followed_back() {
    let code = "VARIABLE v  : job 50000 0 DO LOOP 9 v ! 50000 0 DO LOOP ;
        ' job 2 CORE-RUN  2 CORE-WAIT";
    let run = mp64(&["--cores", "3", "--debug", "-e", code]);
    let parts = [
        "core 2: watchpoint 1: v goes from 0 to 9",
        "core 2: stopped in job at -e:1:37",
    ];
    says(&drive(run, "c; w v; rc; back 2"), &parts);
}

#[test]
fn another_rom_goes_back_by_instructions() {
    let run = mp64(&["--debug", "--bios", "a.asm"]).file("a.asm", ROM);
    let ran = drive(run, "c; b bump; rc; r; back; ; back 99; p 1");
    let parts = ["=> 0x000016", " r1 0x2 ", "=> 0x00000e", "=> 0x000013"];
    says(&ran, &parts);
    says(
        &ran,
        &["cannot go further", "=> 0x000000", "built-in Forth"],
    );
}
