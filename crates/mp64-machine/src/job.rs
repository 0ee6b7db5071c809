//! The pieces of work that a machine is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::Error;

/// The most that a source file may hold; a device such as `/dev/zero` has no end.
const MAX_SOURCE: u64 = 256 << 20;

/// Something for the Forth system to interpret; see [`Machine::start`](crate::Machine::start).
#[derive(Debug, Clone)]
pub struct Job(pub(crate) Work);

#[derive(Debug, Clone)]
pub(crate) enum Work {
    Text { name: String, text: Vec<u8> },
    File { path: PathBuf, text: Vec<u8> },
    Script,
    Repl,
}

impl Job {
    /// Source text, which error reports call `name`.
    pub fn text(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self(Work::Text {
            name: name.into(),
            text: text.into(),
        })
    }

    /// A source file, which is read at once. A machine that is given the job may read the file's
    /// folder from then on. A pipe or a device is read to its end, and has no folder.
    pub fn file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::read(path).map_err(Error::at(path))
    }

    /// Console lines, interpreted silently up to their end or the first error.
    pub fn script() -> Self {
        Self(Work::Script)
    }

    /// Console lines, interpreted up to their end with a banner, an answer to each, and no stop
    /// at errors.
    pub fn repl() -> Self {
        Self(Work::Repl)
    }

    fn read(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let mut text = Vec::new();
        if (&file).take(MAX_SOURCE + 1).read_to_end(&mut text)? as u64 > MAX_SOURCE {
            let limit = MAX_SOURCE >> 20;
            return Err(io::Error::other(format!("larger than {limit} MiB")));
        }
        // These name an open descriptor, which may well be a regular file's.
        let descriptor = ["/dev/stdin", "/dev/fd", "/proc"].map(|name| path.starts_with(name));
        Ok(
            if file.metadata()?.is_file() && !descriptor.contains(&true) {
                let path = path.to_owned();
                Self(Work::File { path, text })
            } else {
                Self::text(path.to_string_lossy(), text)
            },
        )
    }
}
