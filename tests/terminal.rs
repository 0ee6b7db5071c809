//! The command on a real pseudo-terminal.

use std::os::unix::process::ExitStatusExt;

use rustix::process::Signal;
use vt100::Color;

use crate::pictures::{CARD, card};
use crate::support::{Terminal, mp64};

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

fn repls() -> impl Iterator<Item = Terminal> {
    mp64(&[]).in_terminal(40).collect::<Vec<_>>().into_iter()
}

#[test]
fn a_conversation() {
    for mut repl in repls() {
        for line in ["6 7", ": times", "  * ;", "times .", "1 . 7 0 /", "2 ."] {
            repl.enter(line);
        }
        repl.expect("2  ok\n>");
        insta::allow_duplicates!(insta::assert_snapshot!(repl.text()));
        repl.press(CTRL_D);
        assert!(repl.finish().success());
    }
}

#[test]
fn history_is_kept_across_runs() {
    let state = tempfile::tempdir().unwrap();
    let run = mp64(&[]).env("XDG_STATE_HOME", state.path().to_str().unwrap());
    for mut repl in run.in_terminal(24) {
        repl.enter("7 (BYE)");
        repl.finish();
    }
    for mut repl in run.in_terminal(24) {
        repl.enter(UP);
        assert_eq!(repl.finish().code(), Some(7));
    }
}

#[test]
fn tab_completes_from_the_live_dictionary() {
    for repl in repls() {
        repl.enter("MARKER undo  : zebra-one 1 . ;  : zebra-two 2 . ;");
        repl.enter("ze\tt\t");
        repl.expect("> zebra-two \n2  ok\n>");
        repl.enter("undo  : zest 3 . ;");
        repl.enter("ZE\t");
        repl.expect("> ZEST \n3  ok\n>");
    }
}

#[test]
fn two_hundred_pasted_lines_run_in_order_and_show_once() {
    let line =
        |n| format!("{n} OVER - . 1+ ( line {n} of a paste that is longer than a buffer )\r");
    let lines: String = (0..200).map(line).collect();
    for paste in [lines.clone(), format!("\x1b[200~{lines}\x1b[201~\r")] {
        for repl in mp64(&["-i", "-e", "0"]).in_terminal(500) {
            repl.await_editor();
            repl.press(&format!("{paste}.\r"));
            repl.expect("200  ok\n>");
            let text = repl.text();
            assert_eq!(text.matches("of a paste").count(), 200, "{text}");
            assert_eq!(
                text.lines().filter(|&it| it == "0  ok").count(),
                200,
                "{text}"
            );
        }
    }
}

#[test]
fn ctrl_c_stops_a_loop_a_definition_or_a_line_and_keeps_the_rest() {
    for repl in repls() {
        repl.enter(": spin .\" go\" BEGIN AGAIN ;  spin");
        repl.expect("go");
        repl.press(CTRL_C);
        repl.enter(": half");
        repl.expect("...");
        repl.press(CTRL_C);
        repl.expect(">");
        repl.press(&format!("1 2 3{CTRL_C}"));
        repl.expect("> 1 2 3\n>");
        repl.enter("[DEFINED] spin . [DEFINED] half . DEPTH .");
        repl.expect("-1 0 0  ok\n>");
        assert_eq!(
            repl.text().matches("interrupt").count(),
            2,
            "{}",
            repl.text()
        );
    }
}

#[test]
fn keys_are_read_one_by_one_without_echo() {
    let code = ": t .\" go \" KEY . KEY . BEGIN KEY? UNTIL EKEY K-UP = . ;  KEY? . t";
    for mut terminal in mp64(&["-e", code]).in_terminal(24) {
        for (shown, key) in [("0 go", "a"), ("97", "\r"), ("13", UP)] {
            terminal.expect(shown);
            terminal.press(key);
        }
        assert!(terminal.finish().success());
        assert_eq!(terminal.text(), "0 go 97 13 -1");
    }
}

#[test]
fn accept_edits_a_line_behind_the_programs_question() {
    let code = ".( Name? ) PAD 20 ACCEPT  PAD SWAP TYPE";
    for mut terminal in mp64(&["-e", code]).in_terminal(24) {
        terminal.enter("Adx\x7fa");
        assert!(terminal.finish().success());
        assert_eq!(terminal.text(), "Name? Ada\nAda");
    }
}

#[test]
fn a_question_that_comes_through_a_pipe_stays_on_the_screen() {
    let code = ": t BEGIN KEY? UNTIL ;  : ask .\" Name? \" PAD 20 ACCEPT PAD SWAP TYPE CR ;
        ask  KEY? DROP .( go ) t ask";
    for mut terminal in mp64(&["-e", code]).piped_in_terminal(24, "tee log") {
        terminal.expect("Name?");
        terminal.press("Adx\x7fa");
        terminal.expect("Name? Ada");
        terminal.press("\r");
        terminal.expect("go");
        terminal.press("ahead\r");
        assert!(terminal.finish().success());
        assert_eq!(terminal.text(), "Name? Ada\nAda\ngo Name? ahead");
    }
}

