//! `mp64 test --watch`: the tests again, whenever a file that they have read is saved.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use mp64::FileUse;

use super::{Options, find, run_once};
use crate::status::{self, Outcome, Stop};
use crate::watch::{self, Watcher};

/// Searching folders for new tests takes at most one part in so many of the time.
const SEARCH_SHARE: u32 = 20;
const SEARCH_EVERY: Duration = Duration::from_millis(100);

/// One run of all the tests.
#[derive(Default)]
pub struct Round {
    pub watcher: Watcher,
    outdated: AtomicBool,
}

impl Round {
    /// Whether a file has changed since, so that its results are of no use.
    pub fn is_outdated(&self) -> bool {
        self.outdated.load(Ordering::Relaxed)
    }
}

/// Until the process is ended.
pub fn run(options: &Options) -> Outcome {
    let mut tests = find(&options.paths)?;
    loop {
        let round = Round::default();
        (tests.iter()).for_each(|test| round.watcher.note(test, FileUse::Read));
        let changed = thread::scope(|scope| {
            scope.spawn(|| run_once(options, tests.clone(), Some(&round)).map_err(Stop::announce));
            let changed = await_change(&round.watcher, &tests, options);
            round.outdated.store(true, Ordering::Relaxed);
            changed
        });
        status::inform(&format!("\n{}", watch::notice(&changed)));
        tests = find(&options.paths)
            .map_err(Stop::announce)
            .unwrap_or(tests);
    }
}

fn await_change(watcher: &Watcher, tests: &[PathBuf], options: &Options) -> PathBuf {
    let mut search_due = Instant::now() + SEARCH_EVERY;
    loop {
        if let Some(changed) = watcher.look() {
            return changed;
        }
        let start = Instant::now();
        if start >= search_due {
            let found = find(&options.paths).unwrap_or_default();
            if let Some(new) = found.into_iter().find(|it| !tests.contains(it)) {
                return new;
            }
            search_due = start + SEARCH_EVERY.max(start.elapsed() * SEARCH_SHARE);
        }
    }
}
