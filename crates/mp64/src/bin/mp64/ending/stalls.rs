//! Frees a thread from a write to a pipe or a terminal that nobody reads.

#[cfg(any(not(unix), portable))]
pub use elsewhere::*;
#[cfg(all(unix, not(portable)))]
pub use unix::*;

#[cfg(all(unix, not(portable)))]
mod unix {
    use std::fs::File;
    use std::io::{stderr, stdout};
    use std::os::fd::{AsFd, AsRawFd};
    use std::sync::Arc;

    use nix::libc;
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    use crate::console::signals::NUDGE;

    /// A thread that writes to standard output and error, and to some files that may be pipes.
    /// This must not outlive it.
    pub struct Writer {
        thread: usize,
        files: Vec<Arc<File>>,
    }

    #[allow(unsafe_code)]
    impl Writer {
        pub fn current(files: Vec<Arc<File>>) -> Self {
            // SAFETY: it has no conditions.
            let thread = unsafe { libc::pthread_self() } as usize;
            Self { thread, files }
        }

        /// Points each stream that is full at `/dev/null`. A signal then makes the thread start
        /// its write again, which finds the new destination.
        pub fn release(&self) {
            let Ok(nowhere) = File::options().write(true).open("/dev/null") else {
                return;
            };
            let (output, errors) = (stdout(), stderr());
            let files = self.files.iter().map(|file| file.as_fd());
            let streams = files.chain([output.as_fd(), errors.as_fd()]);
            for stream in streams.filter(|&stream| is_full(stream)) {
                // SAFETY: both descriptors are open, and stay so.
                unsafe { libc::dup2(nowhere.as_raw_fd(), stream.as_raw_fd()) };
            }
            // SAFETY: the thread is alive, as it drops this before it ends.
            unsafe { libc::pthread_kill(self.thread as libc::pthread_t, NUDGE) };
        }
    }

    fn is_full(stream: impl AsFd) -> bool {
        let at_once = Timespec::default();
        poll(&mut [PollFd::new(&stream, PollFlags::OUT)], Some(&at_once)) == Ok(0)
    }
}

/// Here such a write lasts until the process is ended by force.
#[cfg(any(not(unix), portable))]
mod elsewhere {
    pub struct Writer;

    impl Writer {
        pub fn current(_: Vec<std::sync::Arc<std::fs::File>>) -> Self {
            Self
        }

        pub fn release(&self) {}
    }
}
