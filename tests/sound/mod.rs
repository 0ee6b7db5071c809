//! `sound.f`, the recording and the speakers.

mod recording;
#[cfg(all(target_os = "linux", feature = "speakers"))]
mod speakers;
mod tones;
mod tunes;

use std::f64::consts::TAU;

use mp64::{Machine, Sample};

use crate::support::forth::run;
use crate::support::{agreed, machines_from};

const RATE: f64 = 48_000.0;
const MS: usize = 48;

/// What `code` sounds like until its last tone has ended, from the first sound on.
fn heard(code: &str) -> Vec<Sample> {
    agreed(
        machines_from(Machine::builder().listening(true)).map(|mut machine| {
            run(&mut machine, &format!("REQUIRE sound.f {code}"));
            let mut samples = machine.take_sound();
            samples.extend(machine.sound_to_come());
            let first = samples.iter().position(|&it| it != [0; 2]);
            // Sounds start at a multiple of 200 samples.
            samples.split_off(first.map_or(samples.len(), |at| at - at % 200))
        }),
    )
}

/// The amplitude of one frequency on the left, by Fourier's formula.
fn strength(samples: &[Sample], hertz: f64) -> f64 {
    let sum = |wave: fn(f64) -> f64| -> f64 {
        let term =
            |(at, it): (usize, &Sample)| f64::from(it[0]) * wave(at as f64 * hertz * TAU / RATE);
        samples.iter().enumerate().map(term).sum()
    };
    sum(f64::sin).hypot(sum(f64::cos)) * 2.0 / samples.len() as f64
}

/// The frequency on the left, from its first and its last rise through zero; 0 for silence.
fn pitch(samples: &[Sample]) -> f64 {
    let rises = samples.array_windows().enumerate();
    let rises = rises.filter(|(_, [a, b])| a[0] < 0 && b[0] >= 0);
    match Vec::from_iter(rises.map(|(at, _)| at))[..] {
        [first, ref between @ .., last] => {
            (between.len() + 1) as f64 * RATE / (last - first) as f64
        }
        _ => 0.0,
    }
}

fn peak(samples: &[Sample], side: usize) -> f64 {
    let levels = samples.iter().map(|it| f64::from(it[side]).abs());
    levels.fold(0.0, f64::max)
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    let is_near = (actual - expected).abs() <= tolerance;
    assert!(is_near, "{actual} is not {expected}");
}
