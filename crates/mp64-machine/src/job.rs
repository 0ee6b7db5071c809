//! The pieces of work that a machine is given.

use std::path::PathBuf;

/// Something for the Forth system to interpret; see [`Machine::start`](crate::Machine::start).
#[derive(Debug, Clone)]
pub struct Job(pub(crate) Work);

#[derive(Debug, Clone)]
pub(crate) enum Work {
    Text {
        name: String,
        text: Vec<u8>,
    },
    #[cfg_attr(not(feature = "os"), expect(dead_code))]
    File {
        path: PathBuf,
        text: Vec<u8>,
    },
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

    /// Console lines, interpreted silently up to their end or the first error.
    pub fn script() -> Self {
        Self(Work::Script)
    }

    /// Console lines, interpreted up to their end with a banner, an answer to each, and no stop
    /// at errors.
    pub fn repl() -> Self {
        Self(Work::Repl)
    }
}
