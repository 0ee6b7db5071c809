//! Makes a run under the real clock repeatable.
//!
//! The clock is [held](mp64_core::clock::Clock::hold), and moved on only at places that depend on
//! the guest alone: when it has called the host or has idled, and after so many cycles. What it
//! showed each time is kept.

use std::collections::VecDeque;

use mp64_core::{Deadline, Event as Stop, System};

/// The most cycles for which time stands still.
const SLICE: u64 = 200_000;

/// How far the machine has got through the readings.
#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    next: usize,
    /// The cycle at which the clock is to be read, or none if that is now.
    due_at: Option<u64>,
}

#[derive(Debug, Default)]
pub struct Readings {
    times: VecDeque<u64>,
    /// How many came before those.
    dropped: usize,
    pub place: Place,
}

impl Readings {
    /// To be called before anything looks at the time for a run.
    pub fn move_clock(&mut self, system: &mut System) {
        if self.place.due_at.is_some() {
            return;
        }
        match self.times.get(self.place.next - self.dropped) {
            Some(&time) => system.board.clock_mut().hold_at(time),
            None => self.times.push_back(system.board.clock_mut().catch_up()),
        }
        self.place.next += 1;
        self.place.due_at = Some(system.cycles().saturating_add(SLICE));
    }

    pub fn bound(&self, deadline: Deadline) -> Deadline {
        let cycles = deadline.cycles.min(self.place.due_at.unwrap_or(u64::MAX));
        Deadline { cycles, ..deadline }
    }

    pub fn note(&mut self, stop: Stop) {
        if let Stop::Deadline | Stop::HostCall(_) | Stop::Idle { .. } = stop {
            self.place.due_at = None;
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.place.next - self.dropped >= self.times.len()
    }

    pub fn bytes(&self) -> usize {
        self.times.len() * size_of::<u64>()
    }

    pub fn drop_before(&mut self, place: Place) {
        let count = (place.next.min(self.place.next) - self.dropped).min(self.times.len());
        self.times.drain(..count);
        self.dropped += count;
    }
}
