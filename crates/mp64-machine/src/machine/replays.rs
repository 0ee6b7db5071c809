//! Recording a machine's input, and playing it to another.

use mp64_isa::map::host::NEXT_JOB;

use super::gates::scene;
use super::{Machine, State};
use crate::history::{Arrival, Gate, Setup};
use crate::{Error, Recording};

impl Machine {
    /// From now on notes everything that comes from outside, for [`recording`](Self::recording).
    ///
    /// # Errors
    /// Under the real clock, with which no run repeats.
    pub fn record_input(&mut self) -> Result<(), Error> {
        self.require_virtual_clock()?;
        self.host.deeds.note_start();
        self.journal.get_or_insert_default().setup = Some(Setup {
            screen_connected: self.system.board.devices.mgsim.screen_connected,
            has_prompt: self.is_at_prompt() || self.host.has_repl(),
            // If it cannot be read, the program is told so when it asks.
            saves: self.host.store.load().unwrap_or_default(),
        });
        Ok(())
    }

    /// Gives the guest another sequence of random numbers. Under the virtual clock that is how a
    /// game differs from the last, in a way that a recording holds.
    pub fn seed_random(&mut self, seed: u64) {
        self.receive(Arrival::Seed(seed));
    }

    /// What has come in since [`record_input`](Self::record_input), if that was called. If it is
    /// asked for inside a frame, a replay runs on to the end of that.
    pub fn recording(&self) -> Option<Recording> {
        let journal = self.journal.as_ref()?;
        let (frame, gate, is_settled) = match self.gate() {
            _ if self.is_done() => (self.frames, Gate::Done, true),
            Some(wait @ Gate::Wait(_)) => (self.frames, wait, true),
            _ if self.system.now() >= self.frame_due => (self.frames + 1, Gate::Frame, true),
            _ if self.system.instructions() == self.polling.started_at => {
                (self.frames, Gate::Frame, true)
            }
            _ => (self.frames + 1, Gate::Frame, false),
        };
        let entries = journal.closed(&scene(&self.system, frame, gate, false), is_settled);
        Some(Recording::new(journal.setup.clone()?, entries))
    }

    /// Has the recording supply all input, and the saved data. The machine is to be given the jobs
    /// that the recorded one had. Until [`Event::Replayed`](crate::Event::Replayed), any other
    /// input but an [interrupt](Self::interrupt) is dropped.
    ///
    /// # Errors
    /// Under the real clock.
    pub fn replay(&mut self, recording: Recording) -> Result<(), Error> {
        self.require_virtual_clock()?;
        (self.host).start_replay(recording, false, &mut self.system.board);
        Ok(())
    }

    /// Whether a recording supplies the input.
    pub fn is_replaying(&self) -> bool {
        self.host.replay.is_some()
    }

    /// Ends a replay. If the program is over, it must have ended where and as the recorded one did.
    ///
    /// # Errors
    /// [`Error::Diverged`] if it has not.
    pub fn end_replay(&mut self) -> Result<(), Error> {
        let replay = self.host.replay.take().filter(|_| self.is_done());
        let scene = scene(&self.system, self.frames, Gate::Done, false);
        let divergence = replay.and_then(|mut replay| replay.pass(&scene).divergence);
        divergence.map_or(Ok(()), |report| Err(Error::Diverged(Box::new(report))))
    }

    fn is_done(&self) -> bool {
        match self.state {
            State::Exited(_) => true,
            State::Serving(NEXT_JOB) => !self.host.has_jobs(),
            _ => self.is_spent,
        }
    }

    fn require_virtual_clock(&self) -> Result<(), Error> {
        let refusal =
            "input can be recorded and replayed only under the virtual or the paced clock";
        match self.system.clock_is_virtual() {
            true => Ok(()),
            false => Err(Error::Setup(refusal.into())),
        }
    }
}
