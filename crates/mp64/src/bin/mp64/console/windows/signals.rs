//! The console's control events, which stand for signals.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use windows_sys::Win32::System::Console::{CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::core::BOOL;

use crate::console::Message;
use crate::ending;
use crate::status::{INTERRUPTED, Stop};

/// The session's inbox, and whether it has a prompt.
static SESSION: OnceLock<(Sender<Message>, bool)> = OnceLock::new();

/// Starts to catch the events. Unless there is a prompt to return to, a second Ctrl-C ends the
/// run, as a program may catch the first.
pub fn forward(inbox: Sender<Message>, prompt: bool) {
    _ = SESSION.set((inbox, prompt));
    // SAFETY: the handler lasts as long as the process.
    unsafe { SetConsoleCtrlHandler(Some(handle), true.into()) };
}

/// Each event has a thread of its own.
extern "system" fn handle(event: u32) -> BOOL {
    static WAS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
    if let Some((inbox, prompt)) = SESSION.get()
        && event == CTRL_C_EVENT
        && (*prompt || !WAS_INTERRUPTED.swap(true, Ordering::Relaxed))
    {
        return inbox.send(Message::Interrupt).is_ok().into();
    }
    ending::request(Stop::quietly(INTERRUPTED));
    // When the console is being closed, to return is to be killed before anything is saved.
    loop {
        thread::park();
    }
}

pub fn take_suspensions(_: bool) {}

pub fn die_if_told_to() {}

#[cfg(feature = "window")]
pub fn exit_again(_: u8) {}
