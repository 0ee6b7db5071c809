//! Comparing two sounds.

use mp64::{Machine, Sample};

use crate::sound::is_audible;

/// Without the silence at its ends, a sound does not depend on how long the test took to load.
pub fn trimmed(mut samples: Vec<Sample>) -> Vec<Sample> {
    samples.truncate(samples.iter().rposition(is_audible).map_or(0, |at| at + 1));
    samples.split_off(samples.iter().position(is_audible).unwrap_or(0))
}

pub fn compare(expected: &[Sample], actual: &[Sample]) -> Option<String> {
    let seconds = |samples: usize| samples as f64 / f64::from(Machine::SAMPLE_RATE);
    let same = (expected.iter().zip(actual)).take_while(|(a, b)| a == b);
    let [from, should, does] = [same.count(), expected.len(), actual.len()].map(seconds);
    (expected != actual).then(|| {
        format!("the sound differs from {from:.3} s on; expected {should:.3} s, actual {does:.3} s")
    })
}
