//! Signals become messages, so that a session ends in good order.

#[cfg(windows)]
pub use super::windows::signals::*;
#[cfg(unix)]
pub use unix::*;

#[cfg(unix)]
mod unix {
    use std::io::{self, IsTerminal};
    use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
    use std::sync::mpsc::Sender;
    use std::{mem, ptr, thread};

    use nix::libc::{self, c_int};
    use nix::sys::signal::{SigSet, Signal};
    use signal_hook::consts::signal::*;
    use signal_hook::iterator::Signals;

    use crate::console::Message;
    use crate::ending;
    use crate::status::{INTERRUPTED, Stop};

    /// Is caught and means nothing. It restarts a thread's system call, and has `FATAL` looked at.
    pub const NUDGE: c_int = SIGURG;

    /// The first signal that was caught and ends the run, or 0.
    static FATAL: AtomicI32 = AtomicI32::new(0);

    /// Those that end a process, but for Ctrl-C and the faults, after which it cannot be trusted to save.
    fn fatal_signals() -> impl Iterator<Item = c_int> {
        let asked = [SIGHUP, SIGQUIT, SIGTERM, SIGABRT, SIGUSR1, SIGUSR2];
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

    /// Registering these dozens with `Signals` would take a tenth of a start, as each copies the
    /// table of the others.
    #[allow(unsafe_code)]
    fn catch_fatal(signal: c_int) {
        extern "C" fn note(signal: c_int) {
            _ = FATAL.compare_exchange(0, signal, SeqCst, SeqCst);
            // SAFETY: it may be called in a handler.
            unsafe { libc::raise(NUDGE) };
        }
        // SAFETY: the handler is fit to be one. An emulator or a checker may refuse it.
        unsafe { libc::signal(signal, note as *const () as libc::sighandler_t) };
    }

    fn caught_fatal() -> Option<c_int> {
        Some(FATAL.load(SeqCst)).filter(|&signal| signal != 0)
    }

    /// Starts to catch signals. Unless there is a prompt to return to, a second Ctrl-C ends the
    /// run, as a program may catch the first.
    pub fn forward(inbox: Sender<Message>, prompt: bool) {
        let Ok(mut signals) = Signals::new([SIGWINCH, SIGCONT, NUDGE]) else {
            return;
        };
        if has_default_action(&SIGINT) {
            _ = signals.add_signal(SIGINT);
        }
        (fatal_signals().filter(has_default_action)).for_each(catch_fatal);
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
                    _ => {
                        if let Some(fatal) = caught_fatal() {
                            ending::request(Stop::quietly(128 + fatal as u8));
                        }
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
        if let Some(signal) = caught_fatal() {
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