#[test]
fn what_is_typed_while_a_program_polls_reaches_the_prompt() {
    for repl in repls() {
        repl.enter(": t .\" go\" BEGIN KEY? UNTIL ; t");
        repl.expect("go");
        repl.press("5 .\r6");
        repl.expect("go ok\n> 5 .\n5  ok\n> 6");
    }
}

#[test]
fn the_guest_follows_the_terminals_size() {
    for repl in repls() {
        repl.enter("FORM . .  : t BEGIN 10 MS FORM 100 = NIP UNTIL FORM . . ; t");
        repl.expect("80 40");
        repl.resize(100, 30);
        repl.expect("100 30  ok\n>");
    }
}

#[test]
fn signals_leave_the_terminal_as_it_was() {
    for signal in [Signal::TERM, Signal::HUP] {
        for mut repl in repls() {
            repl.await_editor();
            repl.process.signal(signal);
            assert_eq!(repl.finish().signal(), Some(signal.as_raw()));
        }
    }
    // In the middle of a paste, the editor is changing the modes all the time.
    for mut repl in (0..5).flat_map(|_| repls()) {
        repl.await_editor();
        repl.press(&"1 .\r".repeat(500));
        repl.await_screen("the paste", |screen| screen.contents().contains("ok"));
        repl.process.signal(Signal::TERM);
        repl.finish();
    }
    for mut terminal in mp64(&["-e", "KEY? . KEY"]).in_terminal(24) {
        terminal.expect("0");
        terminal.press(CTRL_C);
        assert_eq!(terminal.finish().code(), Some(130));
    }
}

#[test]
fn the_time_limit_ends_a_waiting_prompt() {
    for mut repl in mp64(&["--timeout=0.3"]).in_terminal(24) {
        assert_eq!(repl.finish().code(), Some(124));
    }
}

#[test]
fn a_dumb_terminal_does_its_own_echo() {
    for mut repl in mp64(&[]).env("TERM", "dumb").in_terminal(24) {
        repl.expect(">");
        repl.press("1 2 .\r");
        repl.expect("> 1 2 .\n2  ok\n[1]>");
        repl.press(CTRL_D);
        assert!(repl.finish().success());
    }
}

#[test]
fn errors_are_colored_unless_no_color_is_set() {
    for (no_color, color) in [("", Color::Idx(1)), ("1", Color::Default)] {
        let run = mp64(&["-e", "1 . nosuch"]).env("NO_COLOR", no_color);
        for mut terminal in run.in_terminal(24) {
            terminal.finish();
            assert!(terminal.text().starts_with("1 \n-e:1:5: error"));
            assert_eq!(terminal.screen().cell(1, 0).unwrap().fgcolor(), color);
        }
    }
}

#[test]
fn the_terminal_display_stays_above_the_scrolling_prompt() {
    let picture = card(80, 40);
    let color = |x: u16, y: u16| {
        let [red, green, blue] = picture.pixel(x.into(), y.into());
        Color::Rgb(red, green, blue)
    };
    let shows_card = |screen: &vt100::Screen| {
        (0..80 * 20).map(|at| (at % 80, at / 80)).all(|(x, y)| {
            let cell = screen.cell(y, x).unwrap();
            let colors = (color(x, 2 * y), color(x, 2 * y + 1));
            cell.contents() == "▀" && (cell.fgcolor(), cell.bgcolor()) == colors
        })
    };
    for mut repl in mp64(&["--display=terminal", "-i", "-e", CARD]).in_terminal(24) {
        repl.enter("80 40 card");
        repl.await_screen("the card", shows_card);
        repl.press("PAGE 7 .\r");
        repl.expect("▀\n7  ok\n>");
        repl.await_screen("the card again", shows_card);
        repl.press(": t 30 0 DO CR LOOP 1 . ; t\r");
        repl.expect("1  ok\n>");
        assert!(shows_card(&repl.screen()));

        repl.press(": t 2 . BEGIN 10 MS AGAIN ; t\r");
        repl.expect("2");
        // As when the output that Ctrl-C drops ends in the middle of the picture.
        repl.scribble("\x1b[?6l\x1b[5;5H\x1b[41mlost");
        repl.press(CTRL_C);
        repl.expect(">");
        assert!(shows_card(&repl.screen()));

        repl.await_editor();
        repl.resize(80, 30);
        repl.expect("▀\n>");
        repl.press(CTRL_D);
        assert!(repl.finish().success());
    }
}

#[test]
fn a_warning_starts_a_line_of_its_own() {
    for mut run in mp64(&["-e", "1 . 3 $FFFFFF0000002010 L! 0 ."]).in_terminal(24) {
        assert!(run.finish().success());
        let warning = "warning: an MGSim dump was ignored: there is no destination 3";
        assert_eq!(run.text(), format!("1 \n{warning}\n0"));
    }
}

#[test]
fn the_prompt_counts_the_floats() {
    for repl in repls() {
        repl.enter("1E 2E");
        repl.expect("[F:2]>");
        repl.enter("7 FDROP");
        repl.expect("[1 F:1]>");
    }
}
