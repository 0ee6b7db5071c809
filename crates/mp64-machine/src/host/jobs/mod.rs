//! The jobs to come, which the guest may take as arguments instead.

mod saved;

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use mp64_isa::map::host::*;

pub use self::saved::SavedJobs;
use super::{Call, Outcome, Text};
use crate::job::Work;
use crate::outside::FileSystem;
use crate::{Error, Job};

/// The name and the text of a job.
pub type Source = (PathBuf, Text);

struct Queued {
    work: Work,
    /// What stands for it on the command line, less what the guest has taken.
    arguments: VecDeque<OsString>,
    /// Where the guest finds the file that it names.
    path: Option<PathBuf>,
    /// Whether the guest has read one of the arguments.
    seen: bool,
}

#[derive(Default)]
pub struct Jobs {
    queue: VecDeque<Queued>,
    /// The files whose names the guest has read as arguments, and their paths.
    named: Vec<(OsString, PathBuf)>,
}

impl Jobs {
    pub fn push(&mut self, Job { work, arguments }: Job, files: &mut dyn FileSystem) {
        let path = match &work {
            Work::File { path, .. } => Some(files.admit(path)),
            Work::Refusal { path, .. } if is_file(path) => Some(files.admit(path)),
            _ => None,
        };
        self.queue.push_back(Queued {
            work,
            arguments: arguments.into(),
            path,
            seen: false,
        });
    }

    /// The kind and the source of the next job, or why it cannot be run.
    pub fn pop(&mut self) -> Option<Result<(u64, Option<Source>), Error>> {
        let job = self.queue.pop_front()?;
        Some(match job.work {
            Work::Text { name, text } => Ok((JOB_TEXT, Some((name.into(), text)))),
            Work::File { path, text } => Ok((JOB_FILE, Some((job.path.unwrap_or(path), text)))),
            Work::Script => Ok((JOB_SCRIPT, None)),
            Work::Repl => Ok((JOB_REPL, None)),
            Work::Refusal { path, cause } => Err(refusal(&path, &cause)),
        })
    }

    pub fn len(&self) -> usize {
        self.queue.len()
    }

    pub fn has_repl(&self) -> bool {
        self.queue.iter().any(|job| matches!(job.work, Work::Repl))
    }

    pub fn clear(&mut self) {
        self.queue.clear();
    }

    /// The texts of the jobs from this one on.
    pub fn texts(&self, first: usize) -> impl Iterator<Item = &[u8]> {
        (self.queue.iter().skip(first)).filter_map(|job| match &job.work {
            Work::Text { text, .. } | Work::File { text, .. } => Some(&text[..]),
            _ => None,
        })
    }

    /// The complaint about an argument that cannot be run, and that the guest has not looked at.
    pub fn overlooked(&self) -> Option<Error> {
        self.queue.iter().find_map(|job| match &job.work {
            Work::Refusal { path, cause } if !job.seen => Some(refusal(path, cause)),
            _ => None,
        })
    }

    pub fn serve(&mut self, command: u8, call: &mut Call) -> Outcome {
        match command {
            ARGUMENT => {
                let count = self.queue.iter().map(|it| it.arguments.len() as u64).sum();
                let argument = self.show(call.argument(0)).unwrap_or_default();
                call.fill(1, argument.as_encoded_bytes())?;
                call.answer([argument.len() as u64, count]);
            }
            ARGUMENT_TAKE => self.take_argument(),
            _ => {
                let name = call.bytes(0)?;
                let found = self.named.iter().find(|it| it.0.as_encoded_bytes() == name);
                let path = found.map_or(OsStr::new(""), |(_, path)| path.as_os_str());
                let length = call.fill_name(2, path)?;
                call.answer([length]);
            }
        }
        Ok(())
    }

    fn show(&mut self, mut index: u64) -> Option<&OsStr> {
        let job = self.queue.iter_mut().find(|job| {
            let past = index.checked_sub(job.arguments.len() as u64);
            past.map(|past| index = past).is_none()
        })?;
        let argument = &job.arguments[index as usize];
        if !std::mem::replace(&mut job.seen, true) {
            (self.named).extend(job.path.clone().map(|path| (argument.clone(), path)));
        }
        Some(argument)
    }

    fn take_argument(&mut self) {
        if let Some(at) = self.queue.iter().position(|it| !it.arguments.is_empty()) {
            self.queue[at].arguments.pop_front();
            if self.queue[at].arguments.is_empty() {
                self.queue.remove(at);
            }
        }
    }
}

fn is_file(path: &Path) -> bool {
    cfg!(feature = "os") && path.is_file()
}

fn refusal(path: &Path, cause: &str) -> Error {
    Error::at(path)(io::Error::other(cause))
}
