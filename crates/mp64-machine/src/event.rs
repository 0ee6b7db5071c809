//! What a running machine tells its front end.

use std::time::Duration;

use crate::Report;

/// Why [`Machine::step`](crate::Machine::step) returned.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The machine has more to do.
    Running,
    /// Vertical blanking starts, as it does 60 times a second, so a frame is complete.
    Frame,
    /// Under the real clock or a [paced](crate::Builder::paced) one, nothing will happen for this long.
    Sleep(Duration),
    /// The guest asks for input. Answer with [`send`](crate::Machine::send) or
    /// [`end_input`](crate::Machine::end_input); until then, each step asks again.
    Input(Input),
    /// Text for standard error, from the guest or about it. Control characters other than line
    /// feeds are escaped.
    Diagnostic(String),
    /// An error went uncaught. A REPL goes on; any other job is over, and `Done` follows.
    Failed(Box<Report>),
    /// A test has made a check; see [`Builder::testing`](crate::Builder::testing).
    Check(Check),
    /// The program has met `BREAK`, a breakpoint or the like, which the text describes. Use
    /// [`monitor`](crate::Machine::monitor) now; the next step goes on.
    Paused(String),
    /// The program no longer fits the [replay](crate::Machine::replay), which goes on all the
    /// same. The report names the line of the recording.
    Diverged(Box<Report>),
    /// The recording ends here. The program can go on, with the front end's input.
    Replayed,
    /// Every job is over; or a ROM that takes none has halted, or idles at the end of its input.
    Done,
}

/// The input that the guest asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    /// A line of source, with its line feed. The guest does not echo it.
    Source {
        /// Whether the line continues a definition.
        compiling: bool,
        /// How many cells are on the data stack.
        depth: u64,
    },
    /// A line for the program, as for `ACCEPT`.
    Line,
    /// A byte, as for `KEY`.
    Key,
    /// A byte if one is ready, as for `KEY?`. This one needs no answer: the guest goes on.
    KeyIfReady,
}

/// A check that a test has made with the words of `tester.f`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// `T{ ... -> ... }T` gave what was expected.
    Passed,
    /// It did not.
    Failed(Box<Report>),
    /// `SNAPSHOT` wants the frame checked against the snapshot of this name. The report says where.
    Frame(String, Box<Report>),
    /// `SNAPSHOT-OUTPUT` wants the same for what has been printed.
    Output(String, Box<Report>),
    /// `SNAPSHOT-SOUND` wants the same for [the sound](crate::Machine::take_sound).
    Sound(String, Box<Report>),
}
