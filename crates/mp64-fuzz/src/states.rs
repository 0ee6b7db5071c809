//! Saved states whose checksum is right, and whose values are not.

use std::sync::LazyLock;

use ciborium::Value;
use mp64_machine::outside::MemoryFiles;
use mp64_machine::{Builder, Engine, Job, Machine, SavedState};

use crate::dice::Dice;

const CYCLES: u64 = 300_000;

/// Has an open file, queued keys and jobs, and is in the middle of its work.
const PROGRAM: &str = r#"
    S" text" R/W OPEN-FILE THROW  REQUIRE tester.f  S" ab" QUEUE-KEYS  9 QUEUE-PAUSE  KEY DROP
    : main  BEGIN DUP FILE-SIZE . D.  KEY? IF KEY . THEN  1 MS AGAIN ;  main"#;

fn builder() -> Builder {
    let files = MemoryFiles::new();
    files.write("text", "text").unwrap();
    Machine::builder().engine(Engine::Interpreter).files(files)
}

/// The start of its header, its body, and the cycles that it has run.
static SAMPLE: LazyLock<(Vec<u8>, Value, u64)> = LazyLock::new(|| {
    let mut machine = builder().cores(2).extmem(8).build().unwrap();
    machine.start(Job::text("main", PROGRAM));
    machine.start(Job::refusal("x", "no").offered_as(["x"]));
    while machine.run_frames(1).unwrap().is_empty() {}
    let bytes = machine.save_state().unwrap();
    let body = ciborium::from_reader(&bytes[SavedState::HEADER_BYTES..]).unwrap();
    (bytes[..12].to_vec(), body, machine.stats().cycles)
});

/// A state is refused, or gives a machine that runs and can be saved. Tells whether it gave one.
pub fn states(input: &[u8]) -> bool {
    _ = SavedState::from_bytes(input);
    let (mut dice, (start, body, cycles)) = (Dice::new(input), &*SAMPLE);
    let (mut body, mut bytes) = (body.clone(), Vec::new());
    for _ in 0..=dice.below(3) {
        damage(&mut body, &mut dice);
    }
    ciborium::into_writer(&body, &mut bytes).unwrap();
    if dice.one_in(16) {
        let at = dice.below(bytes.len() as u64) as usize;
        bytes.splice(at.., dice.rest().iter().copied());
    }
    let (length, sum) = (bytes.len() as u64, crc32fast::hash(&bytes));
    let bytes = [start, &length.to_le_bytes()[..], &sum.to_le_bytes(), &bytes].concat();
    let resume = |state| builder().max_cycles(cycles + CYCLES).resume(&state);
    let Ok(mut machine) = SavedState::from_bytes(&bytes).and_then(resume) else {
        return false;
    };
    for _ in 0..20 {
        _ = machine.step();
    }
    _ = (machine.stack(), machine.float_stack(), machine.screen());
    machine.save_state().is_ok()
}

/// Changes a value somewhere in the tree.
fn damage(value: &mut Value, dice: &mut Dice) {
    let mut index = |length: usize| dice.below(length as u64) as usize;
    match value {
        Value::Map(fields) if !fields.is_empty() => match (index(fields.len()), index(12)) {
            (at, 0) => _ = fields.remove(at),
            (at, 1) => damage(&mut fields[at].0, dice),
            (at, _) => damage(&mut fields[at].1, dice),
        },
        Value::Array(items) if !items.is_empty() => match (index(items.len()), index(12)) {
            (at, 0) => _ = items.remove(at),
            (at, 1) => items.push(items[at].clone()),
            (at, _) => damage(&mut items[at], dice),
        },
        Value::Bytes(bytes) if !bytes.is_empty() => match (index(bytes.len()), index(4)) {
            (at, 0) => bytes.truncate(at),
            (at, _) => bytes[at] = dice.byte(),
        },
        Value::Bool(flag) => *flag = !*flag,
        _ if dice.one_in(2) => *value = dice.byte().into(),
        _ => *value = dice.number().into(),
    }
}
