//! Recordings of input, sensible and not.

use mp64_machine::{Engine, Job, Machine, Recording};

use crate::dice::Dice;

const GATES: [&str; 6] = ["", "", "", "poll 2", "wait 1", "done"];

const NOTES: [&str; 12] = [
    "look",
    "look",
    "check screen 0",
    "check output ffffffff",
    r#"type "a\n\x00""#,
    "untype",
    "end-of-input",
    "interrupt",
    "press key #255",
    "release pad 255 start",
    "point -2147483648 7",
    r#"network frame """#,
];

const PROGRAM: &str = ": main  BEGIN 9 0 DO KEY? DROP 9 MS LOOP KEY . AGAIN ;  main";

/// Any text is refused, or reads back as it is written and can be played. Tells whether it was read.
pub fn recordings(input: &[u8]) -> bool {
    let (mut dice, mut text, mut frame) = (Dice::new(input), "mp64 input 1\n".to_owned(), 0);
    for _ in 0..dice.below(12) {
        frame += dice.pick(&[0, 0, 1, 1, 5, 70, 1_u64 << 39]);
        text += &format!("{frame} {} {}\n", dice.pick(&GATES), dice.pick(&NOTES));
    }
    let mut bytes = format!("{text}{frame} {} end", dice.pick(&GATES)).into_bytes();
    let at = dice.below(bytes.len() as u64) as usize;
    match dice.below(4) {
        0 => bytes[at] = dice.byte(),
        1 => _ = bytes.splice(at..at, dice.rest().iter().copied()),
        _ => {}
    }
    let Ok(recording) = Recording::parse("fuzz", &bytes) else {
        return false;
    };
    let written = recording.to_string();
    let read = Recording::parse("fuzz", written.as_bytes()).unwrap();
    assert_eq!(read.to_string(), written);

    let builder = Machine::builder().engine(Engine::Interpreter).extmem(8);
    let mut machine = builder.max_cycles(2_000_000).build().unwrap();
    machine.start(Job::text("main", PROGRAM));
    machine.replay(recording).unwrap();
    for _ in 0..150 {
        _ = machine.step();
    }
    _ = machine.end_replay();
    true
}
