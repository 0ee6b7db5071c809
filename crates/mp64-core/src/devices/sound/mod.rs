//! Sound: the player of samples, the chip, and what they have in common.
//!
//! Between two commands, what a device puts out is a function of the sample's number alone. So
//! nothing is computed unless the host listens, and the result does not depend on when it asks.
//! All arithmetic is in integers, to be the same on every host.

mod chip;
mod note;
mod pcm;
mod tape;
#[cfg(test)]
mod tests;

use mp64_isa::map::clock::HZ;
use mp64_isa::map::sound::{QUANTUM, RATE};

pub use chip::Chip;
pub use pcm::Pcm;
pub(crate) use tape::{MAX_SAMPLES, Tape};

/// Left and right.
pub type Sample = [i16; 2];

/// What a device is going to put out, unless it gets another command.
pub(crate) trait Source {
    /// The sample with this number, counted from power-on.
    fn sample(&self, number: u64) -> Sample;

    /// The number from which only loops are heard.
    fn end(&self) -> u64;

    fn loops(&self) -> bool {
        false
    }

    fn is_silent_from(&self, number: u64) -> bool {
        !self.loops() && number >= self.end()
    }
}

/// The first sample that a command at `time` can change.
pub(crate) fn position(time: u64) -> u64 {
    let quanta = u128::from(time) * u128::from(RATE / QUANTUM) / u128::from(HZ);
    (quanta as u64 + 1) * QUANTUM
}

pub(crate) fn mix(a: Sample, b: Sample) -> Sample {
    [0, 1].map(|side| a[side].saturating_add(b[side]))
}
