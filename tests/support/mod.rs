//! What the tests share. Most of it runs its subject under every engine.
//!
//! - [`eval`], [`eval_error`] and [`machines`] use the library, which is quickest.
//! - [`forth`] does too, for many steps on one machine and one engine.
//! - [`mp64`] runs the command in a fresh folder.
//! - [`Terminal`] types at it through a pseudo-terminal.

mod command;
pub mod forth;
pub mod images;
pub mod manual;
mod picture;
#[cfg(unix)]
mod terminal;

use std::fmt::Debug;
use std::io::Write;
use std::time::{Duration, Instant};

use mp64::{Builder, Engine, Error, Machine, Report};

#[cfg_attr(windows, allow(unused_imports))]
pub use command::{HOMES, Process, Ran, Run, mp64};
pub use picture::Picture;
#[cfg(unix)]
#[cfg_attr(portable, allow(unused_imports))]
pub use terminal::{ANSWERS, Terminal};

/// How long anything may take before a test calls it a hang.
pub const PATIENCE: Duration = match option_env!("MP64_EMULATED") {
    None => Duration::from_secs(60),
    Some(_) => Duration::from_secs(900),
};

/// A fresh machine for each engine.
pub fn machines() -> impl Iterator<Item = Machine> {
    machines_from(Machine::builder())
}

pub fn machines_from(builder: Builder) -> impl Iterator<Item = Machine> {
    let builder = builder.timeout(PATIENCE);
    let engines = Engine::available().iter().copied();
    engines.map(move |engine| builder.clone().engine(engine).build().unwrap())
}

/// What `code` prints.
#[track_caller]
pub fn eval(code: &str) -> String {
    let printed = machines().map(|mut machine| machine.eval(code).map_err(|it| it.to_string()));
    match agreed(printed) {
        Ok(printed) => printed,
        Err(error) => panic!("{error}"),
    }
}

/// The error that `code` leaves uncaught.
#[track_caller]
pub fn eval_error(code: &str) -> Report {
    agreed(machines().map(|mut machine| match machine.eval(code) {
        Err(Error::Forth(report)) => *report,
        other => panic!("`{code}` should throw, but gave {other:?}"),
    }))
}

/// What the screen shows after `code`.
#[track_caller]
pub fn picture(code: &str) -> Picture {
    agreed(machines().map(|mut machine| {
        machine.eval(code).unwrap_or_else(|error| panic!("{error}"));
        machine.frame().unwrap().into()
    }))
}

/// The one result of all the engines.
#[track_caller]
pub fn agreed<T: PartialEq + Debug>(mut results: impl Iterator<Item = T>) -> T {
    let first = results.next().unwrap();
    for other in results {
        assert_eq!(first, other, "the engines disagree");
    }
    first
}

/// Waits until `attempt` succeeds, and fails with its last complaint if that takes too long.
#[track_caller]
pub fn eventually<T>(mut attempt: impl FnMut() -> Result<T, String>) -> T {
    let (start, mut pause) = (Instant::now(), Duration::from_millis(1));
    loop {
        match attempt() {
            Ok(result) => return result,
            Err(complaint) if start.elapsed() > PATIENCE => panic!("{complaint}"),
            Err(_) => std::thread::sleep(pause),
        }
        pause = (pause * 2).min(Duration::from_millis(50));
    }
}

/// Says that the running test is skipped, past the harness that would hide it. In CI, which
/// installs every tool, it fails instead.
#[allow(dead_code, reason = "some builds have no test that may skip")]
pub fn skip(reason: &str) {
    assert!(std::env::var_os("MP64_NO_SKIPS").is_none(), "{reason}");
    let thread = std::thread::current();
    let line = format!("skipped {}: {reason}\n", thread.name().unwrap_or_default());
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}
