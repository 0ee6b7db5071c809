//! What a machine cannot go back past.

use std::sync::atomic::{AtomicU64, Ordering};

/// Why a machine cannot go further back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Barrier {
    /// A host file was made, changed or deleted.
    #[error("the program wrote to a file here")]
    File,
    /// The disk was written to.
    #[error("the program wrote to the disk here")]
    Disk,
    /// The [store](crate::outside::Store) was changed.
    #[error("the program saved data here")]
    Store,
    /// The machine was built, or was given a job, a state or a replay.
    #[error("the program was started here")]
    Start,
    /// No older checkpoint was kept.
    #[error("nothing older is kept")]
    Oldest,
}

/// Counts of what no checkpoint undoes. One can be restored for as long as they stay the same.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deeds {
    pub files: u64,
    pub disk: u64,
    pub store: u64,
    start: u64,
}

impl Deeds {
    /// No two starts have the same number, so a machine takes no other's checkpoints.
    pub fn note_start(&mut self) {
        static STARTS: AtomicU64 = AtomicU64::new(1);
        self.start = STARTS.fetch_add(1, Ordering::Relaxed);
    }

    pub fn none_since(&self, earlier: &Self) -> Result<(), Barrier> {
        let counts = [
            (self.start, earlier.start, Barrier::Start),
            (self.disk, earlier.disk, Barrier::Disk),
            (self.files, earlier.files, Barrier::File),
            (self.store, earlier.store, Barrier::Store),
        ];
        let changed = counts.into_iter().find(|(now, then, _)| now != then);
        changed.map_or(Ok(()), |(.., barrier)| Err(barrier))
    }
}
