//! Ends a run in good order whatever befalls its window.
//!
//! The graphics libraries report some missing parts, and a window that has vanished, only by a
//! panic. In the middle of a draw their destructors then panic too, which would abort the process.
//! So once the machine runs, a panic on the window's thread is not allowed to unwind.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};

use crate::console::{Message, modes, signals};
use crate::status::{self, FAILED};

enum Stage {
    NoWindow,
    Opening,
    Running(Run),
}

thread_local!(static STAGE: Cell<Stage> = const { Cell::new(Stage::NoWindow) });

/// The machine's thread, seen from the window's.
struct Run {
    inbox: Sender<Message>,
    status: Receiver<u8>,
}

impl Run {
    /// Lets it save what it has to, and gives its status.
    fn end(self, shown: Result<(), String>) -> u8 {
        _ = self.inbox.send(Message::Quit);
        let status = self.status.recv().unwrap_or(FAILED);
        if let Err(cause) = shown {
            status::warn(format!("the run ended, as its window was lost: {cause}"));
        }
        status
    }
}

/// Says that the window is open and the machine starts. Its status must be sent back.
pub fn note_running(inbox: Sender<Message>) -> Sender<u8> {
    let (sender, status) = mpsc::channel();
    STAGE.set(Stage::Running(Run { inbox, status }));
    sender
}

/// Calls `show`. Gives the status of the run that it started, or else why it could not.
pub fn guard(show: impl FnOnce() -> Result<(), String>) -> Result<u8, String> {
    modes::restore_on_panic();
    modes::restore_on_exit();
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        match STAGE.replace(Stage::NoWindow) {
            Stage::NoWindow => report(panic),
            Stage::Opening => STAGE.set(Stage::Opening),
            Stage::Running(run) => {
                let status = run.end(Err(panic_text(panic.payload())));
                signals::die_if_told_to();
                std::process::exit(status.into());
            }
        }
    }));

    STAGE.set(Stage::Opening);
    let shown = panic::catch_unwind(AssertUnwindSafe(show));
    let shown = shown.unwrap_or_else(|panic| Err(panic_text(&*panic)));
    match STAGE.replace(Stage::NoWindow) {
        Stage::Running(run) => Ok(run.end(shown)),
        _ => Err(shown.err().unwrap_or_default()),
    }
}

fn panic_text(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref().copied()).unwrap_or_default();
    text.lines().next().unwrap_or_default().to_owned()
}
