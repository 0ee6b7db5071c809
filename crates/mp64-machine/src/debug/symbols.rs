//! The names of code: words of the Forth dictionary, or the labels of another ROM.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use mp64_core::Memory;
use mp64_system::dictionary::{self, GuestMemory, Word};

use super::forth::{Forth, is_in_rom};
use super::marks::{Mark, Marks};
use super::sources::Sources;
use crate::host::Host;
use crate::report::Escaped;

/// How many addresses are remembered as belonging to no word.
const MAX_STRAYS: usize = 1 << 16;

const RECENT: usize = 4096;

/// A name, as a number that is cheap to compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(usize);

/// Code with a name.
#[derive(Debug)]
pub struct Routine {
    pub name: Name,
    pub code: Range<u64>,
    /// The parts of the code that came from other words, innermost first.
    pub inlined: Vec<(Name, Range<u64>)>,
    /// Where the code of each name in its source starts, if it was compiled for the monitor.
    pub marks: Vec<(u64, Mark)>,
    /// Whether it is one of the system's own helpers.
    pub private: bool,
    /// The header, for a Forth word.
    pub xt: u64,
}

impl Routine {
    /// The words that `address` belongs to, this one first.
    pub fn chain(&self, address: u64) -> impl Iterator<Item = Name> {
        let parts = self.inlined.iter().rev();
        let parts = parts.filter(move |(_, part)| part.contains(&address));
        std::iter::once(self.name).chain(parts.map(|(name, _)| *name))
    }

    /// How many copies of a word that was inlined into itself start at `address`.
    pub fn copies_starting_at(&self, address: u64) -> u64 {
        let copies = self.inlined.iter().filter(|(name, _)| *name == self.name);
        copies.filter(|(_, part)| part.start == address).count() as u64
    }

    /// The name in the source that the code at `address` came from.
    pub fn mark_before(&self, address: u64) -> Option<Mark> {
        let before = self.marks.iter().rfind(|(at, _)| *at <= address);
        before.map(|(_, mark)| *mark)
    }

    /// The addresses around `address` that have the same [`chain`](Self::chain).
    pub fn stretch(&self, address: u64) -> Range<u64> {
        let edges = self.inlined.iter().flat_map(|(_, it)| [it.start, it.end]);
        edges.fold(self.code.clone(), |stretch, edge| match edge <= address {
            true => stretch.start.max(edge)..stretch.end,
            false => stretch.start..stretch.end.min(edge),
        })
    }
}

/// Guest memory, as the dictionary's reader wants it.
pub struct Ram<'a>(pub &'a Memory);

impl GuestMemory for Ram<'_> {
    fn bytes(&self, address: u64, length: u64) -> Option<&[u8]> {
        self.0.bytes(address, length)
    }
}

/// Words are read from the guest when their code first runs, as the dictionary keeps changing.
#[derive(Debug, Default)]
pub struct Symbols {
    /// The address of the cell that holds the newest header, if there is a Forth system.
    latest: Option<u64>,
    /// Its variables, once it has announced itself.
    pub forth: Option<Forth>,
    pub marks: Marks,
    pub sources: Sources,
    /// Where the stack of any other ROM starts.
    pub bank_size: u64,
    /// By the start of their code.
    routines: BTreeMap<u64, Arc<Routine>>,
    /// The latest answers, by a few bits of the address.
    recent: Vec<Option<Arc<Routine>>>,
    strays: HashSet<u64>,
    labels: Vec<(String, u64)>,
    texts: Vec<String>,
    names: HashMap<String, Name>,
}

impl Symbols {
    pub fn of_forth() -> Self {
        Self {
            latest: Some(dictionary::LATEST),
            ..Self::default()
        }
    }

    /// Each label names the code up to the next, or to the ROM's `end`.
    pub fn of_rom(mut labels: Vec<(String, u64)>, mut end: u64) -> Self {
        let mut symbols = Self::default();
        labels.sort_by_key(|&(_, address)| address);
        for (label, start) in labels.iter().rev() {
            if *start < end {
                let routine = Routine {
                    name: symbols.name(label),
                    code: *start..end,
                    inlined: Vec::new(),
                    marks: Vec::new(),
                    private: false,
                    xt: 0,
                };
                symbols.routines.insert(*start, routine.into());
                end = *start;
            }
        }
        Self { labels, ..symbols }
    }

