//! Runs the Verilog tools.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// A file or folder of this crate.
pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of the design.
pub fn design() -> Vec<PathBuf> {
    let entries = fs::read_dir(source("rtl")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|it| it == "v"));
    files.sort();
    files
}

/// A command for `tool`; or none, after saying past the harness that the test is skipped.
pub fn find(tool: &str) -> Option<Command> {
    if Command::new(tool).arg("-V").output().is_ok() {
        return Some(Command::new(tool));
    }
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let line = format!("skipped {test}: there is no {tool}; tests/run installs it\n");
    assert!(std::env::var_os("MP64_NO_SKIPS").is_none(), "{line}");
    io::stderr().write_all(line.as_bytes()).unwrap();
    None
}

/// What a command prints. It must succeed, and without a warning.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let [printed, warnings] =
        [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(
        output.status.success() && warnings.is_empty(),
        "{command:?}: {}\n{printed}{warnings}",
        output.status
    );
    printed.into_owned()
}

/// A compiled test bench, in the folder where it reads and writes its files.
pub struct Simulation(TempDir);

impl Simulation {
    pub fn compile(bench: &str) -> Option<Self> {
        let folder = tempfile::tempdir().unwrap();
        run(find("iverilog")?
            .current_dir(source(""))
            .args(["-g2005", "-Wall", "-Irtl", "-Isim", "-o"])
            .arg(folder.path().join("bench"))
            .args([&format!("sim/{bench}.v"), "sim/bench.v"])
            .args(design()));
        Some(Self(folder))
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn run(&self) -> String {
        run(Command::new("vvp")
            .current_dir(&self.0)
            .args(["-n", "bench"]))
    }
}
