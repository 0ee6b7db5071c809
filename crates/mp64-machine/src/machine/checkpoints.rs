//! Putting a machine back to where it has been.

use std::sync::Arc;

use mp64_core::clock;
use mp64_core::memory::Image;
use mp64_core::state::{State as Fields, StateError};
use serde::{Deserialize, Serialize};

use super::gates::Polling;
use super::{Machine, State};
use crate::history::{Barrier, Bookmark, Deeds, Progress};
use crate::host::SavedHost;

/// No video mode has frames this long.
const LONGEST_FRAME: u64 = 60_000 * clock::MILLISECOND;

/// What the machine itself knows of its run.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Run {
    state: State,
    frame_due: u64,
    frames: u64,
    interrupt_wanted: bool,
    rescues: u32,
}

impl Run {
    pub fn has_exited(&self) -> bool {
        matches!(self.state, State::Exited(_))
    }
}

/// A machine at one moment, kept in memory. Checkpoints share the pages that they have in common.
#[derive(Debug, Clone)]
pub struct Checkpoint(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    memory: Image,
    /// As compressed CBOR.
    system: Vec<u8>,
    host: SavedHost,
    run: Run,
    polling: Polling,
    bookmark: Bookmark,
    deeds: Deeds,
    progress: Progress,
    cycles: u64,
}

impl Checkpoint {
    /// How many instructions had run.
    pub fn instructions(&self) -> u64 {
        self.0.progress.instructions
    }

    /// How many cycles had run.
    pub fn cycles(&self) -> u64 {
        self.0.cycles
    }

    /// How many frames had passed.
    pub fn frames(&self) -> u64 {
        self.0.progress.frames
    }

    /// About how much memory it takes beyond what it shares with the checkpoint before it.
    pub fn new_bytes(&self) -> usize {
        let parts = &*self.0;
        size_of::<Parts>() + parts.memory.new_bytes() + parts.system.len() + parts.host.new_bytes()
    }
}

impl Machine {
    /// From now on notes the input, so that the machine takes the same course again after
    /// [`restore`](Self::restore), unless its clock is the real one. Input then reaches a guest
    /// that has not asked for it only when the next frame starts.
    pub fn keep_history(&mut self) {
        if self.journal.is_none() {
            self.journal = Some(Default::default());
            self.host.deeds.note_start();
        }
    }

    /// Where the machine is now.
    ///
    /// ```
    /// use mp64_machine::{Job, Machine};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.start(Job::text("count", ": count  9 0 DO I . 100 MS LOOP ;  count"));
    /// assert_eq!(machine.run_frames(15)?, "0 1 2 ");
    /// let checkpoint = machine.checkpoint();
    /// assert_eq!(machine.run_frames(12)?, "3 4 ");
    /// machine.restore(&checkpoint).unwrap();
    /// assert_eq!(machine.run_frames(12)?, "3 4 ");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn checkpoint(&mut self) -> Checkpoint {
        let system = lz4_flex::compress_prepend_size(&self.system.save().to_bytes());
        Checkpoint(Arc::new(Parts {
            memory: self.copier.copy(&self.system.board.memory),
            system: system.as_slice().into(),
            host: self.host.saved(),
            run: self.saved_run(),
            polling: self.polling,
            bookmark: (self.journal.as_ref()).map_or_else(Bookmark::default, |it| it.bookmark()),
            deeds: self.deeds(),
            progress: self.progress(),
            cycles: self.system.cycles(),
        }))
    }

    /// Whether [`restore`](Self::restore) would take this checkpoint.
    ///
    /// # Errors
    /// What has happened since that cannot be undone.
    pub fn can_restore(&self, checkpoint: &Checkpoint) -> Result<(), Barrier> {
        self.deeds().none_since(&checkpoint.0.deeds)
    }

    /// Puts the machine where it was at a checkpoint. If it [keeps history](Self::keep_history),
    /// it then gets the same input again, and is silent up to the furthest point that it had reached.
    ///
    /// # Errors
    /// As [`can_restore`](Self::can_restore). Nothing has changed then.
    ///
    /// # Panics
    /// If an attached device refuses what it has saved.
    pub fn restore(&mut self, checkpoint: &Checkpoint) -> Result<(), Barrier> {
        self.can_restore(checkpoint)?;
        let (parts, progress) = (&*checkpoint.0, self.progress());
        let system = lz4_flex::decompress_size_prepended(&parts.system).unwrap_or_default();
        let restored = Fields::from_bytes(&system)
            .and_then(|system| self.put_back(&parts.memory, &system, &parts.run));
        restored.expect("a machine takes back what it has saved");
        let files = self.host.reopen_files(&parts.host);
        self.host.restore(&parts.host, files);
        self.polling = parts.polling;
        if let Some(journal) = &mut self.journal {
            journal.turn_to(&parts.bookmark, progress);
        }
        Ok(())
    }

    /// Whether the machine is behind the furthest point of its [history](Self::keep_history).
    pub fn is_repeating(&self) -> bool {
        (self.journal.as_ref()).is_some_and(|journal| journal.is_repeating(self.progress()))
    }

    /// Makes this point the furthest, so that the machine takes new input from here. Later
    /// checkpoints are of no more use, and a replay that has got further is over.
    pub fn forget_future(&mut self) {
        self.travel.cut("the program was rewound to here");
        if self.is_repeating() {
            self.host.replay = None;
        }
        self.journal.iter_mut().for_each(|it| it.forget_future());
    }

    pub(super) fn saved_run(&self) -> Run {
        Run {
            state: self.state,
            frame_due: self.frame_due,
            frames: self.frames,
            interrupt_wanted: self.interrupt_wanted,
            rescues: self.rescues,
        }
    }

    /// Restores all but the host's services, or changes nothing.
    pub(super) fn put_back(
        &mut self,
        memory: &Image,
        system: &Fields,
        run: &Run,
    ) -> Result<(), StateError> {
        memory.fits(&self.system.board.memory)?;
        mp64_core::state::check(run.frames < 1 << 60, "the count of frames")?;
        self.system.restore(system)?;
        self.system.board.memory.restore(memory)?;
        self.system.board.memory.take_watch_hit();
        (self.state, self.frames, self.is_spent) = (run.state, run.frames, false);
        (self.interrupt_wanted, self.rescues) = (run.interrupt_wanted, run.rescues);
        self.frame_due = run.frame_due.min(self.system.now() + LONGEST_FRAME);
        self.probe.stale = true;
        self.restart_pacer();
        Ok(())
    }

    fn deeds(&self) -> Deeds {
        let mut deeds = self.host.deeds;
        deeds.disk = self.system.board.devices.disk.writes();
        deeds
    }
}
