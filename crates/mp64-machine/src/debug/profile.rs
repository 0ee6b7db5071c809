//! The result of profiling, as a table and as folded stacks.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::{fmt, iter};

/// How many words the table lists.
const ROWS: usize = 30;

/// A word, as reached by one chain of calls.
#[derive(Debug, Clone)]
pub(super) struct Chain {
    pub word: String,
    /// The index of the chain without this word.
    pub parent: Option<usize>,
    /// Those spent in the word's own code.
    pub cycles: u64,
    pub calls: u64,
}

/// Where a machine's cycles went. It displays as a table of the words that took most.
#[derive(Debug, Clone)]
pub struct Profile {
    pub(super) chains: Vec<Chain>,
    pub(super) samples: u64,
}

#[derive(Default)]
struct Row {
    own: u64,
    total: u64,
    calls: u64,
}

/// How the name of a core starts. No word's name has a space.
const CORE: &str = "(core ";

impl Profile {
    /// With several cores, each is like a word that calls all that runs on it.
    pub(super) fn of_cores(mut cores: Vec<Self>) -> Self {
        if cores.len() == 1 {
            return cores.remove(0);
        }
        let (mut all, samples) = (Vec::new(), cores.iter().map(|it| it.samples).sum());
        for (number, Self { chains, .. }) in cores.into_iter().enumerate() {
            let root = all.len();
            all.push(Chain {
                word: format!("{CORE}{number})"),
                parent: None,
                cycles: 0,
                calls: 0,
            });
            all.extend(chains.into_iter().map(|chain| Chain {
                parent: Some(chain.parent.map_or(root, |parent| root + 1 + parent)),
                ..chain
            }));
        }
        Self {
            chains: all,
            samples,
        }
    }

    /// How many [samples](crate::Builder::sampling) it rests on. With none it is exact; with any,
    /// the table shows no calls.
    pub fn samples(&self) -> u64 {
        self.samples
    }

    /// A line such as `main;draw;plot 1200` for each chain of calls, with the cycles spent in its
    /// last word. Tools for flame graphs read this.
    pub fn folded(&self) -> String {
        let chains = self.chains.iter().filter(|chain| chain.cycles != 0);
        let lines = chains.map(|chain| {
            let words = self.words(chain).map(|word| word.replace(';', "\\x3b"));
            let mut words: Vec<_> = words.collect();
            words.reverse();
            format!("{} {}\n", words.join(";"), chain.cycles)
        });
        let mut lines: Vec<_> = lines.collect();
        lines.sort();
        lines.concat()
    }

    /// Innermost first.
    fn words<'a>(&'a self, chain: &'a Chain) -> impl Iterator<Item = &'a str> {
        let chains = iter::successors(Some(chain), |chain| Some(&self.chains[chain.parent?]));
        chains.map(|chain| chain.word.as_str())
    }

    fn rows(&self) -> Vec<(&str, Row)> {
        let mut rows = BTreeMap::<_, Row>::new();
        for chain in &self.chains {
            let row = rows.entry(chain.word.as_str()).or_default();
            row.own += chain.cycles;
            row.calls += chain.calls;
            let mut words: Vec<_> = self.words(chain).collect();
            words.sort_unstable();
            words.dedup();
            for word in words {
                rows.entry(word).or_default().total += chain.cycles;
            }
        }
        let mut rows: Vec<_> = rows.into_iter().collect();
        rows.sort_by_key(|(word, row)| (!word.starts_with(CORE), Reverse(row.own)));
        rows
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows();
        let all: u64 = rows.iter().map(|(_, row)| row.own).sum();
        let share = |cycles: u64| {
            let percent = 100.0 * cycles as f64 / all.max(1) as f64;
            format!("{cycles:>12} {percent:5.1}%")
        };
        let (own, total, calls) = ("own cycles", "with callees", "calls");
        write!(f, "{own:>19} {total:>19} {calls:>10}  word")?;
        let (shown, others) = rows.split_at(rows.len().min(ROWS));
        for (word, row) in shown {
            let (own, total) = (share(row.own), share(row.total));
            let calls = match self.samples {
                0 => row.calls.to_string(),
                _ => "-".into(),
            };
            write!(f, "\n{own} {total} {calls:>10}  {word}")?;
        }
        if !others.is_empty() {
            let own = share(others.iter().map(|(_, row)| row.own).sum());
            write!(f, "\n{own} {:30}  {} others", "", others.len())?;
        }
        Ok(())
    }
}
