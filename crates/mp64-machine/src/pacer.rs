//! Holds the virtual clock back to the wall clock.

use std::time::Duration;

/// A machine that is further behind than this has stood still, as it does while it waits for
/// input. It goes on at its usual pace, and does not race to catch up.
const MAX_LAG: Duration = Duration::from_millis(100);

#[derive(Debug, Default)]
pub struct Pacer {
    /// A time of the machine's, and the wall's at which that was due.
    origin: (Duration, Duration),
}

impl Pacer {
    /// How long the machine has to wait, given its own time and the wall's since it was built.
    pub fn lead(&mut self, machine: Duration, wall: Duration) -> Option<Duration> {
        let due = (machine.saturating_sub(self.origin.0)).saturating_add(self.origin.1);
        if wall.saturating_sub(due) > MAX_LAG {
            self.restart(machine, wall);
        }
        (due > wall).then(|| due - wall)
    }

    /// The machine is on time, whatever it has done before.
    pub fn restart(&mut self, machine: Duration, wall: Duration) {
        self.origin = (machine, wall);
    }
}
