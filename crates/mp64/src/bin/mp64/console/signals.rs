//! Signals become messages, so that a session ends in good order.

#[cfg(any(not(unix), portable))]
pub use elsewhere::*;
#[cfg(all(unix, not(portable)))]
pub use unix::*;

#[cfg(all(unix, not(portable)))]
mod unix {
    use std::io::{self, IsTerminal};
    use std::sync::OnceLock;
    use std::sync::mpsc::Sender;
    use std::time::Duration;
    use std::{mem, process, thread};

    use nix::sys::signal::{SigSet, Signal};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
    use signal_hook::iterator::Signals;

    use crate::console::{Message, modes};
    use crate::status::INTERRUPTED;

    /// How long a session has to save its pictures after a fatal signal.
    const LAST_WORDS: Duration = Duration::from_secs(2);

    static FATAL: OnceLock<i32> = OnceLock::new();

    /// Starts to catch signals. Unless there is a prompt to return to, a second Ctrl-C ends the
    /// process, as a program may catch the first.
    pub fn forward(inbox: Sender<Message>, prompt: bool) {
        // Catching a hang-up without a terminal would undo `nohup`.
        let hang_up = io::stdin().is_terminal().then_some(SIGHUP);
        let caught = [SIGINT, SIGTERM, SIGQUIT, SIGWINCH, SIGCONT];
        let Ok(mut signals) = Signals::new(caught.into_iter().chain(hang_up)) else {
            return;
        };
        thread::spawn(move || {
            let mut interrupted = false;
            for signal in &mut signals {
                match signal {
                    SIGINT if !prompt && mem::replace(&mut interrupted, true) => {
                        modes::restore();
                        process::exit(INTERRUPTED.into());
                    }
                    SIGINT => _ = inbox.send(Message::Interrupt),
                    SIGWINCH => _ = inbox.send(Message::Resized),
                    SIGCONT => _ = inbox.send(Message::Resumed),
                    _ => {
                        _ = FATAL.set(signal);
                        _ = inbox.send(Message::Quit);
                        thread::sleep(LAST_WORDS);
                        die_if_told_to();
                    }
                }
            }
        });
    }

    /// Says whether Ctrl-Z may stop the process by way of this thread, and of those it starts.
    ///
    /// The line editor signals the process and then sets the terminal up again at once, so the
    /// signal has to reach the editor's own thread for that to happen after the stop.
    pub fn take_suspensions(take: bool) {
        if io::stdin().is_terminal() {
            let suspension = SigSet::from(Signal::SIGTSTP);
            _ = if take {
                suspension.thread_unblock()
            } else {
                suspension.thread_block()
            };
        }
    }

    /// Lets a fatal signal that was caught take its course.
    pub fn die_if_told_to() {
        if let Some(&signal) = FATAL.get() {
            modes::restore();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}

/// Without signals, Ctrl-C ends the process.
#[cfg(any(not(unix), portable))]
mod elsewhere {
    pub fn forward(_: std::sync::mpsc::Sender<crate::console::Message>, _: bool) {}

    pub fn take_suspensions(_: bool) {}

    pub fn die_if_told_to() {}
}
