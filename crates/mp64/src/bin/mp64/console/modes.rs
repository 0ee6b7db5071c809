//! What the command has changed about the terminal, and how that is undone from any thread.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// The status that Rust gives a process that panics.
const PANICKED: i32 = 101;

struct Changes {
    /// The settings from before keys were taken one by one.
    found: Option<platform::Settings>,
    editing: bool,
    scrolling_limited: bool,
    /// The process is ending, so nothing may be changed again.
    restored: bool,
}

fn changes() -> MutexGuard<'static, Changes> {
    static CHANGES: Mutex<Changes> = Mutex::new(Changes {
        found: None,
        editing: false,
        scrolling_limited: false,
        restored: false,
    });
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Columns and rows, if output goes to a terminal that knows them.
pub fn size() -> Option<(u16, u16)> {
    let size = io::stdout().is_terminal().then(platform::size).flatten();
    size.filter(|&(columns, rows)| columns > 0 && rows > 0)
}

/// Has keys arrive one by one, unechoed. Ctrl-C stays a signal.
pub fn take_keys() {
    restore_on_panic();
    let mut changes = changes();
    if changes.found.is_none() && !changes.restored {
        changes.found = platform::take_keys();
    }
}

pub fn is_taking_keys() -> bool {
    changes().found.is_some()
}

pub fn release_keys() {
    if let Some(found) = changes().found.take() {
        platform::apply(&found);
    }
}

/// Takes keys again if the shell has had the terminal meanwhile.
pub fn resume() {
    if changes().found.is_some() {
        platform::take_keys();
    }
}

/// Runs the line editor, which has modes of its own.
pub fn while_editing<T>(edit: impl FnOnce() -> T) -> T {
    changes().editing = true;
    let result = edit();
    changes().editing = false;
    result
}

pub fn note_scrolling_limited() {
    restore_on_panic();
    changes().scrolling_limited = true;
}

/// Leaves the terminal as it was found.
pub fn restore() {
    // Resetting the margins homes the cursor, so it is given a free line at the bottom.
    const SCROLL_ALL: &str = "\x1b[0m\x1b[999;1H\n\x1b[r\x1b[?6l\x1b[999;1H";
    const END_EDITING: &str = "\x1b[?2004l\r\n";
    let mut changes = changes();
    if std::mem::replace(&mut changes.restored, true) {
        return;
    }
    let undo = [
        (changes.editing, END_EDITING),
        (changes.scrolling_limited, SCROLL_ALL),
    ];
    for (_, codes) in undo.iter().filter(|(changed, _)| *changed) {
        if io::stdout().is_terminal() {
            _ = super::print(codes.as_bytes());
        } else if io::stderr().is_terminal() {
            _ = io::stderr().write_all(codes.as_bytes());
        }
    }
    if let Some(found) = changes.found.take() {
        platform::apply(&found);
    }
}

/// Makes a panic on any thread restore the terminal and end the process.
pub fn restore_on_panic() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            std::process::exit(PANICKED);
        }));
    });
}

#[cfg(unix)]
mod platform {
    use std::io::{stdin, stdout};

    use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex};

    pub type Settings = termios::Termios;

    /// Raw mode would also turn off Ctrl-C, which has to stop a program that no longer reads.
    pub fn take_keys() -> Option<Settings> {
        let found = termios::tcgetattr(stdin()).ok()?;
        let mut settings = found.clone();
        settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
        settings.input_modes -= InputModes::ICRNL | InputModes::IXON;
        settings.special_codes[SpecialCodeIndex::VMIN] = 1;
        settings.special_codes[SpecialCodeIndex::VTIME] = 0;
        apply(&settings);
        Some(found)
    }

    pub fn apply(settings: &Settings) {
        // This fails only when the terminal is gone.
        _ = termios::tcsetattr(stdin(), OptionalActions::Now, settings);
    }

    pub fn size() -> Option<(u16, u16)> {
        let size = termios::tcgetwinsize(stdout()).ok()?;
        Some((size.ws_col, size.ws_row))
    }
}

#[cfg(not(unix))]
mod platform {
    use crossterm::terminal;

    pub type Settings = ();

    pub fn take_keys() -> Option<Settings> {
        terminal::enable_raw_mode().ok()
    }

    pub fn apply(_: &Settings) {
        _ = terminal::disable_raw_mode();
    }

    pub fn size() -> Option<(u16, u16)> {
        terminal::size().ok()
    }
}
