//! Tells when an address has been reached often enough to be worth translating.

use rustc_hash::FxHashMap;

use crate::Eagerness;

/// Addresses share counters, which at worst makes code hot early.
const COUNTERS: usize = 1 << 13;
/// How many visits one counts for that comes from translated code, and so by way of the engine.
const CROSSING: u16 = 24;
/// Code that is overwritten again and again waits up to 2 to this power times as long.
const LONGEST_WAIT: u8 = 10;
/// Bounds the memory of overwritten code.
const MOST_REMEMBERED: usize = 1 << 14;

pub struct Heat {
    /// How often code is interpreted before it is translated.
    hot: u16,
    visits: Box<[u16; COUNTERS]>,
    overwritten: FxHashMap<u32, Overwritten>,
}

#[derive(Default)]
struct Overwritten {
    times: u8,
    /// How many more times the address has to get hot.
    wait: u16,
}

impl Heat {
    pub fn new(eagerness: Eagerness) -> Self {
        Self {
            // Translating a region takes about as long as interpreting it this often.
            hot: match eagerness {
                Eagerness::WhenHot => 600,
                Eagerness::Soon | Eagerness::Always => 40,
            },
            visits: Box::new([0; _]),
            overwritten: FxHashMap::default(),
        }
    }

    #[inline]
    fn visits(&mut self, address: u32) -> &mut u16 {
        &mut self.visits[(address ^ address >> COUNTERS.ilog2()) as usize % COUNTERS]
    }

    /// Counts visits, unless they make the address hot.
    #[inline]
    pub fn stays_cold(&mut self, address: u32, count: u16) -> bool {
        let hot = self.hot;
        let visits = self.visits(address);
        let cold = *visits + count < hot;
        if cold {
            *visits += count;
        }
        cold
    }

    /// Counts a visit that the engine sees, and tells whether it is time to translate.
    pub fn visit(&mut self, address: u32) -> bool {
        if self.stays_cold(address, CROSSING) {
            return false;
        }
        *self.visits(address) = 0;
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
