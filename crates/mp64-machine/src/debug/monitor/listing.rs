//! The source around a place.

use std::ops::RangeInclusive;

use super::{Answer, Monitor};
use crate::debug::forth::is_in_rom;
use crate::debug::points::file_and_line;
use crate::debug::sources::Source;
use crate::report::Escaped;

/// How many lines are shown on each side of one.
const CONTEXT: u64 = 5;

/// How many lines of a definition are shown, and how many characters of a line.
const MAX_LINES: u64 = 200;
const MAX_WIDTH: usize = 240;

impl Monitor<'_> {
    pub(super) fn list(&mut self, target: Option<&str>) -> Answer {
        self.forth()?;
        if !self.probe.debugger.enabled {
            return Err("the source is only kept under --debug".into());
        }
        self.keep_interpreted_source();
        let (here, words) = (self.source_in_hand(), self.running_words());
        let symbols = &self.probe.symbols;
        let (sources, memory) = (&symbols.sources, &self.system.board.memory);
        let current = here.as_ref().and_then(|(xt, file, line)| {
            let defining = sources.origin(*xt).map(|(source, _)| source);
            let source = (defining.filter(|it| it.name == *file)).or_else(|| sources.named(file));
            Some((source?, *line))
        });
        let nowhere =
            || String::from("the program is in no source; list takes a WORD or a FILE:LINE");
        let Some(target) = target else {
            // A library's words have no marks, so no line of them is known to be the one in hand.
            let is_interpreting = here.is_none_or(|(xt, ..)| xt == 0);
            let mut definitions = words.into_iter().filter_map(|xt| sources.origin(xt));
            if let Some((source, lines)) = definitions.next().filter(|_| is_interpreting) {
                return excerpt(source, lines, None);
            }
            let (source, line) = current.ok_or_else(nowhere)?;
            return excerpt(source, around(line), current);
        };
        let name = Escaped(target);
        let (source, lines) = if let Some(word) = symbols.word(memory, target) {
            sources
                .origin(word.xt)
                .ok_or_else(|| match is_in_rom(word.xt) {
                    true => format!("{name} is built in; disassemble shows its code"),
                    false => format!("the source of {name} was not kept"),
                })?
        } else if let Ok(line) = target.parse() {
            (current.ok_or_else(nowhere)?.0, around(line))
        } else {
            let (file, line) = file_and_line(target).unwrap_or((target, 1));
            let unknown = || format!("{name} is no word, and in no file that has defined one");
            (sources.named(file).ok_or_else(unknown)?, around(line))
        };
        excerpt(source, lines, current)
    }

    /// The innermost word that has a source, or 0 for the interpreter; its file; and the line.
    fn source_in_hand(&mut self) -> Option<(u64, String, u64)> {
        for address in self.frames() {
            if let Some(position) = self.position(address)
                && let Some((routine, _)) =
                    self.probe.symbols.at(&self.system.board.memory, address)
            {
                return Some((routine.xt, position.file, position.line));
            }
        }
        self.interpreted().map(|it| (0, it.file, it.line))
    }

    /// Innermost first.
    fn running_words(&mut self) -> Vec<u64> {
        let frames = self.frames().into_iter();
        let (symbols, memory) = (&mut self.probe.symbols, &self.system.board.memory);
        frames
            .filter_map(|at| Some(symbols.at(memory, at)?.0.xt))
            .collect()
    }

    /// A source that has defined nothing yet is not known otherwise.
    fn keep_interpreted_source(&mut self) {
        if let Some(forth) = self.probe.forth().filter(|_| !self.between_jobs) {
            let memory = &self.system.board.memory;
            let (line, _) = forth.source(memory, |it| self.host.spell(it));
            self.probe.symbols.sources.add(&line, forth.text(memory));
        }
    }
}

fn around(line: u64) -> RangeInclusive<u64> {
    let first = line.saturating_sub(CONTEXT).max(1);
    first..=first.saturating_add(2 * CONTEXT)
}

fn excerpt(source: &Source, lines: RangeInclusive<u64>, here: Option<(&Source, u64)>) -> Answer {
    let (name, (first, last)) = (Escaped(&source.name), lines.into_inner());
    let lines = source.lines(first..=last.min(first.saturating_add(MAX_LINES - 1)));
    let (widest, _) = (lines.last()).ok_or_else(|| format!("{name} has no such line"))?;
    let width = widest.to_string().len();
    let rows = lines.iter().map(|(number, text)| {
        let is_here = here.is_some_and(|(it, line)| std::ptr::eq(it, source) && line == *number);
        let arrow = if is_here { "=>" } else { "  " };
        let shown: String = text.chars().take(MAX_WIDTH).collect();
        let more = if shown.len() < text.len() { "..." } else { "" };
        let row = format!("\n{arrow} {number:>width$} | {}{more}", Escaped(&shown));
        row.trim_end().to_owned()
    });
    Ok(name.to_string() + &rows.collect::<String>())
}
