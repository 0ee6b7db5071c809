//! All that has come in, so that a machine which is put back takes the same course again.

use super::{Arrival, Entry, Gate, Lobby, Moment, Note, Scene, Setup, Witness};

/// How far a machine has got. Idling runs no instructions, and so needs the frames.
#[derive(Debug, Clone, Copy, Default)]
pub struct Progress {
    pub instructions: u64,
    pub frames: u64,
}

/// A place in the journal.
#[derive(Debug, Clone, Default)]
pub struct Bookmark {
    next: usize,
    /// How many bytes the guest has printed.
    printed: u64,
    witness: Witness,
}

#[derive(Debug, Default)]
pub struct Journal {
    pub lobby: Lobby,
    /// That of a recording, for which the journal also notes what a replay is to check.
    pub setup: Option<Setup>,
    entries: Vec<Entry>,
    at: Bookmark,
    /// The furthest that the machine has got, and how many bytes it had printed then.
    present: (Progress, u64),
}

impl Journal {
    pub fn bookmark(&self) -> Bookmark {
        self.at.clone()
    }

    /// The machine has been at `progress`, and is put back to the time of `bookmark`.
    pub fn turn_to(&mut self, bookmark: &Bookmark, progress: Progress) {
        if !self.is_repeating(progress) {
            self.present.0 = progress;
        }
        self.at = bookmark.clone();
        self.at.next = self.at.next.min(self.entries.len());
    }

    pub fn is_repeating(&self, now: Progress) -> bool {
        let (present, _) = self.present;
        self.at.next < self.entries.len()
            || now.instructions < present.instructions
            || now.frames < present.frames
    }

    /// Whether the instruction that has run last had run before.
    pub fn has_seen(&self, now: Progress) -> bool {
        now.instructions <= self.present.0.instructions
    }

    pub fn forget_future(&mut self) {
        self.entries.truncate(self.at.next);
        self.present = (Progress::default(), self.at.printed);
    }

    /// Notes the guest's output, and tells how many of its first bytes have been given before.
    pub fn hear(&mut self, output: &[u8]) -> usize {
        self.at.witness.hear(output);
        let known = self.present.1.saturating_sub(self.at.printed);
        self.at.printed += output.len() as u64;
        self.present.1 = self.present.1.max(self.at.printed);
        known.min(output.len() as u64) as usize
    }

    /// What came in when the machine first passed this gate.
    pub fn repeat(&mut self, scene: &Scene) -> Vec<Arrival> {
        self.testimony(scene);
        let moment = self.number(scene.moment);
        let entries = self.entries[self.at.next..].iter();
        let mut arrivals = Vec::new();
        for entry in entries.take_while(|entry| entry.moment == moment) {
            self.at.next += 1;
            if let Note::Arrival(arrival) = &entry.note {
                arrivals.push(arrival.clone());
            }
        }
        arrivals
    }

    /// Notes what comes in at a gate that the machine passes for the first time.
    pub fn write(&mut self, scene: &Scene, arrivals: &[Arrival]) {
        if arrivals.is_empty() && matches!(scene.moment.gate, Gate::Wait(_)) {
            return;
        }
        let (moment, testimony) = (self.number(scene.moment), self.testimony(scene));
        let notes = (testimony.into_iter()).chain(arrivals.iter().cloned().map(Note::Arrival));
        self.entries
            .extend(notes.map(|note| Entry { moment, note }));
        self.at.next = self.entries.len();
    }

    /// The entries so far, and those that end a recording at this scene.
    pub fn closed(&self, scene: &Scene, is_settled: bool) -> Vec<Entry> {
        let moment = self.number(scene.moment);
        let checks = is_settled.then(|| self.at.witness.last_words(scene));
        let notes = checks.into_iter().flatten().chain([Note::End]);
        let so_far = self.entries[..self.at.next].iter().cloned();
        (so_far.chain(notes.map(|note| Entry { moment, note }))).collect()
    }

    fn testimony(&mut self, scene: &Scene) -> Vec<Note> {
        match self.setup {
            Some(_) => self.at.witness.testify(scene),
            None => Vec::new(),
        }
    }

    /// Gives a wait its number.
    fn number(&self, mut moment: Moment) -> Moment {
        if let Gate::Wait(number) = &mut moment.gate {
            let earlier = self.entries[..self.at.next].iter().rev();
            let mut of_frame = earlier.take_while(|it| it.moment.frame == moment.frame);
            let last = of_frame.find_map(|it| match it.moment.gate {
                Gate::Wait(number) => Some(number),
                _ => None,
            });
            *number = last.unwrap_or(0) + 1;
        }
        moment
    }
}
