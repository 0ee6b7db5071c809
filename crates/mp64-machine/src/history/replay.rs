//! Plays a recording to a program.
//!
//! The same program gets everything at the very gates at which it was recorded. One that has been
//! edited, or runs in a test or in a later release, takes more or fewer frames to load and to
//! compute. So frames count from the latest *anchor*: a wait for input, or a [`Note::Look`].

use std::mem;

use super::{Arrival, Entry, Gate, Moment, Note, Recording, Scene, Witness};
use crate::{Position, Report};

/// By how many frames a program may be early.
const SLACK: i64 = 60;

/// By how many frames it may be late for an anchor, and by as many again as led up to that.
const PATIENCE: i64 = 600;

/// What `ABORT"` throws, as a failed check does.
const FAILED_CHECK: i64 = -2;

/// What a gate has brought.
#[derive(Debug, Default)]
pub struct Verdict {
    pub arrivals: Vec<Arrival>,
    pub divergence: Option<Report>,
    /// The recording ends here, though the program has not.
    pub is_cut: bool,
}

#[derive(Debug)]
pub struct Replay {
    recording: Recording,
    next: usize,
    /// The machine's frame less the recording's. In a test it is not known before the first gate.
    shift: Option<i64>,
    /// Whether a test has asked for the replay, and goes on behind it.
    pub in_test: bool,
    /// The index of the first anchor, until it has been passed.
    first_anchor: Option<usize>,
    is_anchored: bool,
    has_diverged: bool,
    witness: Witness,
    verdict: Verdict,
}

fn is_anchor(entry: &Entry) -> bool {
    entry.note == Note::Look || matches!(entry.moment.gate, Gate::Wait(_))
}

impl Replay {
    pub fn new(recording: Recording, in_test: bool) -> Self {
        Self {
            first_anchor: recording.entries.iter().position(is_anchor),
            recording,
            next: 0,
            shift: (!in_test).then_some(0),
            in_test,
            is_anchored: false,
            has_diverged: false,
            witness: Witness::default(),
            verdict: Verdict::default(),
        }
    }

    /// A test does not end where the recorded program did.
    pub fn is_over(&self) -> bool {
        (self.upcoming()).is_none_or(|entry| self.in_test && entry.moment.gate == Gate::Done)
    }

    pub fn hear(&mut self, output: &[u8]) {
        self.witness.hear(output);
    }

    pub fn pass(&mut self, scene: &Scene) -> Verdict {
        self.shift.get_or_insert(scene.moment.frame as i64);
        let is_fresh_look = self.witness.sees_fresh_look(scene);
        match scene.moment.gate {
            Gate::Frame | Gate::Poll(_) => self.keep_time(scene, is_fresh_look),
            Gate::Wait(_) => self.answer_wait(scene),
            Gate::Done => self.conclude(scene),
        }
        mem::take(&mut self.verdict)
    }

    fn keep_time(&mut self, scene: &Scene, is_fresh_look: bool) {
        if is_fresh_look && self.witness.has_just_resumed() {
            self.hurry_to_look(scene);
        } else if let Some(anchor) = self.first_anchor.filter(|_| self.in_test) {
            // The test may have loaded the program already.
            self.hurry_to(anchor);
        }
        let mut may_look = scene.has_looked;
        while let Some(entry) = self.upcoming().filter(|_| !self.is_over()) {
            let (lead, gate) = (self.lead(entry, scene), entry.moment.gate);
            let missed = match (&entry.note, gate) {
                (Note::Look, _) if may_look && (is_fresh_look || lead <= 0) => {
                    may_look = false;
                    self.anchor(scene);
                    self.next += 1;
                    continue;
                }
                (Note::Look, _) => "was reading the input",
                (_, Gate::Wait(_)) => "was waiting for input",
                (_, Gate::Done) => "was over",
                _ if (lead, gate) <= (0, scene.moment.gate) => {
                    self.play(Some(scene));
                    continue;
                }
                _ => return,
            };
            if -lead <= PATIENCE + self.frames_since_last_entry() {
                return;
            }
            self.diverge(&format!("the program {missed} here, and now it is not"));
            self.play(None);
        }
    }

