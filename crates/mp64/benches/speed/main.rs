//! Prints the figures of `docs/performance.md`. Arguments choose among the tables.
//!
//! `GFORTH` is the path of the `gforth-fast` to compare with. `MP64_BENCH_PROGRAMS` may list more
//! Forth files, as `PATH` lists folders. Each must define `main`, and runs in its own folder,
//! which it may write to.

mod debugging;
mod native;
mod process;
mod programs;
mod sizes;
#[cfg(target_arch = "x86_64")]
mod tiles;
mod words;

use std::path::Path;
use std::{env, fs};

type Table = fn(&Path);

const TABLES: &[(&str, Table)] = &[
    ("programs", programs::print),
    ("words", words::print),
    ("sizes", sizes::print),
    ("debugging", debugging::print),
    #[cfg(target_arch = "x86_64")]
    ("tiles", |_| tiles::print()),
];

fn main() {
    // Cargo passes `--bench`.
    let chosen: Vec<String> = (env::args().skip(1))
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let names: Vec<&str> = TABLES.iter().map(|(name, _)| *name).collect();
    for name in &chosen {
        assert!(names.contains(&&**name), "{name} is not among {names:?}");
    }
    let folder = tempfile::tempdir().expect("no temporary folder");
    copy_our_programs(folder.path());
    for (name, print) in TABLES {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            print(folder.path());
        }
    }
}

fn copy_our_programs(to: &Path) {
    let from = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/speed/forth");
    for file in fs::read_dir(from).expect("no programs").flatten() {
        fs::copy(file.path(), to.join(file.file_name())).expect("cannot copy a program");
    }
}
