//! `mp64 test`: finds test files, runs them side by side, and reports on them in order.

mod junit;
mod limits;
mod pixels;
mod samples;
mod snapshots;
mod trial;
mod verdict;
mod watch;

use std::collections::{BTreeMap, HashSet};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;
use std::{io, thread};

use clap::{Args, ValueHint};
use mp64::{Builder, Machine};
use walkdir::{DirEntry, WalkDir};

use crate::options::{Engine, seconds};
use crate::status::{FAILED, Outcome, Stop};
use crate::tool_output;
use verdict::Verdict;
use watch::Round;

pub const EXAMPLES: &str = "\
A test file is Forth, with words for checks:
  T{ 1 2 + -> 3 }T          checks the stack
  SNAPSHOT title            checks the screen against snapshots/STEM.title.png
  SNAPSHOT-OUTPUT greeting  checks what was printed against snapshots/STEM.greeting.txt

Exit status:
  0 all passed, 1 a test failed or there is none, 2 bad usage or an unusable path";

const SUFFIX: &str = ".test.f";

#[derive(Args)]
pub struct Options {
    /// Test files, and folders to search for *.test.f
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Run only the tests whose path contains TEXT
    #[arg(short, long, value_name = "TEXT")]
    filter: Option<String>,
    /// Accept the snapshots that are missing or different
    #[arg(short, long)]
    update: bool,
    /// Run again when a file that a test has loaded changes
    #[arg(long)]
    watch: bool,
    /// Write the results as JUnit XML too
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// How many tests run at a time [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Fail a test that runs this many cycles [default: 1000000000, outside RUN-FRAMES]
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,
    /// Fail a test that takes this long
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    timeout: Duration,
    /// Let the tests work in a host folder, to read and write
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    dir: Option<PathBuf>,
    /// What executes the instructions [default: jit where there is one]
    #[arg(long)]
    engine: Option<Engine>,
}

impl Options {
    fn builder(&self) -> Builder {
        let mut builder = Machine::builder().testing(true).listening(true);
        if let Some(engine) = self.engine {
            builder = builder.engine(engine.into());
        } else {
            crate::notice::of_the_interpreter();
        }
        if let Some(folder) = &self.dir {
            builder = builder.folder(folder);
        }
        builder
    }
}

pub fn run(options: &Options) -> Outcome {
    // A bad option is not the fault of each test.
    options.builder().build()?;
    match options.watch {
        true => watch::run(options),
        false => run_once(options, find(&options.paths)?, None),
    }
}

fn run_once(options: &Options, mut tests: Vec<PathBuf>, round: Option<&Round>) -> Outcome {
    let found = tests.len();
    if let Some(filter) = &options.filter {
        tests.retain(|path| path.to_string_lossy().contains(filter));
    }
    let verdicts = run_all(&tests, options, round);
    if round.is_some_and(Round::is_outdated) {
        return Ok(());
    }
    verdict::print_summary(&verdicts);
    if let Some(path) = &options.junit {
        let xml = junit::document(&verdicts).map_err(Stop::at(path))?;
        tool_output::save(path, &xml, &tests)?;
    }
    let complaint = match (found, tests.len()) {
        (0, _) => format!("error: no tests found: their names end in {SUFFIX}"),
        (_, 0) => format!("error: no tests match the filter, of {found} found"),
        _ if verdicts.iter().all(Verdict::passed) => return Ok(()),
        _ => return Err(Stop::quietly(FAILED)),
    };
    Err(Stop::complaining(FAILED, complaint))
}

/// The files among `paths`, and the tests below the folders, each once.
fn find(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let name = |entry: &DirEntry| entry.file_name().to_string_lossy().into_owned();
    let visible = |entry: &DirEntry| entry.depth() == 0 || !name(entry).starts_with('.');
    let mut tests = Vec::new();
    for root in paths {
        let walk = WalkDir::new(root).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(visible) {
            let entry = entry.map_err(|error| unsearchable(root, error))?;
            let path = entry.path();
            if (entry.depth() == 0 || name(&entry).ends_with(SUFFIX)) && !path.is_dir() {
                tests.push(path.strip_prefix(".").unwrap_or(path).to_owned());
            }
        }
    }
    let mut seen = HashSet::new();
    tests.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    Ok(tests)
}

fn unsearchable(root: &Path, error: walkdir::Error) -> Stop {
    let path = error.path().unwrap_or(root).to_owned();
    let cause = error.into_io_error();
    Stop::at(&path)(cause.unwrap_or_else(|| io::Error::other("its links form a loop")))
}

/// Prints each verdict as soon as those before it are in.
fn run_all(tests: &[PathBuf], options: &Options, round: Option<&Round>) -> Vec<Verdict> {
    let jobs = options.jobs.or(thread::available_parallelism().ok());
    let next = &AtomicUsize::new(0);
    let take = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        Some((index, tests.get(index)?))
    };
    thread::scope(|scope| {
        let (sender, finished) = mpsc::channel();
        for _ in 0..jobs.map_or(1, NonZero::get).min(tests.len()) {
            let sender = sender.clone();
            scope.spawn(move || {
                while let Some((index, path)) = take() {
                    let verdict = trial::run(path, options, round);
                    if round.is_some_and(Round::is_outdated) {
                        break;
                    }
                    _ = sender.send((index, verdict));
                }
            });
        }
        drop(sender);
        let (mut verdicts, mut early) = (Vec::new(), BTreeMap::<_, Verdict>::new());
        for (index, verdict) in finished {
            early.insert(index, verdict);
            while let Some(verdict) = early.remove(&verdicts.len()) {
                verdict.print();
                verdicts.push(verdict);
            }
        }
        verdicts
    })
}
