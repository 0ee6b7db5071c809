//! The console's modes.

use std::io::{self, stderr, stdin, stdout};
use std::os::windows::io::AsRawHandle;
use std::sync::OnceLock;

use windows_sys::Win32::System::Console::*;

pub type Settings = CONSOLE_MODE;

pub struct Interrupt;

static FOUND_OUTPUT: OnceLock<Option<CONSOLE_MODE>> = OnceLock::new();

fn mode(stream: &impl AsRawHandle) -> Option<CONSOLE_MODE> {
    let mut mode = 0;
    // SAFETY: it fills in the number, or fails for a handle that is no console's.
    (unsafe { GetConsoleMode(stream.as_raw_handle(), &mut mode) } != 0).then_some(mode)
}

fn set_mode(stream: &impl AsRawHandle, mode: CONSOLE_MODE) {
    // SAFETY: it only fails for a handle that is no console's.
    unsafe { SetConsoleMode(stream.as_raw_handle(), mode) };
}

/// Has the console obey the escape sequences of `PAGE`, `AT-XY` and the rest.
pub fn prepare() {
    let obeying = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    FOUND_OUTPUT.get_or_init(|| mode(&stdout()).inspect(|it| set_mode(&stdout(), it | obeying)));
}

/// Raw mode would also turn off Ctrl-C, which has to stop a program that does not read.
pub fn take_keys() -> Option<Settings> {
    let found = mode(&stdin())?;
    let keys = found & !(ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT) | ENABLE_PROCESSED_INPUT;
    // An old console refuses the second.
    apply(&keys);
    apply(&(keys | ENABLE_VIRTUAL_TERMINAL_INPUT));
    Some(found)
}

/// The line editor wants an arrow as one event, and not as an escape sequence.
pub fn set_editing(editing: bool) {
    match mode(&stdin()).filter(|mode| mode & ENABLE_LINE_INPUT == 0) {
        Some(mode) if editing => apply(&(mode & !ENABLE_VIRTUAL_TERMINAL_INPUT)),
        Some(mode) => apply(&(mode | ENABLE_VIRTUAL_TERMINAL_INPUT)),
        None => {}
    }
}

pub fn is_in_foreground() -> bool {
    true
}

pub fn make_signals(_: bool) {}

/// A terminal that reports the release of keys sends Ctrl-C as a key too.
pub fn signal_for(key: &[u8]) -> Option<Interrupt> {
    (key == [crate::controls::xterm::INTERRUPT]).then_some(Interrupt)
}

/// Leaves it to the caller to interrupt the program.
pub fn send(_: Interrupt) -> bool {
    false
}

pub fn apply(settings: &Settings) {
    set_mode(&stdin(), *settings);
}

pub fn hand_back(found: Option<Settings>, codes: &str) -> io::Result<()> {
    use io::Write;
    found.inspect(apply);
    let Some(&Some(output)) = FOUND_OUTPUT.get() else {
        return Ok(());
    };
    // It is the same console, and another thread may be stuck with the lock of standard output.
    let written = mode(&stderr()).map_or(Ok(()), |_| stderr().write_all(codes.as_bytes()));
    set_mode(&stdout(), output);
    written
}

pub fn size() -> Option<(u16, u16)> {
    crossterm::terminal::size().ok()
}
