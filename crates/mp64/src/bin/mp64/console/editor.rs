//! The line editor, with history and completion.

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use mp64::Input;
use rustyline::completion::Completer;
use rustyline::config::{Behavior, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Context, Helper, highlight::Highlighter, hint::Hinter, validate::Validator};

use super::modes;
use crate::{folders, status};

const HISTORY_LINES: usize = 5000;

pub struct Question {
    pub input: Input,
    pub prompt: String,
    /// What was typed ahead.
    pub initial: String,
    /// What Tab completes.
    pub words: Vec<String>,
}

#[derive(PartialEq, Eq)]
pub enum Edited {
    Line(String),
    /// Ctrl-C, with nothing to abandon but the line.
    Cleared,
    /// Ctrl-C in a definition, or at a program's question.
    Cancelled,
    /// Ctrl-D.
    Ended,
}

pub struct Editor {
    inner: rustyline::Result<rustyline::Editor<Dictionary, FileHistory>>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> Self {
        let history = history_path();
        let inner = configure().and_then(rustyline::Editor::with_config);
        let inner = inner.map(|mut editor| {
            // There is none on the first run.
            _ = history.as_ref().map(|path| editor.load_history(path));
            editor
        });
        Self { inner, history }
    }

    pub fn ask(&mut self, question: Question) -> Edited {
        let editor = match &mut self.inner {
            Ok(editor) => editor,
            Err(error) => return give_up(error),
        };
        editor.set_helper(Some(Dictionary(question.words)));
        let answer = modes::while_editing(|| {
            editor.readline_with_initial(&question.prompt, (&question.initial, ""))
        });
        match (answer, question.input) {
            (Ok(line), Input::Source { .. }) => {
                self.remember(&line);
                Edited::Line(line)
            }
            (Ok(line), _) => Edited::Line(line),
            (
                Err(ReadlineError::Interrupted),
                Input::Source {
                    compiling: false, ..
                },
            ) => Edited::Cleared,
            (Err(ReadlineError::Interrupted), _) => Edited::Cancelled,
            (Err(ReadlineError::Eof), _) => Edited::Ended,
            (Err(ReadlineError::Io(error)), _) if error.kind() == io::ErrorKind::InvalidData => {
                status::warn("the line was dropped, as the terminal sent text that is not UTF-8");
                Edited::Cleared
            }
            (Err(error), _) => give_up(&error),
        }
    }

    /// Saves each line at once, since a session may end in any way.
    fn remember(&mut self, line: &str) {
        if let Ok(editor) = &mut self.inner
            && editor.add_history_entry(line).unwrap_or(false)
            && let Some(path) = &self.history
        {
            _ = path.parent().map(std::fs::create_dir_all);
            if let Err(error) = editor.append_history(path) {
                status::warn(format!(
                    "history is not kept in {}: {error}",
                    path.display()
                ));
                self.history = None;
            }
        }
    }
}

fn give_up(error: &ReadlineError) -> Edited {
    status::warn(format!("cannot read from the terminal: {error}"));
    Edited::Ended
}

fn configure() -> rustyline::Result<Config> {
    let behavior = if io::stdout().is_terminal() {
        Behavior::Stdio
    } else {
        Behavior::PreferTerm
    };
    let config = Config::builder().max_history_size(HISTORY_LINES)?;
    let config = config.completion_type(CompletionType::List);
    Ok(config.behavior(behavior).build())
}

fn history_path() -> Option<PathBuf> {
    if let Some(path) = env::var_os("MP64_HISTORY") {
        return (!path.is_empty()).then(|| path.into());
    }
    Some(folders::state()?.join("history"))
}

/// Whether the terminal can move its cursor.
pub fn is_usable() -> bool {
    let name = env::var("TERM").unwrap_or_default().to_ascii_lowercase();
    !matches!(name.as_str(), "dumb" | "cons25" | "emacs")
}

/// The text that these key presses leave on a line.
pub fn typed_text(keys: &[u8]) -> String {
    let keys = String::from_utf8_lossy(keys).replace('\x7f', "\x08");
    let mut text = String::new();
    for (index, run) in keys.split('\x08').enumerate() {
        if index > 0 {
            text.pop();
        }
        let plain = anstream::adapter::strip_str(run).to_string();
        text.extend(plain.chars().filter(|key| !key.is_control()));
    }
    text
}

struct Dictionary(Vec<String>);

impl Dictionary {
    /// The names that start with `prefix`, in lower case if any of it is.
    fn completions(&self, prefix: &str) -> Vec<String> {
        let lower = prefix.bytes().any(|byte| byte.is_ascii_lowercase());
        let rests = self.0.iter().filter_map(|name| {
            let (start, rest) = name.split_at_checked(prefix.len())?;
            let printable = !rest.contains(char::is_control);
            (printable && start.eq_ignore_ascii_case(prefix)).then_some(rest)
        });
        let cased = rests.map(|rest| match lower {
            true => prefix.to_owned() + &rest.to_ascii_lowercase(),
            false => prefix.to_owned() + &rest.to_ascii_uppercase(),
        });
        let mut names: Vec<_> = cased.collect();
        names.sort();
        names.dedup();
        if let [only] = &mut names[..] {
            only.push(' ');
        }
        names
    }
}

impl Completer for Dictionary {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..at]
            .rfind([' ', '\t', '\n'])
            .map_or(0, |blank| blank + 1);
        Ok(match &line[start..at] {
            "" => (start, vec!["  ".into()]),
            prefix => (start, self.completions(prefix)),
        })
    }
}

impl Hinter for Dictionary {
    type Hint = String;
}

impl Highlighter for Dictionary {}
impl Validator for Dictionary {}
impl Helper for Dictionary {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completion_ignores_case_and_follows_the_typists() {
        let names = ["DUP", "dump", "DUP", "é", "du\x1b[2J"];
        let dictionary = Dictionary(names.map(String::from).into());
        assert_eq!(dictionary.completions("du"), ["dump", "dup"]);
        assert_eq!(dictionary.completions("DUM"), ["DUMP "]);
        assert!(dictionary.completions("x").is_empty());
    }

    #[test]
    fn keys_typed_ahead_become_text() {
        assert_eq!(typed_text(b"1 \x1b[A23\x7f\x01 +"), "1 2 +");
    }
}
