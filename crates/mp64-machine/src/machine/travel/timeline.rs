//! The checkpoints from which the monitor reaches the past.

use std::time::Duration;

use super::readings::{Place, Readings};
use crate::machine::Machine;
use crate::{Barrier, Checkpoint};

/// A checkpoint is taken this often while the program runs, which bounds how long it takes to get
/// anywhere near. If they are slow to take, they get no more than this part of the time.
const PERIOD: Duration = Duration::from_millis(100);
const SHARE: u32 = 10;

/// The period in instructions, for a machine that has no wall clock.
const LONGEST_STRETCH: u64 = 1 << 30;

/// One is also taken at once after what cannot be undone. Each has to be paid for with twice its
/// time, and only so much may be owed, so that a program which keeps writing gets half the time.
const CREDIT: Duration = Duration::from_millis(200);

const MAX_WAYPOINTS: usize = 256;
const MAX_BYTES: usize = 256 << 20;
const MAX_READING_BYTES: usize = 64 << 20;

#[derive(Debug, Clone)]
pub struct Waypoint {
    checkpoint: Checkpoint,
    reading: Place,
    /// What it takes beyond what it shares with the one before.
    bytes: usize,
}

impl Waypoint {
    pub fn position(&self) -> u64 {
        self.checkpoint.instructions()
    }
}

#[derive(Debug)]
pub struct Timeline {
    /// Oldest first.
    waypoints: Vec<Waypoint>,
    /// Why there is nothing before them.
    pub edge: String,
    /// There are none under the virtual clock.
    pub readings: Option<Readings>,
    /// When the next is due on the wall clock, or at the latest in instructions.
    due: (Duration, u64),
    /// When those that were taken are paid for.
    paid_at: Duration,
}

impl Timeline {
    /// The latest that is not past `position`, or else the oldest.
    pub fn before(&self, position: u64) -> Option<&Waypoint> {
        let before = self.waypoints.iter().rfind(|it| it.position() <= position);
        before.or(self.waypoints.first())
    }

    pub fn drop_waypoints(&mut self) {
        self.waypoints.clear();
    }

    /// Something has happened that running the program again would not repeat.
    pub fn cut(&mut self, cause: String) {
        (self.waypoints, self.edge) = (Vec::new(), cause);
        if let Some(readings) = &mut self.readings {
            *readings = Readings::default();
        }
    }

    fn insert(&mut self, waypoint: Waypoint) {
        let found = (self.waypoints).binary_search_by_key(&waypoint.position(), Waypoint::position);
        if let Err(index) = found {
            self.waypoints.insert(index, waypoint);
        }
        let bytes = |all: &[Waypoint]| all.iter().map(|it| it.bytes).sum::<usize>();
        while self.waypoints.len() > MAX_WAYPOINTS
            || (self.waypoints.len() > 3 && bytes(&self.waypoints) > MAX_BYTES)
        {
            self.thin_out();
        }
        while let Some(readings) = &mut self.readings
            && readings.bytes() > MAX_READING_BYTES
            && self.waypoints.len() > 1
        {
            self.waypoints.remove(0);
            readings.drop_before(self.waypoints[0].reading);
            self.edge = Barrier::Oldest.to_string();
        }
    }

    /// Drops the one that leaves the smallest gap for its age, so that the gaps grow with age.
    fn thin_out(&mut self) {
        let all = &mut self.waypoints;
        let now = all[all.len() - 1].position();
        let harm = |index: usize| {
            let (before, after) = (all[index - 1].position(), all[index + 1].position());
            (after - before) as f64 / (now - before) as f64
        };
        if let Some(index) = (1..all.len() - 1).min_by(|&a, &b| harm(a).total_cmp(&harm(b))) {
            // The next may have shared pages with it.
            let dropped = all.remove(index);
            all[index].bytes = all[index].bytes.max(dropped.bytes);
        }
    }
}

impl Machine {
    /// From now on the monitor can come back to any place.
    pub(in crate::machine) fn start_timeline(&mut self) {
        self.travel.is_over = false;
        if self.travel.timeline.is_some() {
            return;
        }
        self.keep_history();
        let is_real = !self.system.clock_is_virtual();
        self.system.board.clock_mut().hold();
        self.travel.timeline = Some(Timeline {
            waypoints: Vec::new(),
            edge: match self.probe.debugger.enabled {
                true => Barrier::Start.to_string(),
                false => "without --debug, nothing is kept before the first BREAK".into(),
            },
            readings: is_real.then(Readings::default),
            due: (Duration::ZERO, 0),
            paid_at: Duration::ZERO,
        });
        self.add_waypoint();
    }

    /// To be called between any two steps.
    pub(super) fn tend_timeline(&mut self) {
        let Some(timeline) = &self.travel.timeline else {
            return;
        };
        let newest = timeline.waypoints.last();
        let barrier = newest.and_then(|it| self.can_restore(&it.checkpoint).err());
        let Some(timeline) = &mut self.travel.timeline else {
            return;
        };
        if self.travel.is_over {
            if timeline.readings.as_ref().is_none_or(Readings::is_at_end) {
                self.system.board.clock_mut().release();
                (self.travel.timeline, self.travel.is_over) = (None, false);
            }
            return;
        }
        barrier.inspect(|it| timeline.cut(it.to_string()));
        let (now, (time, position)) = (self.built.elapsed(), timeline.due);
        let is_due = match timeline.waypoints.is_empty() {
            true => timeline.paid_at <= now + CREDIT,
            false => now > time || self.system.instructions() > position,
        };
        if is_due {
            self.add_waypoint();
        }
    }

    pub(super) fn add_waypoint(&mut self) {
        let (start, waypoint) = (self.built.elapsed(), self.waypoint());
        let (now, position) = (self.built.elapsed(), waypoint.position());
        if let Some(timeline) = &mut self.travel.timeline {
            let cost = now.saturating_sub(start);
            let period = PERIOD.max(cost * SHARE);
            timeline.paid_at = timeline.paid_at.max(start) + 2 * cost;
            timeline.due = (now + period, position.saturating_add(LONGEST_STRETCH));
            timeline.insert(waypoint);
        }
    }

    pub(super) fn waypoint(&mut self) -> Waypoint {
        let checkpoint = self.checkpoint();
        Waypoint {
            bytes: checkpoint.new_bytes(),
            checkpoint,
            reading: self
                .travel
                .readings()
                .map(|it| it.place)
                .unwrap_or_default(),
        }
    }

    pub(super) fn go_to(&mut self, waypoint: &Waypoint) {
        if self.restore(&waypoint.checkpoint).is_ok()
            && let Some(readings) = self.travel.readings()
        {
            readings.place = waypoint.reading;
        }
        let memory = &mut self.system.board.memory;
        self.probe.refresh(memory, &self.host);
        self.probe.debugger.arrive(memory);
    }
}
