//! Follows the worked example on a page of the manual, in one folder.
//!
//! A block of source whose first line is a comment with a file's name is saved as that file.
//! `<!-- edit FILE OLD NEW -->` changes one. In a `console` block each `$ mp64` line is run, with
//! the `(debug)` lines as its input, and must print what follows it. A line of `...` stands for
//! any lines, and after `<!-- numbers vary -->` so does a number for any number.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub fn follow(page: &str) {
    let (folder, mut lines) = (TempDir::new().unwrap(), page.lines());
    let (mut exact, mut commands) = (true, 0);
    while let Some(line) = lines.next() {
        if let Some(edit) = line.strip_prefix("<!-- edit ") {
            let words: Vec<_> = edit.split(' ').collect();
            let path = folder.path().join(words[0]);
            let text = fs::read_to_string(&path).unwrap();
            fs::write(path, text.replacen(words[1], words[2], 1)).unwrap();
        }
        exact &= line != "<!-- numbers vary -->";
        let Some(language) = line.strip_prefix("```") else {
            continue;
        };
        let block: Vec<_> = lines.by_ref().take_while(|&line| line != "```").collect();
        if language == "console" {
            for run in block.chunk_by(|_, next| !next.starts_with("$ ")) {
                check(run[0], &run[1..], folder.path(), exact);
                commands += 1;
            }
        } else if let Some(("\\" | ";", name)) = block[0].split_once(' ') {
            fs::write(folder.path().join(name), block.join("\n")).unwrap();
        }
        exact = true;
    }
    assert!(commands > 0);
}

fn check(command: &str, promised: &[&str], folder: &Path, exact: bool) {
    let typed = promised.iter().filter_map(|it| it.strip_prefix("(debug) "));
    let input: String = typed.flat_map(|line| [line, "\n"]).collect();
    let printed = run(command.strip_prefix("$ mp64 ").unwrap(), &input, folder);
    let essence = |line: &str| match exact {
        true => line.trim_end().to_owned(),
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
