//! Saving and restoring the host's services. What the builder has given them is not saved, so a
//! state grants nothing.

use mp64_core::state::{self, StateError};
use serde::{Deserialize, Serialize};

use super::files::{Reopened, SavedFiles};
use super::jobs::SavedJobs;
use super::report_commands::SavedReport;
use super::{Announcement, Console, Failure, Host, Player};
use crate::Error;
use crate::seal::Seal;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedHost {
    console: Console,
    player: Player,
    asks: bool,
    forth: Option<Announcement>,
    stack: (u64, u64),
    working: bool,
    at_prompt: bool,
    jobs: SavedJobs,
    typed: (u32, u32),
    job_file: u64,
    files: SavedFiles,
    polled: bool,
    report: SavedReport,
    failure: Failure,
}

impl SavedHost {
    /// Refuses what would later make the host panic.
    pub fn check(&self) -> Result<(), StateError> {
        state::check(self.player.is_possible(), "the queue of keys")?;
        state::check(self.files.is_possible(), "the count of files")
    }

    pub fn has_work(&self) -> bool {
        self.asks && (self.working || !self.jobs.is_empty())
    }

    pub fn type_ahead(&mut self, bytes: &[u8]) {
        self.console.push(bytes);
    }

    /// About how much memory it takes that it does not share.
    pub fn new_bytes(&self) -> usize {
        self.console.queued() + self.player.bytes()
    }
}

impl Host {
    pub fn saved(&self) -> SavedHost {
        SavedHost {
            console: self.console.clone(),
            player: self.player.clone(),
            asks: self.asks,
            forth: self.forth,
            stack: self.stack,
            working: self.working,
            at_prompt: self.at_prompt,
            jobs: self.jobs.saved(),
            typed: (self.typed.0 as u32, self.typed.1 as u32),
            job_file: self.job_file,
            files: self.files.saved(),
            polled: self.polled,
            report: SavedReport::of(&self.report),
            failure: self.failure.clone(),
        }
    }

    pub fn seal_files(&mut self, saved: &SavedHost) -> Vec<Option<Seal>> {
        self.files.seal(&saved.files)
    }

    /// For a checkpoint, since which the guest has changed no file.
    pub fn reopen_files(&mut self, saved: &SavedHost) -> Reopened {
        self.files.reopen(&saved.files)
    }

    /// For a state, of which the guest's buffers must be as true as they were.
    pub fn reopen_sealed_files(
        &mut self,
        saved: &SavedHost,
        seals: &[Option<Seal>],
    ) -> Result<Reopened, Error> {
        self.files.reopen_sealed(&saved.files, seals)
    }

    pub fn restore(&mut self, saved: &SavedHost, files: Reopened) {
        (self.console, self.player) = (saved.console.clone(), saved.player.clone());
        (self.asks, self.forth, self.stack) = (saved.asks, saved.forth, saved.stack);
        (self.working, self.at_prompt) = (saved.working, saved.at_prompt);
        self.jobs = saved.jobs.restored();
        self.typed = (saved.typed.0 as usize, saved.typed.1 as usize);
        (self.job_file, self.polled) = (saved.job_file, saved.polled);
        self.files.restore(&saved.files, files);
        (self.report, self.failure) = (saved.report.restored(), saved.failure.clone());
    }
}
