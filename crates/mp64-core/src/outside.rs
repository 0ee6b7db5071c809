//! What the real clock brings in from outside the machine: the time, and entropy.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::time::Duration;

/// The host's time.
pub trait WallClock: Debug + Send + Sync + RefUnwindSafe {
    /// The time since any fixed moment. It never goes back.
    fn monotonic(&self) -> Duration;

    /// The time since the start of 1970, in UTC.
    fn date(&self) -> Duration;

    /// Waits for about this long. A host that cannot block may return at once.
    fn sleep(&self, duration: Duration);
}

/// The host's unpredictable bits.
pub trait Entropy: Debug + Send + Sync + RefUnwindSafe {
    /// 64 fresh bits, or `None` if the host has none to give.
    fn bits(&self) -> Option<u64>;
}

/// The operating system's time and entropy.
#[cfg(feature = "os")]
#[derive(Debug, Clone, Copy, Default)]
pub struct Os;

#[cfg(feature = "os")]
impl WallClock for Os {
    fn monotonic(&self) -> Duration {
        use std::{sync::LazyLock, time::Instant};

        static FIRST_LOOK: LazyLock<Instant> = LazyLock::new(Instant::now);
        FIRST_LOOK.elapsed()
    }

    fn date(&self) -> Duration {
        std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn sleep(&self, duration: Duration) {
        std::thread::sleep(duration);
    }
}

#[cfg(feature = "os")]
impl Entropy for Os {
    fn bits(&self) -> Option<u64> {
        getrandom::u64().ok()
    }
}