    /// Whether no address has a name.
    pub fn is_empty(&self) -> bool {
        self.latest.is_none() && self.routines.is_empty()
    }

    pub fn name(&mut self, text: &str) -> Name {
        *self.names.entry(text.into()).or_insert_with(|| {
            self.texts.push(Escaped(text).to_string());
            Name(self.texts.len() - 1)
        })
    }

    /// With control characters escaped.
    pub fn text(&self, name: Name) -> &str {
        &self.texts[name.0]
    }

    pub fn meet_forth(&mut self, memory: &Memory, latest: u64) {
        self.latest = Some(latest);
        self.forth = self.forth.or_else(|| Forth::find(memory, latest));
    }

    /// The word `xt` has just been given its header.
    pub fn note_begun(&mut self, xt: u64, memory: &Memory, host: &Host, keeps_text: bool) {
        if let Some(forth) = self.forth {
            let (line, _) = forth.source(memory, |it| host.spell(it));
            let text = if keeps_text { forth.text(memory) } else { &[] };
            self.sources.begin_word(xt, &line, text);
        }
    }

    pub fn note_compiled(&mut self, xt: u64, memory: &Memory) {
        self.strays.clear();
        if let Some(forth) = self.forth {
            self.sources.end_word(xt, forth.line_number(memory));
        }
    }

    pub fn drop_words_after(&mut self, xt: u64) {
        self.routines.retain(|_, routine| routine.xt <= xt);
        self.recent.clear();
        self.strays.clear();
    }

    /// The newest word of this name.
    pub fn word(&self, memory: &Memory, name: &str) -> Option<Word> {
        let memory = Ram(memory);
        let mut words = dictionary::words(&memory, self.latest?);
        words.find(|word| word.name.eq_ignore_ascii_case(name))
    }

    pub fn label(&self, name: &str) -> Option<u64> {
        let label = self.labels.iter().find(|(label, _)| label == name);
        label.map(|(_, address)| *address)
    }

    /// The routine that holds `address`, with the symbols to read its names from.
    pub fn at(&mut self, memory: &Memory, address: u64) -> Option<(&Routine, &Self)> {
        self.recent.resize(RECENT, None);
        let slot = (address / 8) as usize % RECENT;
        if !(self.recent[slot].as_ref()).is_some_and(|it| it.code.contains(&address)) {
            if self.known(address).is_none() {
                self.learn(memory, address)?;
            }
            self.recent[slot] = self.known(address).cloned();
        }
        Some((self.recent[slot].as_deref()?, self))
    }

    /// `SQUARE+0x1c`, then any words inlined there, or nothing.
    pub fn describe(&mut self, memory: &Memory, address: u64) -> String {
        let Some((routine, symbols)) = self.at(memory, address) else {
            return String::new();
        };
        let mut text = symbols.text(routine.name).to_owned();
        if address != routine.code.start {
            text += &format!("+{:#x}", address - routine.code.start);
        }
        let inlined = routine.chain(address).skip(1);
        inlined.fold(text, |text, name| text + " > " + symbols.text(name))
    }

    fn known(&self, address: u64) -> Option<&Arc<Routine>> {
        let (_, routine) = self.routines.range(..=address).next_back()?;
        routine.code.contains(&address).then_some(routine)
    }

    fn learn(&mut self, memory: &Memory, address: u64) -> Option<()> {
        let latest = self.latest.filter(|_| !self.strays.contains(&address))?;
        let Some(word) = dictionary::word_at(&Ram(memory), latest, address) else {
            if self.strays.len() < MAX_STRAYS {
                self.strays.insert(address);
            }
            return None;
        };
        let inlined = dictionary::inlined(&Ram(memory), &word).into_iter();
        let routine = Routine {
            inlined: inlined.map(|(it, at)| (self.name_of(&it), at)).collect(),
            name: self.name_of(&word),
            marks: Mark::all_in(memory, word.code.clone()),
            private: !word.public && is_in_rom(word.xt),
            code: word.code,
            xt: word.xt,
        };
        self.routines.insert(routine.code.start, routine.into());
        Some(())
    }

    fn name_of(&mut self, word: &Word) -> Name {
        match word.name.as_str() {
            "" => self.name(&match self.sources.origin(word.xt) {
                Some((source, lines)) => format!(":NONAME@{}:{}", source.name, lines.start()),
                None => format!(":NONAME@{:#x}", word.xt),
            }),
            name => self.name(name),
        }
    }
}
