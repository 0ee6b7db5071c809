//! Follows the examples on a page of the manual, in order, in one folder.
//!
//! | On the page | What happens |
//! |---|---|
//! | Source whose first line is a comment with a file's name | It is saved as that file |
//! | `<!-- edit FILE OLD NEW -->` | The file is changed |
//! | Any other `forth` block | It runs on the page's machine, and must print what its `\ prints X` comments say |
//! | `<!-- typed: KEYS -->` | The keys are typed at that machine |
//! | A picture on a line of its own | That machine must show it |
//! | A `console` block | Each `$ mp64` line runs, with the `(debug)` lines as its input, and must print what follows it |
//!
//! In a `console` block a line of `...` stands for any lines, and after `<!-- numbers vary -->` so
//! does a number for any number.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use mp64::Machine;
use tempfile::TempDir;

use super::forth::{self, type_keys};
use super::images::{assert_shows, docs};
use super::machines;

pub fn follow(page: &str) {
    let text = fs::read_to_string(docs().join(page)).unwrap();
    let mut reader = Reader {
        folder: TempDir::new().unwrap(),
        machines: machines().collect(),
        numbers_vary: false,
        examples: 0,
    };
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        if let Some(language) = line.strip_prefix("```") {
            let block: Vec<_> = lines.by_ref().take_while(|&line| line != "```").collect();
            reader.block(language, &block);
        } else {
            reader.line(line);
        }
    }
    assert!(reader.examples > 0, "{page} has no example");
}

struct Reader {
    folder: TempDir,
    /// One for each engine.
    machines: Vec<Machine>,
    numbers_vary: bool,
    examples: usize,
}

impl Reader {
    fn line(&mut self, line: &str) {
        let note = |start| line.strip_prefix(start)?.strip_suffix(" -->");
        let image = || line.strip_prefix('!')?.split_once("](images/");
        self.numbers_vary |= line == "<!-- numbers vary -->";
        if let Some(edit) = note("<!-- edit ") {
            let words: Vec<_> = edit.split(' ').collect();
            let path = self.folder.path().join(words[0]);
            let text = fs::read_to_string(&path).unwrap();
            fs::write(path, text.replacen(words[1], words[2], 1)).unwrap();
        } else if let Some(keys) = note("<!-- typed: ") {
            (self.machines.iter_mut()).for_each(|machine| type_keys(machine, keys));
        } else if let Some((_, name)) = image() {
            let name = name.trim_end_matches(')');
            (self.machines.iter()).for_each(|machine| assert_shows(machine, name));
        }
    }

    fn block(&mut self, language: &str, block: &[&str]) {
        let exact = !std::mem::take(&mut self.numbers_vary);
        if let Some(("\\" | ";" | "#", name)) = block[0].split_once(' ')
            && !name.contains(' ')
        {
            fs::write(self.folder.path().join(name), block.join("\n")).unwrap();
        } else if language == "forth" {
            (self.machines.iter_mut()).for_each(|machine| interpret(machine, block));
            self.examples += 1;
        } else if language == "console" {
            for run in block.chunk_by(|_, next| !next.starts_with("$ ")) {
                check(run[0], &run[1..], self.folder.path(), exact);
                self.examples += 1;
            }
        }
    }
}

fn interpret(machine: &mut Machine, code: &[&str]) {
    let promised = code.iter().filter_map(|it| it.split_once("\\ prints "));
    let promised: Vec<_> = promised.map(|(_, text)| text).collect();
    let printed = forth::run(machine, &code.join("\n"));
    assert_eq!(printed.trim(), promised.join(" "));
    assert_eq!(machine.stack(), []);
}

fn check(command: &str, promised: &[&str], folder: &Path, exact: bool) {
    let typed = promised.iter().filter_map(|it| it.strip_prefix("(debug) "));
    let input: String = typed.flat_map(|line| [line, "\n"]).collect();
    let printed = run(command.strip_prefix("$ mp64 ").unwrap(), &input, folder);
    let essence = |line: &str| match exact {
        true => line.trim_end().replace(std::path::MAIN_SEPARATOR, "/"),
        false => without_numbers(line),
    };
    let actual: Vec<_> = printed.lines().map(essence).collect();
    let promised: Vec<_> = promised.iter().copied().map(essence).collect();
    assert!(fits(&promised, &actual), "{command}\n{printed}");
}

/// Gives both streams of output, as a terminal would show them.
fn run(arguments: &str, input: &str, folder: &Path) -> String {
    let (mut output, sink) = io::pipe().unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_mp64"))
        .args(arguments.split(' '))
        .current_dir(folder)
        .env_clear()
        .stdin(Stdio::piped())
        .stdout(sink.try_clone().unwrap())
        .stderr(sink)
        .spawn()
        .unwrap();
    (child.stdin.take().unwrap().write_all(input.as_bytes())).unwrap();
    let mut printed = String::new();
    output.read_to_string(&mut printed).unwrap();
    child.wait().unwrap();
    printed
}

fn without_numbers(line: &str) -> String {
    let words = line.split([' ', '+', '=']).filter(|it| !it.is_empty());
    let is_number = |word: &str| word.starts_with(|it: char| it.is_ascii_digit());
    let words: Vec<_> = words
        .map(|it| if is_number(it) { "0" } else { it })
        .collect();
    words.join(" ")
}

fn fits(promised: &[String], actual: &[String]) -> bool {
    match promised {
        [] => actual.is_empty(),
        [gap, rest @ ..] if gap == "..." => (0..=actual.len()).any(|at| fits(rest, &actual[at..])),
        [line, rest @ ..] => actual.first() == Some(line) && fits(rest, &actual[1..]),
    }
}
