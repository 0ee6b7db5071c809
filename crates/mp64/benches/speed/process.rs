//! Timing whole processes.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

/// The fastest of this many runs counts, as all that disturbs a run slows it down.
const RUNS: usize = 7;

pub fn mp64() -> Command {
    Command::new(env!("CARGO_BIN_EXE_mp64"))
}

pub fn gforth() -> Command {
    Command::new("gforth-fast")
}

/// In seconds.
pub fn best_of(mut run: impl FnMut()) -> f64 {
    let timed = |_| {
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    (0..RUNS).map(timed).fold(f64::INFINITY, f64::min)
}

pub fn seconds(command: &mut Command) -> f64 {
    best_of(|| _ = diagnostics(command))
}

/// What `--stats` says.
pub fn mips(command: &mut Command) -> f64 {
    let stats = diagnostics(command);
    let figure = stats.split_whitespace().nth_back(1);
    figure
        .and_then(|it| it.parse().ok())
        .expect("no statistics")
}

/// Runs mp64 to its end, and keeps it there to ask Linux for its high-water mark.
pub fn peak_megabytes(mut command: Command) -> Option<f64> {
    command.args(["-e", "cr pad 1 accept"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().ok()?;
    let waits = child.stdout.as_mut()?.read_exact(&mut [0]);
    let status = waits.and_then(|()| fs::read_to_string(format!("/proc/{}/status", child.id())));
    child.wait().ok()?;
    let status = status.ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1e3)
}

fn diagnostics(command: &mut Command) -> String {
    let output = command.output().expect("cannot start the command");
    let text = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{command:?} failed: {text}");
    text
}
