//! Everything that plays or saves the machine's sound.

#[cfg_attr(not(feature = "speakers"), path = "no_speakers.rs")]
mod speakers;
pub mod wav;

use std::time::Duration;

use mp64::{Machine, Sample};

use crate::options::Options;
use crate::status::Outcome;
use wav::Recorder;

/// How often the speakers are fed while the machine waits.
const FEEDING_PERIOD: Duration = Duration::from_millis(8);

pub struct Listeners {
    is_aloud: bool,
    /// Whether the last samples that the speakers got were not the end of a sound.
    is_sounding: bool,
    recorder: Option<Recorder>,
}

impl Listeners {
    pub fn new(options: &Options, displayed: bool) -> Outcome<Self> {
        let recording = options.record_sound.as_deref();
        Ok(Self {
            is_aloud: displayed && !options.mute,
            is_sounding: false,
            recorder: recording.map(Recorder::new).transpose()?,
        })
    }

    /// Passes on the sound that the machine has made.
    pub fn feed(&mut self, machine: &mut Machine) -> Outcome {
        // Asked first, as a sound may end while it is being taken.
        let goes_on = machine.is_sounding();
        let samples = machine.take_sound();
        if self.is_aloud {
            self.is_sounding = goes_on;
            speakers::play(&samples);
        }
        (self.recorder.as_mut()).map_or(Ok(()), |recorder| recorder.add(&samples))
    }

    /// How long they can wait to be fed again.
    pub fn patience(&self) -> Duration {
        match self.is_sounding {
            true => FEEDING_PERIOD,
            false => Duration::MAX,
        }
    }

    /// Ends the recording. A sound that has begun gets to its end there.
    pub fn finish(self, machine: &mut Machine) -> Outcome {
        let Some(mut recorder) = self.recorder else {
            return Ok(());
        };
        recorder.add(&machine.take_sound())?;
        recorder.add(&machine.sound_to_come())?;
        recorder.finish()
    }
}

pub fn is_audible(sample: &Sample) -> bool {
    *sample != [0; 2]
}
