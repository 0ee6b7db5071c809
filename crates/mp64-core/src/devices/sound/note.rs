//! One note of the chip: its wave, slide, envelope and pan.

use mp64_isa::map::note::*;
use mp64_isa::map::sound::RATE;

use super::Sample;

/// Levels and gains are fractions of this.
const ONE: i64 = 1 << 15;

/// The level of a wave at full volume, so that four fit the output.
const LOUDEST: i64 = ONE / 4;

/// A phase counts 2^32 to the period.
const PERIOD: i64 = 1 << 32;

#[derive(Debug, Clone)]
pub struct Note {
    pub length: u64,
    /// By how much the phase grows with the first sample.
    step: i64,
    /// By how much that grows with each sample, times 2^32.
    bend: i128,
    wave: u8,
    duty: u32,
    attack: i64,
    decay: i64,
    sustain: i64,
    release: i64,
    gains: [i64; 2],
}

impl Note {
    /// Any bytes are a note.
    pub fn decode(bytes: &[u8; SIZE as usize]) -> Self {
        let field = |at: u64, size: usize| {
            let bytes = bytes[at as usize..][..size].iter();
            bytes.rfold(0, |value, &byte| value << 8 | i64::from(byte))
        };
        let percent = |at| field(at, 1).min(100);
        let samples = |at| field(at, 2) * RATE as i64 / 1000;
        let step = |at| {
            let below_half_the_rate = field(at, 4).min(RATE as i64 * 500 - 1);
            below_half_the_rate * PERIOD / (RATE as i64 * 1000)
        };
        let length = field(LENGTH, 4);
        let pan = i64::from(field(PAN, 1) as i8).clamp(-100, 100);
        let volume = i64::from(field(FROM, 4) != 0) * percent(VOLUME);
        Self {
            length: length as u64,
            step: step(FROM),
            bend: (i128::from(step(TO) - step(FROM)) << 32) / i128::from(length.max(1)),
            wave: field(WAVE, 1) as u8,
            duty: (percent(DUTY) * PERIOD / 100) as u32,
            attack: samples(ATTACK),
            decay: samples(DECAY),
            sustain: percent(SUSTAIN) * ONE / 100,
            release: samples(RELEASE).min(length),
            gains: [100 - pan, 100 + pan].map(|side| side.min(100) * volume * LOUDEST / 10_000),
        }
    }

    /// `age` is less than the note's length.
    pub fn sample(&self, age: u64) -> Sample {
        let level = self.level(age.into()) * self.envelope(age as i64) / ONE;
        self.gains.map(|gain| (level * gain / ONE) as i16)
    }

    fn level(&self, age: i128) -> i64 {
        let gained = (self.bend * age) >> 32;
        let phase = (i128::from(self.step) * age + gained * age / 2) as u64;
        let (within, step) = (phase as u32, self.step + gained as i64);
        match self.wave {
            PULSE => saw(within.wrapping_sub(self.duty), step) - saw(within, step),
            TRIANGLE => ONE - (i64::from(within.wrapping_sub(1 << 30) as i32).abs() >> 15),
            SAW => saw(within.wrapping_add(1 << 31), step),
            NOISE => noise(phase >> 29),
            _ => 0,
        }
    }

    /// ```text
    ///    /\
    ///   /  \________        sustain
    ///  /            \
    /// attack decay   release
    /// ```
    fn envelope(&self, age: i64) -> i64 {
        let held = match age - self.attack {
            ..0 => ONE * age / self.attack,
            since if since < self.decay => ONE - (ONE - self.sustain) * since / self.decay,
            _ => self.sustain,
        };
        match self.length as i64 - age {
            left if left < self.release => held * left / self.release,
            _ => held,
        }
    }
}

/// The fall is rounded over the samples on each side of it (PolyBLEP). A sharp one has harmonics
/// above half the rate, which would be heard as false notes.
fn saw(phase: u32, step: i64) -> i64 {
    let rounding = |distance: i64| match distance < step {
        true => (ONE - ONE * distance / step).pow(2) / ONE,
        false => 0,
    };
    let phase = i64::from(phase);
    (phase >> 16) - ONE + rounding(phase) - rounding(PERIOD - phase)
}

fn noise(index: u64) -> i64 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = index.wrapping_mul(GOLDEN);
    let mixed = (mixed ^ mixed >> 29).wrapping_mul(GOLDEN);
    (mixed ^ mixed >> 32).wrapping_mul(GOLDEN) as i64 >> 48
}
