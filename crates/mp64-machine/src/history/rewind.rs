//! Checkpoints of the last minute, for a player to go back through.

use std::collections::VecDeque;
use std::time::Duration;

use super::Barrier;
use crate::{Checkpoint, Machine};

/// The least number of frames between two checkpoints, and so how much faster rewinding is than play.
const STRIDE: u64 = 3;

/// The frames that are kept if there is room, and those that always fit.
const LONGEST: u64 = 60 * 60;
const SHORTEST: u64 = 32 * 60;

const MAX_BYTES: usize = 64 << 20;

/// 3% of a frame.
const TIME_PER_FRAME: Duration = Duration::from_micros(500);

/// Lets a front end run a machine backward. It takes a checkpoint every third frame, and fewer of
/// a program that changes so much memory that they would take over 64 MiB or 3% of the time.
///
/// ```
/// use mp64_machine::{Job, Machine, Rewind};
///
/// let (mut machine, mut rewind) = (Machine::new()?, Rewind::default());
/// machine.start(Job::text("clock", ": tick  BEGIN 10 MS AGAIN ;  tick"));
/// for _ in 0..100 {
///     machine.run_frames(1)?;
///     rewind.note(&mut machine);
/// }
/// let latest = machine.stats().uptime;
/// while rewind.step_back(&mut machine).is_ok() {}
/// assert!(machine.stats().uptime < latest / 2);
/// # Ok::<(), mp64_machine::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Rewind {
    /// Oldest first.
    checkpoints: VecDeque<Checkpoint>,
    bytes: usize,
    /// What lies before the oldest, if that is not the start.
    barrier: Option<Barrier>,
    /// The frames to pass before the next is taken.
    rest: u64,
    /// How long the last ones took. The least counts, as the host may have been busy with more.
    costs: [Duration; 4],
}

impl Rewind {
    /// To be called at each [`Event::Frame`](crate::Event::Frame).
    pub fn note(&mut self, machine: &mut Machine) {
        self.rest = self.rest.saturating_sub(1);
        if self.rest > 0 {
            return;
        }
        self.drop_unreachable(machine);
        let start = machine.stats().elapsed;
        let checkpoint = machine.checkpoint();
        self.costs.rotate_left(1);
        self.costs[0] = machine.stats().elapsed.saturating_sub(start);
        let cost = self.costs.into_iter().min().unwrap_or_default();
        // The first shares nothing, which says nothing of those to come.
        let new_bytes = match self.checkpoints.is_empty() {
            true => 0,
            false => checkpoint.new_bytes() as u64,
        };
        self.rest = STRIDE
            .max(cost.div_duration_f32(TIME_PER_FRAME).ceil() as u64)
            .max((new_bytes * SHORTEST).div_ceil(MAX_BYTES as u64));
        self.keep(checkpoint);
    }

    /// Puts the machine back to the latest checkpoint before its frame, and forgets what came after.
    ///
    /// # Errors
    /// What stands in the way. The machine stays where it is.
    pub fn step_back(&mut self, machine: &mut Machine) -> Result<(), Barrier> {
        self.drop_unreachable(machine);
        let is_earlier = |it: &Checkpoint| it.frames() < machine.frames();
        let Some(index) = self.checkpoints.iter().rposition(is_earlier) else {
            return Err(self.barrier.unwrap_or(Barrier::Start));
        };
        machine.restore(&self.checkpoints[index])?;
        machine.forget_future();
        let later = self.checkpoints.drain(index + 1..);
        self.bytes -= later.map(|it| it.new_bytes()).sum::<usize>();
        self.rest = STRIDE;
        Ok(())
    }

    /// About how much memory the checkpoints take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    fn keep(&mut self, newest: Checkpoint) {
        self.bytes += newest.new_bytes();
        while let Some(oldest) = (self.checkpoints)
            .pop_front_if(|it| self.bytes > MAX_BYTES || it.frames() + LONGEST < newest.frames())
        {
            self.bytes -= oldest.new_bytes();
            self.barrier = Some(Barrier::Oldest);
        }
        self.checkpoints.push_back(newest);
    }

    fn drop_unreachable(&mut self, machine: &Machine) {
        if let Some(Err(barrier)) = self.checkpoints.back().map(|it| machine.can_restore(it)) {
            self.checkpoints.clear();
            (self.bytes, self.barrier) = (0, Some(barrier));
        }
    }
}
