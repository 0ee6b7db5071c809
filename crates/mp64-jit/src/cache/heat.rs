//! Tells when an address has been reached often enough to be worth translating.

use rustc_hash::FxHashMap;

/// How often code is interpreted before it is translated.
const HOT: u8 = 8;
/// Code that is overwritten again and again waits up to 2 to this power times as long.
const LONGEST_WAIT: u8 = 10;
/// Bounds the memory of overwritten code.
const MOST_REMEMBERED: usize = 1 << 14;

pub struct Heat {
    /// Addresses share counters, which at worst makes code hot early.
    visits: [u8; 4096],
    overwritten: FxHashMap<u32, Overwritten>,
}

#[derive(Default)]
struct Overwritten {
    times: u8,
    /// How many more times the address has to get hot.
    wait: u16,
}

impl Heat {
    pub fn new() -> Self {
        Self {
            visits: [0; _],
            overwritten: FxHashMap::default(),
        }
    }

    /// Counts a visit, and tells whether it is time to translate.
    pub fn visit(&mut self, address: u32) -> bool {
        let visits = &mut self.visits[(address ^ address >> 12) as usize % 4096];
        *visits += 1;
        if *visits < HOT {
            return false;
        }
        *visits = 0;
        self.overwritten.get_mut(&address).is_none_or(|it| {
            it.wait = it.wait.saturating_sub(1);
            it.wait == 0
        })
    }

    /// Notes that the guest has overwritten the region that starts at `address`.
    pub fn note_overwritten(&mut self, address: u32) {
        if self.overwritten.len() == MOST_REMEMBERED {
            self.overwritten.clear();
        }
        let it = self.overwritten.entry(address).or_default();
        it.wait = 1 << it.times;
        it.times = LONGEST_WAIT.min(it.times + 1);
    }

    /// Whether the region that starts at `address` has been overwritten time and again.
    pub fn is_volatile(&self, address: u32) -> bool {
        self.overwritten
            .get(&address)
            .is_some_and(|it| it.times > 2)
    }
}
