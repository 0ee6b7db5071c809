//! Going back in time for the monitor: to a checkpoint, and from there forward again.
//!
//! The same way the monitor learns what it missed while the engine ran, such as the stack just
//! before a fault. A journey takes many steps, so that the front end can interrupt it.
//!
//! ```text
//! waypoint                     new waypoint               search
//!    |──────── engine alone ────────|──── engine alone ──|═══════════|
//! ```

mod hunt;
mod readings;
mod timeline;

use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

use mp64_core::devices::Sample;

use super::Machine;
use crate::Event;
use crate::debug::{Quarry, Reason, Scene, Search};
use hunt::Hunt;
use readings::Readings;
use timeline::{Timeline, Waypoint};

/// How many instructions are watched before a place, to know the stacks there and what led to it.
const RUN_UP: u64 = 10_000;

/// How far before that a waypoint is left, since the next journey tends to end nearby.
const LEAD: u64 = 1 << 20;

#[derive(Default)]
pub(super) struct Travel {
    timeline: Option<Timeline>,
    journey: Option<Journey>,
    /// Whether the timeline is needed only until the present is reached.
    is_over: bool,
    /// Whether a device may do things outside, which are not to be repeated unasked.
    pub has_attachments: bool,
    /// The sound that had not been taken when the machine was last put back.
    sound: Vec<Sample>,
}

struct Journey {
    purpose: Purpose,
    /// Where it started, and the core that the monitor showed.
    home: (Waypoint, usize),
    /// The searches that come after the one in hand.
    legs: VecDeque<Search>,
}

enum Purpose {
    /// To see again what has led to a stop, or to this failure, and then to go home.
    Recall(Reason, Option<Box<Scene>>),
    Hunt(Hunt),
    Arrive(Reason),
}

impl Travel {
    pub fn readings(&mut self) -> Option<&mut Readings> {
        self.timeline.as_mut()?.readings.as_mut()
    }

    pub fn cut(&mut self, cause: &str) {
        self.timeline.iter_mut().for_each(|it| it.cut(cause.into()));
    }

    pub fn end(&mut self) {
        self.is_over = self.timeline.is_some();
        self.timeline.iter_mut().for_each(Timeline::drop_waypoints);
    }

    pub fn take_sound(&mut self) -> Vec<Sample> {
        match self.journey {
            Some(_) => Vec::new(),
            None => mem::take(&mut self.sound),
        }
    }
}

impl Machine {
    /// Takes the place of a step while the machine is on a journey.
    pub(super) fn travel_on(&mut self) -> Option<Event> {
        self.tend_timeline();
        self.travel.journey.as_ref()?;
        if let Some(reason) = self.probe.debugger.due.take() {
            self.abandon_journey();
            return Some(self.stop(reason));
        }
        let search = self.probe.debugger.search.as_ref()?;
        let is_arrival = self.travel.journey.as_ref()?.is_arriving();
        let is_there = self.system.instructions() >= search.range.end && !is_arrival;
        if search.has_stopped || is_there || !self.repeat_step() {
            return Some(self.finish_leg().map_or(Event::Running, |it| self.stop(it)));
        }
        Some(Event::Running)
    }

    /// Tells whether the machine has gone on. It may not if a file that it reads has changed.
    fn repeat_step(&mut self) -> bool {
        let event = self.is_repeating().then(|| self.step_through_gates());
        self.probe.debugger.note_repeated_step();
        !matches!(
            event,
            None | Some(Err(_) | Ok(Event::Done | Event::Input(_)))
        )
    }

    /// The positions to which the monitor can go back, or why there are none.
    pub(super) fn past(&mut self) -> Result<Range<u64>, String> {
        self.start_timeline();
        self.tend_timeline();
        let debugger = &self.probe.debugger;
        let failure = debugger.failure.as_ref().filter(|_| debugger.post_mortem);
        let end = failure.map_or(self.system.instructions(), |it| it.position);
        let start = self.waypoint_before(0).map_or(end, |it| it.position());
        (start < end)
            .then_some(start..end)
            .ok_or_else(|| self.edge())
    }

    fn edge(&self) -> String {
        let cause = self.travel.timeline.as_ref().map_or("", |it| &it.edge);
        format!("cannot go further back: {cause}")
    }

    /// Sets out for the place that lies `count` finds back.
    pub(super) fn go_back(&mut self, quarry: Quarry, count: u64) {
        let past = self.past().unwrap_or_default();
        self.set_out(Purpose::Hunt(Hunt::new(quarry, count, past)));
        self.probe.debugger.due = self.hunt_on();
    }

