//! A recording of input, and its text; see `docs/replays.md`.

use std::fmt;

use super::spelling::{Quoted, Words};
use super::{Entry, Note};
use crate::Error;
use crate::outside::Saves;
use crate::report::Escaped;

const MAGIC: &str = "mp64 input";
const VERSION: u64 = 1;

/// What the guest could find out about the world at the start.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Setup {
    pub screen_connected: bool,
    pub has_prompt: bool,
    pub saves: Saves,
}

/// Everything that came into a machine from outside, with the frames in which it came. It
/// displays as the text that [`parse`](Self::parse) reads.
///
/// ```
/// use mp64_machine::{Machine, Recording};
///
/// let mut machine = Machine::new()?;
/// machine.record_input()?;
/// machine.send("x");
/// assert_eq!(machine.eval("KEY EMIT")?, "x");
/// let text = machine.recording().unwrap().to_string();
///
/// let mut machine = Machine::new()?;
/// machine.replay(Recording::parse("keys.replay", text.as_bytes())?)?;
/// assert_eq!(machine.eval("KEY EMIT")?, "x");
/// machine.end_replay()?;
/// # Ok::<(), mp64_machine::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Recording {
    pub(crate) name: String,
    pub(crate) setup: Setup,
    pub(crate) entries: Vec<Entry>,
    /// The number of each entry's line.
    lines: Vec<u64>,
}

impl Recording {
    /// The most that is read, in MiB.
    pub const MAX_MEBIBYTES: u64 = 64;

    pub(crate) fn new(setup: Setup, entries: Vec<Entry>) -> Self {
        let lines_before = 1 + setup.to_string().lines().count() as u64;
        Self {
            name: "recording".into(),
            lines: (lines_before + 1..).take(entries.len()).collect(),
            setup,
            entries,
        }
    }

    /// Reads the text, in any encoding and with any line ends. Reports call it `name`.
    ///
    /// # Errors
    /// [`Error::Recording`], with the line that is at fault.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let blame = |line: String, cause: &str| {
            Error::Recording(format!("{}{line}: {}", Escaped(name), Escaped(cause)))
        };
        let text = mp64_text::read(bytes, Self::MAX_MEBIBYTES);
        let text = text.map_err(|cause| blame(String::new(), &cause.to_string()))?;
        let mut lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines
            .by_ref()
            .filter(|it| !it.1.is_empty() && !it.1.starts_with('#'));
        check_version(lines.next().map_or("", |it| it.1))
            .map_err(|it| blame(String::new(), &it))?;

        let name = name.to_owned();
        let mut recording = Self {
            name,
            ..Self::default()
        };
        for (number, line) in lines {
            let read = recording.read_line(number, line);
            read.map_err(|cause| blame(format!(":{number}"), &cause))?;
        }
        match recording.has_ended() {
            true => Ok(recording),
            false => Err(blame(
                String::new(),
                "it is cut short: the last line must be an `end`",
            )),
        }
    }

    /// Whether the recorded machine was given a [REPL](crate::Job::repl).
    pub fn has_prompt(&self) -> bool {
        self.setup.has_prompt
    }

    pub(crate) fn line_of(&self, index: usize) -> u64 {
        self.lines[index]
    }

    fn has_ended(&self) -> bool {
        self.entries.last().is_some_and(|it| it.note == Note::End)
    }

    fn read_line(&mut self, number: u64, line: &str) -> Result<(), String> {
        let mut words = Words(line);
        if self.has_ended() {
            return Err("nothing can follow the `end`".into());
        } else if words.accept("setup") {
            self.setup.read(&mut words)?;
        } else {
            let entry = Entry::read(&mut words)?;
            if (self.entries.last()).is_some_and(|last| last.moment.frame > entry.moment.frame) {
                return Err("the frames are out of order".into());
            }
            self.entries.push(entry);
            self.lines.push(number);
        }
        words.finish()
    }
}

fn check_version(line: &str) -> Result<(), String> {
    match line.strip_prefix(MAGIC).map(|it| it.trim().parse()) {
        Some(Ok(VERSION)) => Ok(()),
        Some(Ok(version)) if version > VERSION => Err(format!(
            "a recording of version {version} needs a later mp64"
        )),
        _ => Err(format!(
            "not a recording of input, which starts with `{MAGIC} {VERSION}`"
        )),
    }
}

impl Setup {
    fn read(&mut self, words: &mut Words) -> Result<(), String> {
        match words.word("what is set up")? {
            "screen" => self.screen_connected = true,
            "prompt" => self.has_prompt = true,
            "saved" => {
                let (name, data) = (words.quoted()?, words.quoted()?);
                (self.saves.insert(&name, &data)).map_err(|it| it.to_string())?;
            }
            other => return Err(Words::unknown(other)),
        }
        Ok(())
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flags = [
            ("screen", self.screen_connected),
            ("prompt", self.has_prompt),
        ];
        for (name, _) in flags.into_iter().filter(|it| it.1) {
            writeln!(f, "setup {name}")?;
        }
        for (name, data) in self.saves.iter() {
            writeln!(f, "setup saved {} {}", Quoted(name), Quoted(data))?;
        }
        Ok(())
    }
}

impl fmt::Display for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MAGIC} {VERSION}\n{}", self.setup)?;
        self.entries.iter().try_for_each(|it| writeln!(f, "{it}"))
    }
}
