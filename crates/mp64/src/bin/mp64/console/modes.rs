//! What the command has changed about the terminal, and how that is undone from any thread.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(windows)]
use super::windows::modes as platform;

struct Changes {
    /// The settings from before keys were taken one by one.
    found: Option<platform::Settings>,
    editing: bool,
    scrolling_limited: bool,
    /// What ends the terminal's reports of releases, the mouse and the focus.
    reporting: String,
    /// The process is ending, so nothing may be changed again.
    restored: bool,
}

fn changes() -> MutexGuard<'static, Changes> {
    static CHANGES: Mutex<Changes> = Mutex::new(Changes {
        found: None,
        editing: false,
        scrolling_limited: false,
        reporting: String::new(),
        restored: false,
    });
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Before anything is printed.
pub fn prepare() {
    #[cfg(windows)]
    platform::prepare();
}

/// Columns and rows, if output goes to a terminal that knows them.
pub fn size() -> Option<(u16, u16)> {
    let size = io::stdout().is_terminal().then(platform::size).flatten();
    size.filter(|&(columns, rows)| columns > 0 && rows > 0)
}

/// The width and height of a character in pixels, if the terminal has told the system.
pub fn cell_size() -> Option<(u32, u32)> {
    let ((columns, rows), size) = (size()?, crossterm::terminal::window_size().ok()?);
    let cell = ((size.width / columns).into(), (size.height / rows).into());
    Some(cell).filter(|&(width, height)| width > 0 && height > 0)
}

/// Has keys arrive one by one, unechoed. Ctrl-C stays a signal.
pub fn take_keys() {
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

/// Runs the line editor, which has modes of its own. Never returns once the process is ending.
pub fn while_editing<T>(edit: impl FnOnce() -> T) -> T {
    set_editing(true);
    let result = edit();
    set_editing(false);
    result
}

fn set_editing(editing: bool) {
    let mut changes = changes();
    if changes.restored {
        drop(changes);
        loop {
            std::thread::park();
        }
    }
    changes.editing = editing;
    #[cfg(windows)]
    platform::set_editing(editing);
}

/// The terminal reports more than keys, until it gets `stop`. It must get that before the shell
/// is back, so Ctrl-Z and its like arrive as keys meanwhile.
pub fn note_reporting(stop: String) {
    changes().reporting = stop;
    platform::make_signals(false);
}

/// Gives what the terminal is to be sent.
pub fn end_reporting() -> String {
    let stop = std::mem::take(&mut changes().reporting);
    if !stop.is_empty() {
        platform::make_signals(true);
    }
    stop
}

pub use platform::{is_in_foreground, send, signal_for};

pub fn note_scrolling_limited() {
    changes().scrolling_limited = true;
}

/// Leaves the terminal as it was found. Only standard error can be used afterwards.
pub fn restore() {
    // Resetting the margins homes the cursor, so it is given a free line at the bottom.
    const SCROLL_ALL: &str = "\x1b[0m\x1b[999;1H\n\x1b[r\x1b[?6l\x1b[999;1H";
    const END_EDITING: &str = "\x1b[?2004l\r\n";
    let mut changes = changes();
    if std::mem::replace(&mut changes.restored, true) {
        return;
    }
    let undo = [
        (true, changes.reporting.as_str()),
        (changes.editing, END_EDITING),
        (changes.scrolling_limited, SCROLL_ALL),
    ];
    let codes: String = undo.iter().filter(|it| it.0).map(|it| it.1).collect();
    if changes.found.is_some() || !codes.is_empty() || cfg!(windows) {
        // The terminal may be gone.
        _ = platform::hand_back(changes.found.take(), &codes);
    }
}

#[cfg(unix)]
mod platform {
    use std::fs::File;
    use std::io::{self, IsTerminal, Write, stderr, stdin, stdout};
    use std::os::fd::AsFd;

    use rustix::process::{self, Signal};
    use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex};

    pub type Settings = termios::Termios;

    /// Raw mode would also turn off Ctrl-C, which has to stop a program that does not read.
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

    /// A job in the background is stopped if it touches the terminal.
    pub fn is_in_foreground() -> bool {
        !termios::tcgetpgrp(stdin()).is_ok_and(|group| group != process::getpgrp())
    }

    pub fn make_signals(make: bool) {
        if let Ok(mut settings) = termios::tcgetattr(stdin()) {
            settings.local_modes.set(LocalModes::ISIG, make);
            apply(&settings);
        }
    }

    /// The signal that the terminal makes of a key.
    pub fn signal_for(key: &[u8]) -> Option<Signal> {
        let codes = termios::tcgetattr(stdin()).ok()?.special_codes;
        let signals = [
            (SpecialCodeIndex::VINTR, Signal::INT),
            (SpecialCodeIndex::VQUIT, Signal::QUIT),
            (SpecialCodeIndex::VSUSP, Signal::TSTP),
        ];
        let is_its_key = |index| key == [codes[index]] && key != [0];
        signals
            .into_iter()
            .find_map(|(index, signal)| is_its_key(index).then_some(signal))
    }

    /// To the processes that the terminal would send it to. False if it cannot be done.
    pub fn send(signal: Signal) -> bool {
        let group = termios::tcgetpgrp(stdin());
        (group.and_then(|group| process::kill_process_group(group, signal))).is_ok()
    }

    pub fn apply(settings: &Settings) {
        // This fails only when the terminal is gone.
        _ = termios::tcsetattr(stdin(), OptionalActions::Now, settings);
    }

    /// First cuts the process off from the terminal, as the editor's thread may be about to set
    /// its own modes.
    pub fn hand_back(found: Option<Settings>, codes: &str) -> io::Result<()> {
        let input = stdin().as_fd().try_clone_to_owned()?;
        let output = match stdout().is_terminal() {
            true => stdout().as_fd().try_clone_to_owned()?,
            false => stderr().as_fd().try_clone_to_owned()?,
        };
        if let Ok(nowhere) = File::options().read(true).write(true).open("/dev/null") {
            nix::unistd::dup2_stdin(&nowhere)?;
            nix::unistd::dup2_stdout(&nowhere)?;
        }
        if let Some(found) = found {
            termios::tcsetattr(input, OptionalActions::Now, &found)?;
        }
        if output.is_terminal() {
            File::from(output).write_all(codes.as_bytes())?;
        }
        Ok(())
    }

    pub fn size() -> Option<(u16, u16)> {
        let size = termios::tcgetwinsize(stdout()).ok()?;
        Some((size.ws_col, size.ws_row))
    }
}
