//! Holds the virtual clock back to the wall clock.

use std::time::Duration;

/// A machine that is further behind than this has stood still, as it does while it waits for
/// input. It goes on at its usual pace, and does not race to catch up.
const MAX_LAG: Duration = Duration::from_millis(100);

#[derive(Debug, Default)]
pub struct Pacer {
    /// The wall time that has been given up on.
    lost: Duration,
}

impl Pacer {
    /// How long the machine has to wait, given its own time and the wall's since power-on.
    pub fn lead(&mut self, machine: Duration, wall: Duration) -> Option<Duration> {
        let due = machine.saturating_add(self.lost);
        let lag = wall.saturating_sub(due);
        if lag > MAX_LAG {
            self.lost += lag;
        }
        (due > wall).then(|| due - wall)
    }
}
