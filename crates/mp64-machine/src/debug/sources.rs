//! The source that words were compiled from, as the guest had it then.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::path::Path;

use super::forth::Line;

/// How much memory the sources may take. Later ones are not kept.
const MAX_BYTES: usize = 256 << 20;

/// What a line or an origin takes besides its text.
const OVERHEAD: usize = 64;

#[derive(Debug)]
pub struct Source {
    pub name: String,
    /// The whole text, or nothing if it comes a line at a time.
    text: Box<[u8]>,
    /// Otherwise, the lines that have been seen.
    seen: BTreeMap<u64, Vec<u8>>,
}

impl Source {
    /// With their numbers.
    pub fn lines(&self, numbers: RangeInclusive<u64>) -> Vec<(u64, String)> {
        let text = String::from_utf8_lossy(&self.text).replace("\r\n", "\n");
        let whole = (1..).zip(text.split_terminator(['\n', '\r']).map(String::from));
        let seen = self.seen.iter();
        let seen = seen.map(|(&number, line)| (number, String::from_utf8_lossy(line).into()));
        let lines = whole.chain(seen);
        lines
            .filter(|(number, _)| numbers.contains(number))
            .collect()
    }
}

/// Where a word was defined.
#[derive(Debug, Clone)]
pub struct Origin {
    source: usize,
    pub lines: RangeInclusive<u64>,
}

#[derive(Debug, Default)]
pub struct Sources {
    /// A file that has changed, like each `-e`, is here once for each text that it had.
    all: Vec<Source>,
    by_name: HashMap<String, Vec<usize>>,
    /// By execution token.
    origins: HashMap<u64, Origin>,
    bytes: usize,
}

impl Sources {
    /// The word `xt` starts in this line of `text`, which is empty if the line stands alone.
    pub fn begin_word(&mut self, xt: u64, line: &Line, text: &[u8]) {
        self.origins.remove(&xt);
        if let Some(source) = self.add(line, text) {
            let lines = line.number..=line.number;
            self.origins.insert(xt, Origin { source, lines });
        }
    }

    pub fn end_word(&mut self, xt: u64, line: u64) {
        if let Some(Origin { lines, .. }) = self.origins.get_mut(&xt) {
            *lines = *lines.start()..=line.max(*lines.end());
        }
    }

    /// Keeps a line and its text, and tells which source they are.
    pub fn add(&mut self, line: &Line, text: &[u8]) -> Option<usize> {
        if self.bytes > MAX_BYTES {
            return None;
        }
        let fits = |source: &Source| {
            *source.text == *text
                && (source.seen.get(&line.number)).is_none_or(|it| *it == line.text)
        };
        let versions = self.by_name.entry(line.file.clone()).or_default();
        let newest = versions.last().copied();
        let index = newest.filter(|&it| fits(&self.all[it])).unwrap_or_else(|| {
            self.bytes += OVERHEAD + line.file.len() + text.len();
            self.all.push(Source {
                name: line.file.clone(),
                text: text.into(),
                seen: BTreeMap::new(),
            });
            *versions.push_mut(self.all.len() - 1)
        });
        if text.is_empty() {
            self.all[index].seen.entry(line.number).or_insert_with(|| {
                self.bytes += OVERHEAD + line.text.len();
                line.text.clone()
            });
        }
        Some(index)
    }

    pub fn origin(&self, xt: u64) -> Option<(&Source, RangeInclusive<u64>)> {
        let origin = self.origins.get(&xt)?;
        Some((&self.all[origin.source], origin.lines.clone()))
    }

    /// The newest whose name ends so.
    pub fn named(&self, name: &str) -> Option<&Source> {
        (self.all.iter()).rfind(|source| Path::new(&source.name).ends_with(name))
    }
}
