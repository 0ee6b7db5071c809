//! The replay that is being played, and the commands behind `REPLAY`.

use std::collections::VecDeque;

use mp64_core::Board;
use mp64_isa::map::host::REPLAY_START;

use super::{Call, Failure, Host, Outcome};
use crate::history::{Arrival, Replay, Scene, Verdict};
use crate::outside::MemoryStore;
use crate::{Event, Recording};

impl Host {
    pub(super) fn serve_replay(&mut self, command: u8, call: &mut Call) -> Outcome {
        if command != REPLAY_START {
            call.answer([self.replay.is_some(), self.replay_has_interrupted].map(u64::from));
            return Ok(());
        }
        if !call.0.clock_is_virtual() {
            return Err(Failure::file(
                "a replay needs the virtual or the paced clock",
            ));
        }
        let recording = Recording::parse(&self.spell(&call.message(0)?), call.bytes(2)?);
        let recording = recording.map_err(|error| Failure::file(error.to_string()))?;
        self.start_replay(recording, true, call.0);
        Ok(())
    }

    pub fn start_replay(&mut self, recording: Recording, in_test: bool, board: &mut Board) {
        board.devices.mgsim.screen_connected = recording.setup.screen_connected;
        self.store = Box::new(MemoryStore::holding(recording.setup.saves.clone()));
        self.replay = Some(Replay::new(recording, in_test));
        self.replay_has_interrupted = false;
        self.deeds.note_start();
    }

    /// What the replay lets in at a gate. What the front end is to hear of it goes to `news`.
    pub fn pass_replay(&mut self, scene: &Scene, news: &mut VecDeque<Event>) -> Vec<Arrival> {
        let Some(replay) = &mut self.replay else {
            return Vec::new();
        };
        let Verdict {
            mut arrivals,
            divergence,
            is_cut,
        } = replay.pass(scene);
        news.extend(divergence.map(|report| Event::Diverged(Box::new(report))));
        if replay.in_test {
            arrivals.extend(is_cut.then_some(Arrival::Interrupt));
            self.replay_has_interrupted |= arrivals.contains(&Arrival::Interrupt);
        } else if is_cut {
            news.push_back(Event::Replayed);
        }
        self.replay.take_if(|replay| replay.is_over());
        arrivals
    }
}
