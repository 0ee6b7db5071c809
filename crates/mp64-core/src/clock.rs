//! The machine's time, in ticks of 100 MHz since power-on.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use std::time::Duration;

use mp64_isa::map::clock::HZ;

use crate::outside::{Entropy, WallClock};

const NANOSECONDS_PER_TICK: u64 = 1_000_000_000 / HZ;

/// Ticks in a millisecond.
pub const MILLISECOND: u64 = HZ / 1000;

/// Nothing is scheduled this late (1,400 years), so that adding to a time cannot overflow.
pub(crate) const END_OF_TIME: u64 = 1 << 62;

/// The date of power-on under the virtual clock: the start of the year 2000.
const VIRTUAL_EPOCH: Duration = Duration::from_secs(946_684_800);

/// Where the time comes from.
#[derive(Debug, Clone)]
pub struct Clock {
    source: Source,
    epoch: Duration,
    held: Option<Held>,
}

/// A real clock that stands still.
#[derive(Debug, Clone, Copy)]
struct Held {
    time: u64,
    /// The entropy from which all random numbers are made meanwhile, if the host has any.
    key: Option<(u64, u64)>,
}

#[derive(Debug, Clone)]
enum Source {
    Virtual {
        /// Negative only after a state of the real clock is restored.
        skipped: i64,
    },
    Real {
        wall: Arc<dyn WallClock>,
        /// The time was `resumed` when the wall clock showed `started`.
        started: Duration,
        resumed: u64,
        entropy: Arc<dyn Entropy>,
    },
}

impl Clock {
    /// A clock that counts the CPU's cycles and skips its idle time: the same on every run.
    pub fn new_virtual() -> Self {
        Self {
            source: Source::Virtual { skipped: 0 },
            epoch: VIRTUAL_EPOCH,
            held: None,
        }
    }

    /// A clock that follows the operating system's from this moment, however fast the CPU runs.
    #[cfg(feature = "os")]
    pub fn new_real() -> Self {
        use crate::outside::Os;

        Self::following(Arc::new(Os), Arc::new(Os))
    }

    /// A real clock that follows `wall` from this moment. A run under it does not repeat in any
    /// case, so the guest's random numbers have `entropy` mixed in.
    pub fn following(wall: Arc<dyn WallClock>, entropy: Arc<dyn Entropy>) -> Self {
        Self {
            epoch: wall.date(),
            held: None,
            source: Source::Real {
                started: wall.monotonic(),
                resumed: 0,
                wall,
                entropy,
            },
        }
    }

    /// Whether time is made of counted cycles.
    pub fn is_virtual(&self) -> bool {
        matches!(self.source, Source::Virtual { .. })
    }

    /// The time, given how many cycles the board has run.
    pub fn now(&self, cycles: u64) -> u64 {
        self.held
            .map_or_else(|| self.running_time(cycles), |it| it.time)
    }

    /// Has a real clock stand still but for [`catch_up`](Self::catch_up) and
    /// [`hold_at`](Self::hold_at). Given the same times, a run then repeats, random numbers and all.
    pub fn hold(&mut self) {
        if let Source::Real { entropy, .. } = &self.source {
            let (time, key) = (self.now(0), entropy.bits().zip(entropy.bits()));
            self.held = Some(Held { time, key });
        }
    }

    /// Moves a held clock to where it would be, and gives that time.
    pub fn catch_up(&mut self) -> u64 {
        let time = self.running_time(0);
        self.held.iter_mut().for_each(|held| held.time = time);
        time
    }

    /// Sets a held clock, forward or back.
    pub fn hold_at(&mut self, time: u64) {
        if self.held.is_some() {
            self.set(time, 0);
        }
    }

    /// Lets a held clock run again.
    pub fn release(&mut self) {
        self.held = None;
    }

    fn running_time(&self, cycles: u64) -> u64 {
        match &self.source {
            Source::Virtual { skipped } => cycles.saturating_add_signed(*skipped),
            Source::Real {
                wall,
                started,
                resumed,
                ..
            } => resumed.saturating_add(ticks(wall.monotonic().saturating_sub(*started))),
        }
    }

