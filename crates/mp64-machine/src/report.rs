//! An uncaught Forth error, and how it is shown.

use std::fmt::{self, Write};

use unicode_width::UnicodeWidthStr;

/// How many characters of a long source line are shown on each side of the marker.
const CONTEXT: usize = 60;

/// How many lines each of the two chains may take.
const CHAIN_LINES: usize = 12;

/// An error that no `CATCH` caught. It displays as the command prints it:
///
/// ```text
/// lib.f:2:7: error: undefined word: nosuch
///   2 | 1 2 + nosuch
///     |       ^^^^^^
///   included from main.f:1:9
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The `THROW` code.
    pub code: i64,
    /// What went wrong.
    pub message: String,
    /// Where it happened, then the places that included that source, innermost first.
    pub positions: Vec<Position>,
    /// The words that were running, innermost first.
    pub calls: Vec<String>,
    /// Advice, a line each.
    pub hints: Vec<String>,
}

/// A word in a line of source.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The name of the source.
    pub file: String,
    /// The line's number, from 1.
    pub line: u64,
    /// The word's place in the line, in characters from 1.
    pub column: usize,
    /// The word's length in characters.
    pub length: usize,
    /// The whole line.
    pub text: String,
}

impl Position {
    /// The position of `width` bytes at `offset` in `text`, whether or not they fit.
    pub(crate) fn new(file: String, line: u64, text: &[u8], offset: u64, width: u64) -> Self {
        let within = |at: u64| at.min(text.len() as u64) as usize;
        let (start, end) = (within(offset), within(offset.saturating_add(width)));
        let characters = |bytes| String::from_utf8_lossy(bytes).chars().count();
        Self {
            file,
            line,
            column: characters(&text[..start]) + 1,
            length: characters(&text[start..end]),
            text: String::from_utf8_lossy(text).into_owned(),
        }
    }

    pub(crate) fn write_excerpt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |skip: usize, take: usize| {
            let part: String = self.text.chars().skip(skip).take(take).collect();
            Escaped(&part).to_string()
        };
        let start = self.column.saturating_sub(1);
        let first = start.saturating_sub(CONTEXT);
        let end = start + self.length.min(CONTEXT);
        let ellipsis = |cut| if cut { "..." } else { "" };
        let before = ellipsis(first > 0).to_owned() + &part(first, start - first);
        let word = part(start, end - start);
        let after = part(end, CONTEXT) + ellipsis(self.text.chars().count() > end + CONTEXT);

        let number = self.line.to_string();
        let blank = |width| " ".repeat(width);
        write!(f, "\n  {number} | {before}{word}{}", after.trim_end())?;
        write!(f, "\n  {} | {}", blank(number.len()), blank(before.width()))?;
        f.write_str(&"^".repeat(word.width().max(1)))
    }
}

impl fmt::Display for Position {
    /// `FILE:LINE:COLUMN`
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", Escaped(&self.file), self.line, self.column)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let innermost = self.positions.first();
        if let Some(position) = innermost {
            write!(f, "{position}: ")?;
        }
        write!(f, "error: {}", Escaped(&self.message))?;
        if let Some(position) = innermost.filter(|position| !position.text.is_empty()) {
            position.write_excerpt(f)?;
        }
        let calls = self.calls.iter().enumerate().map(|(depth, name)| {
            let relation = if depth == 0 { "in" } else { "called from" };
            format!("{relation} {}", Escaped(name))
        });
        write_chain(f, calls.collect())?;
        let includes = self.positions.iter().skip(1);
        let includes = includes.map(|position| format!("included from {position}"));
        write_chain(f, includes.collect())?;
        (self.hints.iter()).try_for_each(|hint| write!(f, "\n  hint: {}", Escaped(hint)))
    }
}

impl std::error::Error for Report {}

/// Writes a line for each link, folding the repeats that recursion leaves.
fn write_chain(f: &mut fmt::Formatter<'_>, links: Vec<String>) -> fmt::Result {
    let mut runs = links.chunk_by(|a, b| a == b);
    for run in runs.by_ref().take(CHAIN_LINES) {
        write!(f, "\n  {}", run[0])?;
        if run.len() > 1 {
            write!(f, " ({} times)", run.len())?;
        }
    }
    match runs.flatten().count() {
        0 => Ok(()),
        more => write!(f, "\n  and {more} more"),
    }
}

/// Text that can neither steer a terminal nor hide from the reader.
pub(crate) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '\t' => f.write_char(' '),
            '\0'..' ' | '\x7f'..='\u{9f}' => write!(f, "\\x{:02x}", u32::from(character)),
            '\u{200b}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => {
                write!(f, "{}", character.escape_unicode())
            }
            _ => f.write_char(character),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(text: &str, word: &str) -> Report {
        let offset = text.find(word).unwrap() as u64;
        let position = Position::new("a.f".into(), 12, text.as_bytes(), offset, word.len() as u64);
        Report {
            message: format!("undefined word: {word}"),
            positions: vec![position],
            ..Report::default()
        }
    }

    #[test]
    fn columns_count_characters_and_the_marker_counts_cells() {
        assert_eq!(
            report("( é日本 )\tnö 1", "nö").to_string(),
            "a.f:12:9: error: undefined word: nö\n  12 | ( é日本 ) nö 1\n     |           ^^"
        );
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(
            report("\x07 \x1b[2J", "\x1b[2J").to_string(),
            "a.f:12:3: error: undefined word: \\x1b[2J\n  12 | \\x07 \\x1b[2J\n     |      ^^^^^^^"
        );
    }

    #[test]
    fn a_long_line_is_cut_around_the_word() {
        let padding = "1 drop ".repeat(600);
        let shown = report(&format!("{padding}oops {padding}"), "oops").to_string();
        let lines: Vec<_> = shown.lines().collect();
        assert!(lines[0].starts_with("a.f:12:4201:"));
        assert!(lines[1].starts_with("  12 | ...") && lines[1].ends_with("..."));
        assert_eq!(lines[1].find("oops"), lines[2].find("^^^^"));
    }

    #[test]
    fn a_word_outside_its_line_marks_the_end() {
        let position = Position::new(String::new(), 1, b"ab", u64::MAX, u64::MAX);
        assert_eq!((position.column, position.length), (3, 0));
    }

    #[test]
    fn recursion_is_folded_and_long_chains_are_cut() {
        let mut calls = vec!["deep".to_owned(); 500];
        calls.extend((0..15).map(|n| format!("w{n}")));
        let report = Report {
            message: "return stack overflow".into(),
            calls,
            hints: vec!["stop".into()],
            ..Report::default()
        };
        let shown = report.to_string();
        let start = "error: return stack overflow\n  in deep\n  called from deep (499 times)\n";
        assert!(shown.starts_with(start), "{shown}");
        assert!(shown.ends_with("w9\n  and 5 more\n  hint: stop"), "{shown}");
    }
}
