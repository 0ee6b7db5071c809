//! Errors and warnings, and the source positions that they point at.

use std::fmt;
use std::rc::Rc;

/// A line as it is assembled: from a file, or from a macro with its arguments in place.
#[derive(Debug)]
pub(crate) struct Line {
    pub file: Rc<str>,
    pub number: usize,
    pub text: String,
    /// The line that included this one or used its macro.
    pub parent: Option<Rc<Line>>,
}

/// A byte of a line.
#[derive(Debug, Clone)]
pub(crate) struct Place {
    pub line: Rc<Line>,
    pub offset: usize,
}

impl Place {
    pub fn after(&self, bytes: usize) -> Place {
        Place {
            line: self.line.clone(),
            offset: self.offset + bytes,
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        let line = &self.line;
        let parents = std::iter::successors(line.parent.as_deref(), |line| line.parent.as_deref());
        Diagnostic {
            file: line.file.to_string(),
            line: line.number,
            column: line.text[..self.offset].chars().count() + 1,
            message: message.into(),
            severity: "error",
            text: line.text.as_str().into(),
            parents: parents.map(|line| line.to_string()).collect(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Warnings(pub Vec<Diagnostic>);

impl Warnings {
    pub fn add(&mut self, place: &Place, message: String) {
        if self.0.len() < crate::limits::WARNINGS {
            self.0.push(Diagnostic {
                severity: "warning",
                ..place.error(message)
            });
        }
    }

    /// Warns unless `value` fits in `bits`, signed or not.
    pub fn check_width(&mut self, place: &Place, value: i64, bits: u32) {
        if !(-1 << (bits - 1)..1 << bits).contains(&i128::from(value)) {
            self.add(place, format!("{value} is cut to {bits} bits"));
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.number)
    }
}

/// An error or a warning. It displays as `FILE:LINE:COLUMN: error: ...` with the source line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1; 0 if the file as a whole is at fault.
    pub line: usize,
    /// The character in the line, counted from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    severity: &'static str,
    text: Box<str>,
    parents: Box<[String]>,
}

impl Diagnostic {
    pub(crate) fn about_file(file: &str, message: String) -> Diagnostic {
        Diagnostic {
            file: file.to_owned(),
            line: 0,
            column: 0,
            message,
            severity: "error",
            text: Box::default(),
            parents: Box::default(),
        }
    }
}

/// Longer lines are not quoted.
const QUOTED_COLUMNS: usize = 240;

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printable = |text: &str| text.replace(char::is_control, " ");
        write!(f, "{}", printable(&self.file))?;
        if self.line > 0 {
            write!(f, ":{}:{}", self.line, self.column)?;
        }
        write!(f, ": {}: {}", self.severity, printable(&self.message))?;
        if self.line > 0 && self.text.len() <= QUOTED_COLUMNS {
            write!(f, "\n{}\n{:>2$}", printable(&self.text), "^", self.column)?;
        }
        let mut parents = self.parents.to_vec();
        parents.dedup();
        parents
            .iter()
            .try_for_each(|parent| write!(f, "\n  from {}", printable(parent)))
    }
}

impl std::error::Error for Diagnostic {}

pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;