    /// What to mix into a random number: nothing under the virtual clock. `None` if the host has
    /// no entropy to give. `draw` is different for each number.
    pub(crate) fn entropy(&self, draw: u64) -> Option<u64> {
        if let Some(Held { key, .. }) = self.held {
            return Some(BuildHasherDefault::<DefaultHasher>::new().hash_one((key?, draw)));
        }
        match &self.source {
            Source::Virtual { .. } => Some(0),
            Source::Real { entropy, .. } => entropy.bits(),
        }
    }

    /// How long after the start of 1970 the machine was powered on.
    pub(crate) fn epoch(&self) -> Duration {
        self.epoch
    }

    /// The same for this moment, if the clock is the real one and runs.
    pub(crate) fn date(&self) -> Option<Duration> {
        match &self.source {
            Source::Virtual { .. } => None,
            Source::Real { wall, .. } => self.held.is_none().then(|| wall.date()),
        }
    }

    /// Moves a virtual clock forward to `time`; a real one has to be waited for.
    pub(crate) fn skip_to(&mut self, time: u64, cycles: u64) {
        if let Source::Virtual { skipped } = &mut self.source {
            *skipped = difference(time.min(END_OF_TIME), cycles).max(*skipped);
        }
    }

    /// Sets either kind of clock, forward or back, to `time` at these `cycles`.
    pub(crate) fn set(&mut self, time: u64, cycles: u64) {
        self.held.iter_mut().for_each(|held| held.time = time);
        match &mut self.source {
            Source::Virtual { skipped } => *skipped = difference(time, cycles),
            Source::Real {
                wall,
                started,
                resumed,
                ..
            } => (*started, *resumed) = (wall.monotonic(), time),
        }
    }
}

fn difference(time: u64, cycles: u64) -> i64 {
    time.checked_signed_diff(cycles).unwrap_or(i64::MIN)
}

/// The whole ticks in `duration`.
pub fn ticks(duration: Duration) -> u64 {
    let ticks = duration.as_nanos() / u128::from(NANOSECONDS_PER_TICK);
    u64::try_from(ticks).unwrap_or(u64::MAX)
}

/// How long `ticks` last.
pub fn duration(ticks: u64) -> Duration {
    Duration::from_nanos(ticks.saturating_mul(NANOSECONDS_PER_TICK))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn virtual_time_is_cycles_plus_skips_and_never_goes_back() {
        let mut clock = Clock::new_virtual();
        assert_eq!(clock.now(70), 70);
        clock.skip_to(1000, 70);
        assert_eq!(clock.now(75), 1005);
        clock.skip_to(500, 75);
        assert_eq!(clock.now(75), 1005);
        clock.skip_to(u64::MAX, 75);
        assert_eq!(clock.now(76), END_OF_TIME + 1);
    }

    #[test]
    fn real_time_ignores_cycles_and_skips() {
        let mut clock = Clock::new_real();
        clock.skip_to(END_OF_TIME, 0);
        std::thread::sleep(Duration::from_millis(2));
        assert!((2 * MILLISECOND..END_OF_TIME).contains(&clock.now(END_OF_TIME)));
    }

    /// A host whose time moves only when it sleeps, and that has no entropy.
    #[derive(Debug)]
    struct Sleeper(std::sync::Mutex<Duration>);

    impl WallClock for Sleeper {
        fn monotonic(&self) -> Duration {
            *self.0.lock().unwrap()
        }

        fn date(&self) -> Duration {
            Duration::from_secs(77)
        }

        fn sleep(&self, duration: Duration) {
            *self.0.lock().unwrap() += duration;
        }
    }

    impl Entropy for Sleeper {
        fn bits(&self) -> Option<u64> {
            None
        }
    }

    #[test]
    fn a_host_can_bring_its_own_time_and_entropy() {
        let host = Arc::new(Sleeper(Duration::from_secs(5).into()));
        let clock = Clock::following(host.clone(), host.clone());
        host.sleep(Duration::from_millis(3));
        assert_eq!(clock.now(9), 3 * MILLISECOND);
        assert_eq!((clock.epoch().as_secs(), clock.entropy(0)), (77, None));
    }

    #[test]
    fn a_tick_is_ten_nanoseconds() {
        assert_eq!(duration(HZ), Duration::from_secs(1));
        assert_eq!(ticks(Duration::from_nanos(29)), 2);
        assert_eq!(ticks(Duration::MAX), u64::MAX);
    }
}
