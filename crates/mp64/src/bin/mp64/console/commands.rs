//! Lines for the monitor, which come from the same input as the program's.

use std::collections::VecDeque;

use mp64::{Input, Machine};

use super::editor::{self, Question};
use super::reader::Request;
use super::{Console, Pending, modes};
use crate::status::Outcome;

const PROMPT: &str = "(debug) ";

/// A line that has grown this long without ending is taken as it is.
const MAX_LINE: usize = 1 << 20;

pub enum Command {
    Line(String),
    /// It has been asked for, and a message will bring it.
    Awaited,
    Ended,
}

#[derive(Default)]
pub struct Commands {
    /// Whether the monitor is open.
    pub reading: bool,
    /// Whether a pipe's bytes wait here even while the program runs, so that it cannot take them
    /// by polling.
    holds_pipe: bool,
    unread: VecDeque<u8>,
}

impl Commands {
    pub fn push_line(&mut self, line: &str) {
        self.unread.extend(line.bytes().chain([b'\n']));
    }

    fn take_line(&mut self, ended: bool) -> Option<Vec<u8>> {
        // Whether a carriage return ends a line shows only with the byte behind it.
        let ends_line = |&at: &usize| match self.unread[at] {
            b'\r' => self.unread.get(at + 1).is_some_and(|&next| next != b'\n'),
            byte => byte == b'\n',
        };
        let length = match (0..self.unread.len()).find(ends_line) {
            Some(at) => at + 1,
            None if ended || self.unread.len() >= MAX_LINE => self.unread.len(),
            None => 0,
        };
        (length != 0).then(|| self.unread.drain(..length).collect())
    }
}

impl Console {
    pub fn is_reading_command(&self) -> bool {
        self.commands.reading
    }

    /// Says whether the monitor is open.
    pub fn read_commands(&mut self, reading: bool, machine: &mut Machine) {
        self.commands.reading = reading;
        if reading && !self.terminal && !self.commands.holds_pipe {
            self.commands.holds_pipe = true;
            self.commands.unread.extend(machine.take_input());
        }
    }

    /// Leaves the rest of the input to the program.
    pub fn release_pipe(&mut self, machine: &mut Machine) {
        self.commands.holds_pipe = false;
        machine.send(Vec::from(std::mem::take(&mut self.commands.unread)));
    }

    /// `words` gives what Tab completes.
    pub fn next_command(&mut self, words: impl FnOnce() -> Vec<String>) -> Outcome<Command> {
        if let Some(line) = self.commands.take_line(self.ended) {
            let line = String::from_utf8_lossy(&line).trim_end().to_owned();
            if !self.terminal {
                let shown = line.replace(char::is_control, " ");
                (self.output).write_diagnostic(&format!("{PROMPT}{shown}\n"))?;
            }
            return Ok(Command::Line(line));
        }
        if self.ended {
            self.ended = !self.terminal;
            return Ok(Command::Ended);
        }
        if !self.terminal {
            self.request_bytes();
        } else if !editor::is_usable() {
            let was_taking_keys = modes::is_taking_keys();
            modes::release_keys();
            if self.request_bytes() || was_taking_keys {
                self.output.write_diagnostic(PROMPT)?;
            }
        } else if !matches!(self.pending, Pending::Line(_)) {
            let (compiling, depth) = (false, 0);
            let input = Input::Source { compiling, depth };
            modes::take_keys();
            self.pending = Pending::Line(input);
            self.reader.ask(Request::Line(Question {
                input,
                prompt: PROMPT.into(),
                initial: String::new(),
                words: words(),
            }));
        }
        Ok(Command::Awaited)
    }

    /// False if the bytes are the program's.
    pub(super) fn keep_for_monitor(&mut self, bytes: &[u8]) -> bool {
        let kept = self.commands.holds_pipe || (self.commands.reading && !editor::is_usable());
        if kept {
            self.commands.unread.extend(bytes);
        }
        kept
    }

    /// Gives a program that waits the pipe's next line, and one that polls nothing. False if that
    /// is not the answer.
    pub(super) fn share_pipe(&mut self, input: Input, machine: &mut Machine) -> bool {
        if !self.commands.holds_pipe || input == Input::KeyIfReady {
            return self.commands.holds_pipe;
        }
        let line = self.commands.take_line(self.ended);
        line.map(|line| machine.send(line)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_ends_with_any_kind_of_line_end() {
        let mut commands = Commands::default();
        commands.unread.extend(b"a\rb\r\nc\nd\r");
        let lines: Vec<_> = std::iter::from_fn(|| commands.take_line(false)).collect();
        assert_eq!(lines, [&b"a\r"[..], b"b\r\n", b"c\n"]);
        assert_eq!(commands.take_line(true).unwrap(), b"d\r");
    }
}
