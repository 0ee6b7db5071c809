//! Saving and restoring the devices and the time.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Board;
use crate::clock::END_OF_TIME;
use crate::devices::{Screen, SpongeLoan};
use crate::state::{self, State, StateError};

/// A machine can run on after it has skipped to the end of time.
const LATEST_TIME: u64 = END_OF_TIME + END_OF_TIME / 2;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    time: u64,
    cycles: u64,
    screen: Screen,
    command: Option<u8>,
    sponge: SpongeLoan,
    /// By the name of their socket. Those that keep nothing are left out.
    devices: BTreeMap<String, State>,
}

impl Board {
    /// The state of every device, and the time. It has neither memory nor cores, and nothing of
    /// the host's: media, notices, and console output that has not been taken.
    pub fn save(&self) -> State {
        let (mut sockets, mut devices) = (self.devices.sockets(), BTreeMap::new());
        self.devices.each(|device| {
            let entry = sockets.next().map(|it| (it.name.into(), device.save()));
            devices.extend(entry.filter(|(_, state)| !state.is_empty()));
        });
        State::of(&Saved {
            time: self.now(),
            cycles: self.cycles,
            screen: self.signals.screen,
            command: self.signals.command,
            sponge: self.signals.sponge.clone(),
            devices,
        })
    }

    /// Takes back what [`save`](Self::save) gave, under either clock. A device that the state
    /// does not name is as at power-on. Virtual time goes on from the cycle counters of the cores,
    /// so those have to be put back too.
    ///
    /// # Errors
    /// If no board like this one can have been in that state. Nothing has changed then.
    pub fn restore(&mut self, state: &State) -> Result<(), StateError> {
        let before = self.save();
        self.overwrite(state)
            .or_else(|refusal| self.overwrite(&before).and(Err(refusal)))
    }

    /// Under the real clock the date has gone on since the state was saved.
    pub(crate) fn correct_date(&mut self) {
        if let Some(date) = self.clock.date() {
            self.devices.rtc.set_date(date, self.clock.now(self.cycles));
        }
    }

    fn overwrite(&mut self, state: &State) -> Result<(), StateError> {
        let mut saved: Saved = state.read()?;
        state::check(saved.time <= LATEST_TIME, "the time")?;
        state::check(saved.cycles <= END_OF_TIME, "the count of cycles")?;
        let names: Vec<_> = self.devices.sockets().map(|socket| socket.name).collect();
        for (name, device) in names.iter().zip(self.devices.all_mut()) {
            let state = saved.devices.remove(name.as_ref()).unwrap_or_default();
            let restored = device.restore(&state, saved.time);
            restored.map_err(|cause| StateError::new(format!("{name}: {cause}")))?;
        }
        if let Some(name) = saved.devices.keys().next() {
            return Err(StateError::new(format!("there is no device {name:?}")));
        }
        self.cycles = saved.cycles;
        self.clock.set(saved.time, saved.cycles);
        (self.signals.screen, self.signals.command) = (saved.screen, saved.command);
        self.signals.sponge = saved.sponge;
        Ok(())
    }
}
