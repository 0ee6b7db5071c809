//! Standard output, buffered, and the place of the cursor on it.

use std::io::{self, IsTerminal, Write};
use std::mem;

use super::modes;
use super::unicode::Mender;
use crate::status::{Outcome, Stop};

const BUFFER: usize = 32 << 10;

/// How much of an unfinished line is remembered.
const MAX_LINE: usize = 1024;

pub struct Output {
    terminal: bool,
    buffer: Vec<u8>,
    mender: Mender,
    /// What stands between the left margin and the cursor.
    line: Vec<u8>,
    escapes_seen: bool,
    cleared: bool,
}

impl Output {
    pub fn new() -> Self {
        modes::prepare();
        Self {
            terminal: io::stdout().is_terminal(),
            buffer: Vec::new(),
            mender: Mender::default(),
            line: Vec::new(),
            escapes_seen: false,
            cleared: false,
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.terminal
    }

    pub fn write(&mut self, bytes: &[u8]) -> Outcome {
        let line_end = memchr::memrchr2(b'\r', b'\n', bytes);
        if line_end.is_some() {
            self.line.clear();
        }
        let rest = &bytes[line_end.map_or(0, |at| at + 1)..];
        self.line
            .extend(rest.iter().take(MAX_LINE - self.line.len()));
        self.escapes_seen |= bytes.contains(&0x1b);
        self.write_aside(bytes)
    }

    /// Writes what leaves the cursor where it was.
    pub fn write_aside(&mut self, bytes: &[u8]) -> Outcome {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= BUFFER {
            self.flush()?;
        }
        Ok(())
    }

    pub fn write_diagnostic(&mut self, text: &str) -> Outcome {
        self.flush()?;
        if text.starts_with("warning: ") {
            self.end_line();
        }
        _ = io::stderr().write_all(text.as_bytes());
        Ok(())
    }

    pub fn flush(&mut self) -> Outcome {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let printed = match cfg!(windows) && self.terminal {
            true => print(self.mender.mend(&self.buffer).as_bytes()),
            false => print(&self.buffer),
        };
        self.buffer.clear();
        printed
    }

    /// Whether anything may have drawn over the terminal since the last time.
    pub fn take_escapes_seen(&mut self) -> bool {
        mem::take(&mut self.escapes_seen)
    }

    /// The unfinished line on the terminal.
    pub fn current_line(&self) -> String {
        String::from_utf8_lossy(if self.terminal { &self.line } else { &[] }).into_owned()
    }

    /// Something else has taken the cursor to the margin.
    pub fn note_new_line(&mut self) {
        self.line.clear();
    }

    /// Something has scrolled all text away, a prompt included.
    pub fn note_cleared(&mut self) {
        self.cleared = true;
        self.note_new_line();
    }

    /// Whether that has happened since the last time.
    pub fn take_cleared(&mut self) -> bool {
        mem::take(&mut self.cleared)
    }

    /// Takes the cursor to the margin, for a prompt.
    pub fn start_line(&mut self) -> Outcome {
        if self.line.is_empty() {
            return Ok(());
        }
        self.write(b"\n")
    }

    /// Takes the cursor to the margin for a message, without adding to standard output.
    pub fn end_line(&mut self) {
        if !self.current_line().is_empty() && io::stderr().is_terminal() {
            _ = io::stderr().write_all(b"\n");
            self.line.clear();
        }
    }
}

/// Writes to standard output. A reader that has seen enough, as `head` does, is no error.
pub fn print(bytes: &[u8]) -> Outcome {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::quietly(0)),
        printed => printed.map_err(Stop::at("standard output".as_ref())),
    }
}
