//! Telling a test that hangs from one that is long.

use std::mem;
use std::time::Duration;

use mp64::{Error, Machine, Stats};
use mp64_isa::map::clock::HZ;

use super::Options;

const DEFAULT_CYCLES: u64 = 10 * HZ;

/// Idling takes no cycles, so it has a limit of its own.
const MAX_IDLE: u64 = 3600 * HZ;

/// What a test that is over a limit gets to say where it was.
const LAST_WORDS: Spent = Spent {
    cycles: 20_000_000,
    idle: MAX_IDLE,
};

/// The machine's time, in ticks.
#[derive(Clone, Copy, Default)]
struct Spent {
    cycles: u64,
    idle: u64,
}

impl Spent {
    fn of(Stats { cycles, uptime, .. }: Stats) -> Self {
        let ticks = uptime.as_nanos() * u128::from(HZ) / 1_000_000_000;
        let idle = (ticks as u64).saturating_sub(cycles);
        Self { cycles, idle }
    }
}

pub struct Limits {
    max_cycles: Option<u64>,
    timeout: Duration,
    /// As of the step before.
    total: Spent,
    /// Outside `RUN-FRAMES`, which has an end of its own; or since the overrun.
    counted: Spent,
    /// The limit that the test has broken.
    pub overrun: Option<String>,
}

impl Limits {
    pub fn new(options: &Options) -> Self {
        Self {
            max_cycles: options.max_cycles,
            timeout: options.timeout,
            total: Spent::default(),
            counted: Spent::default(),
            overrun: None,
        }
    }

    /// Interrupts a test that takes too long, to learn where it is. False if it ignores that.
    pub fn enforce(&mut self, machine: &mut Machine) -> bool {
        let stats = machine.stats();
        let before = mem::replace(&mut self.total, Spent::of(stats));
        if self.overrun.is_some() || !machine.counts_frames() {
            self.counted.cycles += self.total.cycles - before.cycles;
            self.counted.idle += self.total.idle - before.idle;
        }
        if self.overrun.is_some() {
            return self.counted.cycles < LAST_WORDS.cycles && self.counted.idle < LAST_WORDS.idle;
        }
        self.overrun = self.broken(stats.elapsed);
        if self.overrun.is_some() {
            self.counted = Spent::default();
            machine.interrupt();
        }
        true
    }

    fn broken(&self, elapsed: Duration) -> Option<String> {
        let (cycles, max_cycles) = match self.max_cycles {
            Some(limit) => (self.total.cycles, limit),
            None => (self.counted.cycles, DEFAULT_CYCLES),
        };
        if cycles >= max_cycles {
            Some(format!("{} (--max-cycles)", Error::CycleLimit(max_cycles)))
        } else if self.counted.idle >= MAX_IDLE {
            Some("stopped after idling for an hour of the machine's time".into())
        } else if elapsed >= self.timeout {
            Some(format!("{} (--timeout)", Error::Timeout(self.timeout)))
        } else {
            None
        }
    }
}
