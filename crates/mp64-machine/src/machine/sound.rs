//! What a machine sounds like.

use super::{Machine, State};
use crate::Sample;

impl Machine {
    /// How many samples the sound has in a second of the machine's time.
    pub const SAMPLE_RATE: u32 = mp64_isa::map::sound::RATE as u32;

    /// Takes the sound since the last time, or its last minute. There is none unless the machine
    /// was built [`listening`](crate::Builder::listening).
    ///
    /// ```
    /// let mut machine = mp64_machine::Machine::builder().listening(true).build()?;
    /// machine.eval("REQUIRE sound.f  440 100 0 TONE  100 MS")?;
    /// assert!(machine.take_sound().iter().any(|&[left, _right]| left > 1000));
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn take_sound(&mut self) -> Vec<Sample> {
        let mut sound = self.travel.take_sound();
        sound.append(&mut self.system.board.take_sound());
        sound
    }

    /// Whether sound is going to come as time passes, even if the guest does nothing.
    pub fn is_sounding(&self) -> bool {
        self.system.board.is_sounding()
    }

    /// Lets the virtual clock, which stands still while the guest waits for input, go on for a
    /// frame, so that a sound does. The guest can tell, so such a run does not repeat.
    pub fn sound_on(&mut self) {
        if matches!(self.state, State::Serving(_) | State::Idle) {
            self.system.wait_until(self.system.next_frame());
        }
    }

    /// The rest of the sounds that have begun, for a minute at most. Loops are cut off where the
    /// others end.
    pub fn sound_to_come(&self) -> Vec<Sample> {
        self.system.board.sound_to_come()
    }
}
