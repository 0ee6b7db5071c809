//! Tells the engines where to stop, so that they can run all that the debugger need not see.
//!
//! The stops may be too many: the debugger still judges each instruction that it is shown.

use std::collections::BTreeSet;
use std::ops::Range;

use mp64_core::Memory;
use mp64_system::dictionary::{self, Word};

use super::debugger::Debugger;
use super::goal::Wait;
use super::marks::Mark;
use super::points::Point;
use super::search::Search;
use super::symbols::{Ram, Symbols};

/// How many instructions of a step are watched one by one. New stops cost the engines their
/// cached code, and most steps are over sooner.
const PATIENCE: u32 = 2000;

/// What the engines have been told.
#[derive(Debug, Default)]
pub struct Arming {
    /// Whether the stops are those of the points and the words as they are.
    is_current: bool,
    pub wait: Option<Wait>,
    /// How many instructions were watched because the goal waits for something else.
    pub watched: u32,
    memory: Vec<Range<u64>>,
}

impl Arming {
    pub fn is_overdue(&self) -> bool {
        self.watched >= PATIENCE
    }
}

impl Debugger {
    pub fn note_new_points(&mut self) {
        self.arming.is_current = false;
    }

    pub fn arm(&mut self, memory: &mut Memory, symbols: &Symbols) {
        let arming = &mut self.arming;
        if self.goal.is_none() || arming.is_overdue() {
            let wait = self.goal.and_then(|goal| goal.wait());
            arming.is_current &= (wait == Some(Wait::Mark)) == (arming.wait == Some(Wait::Mark));
            (arming.wait, arming.watched) = (wait, 0);
        }
        memory.stop_at_frames(match arming.wait {
            Some(Wait::Frame { start, end }) => start..end,
            _ => 0..0,
        });
        memory.stop_at_traps(self.enabled);
        if !std::mem::replace(&mut arming.is_current, true) {
            self.arm_breakpoints(memory, symbols);
            self.arm_watchpoints(memory, symbols);
        }
    }

    /// For a word that has just been compiled.
    pub fn arm_word(&self, xt: u64, memory: &mut Memory, symbols: &Symbols) {
        if self.stops_by_name()
            && let Some(word) = dictionary::word_of(&Ram(memory), xt)
        {
            let stops = self.stops_in(&word, memory, symbols);
            stops.into_iter().for_each(|it| memory.stop_at(it, true));
        }
    }

    fn stops_by_name(&self) -> bool {
        let is_named = |point: &Point| matches!(point, Point::Word(_) | Point::Line(..));
        self.stops_at_every_mark() || self.heeded_points().any(is_named)
    }

    fn stops_at_every_mark(&self) -> bool {
        self.arming.wait == Some(Wait::Mark)
            || self.search.as_ref().is_some_and(Search::seeks_marks)
    }

    fn arm_breakpoints(&self, memory: &mut Memory, symbols: &Symbols) {
        let addresses = self.heeded_points().filter_map(Point::address);
        let mut stops: BTreeSet<_> = addresses.collect();
        if let Some(forth) = symbols.forth.filter(|_| self.stops_by_name()) {
            for word in dictionary::words(&Ram(memory), forth.latest) {
                stops.extend(self.stops_in(&word, memory, symbols));
            }
        }
        for address in &stops ^ memory.stops().addresses() {
            memory.stop_at(address, stops.contains(&address));
        }
    }

    /// Watched ranges may overlap each other, and the variables that the probe follows.
    fn arm_watchpoints(&mut self, memory: &mut Memory, symbols: &Symbols) {
        let ranges = self
            .heeded_points()
            .filter_map(Point::range)
            .cloned()
            .collect();
        let old = std::mem::replace(&mut self.arming.memory, ranges);
        if old == self.arming.memory {
            return;
        }
        let followed = (symbols.forth.into_iter()).flat_map(|it| [it.latest, it.definition]);
        let followed = followed.filter(|at| old.iter().any(|range| range.contains(at)));
        let new = self.arming.memory.iter().cloned();
        let mut watch = |range: Range<u64>, on| {
            // The range has been read, so it is in memory.
            _ = memory.watch(range.start, range.end - range.start, on);
        };
        old.iter().for_each(|range| watch(range.clone(), false));
        (new.chain(followed.map(|at| at..at + 8))).for_each(|range| watch(range, true));
    }

    fn stops_in(&self, word: &Word, memory: &Memory, symbols: &Symbols) -> Vec<u64> {
        let marks = match word.in_library {
            true => Vec::new(),
            false => Mark::all_in(memory, word.code.clone()),
        };
        let is_wanted = |mark| {
            self.stops_at_every_mark()
                || (self.heeded_points()).any(|point| point.concerns(mark, &symbols.marks))
        };
        let wanted = marks.iter().filter(|(_, mark)| is_wanted(*mark));
        let mut stops: Vec<_> = wanted.map(|(address, _)| *address).collect();
        if !word.code.is_empty() && self.heeded_points().any(|it| it.is_named(&word.name)) {
            let entry = marks.first().map_or(word.code.start, |(at, _)| *at);
            stops.push(entry);
            stops.extend(branches_to(entry, memory, word.code.clone()));
        }
        stops
    }
}

/// These are seen, so that another round of a loop is not taken for another call.
fn branches_to(entry: u64, memory: &Memory, code: Range<u64>) -> impl Iterator<Item = u64> {
    let instructions = super::flow::instructions(memory, code);
    instructions.filter_map(move |(address, decoded)| {
        let end = address + u64::from(decoded.length);
        (decoded.instruction.branch_target(end) == Some(entry)).then_some(address)
    })
}
