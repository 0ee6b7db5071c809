//! Timing whole processes.

use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

/// The fastest of this many runs counts, as all that disturbs a run slows it down.
const RUNS: usize = 7;

pub fn mp64() -> Command {
    Command::new(env!("CARGO_BIN_EXE_mp64"))
}

pub fn gforth_path() -> PathBuf {
    env::var_os("GFORTH").map_or("gforth-fast".into(), PathBuf::from)
}

pub fn gforth() -> Command {
    let mut command = Command::new(gforth_path());
    // Large programs do not fit its default dictionary.
    command.args(["-m", "16M"]);
    command
}

pub fn ms(seconds: f64) -> String {
    format!("{:.1} ms", seconds * 1e3)
}

/// The best time of each, in seconds. They take turns, so that a slow spell of the host hits all.
pub fn race<const N: usize>(mut runners: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..RUNS {
        for (run, best) in runners.iter_mut().zip(&mut best) {
            let start = Instant::now();
            run();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

pub fn runner(command: &mut Command) -> impl FnMut() {
    || _ = diagnostics(command)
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
