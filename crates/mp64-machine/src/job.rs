//! The pieces of work that a machine is given.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::host::Text;

/// Something for the Forth system to interpret; see [`Machine::start`](crate::Machine::start).
#[derive(Debug, Clone)]
pub struct Job {
    pub(crate) work: Work,
    pub(crate) arguments: Vec<OsString>,
}

#[derive(Debug, Clone)]
pub(crate) enum Work {
    Text { name: String, text: Text },
    File { path: PathBuf, text: Text },
    Script,
    Repl,
    Refusal { path: PathBuf, cause: String },
}

impl Job {
    pub(crate) fn new(work: Work) -> Self {
        let arguments = Vec::new();
        Self { work, arguments }
    }

    /// Source text, which error reports call `name`.
    pub fn text(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self::new(Work::Text {
            name: name.into(),
            text: text.into().into(),
        })
    }

    /// The text of the file that the machine's [files](crate::Builder::files) have at `path`. What
    /// it loads is looked for beside it first.
    pub fn source(path: impl Into<PathBuf>, text: impl Into<Vec<u8>>) -> Self {
        Self::new(Work::File {
            path: path.into(),
            text: text.into().into(),
        })
    }

    /// Console lines, interpreted silently up to their end or the first error.
    pub fn script() -> Self {
        Self::new(Work::Script)
    }

    /// Console lines, interpreted up to their end with a banner, an answer to each, and no stop
    /// at errors.
    pub fn repl() -> Self {
        Self::new(Work::Repl)
    }

    /// Stands for an argument that cannot be run. Its turn is an
    /// [`Error::File`](crate::Error::File) with this cause, and so is an exit with status 0 of a
    /// program that has not looked at it.
    pub fn refusal(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::new(Work::Refusal {
            path: path.into(),
            cause: cause.to_string(),
        })
    }

    /// While the job waits, `NEXT-ARG` and `ARG` give these arguments for it. It is not run once
    /// they have been taken.
    ///
    /// ```
    /// use mp64_machine::{Job, Machine};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.start(Job::text("greet", ".( Hello, ) next-arg type"));
    /// machine.start(Job::refusal("Ada", "nobody took it").offered_as(["Ada"]));
    /// assert_eq!(machine.finish()?, "Hello, Ada");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    #[must_use]
    pub fn offered_as(mut self, arguments: impl IntoIterator<Item: Into<OsString>>) -> Self {
        self.arguments = arguments.into_iter().map(Into::into).collect();
        self
    }
}
