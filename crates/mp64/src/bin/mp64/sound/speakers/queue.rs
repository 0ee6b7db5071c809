//! The samples on their way from the machine, which makes them a frame at a time by its clock, to
//! the sound card, which takes them evenly by its own.

use std::collections::VecDeque;

use mp64::{Machine, Sample};

const MILLISECOND: usize = Machine::SAMPLE_RATE as usize / 1000;

/// What the queue should hold just after it is fed: a frame, and some time to be late in.
const CUSHION: usize = 26 * MILLISECOND;

/// With more than this, it skips ahead.
const MOST: usize = 2 * CUSHION;

/// How much faster or slower it plays at most, to keep to the cushion: 3% of a semitone.
const MAX_HASTE: f64 = 0.002;

/// What is left of a jump in the wave after each sample.
const FADE: f64 = 0.99;

pub struct Queue {
    samples: VecDeque<Sample>,
    /// How far the card is from the first sample to the second.
    part: f64,
    haste: f64,
    /// Whether the next sample does not follow from the last.
    is_broken: bool,
    last: [f64; 2],
    /// Is added to the samples after a break, so that they join on without a click.
    jump: [f64; 2],
}

impl Queue {
    pub const EMPTY: Self = Self {
        samples: VecDeque::new(),
        part: 0.0,
        haste: 0.0,
        is_broken: false,
        last: [0.0; 2],
        jump: [0.0; 2],
    };

    pub fn push(&mut self, samples: &[Sample]) {
        let was_dry = self.samples.is_empty();
        if samples.is_empty() {
            return;
        }
        // Silence can be lengthened or cut unheard, so every sound starts on time.
        let was_silent = !self.samples.iter().any(crate::sound::is_audible);
        self.samples.extend(samples);
        let excess = self.samples.len().saturating_sub(CUSHION);
        let silence = self.samples.iter().take_while(|&&it| it == [0; 2]).count();
        if self.samples.len() > MOST {
            self.samples.drain(..excess);
            self.is_broken = true;
        } else if was_silent {
            self.samples.drain(..excess.min(silence));
        }
        if was_dry {
            self.fade_in();
        }
        while was_silent && self.samples.len() < CUSHION {
            self.samples.push_front([0; 2]);
        }
        let error = self.samples.len() as f64 / CUSHION as f64 - 1.0;
        self.haste = (error / 100.0).clamp(-MAX_HASTE, MAX_HASTE);
    }

    /// After the queue has run dry, the sound goes on in the middle of a wave.
    fn fade_in(&mut self) {
        for (index, sample) in (0..MILLISECOND as i32).zip(&mut self.samples) {
            *sample = sample.map(|it| (i32::from(it) * index / MILLISECOND as i32) as i16);
        }
    }

    /// The next sample for a card that plays `rate` of them in a second.
    pub fn pop(&mut self, rate: u32) -> Sample {
        let wave = self.advance(f64::from(Machine::SAMPLE_RATE) / f64::from(rate));
        for (side, level) in wave.into_iter().enumerate() {
            if self.is_broken {
                self.jump[side] = self.last[side] - level;
            }
            self.jump[side] *= FADE;
            self.last[side] = level + self.jump[side];
        }
        self.is_broken = self.samples.is_empty();
        self.last.map(|level| level.round() as i16)
    }

    fn advance(&mut self, step: f64) -> [f64; 2] {
        let from = self.samples.front().copied().unwrap_or_default();
        let to = self.samples.get(1).copied().unwrap_or(from);
        let part = self.part;
        self.part += step * (1.0 + self.haste);
        (self.samples).drain(..(self.part as usize).min(self.samples.len()));
        self.part = self.part.fract();
        [0, 1].map(|side| f64::from(from[side]) * (1.0 - part) + f64::from(to[side]) * part)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: usize = 800;

    /// Feeds a sine of 100 Hz for ten seconds, frame by frame, while the card takes 5 ms at a time.
    /// Gives the left side, and the most that waited.
    fn listen(card_speed: f64, lateness: impl Fn(usize) -> usize) -> (Vec<i16>, usize) {
        let level = |at: usize| ((at as f64 * std::f64::consts::TAU / 480.0).sin() * 1e4) as i16;
        let (mut queue, mut heard, mut most, mut frame) = (Queue::EMPTY, Vec::new(), 0, 0);
        for now in (0..600 * FRAME).step_by(MILLISECOND) {
            while frame * FRAME + lateness(frame) * MILLISECOND <= now {
                let numbers = frame * FRAME..(frame + 1) * FRAME;
                queue.push(&Vec::from_iter(numbers.map(|at| [level(at); 2])));
                (most, frame) = (most.max(queue.samples.len()), frame + 1);
            }
            if (heard.len() as f64) < now as f64 * card_speed {
                heard.extend((0..5 * MILLISECOND).map(|_| queue.pop(48_000)[0]));
            }
        }
        (heard, most)
    }

    fn greatest_step(heard: &[i16]) -> u16 {
        let steps = heard.array_windows().map(|[a, b]| a.abs_diff(*b));
        steps.max().unwrap()
    }

    #[test]
    fn jitter_and_drift_leave_no_gap_and_add_no_delay() {
        for card_speed in [0.9994, 1.0, 1.0006] {
            let (heard, most) = listen(card_speed, |frame| frame * 7 % 3);
            let mut halves = heard[2 * FRAME..].chunks_exact(240);
            assert!(halves.all(|half| half.iter().any(|it| it.abs() > 9900)));
            // The sine's own greatest step is 131.
            assert!(greatest_step(&heard[FRAME..]) < 135);
            assert!(most < 32 * MILLISECOND, "{most} at {card_speed}");
        }
    }

    #[test]
    fn a_stall_is_a_gap_without_a_click() {
        let (heard, most) = listen(1.0, |frame| if frame % 50 == 49 { 90 } else { 0 });
        assert!(heard[2 * FRAME..].windows(99).any(|it| it == [0; 99]));
        assert!(greatest_step(&heard) < 400 && most <= MOST);
    }
}
