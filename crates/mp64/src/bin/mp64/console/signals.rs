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
    use std::{mem, ptr, thread};

    use nix::libc::{self, c_int};
    use nix::sys::signal::{SigSet, Signal};
    use signal_hook::consts::signal::*;
    use signal_hook::iterator::Signals;

    use crate::console::Message;
    use crate::ending;
    use crate::status::{INTERRUPTED, Stop};

    /// Is caught and means nothing, so all it does is to restart a thread's system call.
    pub const NUDGE: c_int = SIGURG;

    static FATAL: OnceLock<c_int> = OnceLock::new();

    /// Those that end a process, but for the faults, after which it cannot be trusted to save.
    fn fatal_signals() -> impl Iterator<Item = c_int> {
        let asked = [SIGINT, SIGHUP, SIGQUIT, SIGTERM, SIGABRT, SIGUSR1, SIGUSR2];
        let run_out = [SIGALRM, SIGVTALRM, SIGPROF, SIGXCPU, SIGXFSZ];
        let signals = asked.into_iter().chain(run_out);
        #[cfg(target_os = "linux")]
        let signals = (signals.chain([SIGIO, libc::SIGPWR, libc::SIGSTKFLT]))
            .chain(libc::SIGRTMIN()..=libc::SIGRTMAX());
        signals
    }

    /// False if the signal is ignored, as under `nohup` or in a script's background job, or if
    /// something like a profiler handles it.
    #[allow(unsafe_code)]
    fn has_default_action(&signal: &c_int) -> bool {
        // SAFETY: zeros are a valid action, and with no new one the call only fills in the old.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_DFL
        }
    }

    /// Starts to catch signals. Unless there is a prompt to return to, a second Ctrl-C ends the
    /// run, as a program may catch the first.
    pub fn forward(inbox: Sender<Message>, prompt: bool) {
        let Ok(mut signals) = Signals::new([SIGWINCH, SIGCONT, NUDGE]) else {
            return;
        };
        for signal in fatal_signals().filter(has_default_action) {
            // An emulator or a checker may keep one to itself.
            _ = signals.add_signal(signal);
        }
        thread::spawn(move || {
            let mut interrupted = false;
            for signal in &mut signals {
                match signal {
                    SIGINT if !prompt && mem::replace(&mut interrupted, true) => {
                        ending::request(Stop::quietly(INTERRUPTED));
                    }
                    SIGINT => _ = inbox.send(Message::Interrupt),
                    SIGWINCH => {
                        ending::panic_if_tested("signals");
                        _ = inbox.send(Message::Resized);
                    }
                    SIGCONT => _ = inbox.send(Message::Resumed),
                    NUDGE => {}
                    _ => {
                        _ = FATAL.set(signal);
                        ending::request(Stop::quietly(128 + signal as u8));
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
    #[allow(unsafe_code)]
    pub fn die_if_told_to() {
        if let Some(&signal) = FATAL.get() {
            // SAFETY: the default action runs none of this process's code.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
            _ = signal_hook::low_level::raise(signal);
        }
    }

    /// Sets the status of an `exit` that is under way, which must not be called twice.
    #[cfg(feature = "window")]
    pub fn exit_again(status: u8) {
        die_if_told_to();
        signal_hook::low_level::exit(status.into());
    }
}

/// Without signals, Ctrl-C ends the process.
#[cfg(any(not(unix), portable))]
mod elsewhere {
    pub fn forward(_: std::sync::mpsc::Sender<crate::console::Message>, _: bool) {}

    pub fn take_suspensions(_: bool) {}

    pub fn die_if_told_to() {}

    #[cfg(feature = "window")]
    pub fn exit_again(_: u8) {}
}
