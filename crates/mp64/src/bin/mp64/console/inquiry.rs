//! Asking the terminal what it can do.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use super::{Console, Message, Pending, editor, modes};
use crate::status::Outcome;

/// Every terminal answers this, so it marks the end of the answers that will come.
const ATTRIBUTES: &str = "\x1b[c";

/// How long the answer may take.
const PATIENCE: Duration = Duration::from_secs(1);

/// The most that is read while waiting for it.
const MAX_BYTES: usize = 64 << 10;

/// A terminal's answers, each without its first escape character.
#[derive(Default)]
pub struct Answers(Vec<String>);

impl Answers {
    pub fn are_complete(&self) -> bool {
        self.between("[?", "c").is_some()
    }

    /// What stands between `start` and `end` in the first answer that has both.
    pub fn between(&self, start: &str, end: &str) -> Option<&str> {
        (self.0.iter()).find_map(|it| it.strip_prefix(start)?.strip_suffix(end))
    }

    /// The same, as numbers between semicolons.
    pub fn numbers(&self, start: &str, end: &str) -> Vec<u32> {
        let fields = self.between(start, end).unwrap_or_default().split(';');
        fields.filter_map(|it| it.parse().ok()).collect()
    }

    /// Divides input into answers and what the user has typed.
    pub fn sift(mut input: &[u8]) -> (Self, Vec<u8>) {
        let (mut answers, mut typed) = (Vec::new(), Vec::new());
        while let Some(&first) = input.first() {
            let length = answer_length(input);
            match length {
                Some(length) => answers.push(String::from_utf8_lossy(&input[1..length]).into()),
                None => typed.push(first),
            }
            input = &input[length.unwrap_or(1)..];
        }
        (Self(answers), typed)
    }
}

fn answer_length(input: &[u8]) -> Option<usize> {
    const LONGEST: usize = 256;
    let input = &input[..input.len().min(LONGEST)];
    match input {
        [0x1b, b'_', b'G', ..] => Some(input.windows(2).position(|it| it == b"\x1b\\")? + 2),
        [0x1b, b'[', body @ ..] => {
            let last = body.iter().position(|byte| !(0x20..0x40).contains(byte))?;
            (body[0] == b'?' || body[last] == b't').then_some(last + 3)
        }
        _ => None,
    }
}

impl Console {
    pub(super) fn can_take_keys(&self) -> bool {
        self.terminal && !self.is_editing() && modes::is_in_foreground()
    }

    /// Whether what is written reaches a terminal, whose answers can be read.
    pub(super) fn can_converse(&self) -> bool {
        self.can_take_keys() && io::stdout().is_terminal() && editor::is_usable()
    }

    /// Gives the answers, and the keys that are typed meanwhile.
    pub fn inquire(&mut self, questions: &str) -> Outcome<(Answers, Vec<u8>)> {
        if !self.can_converse() {
            return Ok(Default::default());
        }
        self.request_keys();
        (self.output).write_aside(format!("{questions}{ATTRIBUTES}").as_bytes())?;
        self.output.flush()?;
        let deadline = Instant::now() + PATIENCE;
        let (mut input, mut others) = (Vec::new(), Vec::new());
        while input.len() < MAX_BYTES && !Answers::sift(&input).0.are_complete() {
            self.request_bytes();
            match (self.inbox).wait(deadline.saturating_duration_since(Instant::now())) {
                Some(Message::Bytes(bytes)) if !bytes.is_empty() => {
                    self.pending = Pending::Nothing;
                    input.extend(bytes);
                }
                Some(other) => others.push(other),
                None => break,
            }
        }
        for message in others {
            _ = self.inbox.sender().send(message);
        }
        Ok(Answers::sift(&input))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_among_the_answers_are_kept() {
        let input = b"a\x1b_Gi=1;OK\x1b\\\x1b[A\x1b[6;20;10t\x1b[?62;4cb\x1b[";
        let (answers, typed) = Answers::sift(input);
        assert_eq!(typed, b"a\x1b[Ab\x1b[");
        assert_eq!(answers.between("_G", "\x1b\\"), Some("i=1;OK"));
        assert_eq!(answers.numbers("[6;", "t"), [20, 10]);
        assert_eq!(answers.numbers("[?", "c"), [62, 4]);
    }
}
