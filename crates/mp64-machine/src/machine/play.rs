//! What a front end needs to play a game, and to start it again when it is edited.

use std::path::Path;

use super::Machine;
use crate::history::Arrival;
use crate::{FileUse, Gesture};

impl Machine {
    /// Tells the input device what the user does. The guest sees it from the next
    /// [`Event::Frame`](crate::Event::Frame) on, so a run can be repeated from its gestures and the
    /// frames that they came in. `KEY` knows nothing of it; see [`send`](Self::send).
    ///
    /// ```
    /// use mp64_machine::{Gesture, Machine, PadButton, Switch};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.eval("REQUIRE input.f")?;
    /// machine.gesture(Gesture::Press(Switch::Pad(2, PadButton::A)));
    /// assert_eq!(machine.eval("20 MS  B-A 2 BUTTON? .")?, "-1 ");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn gesture(&mut self, gesture: Gesture) {
        self.receive(Arrival::Gesture(gesture));
    }

    /// Whether the guest has read the input device since the last time.
    pub fn take_gestures_read(&mut self) -> bool {
        let has_read = self.system.board.devices.input.take_was_read();
        self.polling.has_looked |= has_read;
        std::mem::take(&mut self.gestures_read) || has_read
    }

    /// Has `observer` told of each path of the host's that the guest is about to use, as the
    /// guest spells it, and whether or not there is such a file.
    pub fn observe_files(&mut self, observer: impl FnMut(&Path, FileUse) + Send + 'static) {
        self.host.file_observer = Some(Box::new(observer));
    }

    /// Where the picture on the screen starts in memory. It changes when a program flips.
    pub fn screen_address(&self) -> u64 {
        self.system.board.scanout().base
    }

    /// Whether the guest is due to be interrupted after a number of frames, as `RUN-FRAMES` and
    /// `REPLAY` ask.
    pub fn counts_frames(&self) -> bool {
        self.host.player.patience != 0 || self.is_replaying()
    }
}
