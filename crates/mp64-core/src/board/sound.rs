//! The board's sound, which is the sum of what its two sound devices put out.

use super::{Board, Devices};
use crate::devices::Sample;
use crate::devices::sound::{MAX_SAMPLES, Source, mix, position};

impl Board {
    /// Keeps the sound from now on, for [`take_sound`](Self::take_sound).
    pub fn listen(&mut self) {
        let now = self.now();
        self.devices.audio.tape.start(now);
        self.devices.chip.tape.start(now);
    }

    /// The sound since the last call, or its last minute.
    pub fn take_sound(&mut self) -> Vec<Sample> {
        let now = self.now();
        let Devices { audio, chip, .. } = &mut self.devices;
        let sampled = audio.tape.take(&audio.clip, now);
        let played = chip.tape.take(&chip.voices, now);
        let pairs = sampled.into_iter().zip(played);
        pairs.map(|(a, b)| mix(a, b)).collect()
    }

    /// Whether more sound is going to come without another command.
    pub fn is_sounding(&self) -> bool {
        let (Devices { audio, chip, .. }, next) = (&self.devices, position(self.now()));
        !(audio.clip.is_silent_from(next) && chip.voices.is_silent_from(next))
    }

    /// What would follow until only loops are left, for a minute at most.
    pub fn sound_to_come(&self) -> Vec<Sample> {
        let (Devices { audio, chip, .. }, next) = (&self.devices, position(self.now()));
        let end = audio.clip.end().max(chip.voices.end());
        (next..end.min(next + MAX_SAMPLES))
            .map(|number| mix(audio.clip.sample(number), chip.voices.sample(number)))
            .collect()
    }
}