    /// The guest has loaded something faster than it did.
    fn hurry_to_look(&mut self, scene: &Scene) {
        let rest = &self.recording.entries[self.next..];
        let is_near = |it: &&Entry| !self.is_anchored || self.lead(it, scene) <= SLACK;
        let distance = rest.iter().take_while(is_near).position(is_anchor);
        if let Some(distance) = distance.filter(|&it| rest[it].note == Note::Look) {
            self.hurry_to(self.next + distance);
        }
    }

    fn hurry_to(&mut self, index: usize) {
        while self.next < index {
            self.play(None);
        }
    }

    /// No time is going to pass, so the next input comes whenever it was due.
    fn answer_wait(&mut self, scene: &Scene) {
        let Some(entry) = self.upcoming() else {
            return;
        };
        let (moment, lead) = (entry.moment, self.lead(entry, scene));
        let has_waited = matches!(moment.gate, Gate::Wait(_));
        if has_waited {
            self.anchor(scene);
        } else if moment.gate == Gate::Done || (self.is_anchored && lead > SLACK) {
            self.diverge("the program waits for input that it did not wait for");
        }
        self.play_all_of(moment, has_waited.then_some(scene));
    }

    fn conclude(&mut self, scene: &Scene) {
        while let Some(entry) = self.upcoming() {
            let (moment, lead) = (entry.moment, self.lead(entry, scene));
            let is_unreached = self.first_anchor.is_some() || lead > SLACK;
            if matches!(moment.gate, Gate::Wait(_)) || (is_unreached && moment.gate != Gate::Done) {
                self.diverge("the program is over, but the recording goes on");
            }
            let checks = moment.gate == Gate::Done && !self.in_test;
            self.play_all_of(moment, checks.then_some(scene));
        }
    }

    fn play_all_of(&mut self, moment: Moment, scene: Option<&Scene>) {
        while self.upcoming().is_some_and(|it| it.moment == moment) {
            self.play(scene);
        }
    }

    /// Goes past the next entry. It is checked only against a scene.
    fn play(&mut self, scene: Option<&Scene>) {
        // Until the first anchor, the frames of the two runs need not be the same ones.
        let is_in_step = self.is_anchored || (self.first_anchor.is_none() && !self.in_test);
        let scene = scene.filter(|_| is_in_step && !self.has_diverged);
        match &self.recording.entries[self.next].note {
            Note::Arrival(arrival) => self.verdict.arrivals.push(arrival.clone()),
            Note::Screen(sum) if scene.is_some_and(|it| it.screen() != *sum) => {
                self.diverge("the screen shows something else");
            }
            Note::Printed(sum) if scene.is_some() && self.witness.printed() != *sum => {
                self.diverge("the program has printed something else");
            }
            Note::End => self.verdict.is_cut = true,
            _ => {}
        }
        self.next += 1;
    }

    /// The next entry is now.
    fn anchor(&mut self, scene: &Scene) {
        let recorded = self.recording.entries[self.next].moment.frame;
        self.shift = Some(scene.moment.frame as i64 - recorded as i64);
        (self.is_anchored, self.first_anchor) = (true, None);
    }

    fn upcoming(&self) -> Option<&Entry> {
        self.recording.entries.get(self.next)
    }

    /// In how many frames the entry is due.
    fn lead(&self, entry: &Entry, scene: &Scene) -> i64 {
        entry.moment.frame as i64 + self.shift.unwrap_or(0) - scene.moment.frame as i64
    }

    fn frames_since_last_entry(&self) -> i64 {
        let frame = |index: usize| self.recording.entries[index].moment.frame as i64;
        frame(self.next) - self.next.checked_sub(1).map_or(0, frame)
    }

    /// Blames the next entry. Only the first divergence says anything.
    fn diverge(&mut self, cause: &str) {
        if mem::replace(&mut self.has_diverged, true) {
            return;
        }
        let entry = &self.recording.entries[self.next];
        let (name, text) = (self.recording.name.clone(), entry.to_string());
        let line = self.recording.line_of(self.next);
        self.verdict.divergence = Some(Report {
            code: FAILED_CHECK,
            message: format!("diverged at frame {}: {cause}", entry.moment.frame),
            positions: vec![Position::new(name, line, text.as_bytes(), 0, u64::MAX)],
            ..Report::default()
        });
    }
}
