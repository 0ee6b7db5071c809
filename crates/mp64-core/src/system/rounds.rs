//! How several cores share the time.
//!
//! The lowest core that is awake *leads* a round: its cycles move the clock. Then the clock stands
//! still while each other core that was awake catches up by as many cycles. So time never goes
//! back, and every core runs at full speed in it.
//!
//! ```text
//! core 0   ========                =========
//! core 1           ========                 =========
//! core 3                   ========                  =========
//! clock    0 . . . 1000 . . . . . . . . . . 2125 . . . . . . .
//! ```
//!
//! Nothing here depends on where the host's deadlines cut a turn, so a run repeats exactly.

use serde::{Deserialize, Serialize};

use crate::cpu::MAX_CORES;

/// Cores that have just been woken tend to talk, so rounds start short. They grow while the same
/// cores are at work, as a change of core costs the translator thousands of cycles; but only by an
/// eighth, so that the end of a job is seen soon in proportion to its length.
const SHORTEST: u64 = 1000;
const LONGEST: u64 = 128_000;

/// What one core may run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Share {
    pub core: usize,
    pub cycles: u64,
    pub leads: bool,
}

impl Share {
    /// That of a core that has the board to itself.
    pub const fn alone(core: usize) -> Self {
        Self {
            core,
            cycles: u64::MAX,
            leads: true,
        }
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Rounds {
    leader: usize,
    /// The cycles of this round, and those that its leader has left.
    length: u64,
    left: u64,
    /// How far each core is behind the clock. A long instruction can take it ahead.
    behind: [i64; MAX_CORES],
}

/// Whether each core executes instructions.
pub(super) type Awake = [bool; MAX_CORES];

impl Rounds {
    /// A core that catches up heeds no deadline, so it must not be further behind than the longest
    /// instruction can leave it.
    pub fn is_possible(&self) -> bool {
        self.left <= LONGEST && self.behind.iter().all(|&it| it < 1 << 33)
    }

    /// Whose turn it is, unless all sleep.
    pub fn next(&mut self, awake: Awake) -> Option<Share> {
        if self.left == 0 || awake.get(self.leader) != Some(&true) {
            self.left = 0;
            if let Some(share) = self.next_follower(awake) {
                return Some(share);
            }
            self.leader = awake.iter().position(|&it| it)?;
            self.length = (self.length.saturating_add(self.length / 8)).clamp(SHORTEST, LONGEST);
            self.left = self.length;
        }
        let mut share = Share::alone(self.leader);
        if self.followers(awake).next().is_some() {
            share.cycles = self.left;
        }
        Some(share)
    }

    /// The core of `share` has run, and these were awake when it started.
    pub fn charge(&mut self, share: Share, cycles: u64, awake: Awake) {
        let mut add = |core: usize, cycles: i64| {
            self.behind[core] = self.behind[core].saturating_add(cycles);
        };
        if !share.leads {
            return add(share.core, -(cycles as i64));
        }
        for core in (0..MAX_CORES).filter(|&core| awake[core] && core != share.core) {
            add(core, cycles as i64);
        }
        if share != Share::alone(share.core) {
            self.left = self.left.saturating_sub(cycles);
        }
    }

    pub fn note_waking(&mut self) {
        (self.length, self.left) = (0, self.left.min(SHORTEST));
    }

    fn followers(&self, awake: Awake) -> impl Iterator<Item = usize> {
        (0..MAX_CORES).filter(move |&core| awake[core] && core != self.leader)
    }

    fn next_follower(&mut self, awake: Awake) -> Option<Share> {
        for core in (0..MAX_CORES).filter(|&core| !awake[core]) {
            self.behind[core] = 0;
        }
        let core = self.followers(awake).find(|&it| self.behind[it] > 0)?;
        Some(Share {
            core,
            cycles: self.behind[core] as u64,
            leads: false,
        })
    }
}
