//! Ends a run for a signal, the time limit or a panic, so that it still saves what it has open.
//!
//! Only the session's thread can save, so the others [`request`] the end and see it through.

mod stalls;

use std::fs::File;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use mp64::Error;

use crate::console::{Message, modes, signals};
use crate::status::{self, Outcome, PANICKED, Stop};

/// How long after `--timeout` a run that has not noticed it is told.
const TIMEOUT_SLACK: Duration = Duration::from_secs(1);

/// How long a run that is to end waits for the readers of its output.
const READER_PATIENCE: Duration = Duration::from_millis(500);

/// How long it may take in all.
const LAST_WORDS: Duration = Duration::from_secs(10);

struct Session {
    inbox: Sender<Message>,
    thread: stalls::Writer,
    requested: Option<Stop>,
}

fn session() -> MutexGuard<'static, Option<Session>> {
    static SESSION: Mutex<Option<Session>> = Mutex::new(None);
    SESSION.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While it lives, its thread has things to save, and requests go to its inbox.
pub struct Attendance(());

impl Attendance {
    /// `files` are those that it writes to as it runs.
    pub fn begin(inbox: Sender<Message>, files: Vec<Arc<File>>) -> Self {
        *session() = Some(Session {
            inbox,
            thread: stalls::Writer::current(files),
            requested: None,
        });
        Self(())
    }

    /// The first request, if there was one.
    pub fn request(&self) -> Option<Stop> {
        session().as_ref()?.requested.clone()
    }
}

impl Drop for Attendance {
    fn drop(&mut self) {
        *session() = None;
    }
}

/// Has the run end with `stop`, whatever it is doing.
pub fn request(stop: Stop) {
    let mut guard = session();
    let Some(session) = guard.as_mut() else {
        drop(guard);
        leave(stop, None)
    };
    if session.requested.is_none() {
        session.requested = Some(stop.clone());
        _ = session.inbox.send(Message::Quit);
        thread::spawn(|| see_out(stop));
    }
}

fn see_out(stop: Stop) {
    let start = Instant::now();
    while start.elapsed() < LAST_WORDS {
        thread::sleep(READER_PATIENCE);
        match &*session() {
            Some(session) => session.thread.release(),
            None => return,
        }
    }
    let warning = "the run does not respond, so what it has open may not be saved";
    leave(stop, Some(warning))
}

/// Ends the process as it is, even if the terminal or standard error takes no more.
fn leave(stop: Stop, warning: Option<&'static str>) -> ! {
    let status = stop.status;
    let (speaking, spoken) = mpsc::channel();
    thread::spawn(move || {
        modes::restore();
        warning.inspect(|text| status::warn(text));
        speaking.send(stop.announce())
    });
    _ = spoken.recv_timeout(READER_PATIENCE);
    signals::die_if_told_to();
    process::exit(status.into())
}

/// Makes a panic on any thread end the run.
pub fn end_on_panic() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        report(panic);
        request(Stop::quietly(PANICKED));
    }));
}

/// Keeps a panic in one step of a run from costing the steps after it.
pub fn contain<T>(step: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    panic::catch_unwind(AssertUnwindSafe(step)).unwrap_or(Err(Stop::quietly(PANICKED)))
}

/// No input makes the command panic, so its tests ask a debug build for one by name.
pub fn panic_if_tested(place: &str) {
    if cfg!(debug_assertions) && std::env::var("MP64_TEST_PANIC").is_ok_and(|it| it == place) {
        panic!("a test asked for this in the {place}");
    }
}

/// Until it is dropped, enforces the time limit on a run that is stuck in a read or a write.
pub struct Watchdog {
    _leash: Sender<()>,
}

impl Watchdog {
    pub fn start(limit: Duration) -> Self {
        let (leash, dropped) = mpsc::channel();
        thread::spawn(move || {
            let waited = dropped.recv_timeout(limit.saturating_add(TIMEOUT_SLACK));
            if waited == Err(RecvTimeoutError::Timeout) {
                request(Error::Timeout(limit).into());
            }
        });
        Self { _leash: leash }
    }
}
