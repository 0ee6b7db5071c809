//! Standard input and output as pipes, and signals without a terminal.

use std::io::Write;

use crate::support::{eval_error, mp64};

#[test]
fn piped_input_is_a_script_without_banner_echo_or_ok() {
    let run = mp64(&[]).stdin(": twice\n 2 * ;\n21 twice . CR\n1 .");
    run.run().prints("42 \n1 ");
    mp64(&[]).run().prints("");
}

#[test]
fn an_error_halfway_stops_there() {
    let ran = mp64(&[]).stdin("1 .\n2 . nosuch\n3 .\n").run();
    assert_eq!(
        ran.ends(1, "stdin:2:5: error: undefined word: nosuch")
            .stdout,
        "1 2 "
    );
}

#[test]
fn the_repl_survives_errors_on_a_pipe_too() {
    let run = mp64(&["-i", "-e", ": a 5 ; nosuch"]).stdin("7 0 /\na .\n");
    let ran = run.run().ends(0, "division by zero");
    assert!(ran.stderr.starts_with("-e:1:9: error"), "{ran:?}");
    assert!(ran.stdout.ends_with("5  ok\n"), "{ran:?}");
}

#[test]
fn beside_code_standard_input_feeds_the_program() {
    let run = mp64(&["-e", "KEY EMIT  KEY? .  PAD 80 ACCEPT PAD SWAP TYPE  KEY ."]);
    run.stdin("abc\r\n\n").run().prints("a-1 bc10 ");
}

#[test]
fn the_end_of_input_never_hangs() {
    mp64(&[]).stdin(": t REFILL . ; t").run().prints("0 ");
    let accept = mp64(&["-e", "PAD 9 ACCEPT .  PAD 9 ACCEPT .  KEY? ."]);
    accept.stdin("abc").run().prints("3 0 0 ");
    mp64(&["-e", "' KEY CATCH ."]).run().prints("-57 ");
    assert_eq!(eval_error("KEY").code, -57);
}

#[test]
fn a_long_script_arrives_whole() {
    let script = format!("0\n{}.", "1 +\n".repeat(50_000));
    mp64(&[]).stdin(script).run().prints("50000 ");
}

#[test]
fn output_is_flushed_before_input_is_awaited() {
    for mut process in mp64(&[]).spawn() {
        let stdin = process.child.stdin.as_mut().unwrap();
        stdin.write_all(b"6 7 * .\n").unwrap();
        process.expect("42 ");
        process.finish(b"1 .").prints("1 ");
    }
}

#[test]
fn a_silent_pipe_holds_up_neither_a_poll_nor_the_time_limit() {
    for mut process in mp64(&["-e", "KEY? . KEY? ."]).spawn() {
        process.expect("0 0 ");
    }
    for mut process in mp64(&["--timeout=0.1", "-e", "KEY"]).spawn() {
        assert_eq!(process.wait().code(), Some(124));
    }
}

#[test]
fn a_reader_that_has_seen_enough_ends_the_run_quietly() {
    for mut process in mp64(&["-e", ": yes BEGIN .\" y\" CR AGAIN ; yes"]).spawn() {
        process.expect("y\n");
        process.child.stdout = None;
        process.finish(b"").prints("");
    }
}

#[test]
fn a_reader_that_stalls_does_not_outlast_the_time_limit() {
    let run = mp64(&["--timeout=0.2", "-e", ": yes BEGIN 9999 SPACES AGAIN ; yes"]);
    for mut process in run.spawn() {
        assert_eq!(process.wait().code(), Some(124));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    for (mut command, _folder) in mp64(&["-e", "1 ."]).commands() {
        let full = std::fs::File::options().write(true).open("/dev/full");
        let output = command.stdout(full.unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            output
                .stderr
                .starts_with(b"error: standard output: no space")
        );
    }
}

#[cfg(all(unix, not(portable)))]
#[test]
fn ctrl_c_ends_a_script_whatever_it_does() {
    for wait in ["BEGIN AGAIN", "KEY", "PAD 9 ACCEPT", "99999 MS"] {
        let code = format!(": t .\" go\" {wait} ; t");
        for mut process in mp64(&["--clock=real", "-e", &code]).spawn() {
            process.expect("go");
            process.signal(rustix::process::Signal::INT);
            process.wait();
            process.finish(b"").ends(130, "interrupt");
        }
    }
}

#[cfg(all(unix, not(portable)))]
#[test]
fn a_second_ctrl_c_ends_a_script_that_catches_the_first() {
    let code = ": spin .\" go\" BEGIN AGAIN ; : t BEGIN ['] spin CATCH . AGAIN ; t";
    for mut process in mp64(&["-e", code]).spawn() {
        for printed in ["go", "-28 go"] {
            process.expect(printed);
            process.signal(rustix::process::Signal::INT);
        }
        assert_eq!(process.wait().code(), Some(130));
    }
}

#[test]
fn a_filter_passes_every_byte() {
    let lines = (0..30_000).map(|n| format!("{}\n", "x".repeat(n % 23)));
    let text: String = lines.collect();
    for copy in [
        "PAD 5000 STDIN READ-FILE THROW ?DUP WHILE PAD SWAP TYPE",
        "PAD 80 STDIN READ-LINE THROW WHILE PAD SWAP STDOUT WRITE-LINE THROW",
    ] {
        let code = format!(":NONAME BEGIN {copy} REPEAT ; EXECUTE");
        mp64(&["-e", &code]).stdin(&text).run().prints(&text);
    }
}

#[test]
fn the_ways_to_read_take_turns_on_one_input() {
    let code = "PAD 2 STDIN READ-FILE THROW PAD SWAP TYPE  KEY? . XKEY XEMIT  PAD 9 ACCEPT .
        PAD 9 STDIN READ-LINE THROW . .  STDIN FILE-EOF? .  STDIN SLURP-FID TYPE  STDIN FILE-EOF? .";
    let run = mp64(&["-e", code]).stdin("ab€cd\nefg\r\nrest");
    run.run().prints("ab-1 €2 -1 3 0 rest-1 ");
}

#[test]
fn nothing_is_lost_when_cores_or_a_handler_print_at_once() {
    let words = ": xs 20000 0 DO 'x' EMIT LOOP ;  : dot '.' EMIT ;";
    for code in [
        "' xs 1 CORE-RUN xs BARRIER",
        "' dot 7 ISR! 997 TIMER! 7 TIMER-CTRL! EI! xs xs DI!",
    ] {
        let ran = mp64(&["--cores=2", "-e", words, "-e", code]).run();
        assert_eq!(ran.stdout.matches('x').count(), 40_000, "{code}");
    }
}
