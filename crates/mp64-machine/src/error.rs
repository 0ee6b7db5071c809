//! What can go wrong.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::Report;
use crate::report::Escaped;

/// Why a machine could not be built, or could not finish a job.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The Forth program threw an error that nothing caught. The machine can go on.
    #[error(transparent)]
    Forth(Box<Report>),
    /// The program ended the run with this status, as `BYE` does with 0.
    #[error("the program exited with status {0}")]
    Exit(i64),
    /// The machine has used up [`Builder::max_cycles`](crate::Builder::max_cycles).
    #[error("stopped at the limit of {0} cycles")]
    CycleLimit(u64),
    /// The machine has outlived [`Builder::timeout`](crate::Builder::timeout).
    #[error("stopped at the time limit of {} s", .0.as_secs_f64())]
    Timeout(Duration),
    /// More was printed than is kept for one call; [`Machine::step`](crate::Machine::step)
    /// streams any amount.
    #[error("the program printed more than {0} bytes")]
    OutputLimit(usize),
    /// The CPU cannot go on, and there is no Forth system to take over.
    #[error("the machine crashed at address {address:#x}: {cause}")]
    Crash {
        /// The program counter.
        address: u64,
        /// What stopped it.
        cause: String,
    },
    /// A source file, folder or disk image cannot be used.
    #[error("{}: {}", Escaped(&path.to_string_lossy()), describe_at(path, cause))]
    File {
        /// The path as it was given.
        path: PathBuf,
        /// What the host said.
        cause: io::Error,
    },
    /// The machine cannot be built or changed in the way that was asked.
    #[error("{0}")]
    Setup(String),
    /// The screen is black, for this reason.
    #[error("there is no frame: {0}")]
    NoFrame(String),
    /// A state cannot be saved or loaded, for this reason.
    #[error("{}", Escaped(.0))]
    State(String),
    /// A recording of input cannot be read. The text names it, and the line.
    #[error("{0}")]
    Recording(String),
    /// The program no longer does what it did when its input was recorded.
    #[error(transparent)]
    Diverged(Box<Report>),
}

impl Error {
    /// For `map_err`: blames `path` for an I/O error.
    pub(crate) fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::File {
            path: path.to_owned(),
            cause,
        }
    }
}

/// Windows denies access to a folder that is opened as a file.
fn describe_at(path: &Path, error: &io::Error) -> String {
    match cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied && path.is_dir() {
        true => describe(&io::ErrorKind::IsADirectory.into()),
        false => describe(error),
    }
}

/// An I/O error as a clause: in lower case, without the error's number. Windows has several
/// sentences for a missing file, and ends each with a full stop.
pub(crate) fn describe(error: &io::Error) -> String {
    let text = error.to_string();
    let mut text = match text.split_once(" (os error") {
        Some((_, " 2)" | " 3)")) if cfg!(windows) => "no such file or directory".to_owned(),
        Some((sentence, _)) => sentence.trim_end_matches('.').to_owned(),
        None => text,
    };
    if let Some(initial) = text.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    text
}
