//! How the command ends, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};
use mp64::Error;

pub const FAILED: u8 = 1;
pub const UNUSABLE: u8 = 2;
/// What Rust gives a process that panics.
pub const PANICKED: u8 = 101;
pub const LIMIT: u8 = 124;
pub const INTERRUPTED: u8 = 130;

/// The end of the command, before its work has run out.
#[derive(Clone)]
pub struct Stop {
    pub status: u8,
    complaint: Option<String>,
}

pub type Outcome<T = ()> = Result<T, Stop>;

impl Stop {
    pub fn quietly(status: u8) -> Self {
        Self {
            status,
            complaint: None,
        }
    }

    /// `complaint` is printed as it is, so it has its own "error:".
    pub fn complaining(status: u8, complaint: impl Display) -> Self {
        Self {
            status,
            complaint: Some(complaint.to_string()),
        }
    }

    /// For `map_err`: blames `path` for an I/O error.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| {
            let path = path.to_owned();
            Error::File { path, cause }.into()
        }
    }

    pub fn complaint(&self) -> Option<&str> {
        self.complaint.as_deref()
    }

    /// Prints the complaint, if there is one, and returns the status.
    pub fn announce(self) -> u8 {
        self.complaint.inspect(|text| complain(text));
        self.status
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        let status = match &error {
            // The host keeps eight bits of a status, as it does for any program.
            Error::Exit(status) => return Self::quietly(*status as u8),
            // The reader of a trace has seen enough.
            Error::File { cause, .. } if cause.kind() == io::ErrorKind::BrokenPipe => {
                return Self::quietly(0);
            }
            Error::Forth(report) | Error::Diverged(report) => {
                return Self::complaining(FAILED, report);
            }
            Error::CycleLimit(_) | Error::Timeout(_) => LIMIT,
            Error::File { .. } | Error::Setup(_) | Error::Recording(_) => UNUSABLE,
            _ => FAILED,
        };
        Self::complaining(status, format_args!("error: {error}"))
    }
}

pub fn conclude(outcome: Outcome) -> ExitCode {
    outcome.err().map_or(0, Stop::announce).into()
}

pub fn complain(text: &str) {
    say(AnsiColor::Red.on_default().bold(), text);
}

pub fn warn(text: impl Display) {
    say(AnsiColor::Yellow.on_default(), &format!("warning: {text}"));
}

pub fn inform(text: &str) {
    say(Style::new(), text);
}

/// Styles the first line, on a terminal and unless `NO_COLOR` is set.
fn say(style: Style, text: &str) {
    let (first, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
    let text = format!("{style}{first}{style:#}{rest}\n");
    // There is nowhere to report that this failed.
    _ = anstream::stderr().write_all(text.as_bytes());
}
