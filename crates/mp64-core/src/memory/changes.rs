//! A log of ranges, such as the stores to cached code, which each engine reads at its own pace.

use std::collections::VecDeque;
use std::ops::Range;

/// Past this many ranges the two oldest become one, so that the log stays small and an engine
/// that has rested for long still misses nothing.
const MAX_RANGES: usize = 256;

/// How far one engine has read; see [`Memory::next_change`](super::Memory::next_change).
#[derive(Debug, Clone, Default)]
pub struct CodeView {
    seen: u64,
}

#[derive(Debug, Default)]
pub(super) struct Changes {
    /// Oldest first.
    ranges: VecDeque<Range<u64>>,
    /// The number of the newest range. They count from 1.
    newest: u64,
    /// Whether no view has taken the newest range, so that it can still grow.
    is_open: bool,
}

impl Changes {
    pub fn add(&mut self, range: Range<u64>) {
        match self.ranges.back_mut() {
            Some(last) if self.is_open && last.end == range.start => last.end = range.end,
            _ => {
                self.ranges.push_back(range);
                (self.newest, self.is_open) = (self.newest + 1, true);
            }
        }
        if self.ranges.len() > MAX_RANGES
            && let Some(oldest) = self.ranges.pop_front()
        {
            let next = &mut self.ranges[0];
            *next = next.start.min(oldest.start)..next.end.max(oldest.end);
        }
    }

    #[inline]
    pub fn has_news(&self, view: &CodeView) -> bool {
        view.seen < self.newest
    }

    #[inline]
    pub fn next(&mut self, view: &mut CodeView) -> Option<Range<u64>> {
        self.has_news(view).then(|| self.take(view))
    }

    #[cold]
    fn take(&mut self, view: &mut CodeView) -> Range<u64> {
        let unread = (self.newest - view.seen).min(self.ranges.len() as u64);
        view.seen = self.newest - unread + 1;
        self.is_open &= unread > 1;
        self.ranges[self.ranges.len() - unread as usize].clone()
    }
}
