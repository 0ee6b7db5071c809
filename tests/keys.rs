//! `EKEY` makes one event of each escape sequence.

use mp64::Job;

use crate::support::machines;

/// What terminals send after Escape, and the event in Forth. The function keys and arrows are
/// those of terminfo's `xterm`, `linux`, `rxvt` and `vt220`.
const SEQUENCES: &[(&str, &str)] = &[
    ("[A", "K-UP"),
    ("OD", "K-LEFT"),
    ("OP", "K-F1"),
    ("[1~", "K-HOME"),
    ("[11~", "K-F1"),
    ("[24~", "K-F12"),
    ("[1;5C", "K-RIGHT K-CTRL-MASK OR"),
    ("[3;4~", "K-DELETE K-SHIFT-MASK OR K-ALT-MASK OR"),
    ("O2Q", "K-F2 K-SHIFT-MASK OR"),
    ("O1;3R", "K-F3 K-ALT-MASK OR"),
    ("[[A", "K-F1"),
    ("[[D", "K-F4"),
    ("[[E", "K-F5"),
    ("[3$", "K-DELETE K-SHIFT-MASK OR"),
    ("[7^", "K-HOME K-CTRL-MASK OR"),
    ("[8@", "K-END K-CTRL-MASK OR K-SHIFT-MASK OR"),
    ("[a", "K-UP K-SHIFT-MASK OR"),
    ("Od", "K-LEFT K-CTRL-MASK OR"),
    ("[27;5;13~", "13 K-CTRL-MASK OR"),
    ("[27;2;9~", "9 K-SHIFT-MASK OR"),
    ("[27;2;65~", "'A'"),
    ("[13;5u", "13 K-CTRL-MASK OR"),
    ("[27u", "27"),
    ("[97:65;3:1;97u", "'a' K-ALT-MASK OR"),
    ("[1;5:1A", "K-UP K-CTRL-MASK OR"),
    ("[<0;10;20M", "$8000003C"),
    ("[?62;1;2;6;9c", "$8000003F"),
    ("[?1;2$y", "$8000003F"),
    ("[2;1;1;120;120;1;0x", "$80000078"),
    ("[0 q", "$80000071"),
    ("[224z", "$8000007A"),
];

#[test]
fn a_sequence_is_one_event_and_the_next_key_is_the_next() {
    for mut machine in machines() {
        for (sequence, event) in SEQUENCES {
            machine.send(format!("\x1b{sequence}x"));
            let printed = machine.eval(&format!("EKEY {event} - . EKEY EMIT"));
            assert_eq!(printed.unwrap(), "0 x", "{sequence}");
        }
    }
}

#[test]
fn a_sequence_that_breaks_off_takes_no_other_key() {
    for mut machine in machines() {
        machine.send("\x1b[1;\x1b[A\x1b[\r\x1bx\x1b[");
        let code = "EKEY DROP EKEY K-UP = .  EKEY DROP EKEY .  EKEY . EKEY .  EKEY DROP EKEY? .";
        assert_eq!(machine.eval(code).unwrap(), "-1 13 27 120 0 ");
    }
}

#[test]
fn a_sequence_may_come_in_pieces() {
    for mut machine in machines() {
        machine.send("\x1b[1");
        machine.start(Job::text("test", "EKEY K-F5 = ."));
        assert_eq!(machine.run_frames(2).unwrap(), "");
        machine.send("5~");
        assert_eq!(machine.finish().unwrap(), "-1 ");
    }
}
