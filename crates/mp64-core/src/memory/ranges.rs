//! A set of addresses, kept as ranges.

use std::collections::BTreeMap;
use std::ops::Range;

/// The end of each range by its start. No two touch.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Ranges(BTreeMap<u64, u64>);

impl Ranges {
    /// Adds these addresses, or takes them out.
    pub fn set(&mut self, range: Range<u64>, is_in: bool) {
        if range.is_empty() {
            return;
        }
        let mut whole = range.clone();
        while let Some((&start, &end)) = self.0.range(..=range.end).next_back()
            && end >= range.start
        {
            self.0.remove(&start);
            whole = whole.start.min(start)..whole.end.max(end);
        }
        let kept = match is_in {
            true => [whole, 0..0],
            false => [whole.start..range.start, range.end..whole.end],
        };
        let kept = kept.into_iter().filter(|it| !it.is_empty());
        self.0.extend(kept.map(|it| (it.start, it.end)));
    }

    pub fn to_vec(&self) -> Vec<Range<u64>> {
        self.0.iter().map(|(&start, &end)| start..end).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_hold_what_an_array_of_flags_does() {
        let (mut ranges, mut flags) = (Ranges::default(), [false; 64]);
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (start, is_in) = (random.usize(..56), random.bool());
            let end = start + random.usize(..8);
            flags[start..end].fill(is_in);
            ranges.set(start as u64..end as u64, is_in);
            let listed = ranges.to_vec();
            assert!(listed.windows(2).all(|pair| pair[0].end < pair[1].start));
            let expected = (0..64).filter(|&at| flags[at as usize]);
            assert!(listed.into_iter().flatten().eq(expected));
        }
    }
}
