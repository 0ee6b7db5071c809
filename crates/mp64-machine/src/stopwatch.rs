//! The host's time, since a machine was built.

use std::sync::Arc;
use std::time::Duration;

use crate::outside::WallClock;

/// Without a wall clock it stands at zero.
pub struct Stopwatch {
    wall: Option<Arc<dyn WallClock>>,
    started: Duration,
}

impl Stopwatch {
    pub fn start(wall: Option<Arc<dyn WallClock>>) -> Self {
        let started = wall.as_ref().map(|wall| wall.monotonic());
        let started = started.unwrap_or_default();
        Self { wall, started }
    }

    pub fn elapsed(&self) -> Duration {
        let now = self.wall.as_ref().map(|wall| wall.monotonic());
        now.unwrap_or_default().saturating_sub(self.started)
    }

    pub fn sleep(&self, duration: Duration) {
        if let Some(wall) = &self.wall {
            wall.sleep(duration);
        }
    }
}
