//! Short ways to run Forth, step by step, on one machine.

use mp64::{Error, Machine};

use super::machines;

/// For tests that one engine is enough for.
pub fn machine() -> Machine {
    machines().next().unwrap()
}

/// Runs `code`, and gives what it printed.
#[track_caller]
pub fn run(machine: &mut Machine, code: &str) -> String {
    machine
        .eval(code)
        .unwrap_or_else(|error| panic!("{code}\n{error}"))
}

pub fn loaded(module: &str) -> Machine {
    let mut machine = machine();
    run(&mut machine, &format!("REQUIRE {module}"));
    machine
}

/// Runs `code`, and takes what it left on the stack.
#[track_caller]
pub fn cells(machine: &mut Machine, code: &str) -> Vec<i64> {
    run(machine, code);
    let stack = machine.stack();
    if !stack.is_empty() {
        run(machine, "CLEARSTACK");
    }
    stack
}

#[track_caller]
pub fn refuses(machine: &mut Machine, code: &str, reason: &str) {
    let error: Error = machine.eval(code).expect_err(code);
    assert!(error.to_string().contains(reason), "{code}\n{error}");
}

/// Queues keys, among which arrows stand for the arrow keys.
pub fn type_keys(machine: &mut Machine, keys: &str) {
    let arrows = [
        ('↑', "\x1b[A"),
        ('↓', "\x1b[B"),
        ('→', "\x1b[C"),
        ('←', "\x1b[D"),
    ];
    let typed = arrows
        .iter()
        .fold(keys.to_owned(), |keys, (arrow, sequence)| {
            keys.replace(*arrow, sequence)
        });
    machine.send(typed);
}