    /// Sets out to see what has led to this stop, if that is not known and can be; or else gives
    /// the reason back.
    pub(super) fn recall(&mut self, reason: Reason) -> Option<Reason> {
        let debugger = &self.probe.debugger;
        let failure = (debugger.failure.clone()).filter(|_| matches!(reason, Reason::Failure));
        let (end, is_known) = match &failure {
            Some(scene) => (scene.position, scene.stack.is_some()),
            None => (self.system.instructions(), debugger.knows_stack()),
        };
        let can_return = self
            .waypoint_before(0)
            .is_some_and(|it| it.position() < end);
        let has_stack = self.host.forth.is_some() && !self.is_between_jobs();
        if is_known || !has_stack || !can_return || self.travel.has_attachments {
            return Some(reason);
        }
        self.set_out(Purpose::Recall(reason, failure.map(Box::new)));
        self.start_legs(Search::until(Quarry::Scene, end));
        None
    }

    /// Runs `work`, and then puts the machine back.
    pub(super) fn excursion<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        (self.printed, self.travel.sound) = (self.take_output(), self.take_sound());
        let checkpoint = self.checkpoint();
        let result = work(self);
        self.take_network_frames();
        // The work has been kept from doing anything that cannot be undone.
        let journal = self.journal.take();
        _ = self.restore(&checkpoint);
        (self.journal, self.probe.stale) = (journal, false);
        result
    }

    /// The user has changed the machine in a way that a repeat would not.
    pub(super) fn cut_timeline(&mut self, cause: &str) {
        if self.travel.timeline.is_some() {
            self.forget_future();
            self.travel.cut(cause);
        }
    }

    /// Goes home, if the machine is on a journey.
    pub(super) fn abandon_journey(&mut self) {
        if let Some(Journey { home, .. }) = self.travel.journey.take() {
            self.probe.debugger.begin_search(None);
            self.go_to(&home.0);
            self.probe.debugger.core = home.1;
        }
    }

    fn waypoint_before(&self, position: u64) -> Option<Waypoint> {
        self.travel.timeline.as_ref()?.before(position).cloned()
    }

    fn set_out(&mut self, purpose: Purpose) {
        self.travel.sound = self.take_sound();
        self.travel.journey = Some(Journey {
            purpose,
            home: (self.waypoint(), self.probe.debugger.core),
            legs: VecDeque::new(),
        });
    }

    /// Goes back far enough to run up to `search`.
    fn start_legs(&mut self, search: Search) {
        let near = search.range.start.saturating_sub(RUN_UP);
        let mut legs = VecDeque::from([Search::until(Quarry::Nothing, near), search]);
        if let Some(waypoint) = self.waypoint_before(near) {
            if near.saturating_sub(waypoint.position()) > 4 * LEAD {
                legs.push_front(Search::until(Quarry::Nothing, near - LEAD));
            }
            self.go_to(&waypoint);
        }
        self.probe.debugger.begin_search(legs.pop_front());
        if let Some(journey) = &mut self.travel.journey {
            journey.legs = legs;
        }
    }

    /// Gives the reason to stop, if that was the journey's last.
    fn finish_leg(&mut self) -> Option<Reason> {
        let journey = self.travel.journey.as_mut()?;
        let (next, left) = (journey.legs.pop_front(), journey.legs.len());
        let is_last = next.is_none();
        let search = self.probe.debugger.begin_search(next)?;
        (self.probe.debugger).look_at_watched(&self.system.board.memory);
        if !is_last {
            if left > 0 {
                self.add_waypoint();
            }
            return None;
        }
        if let Purpose::Hunt(hunt) = &mut journey.purpose {
            let Some((position, reason)) = hunt.learn(search) else {
                return self.hunt_on();
            };
            journey.purpose = Purpose::Arrive(reason);
            self.start_legs(Search::until(Quarry::Scene, position));
            return None;
        }
        let Journey { purpose, home, .. } = self.travel.journey.take()?;
        match purpose {
            Purpose::Recall(reason, failure) => {
                let sights = self.probe.sights();
                self.go_to(&home.0);
                self.probe.recall(sights, failure.map(|it| *it));
                self.probe.debugger.core = home.1;
                Some(reason)
            }
            Purpose::Arrive(reason) => Some(reason),
            Purpose::Hunt(_) => None,
        }
    }

    /// Starts the next search, or else stands where the past begins and says so.
    fn hunt_on(&mut self) -> Option<Reason> {
        if let Purpose::Hunt(hunt) = &self.travel.journey.as_ref()?.purpose
            && let Some(search) = hunt.next_search()
        {
            self.start_legs(search);
            return None;
        }
        let Journey { home, .. } = self.travel.journey.take()?;
        self.go_to(&self.waypoint_before(0).unwrap_or(home.0));
        self.probe.debugger.core = home.1;
        Some(Reason::Edge(self.edge()))
    }
}

impl Journey {
    /// Whether the leg in hand has to end just before an instruction.
    fn is_arriving(&self) -> bool {
        matches!(self.purpose, Purpose::Arrive(_)) && self.legs.is_empty()
    }
}
