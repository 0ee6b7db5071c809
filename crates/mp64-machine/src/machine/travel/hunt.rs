//! Which stretch of the past to search next, for the latest finds before some position.
//!
//! The stretches grow while they are empty, and shrink when one has too many finds to visit.

use std::ops::Range;

use crate::debug::{Quarry, Reason, Search};

const FIRST_WIDTH: u64 = 4096;
const GROWTH: u64 = 16;

/// So few positions hold no crowd.
const LEAST_WIDTH: u64 = 256;

#[derive(Debug)]
pub struct Hunt {
    quarry: Quarry,
    /// How many finds are yet to be gone back over.
    count: u64,
    /// The positions that have not been searched.
    rest: Range<u64>,
    width: u64,
    /// The latest position that is known to have a crowd of finds before it.
    crowd: u64,
}

impl Hunt {
    pub fn new(quarry: Quarry, count: u64, rest: Range<u64>) -> Self {
        Self {
            quarry,
            count,
            rest,
            width: FIRST_WIDTH,
            crowd: 0,
        }
    }

    /// None when there is no past left.
    pub fn next_search(&self) -> Option<Search> {
        let Range { start, end } = self.rest;
        let width = match end.checked_sub(self.crowd).filter(|_| self.crowd != 0) {
            Some(gap) => self.width.min(gap / 2 + LEAST_WIDTH),
            None => self.width,
        };
        let range = end.saturating_sub(width).max(start)..end;
        (start < end).then(|| Search::new(self.quarry, range, self.count))
    }

    /// Takes a search that is over, and gives the goal if that has found it.
    pub fn learn(&mut self, mut search: Search) -> Option<(u64, Reason)> {
        if search.is_crowded() {
            self.crowd = search.finds.back().map_or(0, |(position, _)| *position);
            return None;
        }
        self.count -= search.finds.len() as u64;
        self.rest.end = search.range.start;
        self.width = self.width.saturating_mul(GROWTH);
        search.finds.pop_front().filter(|_| self.count == 0)
    }
}
