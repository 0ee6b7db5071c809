//! The commands behind `tester.f`.

use std::mem;

use mp64_isa::map::host::*;

use super::player::Move;
use super::{Call, Console, Failure, Host, Outcome};
use crate::{Check, Event};

const INVALID_ARGUMENT: i64 = -24;

impl Host {
    pub(super) fn serve_test(&mut self, command: u8, call: &mut Call) -> Outcome<Event> {
        let mut report = || Box::new(mem::take(&mut self.report));
        Ok(Event::Check(match command {
            CHECK_PASSED => Check::Passed,
            CHECK_FAILED => Check::Failed(report()),
            CHECK_FRAME => Check::Frame(call.message(0)?, report()),
            CHECK_SOUND => Check::Sound(call.message(0)?, report()),
            CHECK_OUTPUT => Check::Output(call.message(0)?, report()),
            _ => return self.direct_player(command, call).map(|()| Event::Running),
        }))
    }

    fn direct_player(&mut self, command: u8, call: &mut Call) -> Outcome {
        let player = &mut self.player;
        let queued = match (command, call.argument(0)) {
            (QUEUE_KEYS, _) => player.queue(call.bytes(0)?.iter().copied().map(Move::Key)),
            (QUEUE_PAUSE, 0) => true,
            (QUEUE_PAUSE, frames) => player.queue([Move::Pause(frames)].into_iter()),
            (_, frames) => {
                call.answer([mem::replace(&mut player.patience, frames)]);
                true
            }
        };
        queued.then_some(()).ok_or_else(|| Failure {
            code: INVALID_ARGUMENT,
            text: "too many keys are queued".into(),
        })
    }

    /// Makes an attempt to deliver input, and repeats it for each key that the player has ready.
    pub fn deliver(&mut self, waits: bool, mut attempt: impl FnMut(&mut Console) -> bool) -> bool {
        while !attempt(&mut self.console) {
            match self.player.next_key(waits) {
                Some(key) => self.console.push(&[key]),
                None => return false,
            }
        }
        true
    }
}
