//! Ends a run in good order whatever befalls its window.
//!
//! The window's libraries report some missing parts, and a window that has vanished, only by a
//! panic. In the middle of a draw their destructors then panic too, which would abort the process.
//! So once the machine runs, a panic on the window's thread is not allowed to unwind.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};

use crate::console::{Message, signals};
use crate::status::{self, FAILED};

pub const SERVER_GONE: &str = "the display server is gone";

enum Stage {
    NoWindow,
    Opening,
    Running(Run),
    Ended(u8),
}

/// How far the window's thread has come.
struct Progress(Cell<Stage>);

thread_local!(static PROGRESS: Progress = const { Progress(Cell::new(Stage::NoWindow)) });

fn enter(stage: Stage) -> Stage {
    (PROGRESS.try_with(|progress| progress.0.replace(stage))).unwrap_or(Stage::NoWindow)
}

impl Drop for Progress {
    /// Xlib calls `exit` when its server is gone, and that comes here first.
    fn drop(&mut self) {
        if let Stage::Running(run) = self.0.replace(Stage::NoWindow) {
            let status = run.end();
            warn_of_loss(SERVER_GONE);
            signals::exit_again(status);
        }
    }
}

/// The machine's thread, seen from the window's.
struct Run {
    inbox: Sender<Message>,
    status: Receiver<u8>,
}

impl Run {
    /// Lets it save what it has to, and gives its status.
    fn end(self) -> u8 {
        _ = self.inbox.send(Message::Quit);
        self.status.recv().unwrap_or(FAILED)
    }
}

fn warn_of_loss(cause: &str) {
    status::warn(format!("the run ended, as its window was lost: {cause}"));
}

/// Says that the window is open and the machine starts. Its status must be sent back.
pub fn note_running(inbox: Sender<Message>) -> Sender<u8> {
    let (sender, status) = mpsc::channel();
    enter(Stage::Running(Run { inbox, status }));
    sender
}

/// Ends the run, if one was started, waits until it has saved all, and gives its status.
pub fn end_run() -> Option<u8> {
    let status = match enter(Stage::Opening) {
        Stage::Running(run) => run.end(),
        Stage::Ended(status) => status,
        Stage::NoWindow | Stage::Opening => return None,
    };
    enter(Stage::Ended(status));
    Some(status)
}

/// For where there is no way back to `main`.
pub fn exit(status: u8) -> ! {
    signals::die_if_told_to();
    std::process::exit(status.into())
}

/// Calls `show`. Gives the status of the run that it started, or else why it could not.
pub fn guard(show: impl FnOnce() -> Result<(), String>) -> Result<u8, String> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match enter(Stage::NoWindow) {
        Stage::NoWindow => report(panic),
        Stage::Opening => _ = enter(Stage::Opening),
        Stage::Running(run) => {
            let status = run.end();
            warn_of_loss(&panic_text(panic.payload()));
            exit(status)
        }
        Stage::Ended(status) => exit(status),
    }));

    enter(Stage::Opening);
    let shown = panic::catch_unwind(AssertUnwindSafe(show));
    let failure = shown.unwrap_or_else(|panic| Err(panic_text(&*panic))).err();
    let status = end_run();
    enter(Stage::NoWindow);
    if let (Some(_), Some(cause)) = (status, &failure) {
        warn_of_loss(cause);
    }
    status.ok_or(failure.unwrap_or_default())
}

fn panic_text(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref().copied()).unwrap_or_default();
    text.lines().next().unwrap_or_default().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All that stands between Cmd-Q and the end of the process.
    #[test]
    fn ending_the_run_waits_for_its_status() {
        assert_eq!(end_run(), None);
        let (inbox, messages) = mpsc::channel();
        let status = note_running(inbox);
        std::thread::spawn(move || match messages.recv() {
            Ok(Message::Quit) => status.send(7),
            _ => status.send(1),
        });
        assert_eq!([end_run(), end_run()], [Some(7); 2]);
    }
}
