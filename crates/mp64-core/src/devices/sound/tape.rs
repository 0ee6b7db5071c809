//! The sound that a device has put out, until the host takes it.

use std::collections::VecDeque;

use mp64_isa::map::sound::RATE;

use super::{Sample, Source, position};

/// Older ones are lost.
pub const MAX_SAMPLES: u64 = 60 * RATE;

#[derive(Debug, Default)]
pub struct Tape {
    is_running: bool,
    /// The number of the first sample that the host has not taken.
    taken: u64,
    /// The number of the first sample that is not on the tape.
    end: u64,
    /// Those just before `end`. Any between `taken` and them are silent.
    samples: VecDeque<Sample>,
}

impl Tape {
    pub fn is_running(&self) -> bool {
        self.is_running
    }

    pub fn start(&mut self, now: u64) {
        self.is_running = true;
        self.clear(now);
    }

    /// Forgets all that came before `now`, which may be an earlier time than the last.
    pub fn clear(&mut self, now: u64) {
        (self.taken, self.end) = (position(now), position(now));
        self.samples.clear();
    }

    /// Must come before each change to `source`.
    pub fn catch_up(&mut self, source: &impl Source, now: u64) {
        let end = position(now);
        if !self.is_running || end <= self.end {
            return;
        }
        let start = self.end.max(end.saturating_sub(MAX_SAMPLES));
        let room = (MAX_SAMPLES - (end - start)) as usize;
        let samples = &mut self.samples;
        samples.drain(..samples.len().saturating_sub(room));
        if !source.is_silent_from(start) {
            samples.extend((start..end).map(|number| source.sample(number)));
        } else if !samples.is_empty() {
            samples.resize(samples.len() + (end - start) as usize, [0; 2]);
        }
        self.end = end;
    }

    pub fn take(&mut self, source: &impl Source, now: u64) -> Vec<Sample> {
        self.catch_up(source, now);
        let length = (self.end - self.taken).min(MAX_SAMPLES) as usize;
        let mut all = vec![[0; 2]; length - self.samples.len()];
        all.extend(self.samples.drain(..));
        self.taken = self.end;
        all
    }
}
