//! Choosing what a machine is connected to: files, a disk, time and entropy.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use mp64_core::clock;
use mp64_core::devices::Storage;
use mp64_isa::map::host::{VOLUME_DISK, VOLUME_HOST};

use super::{Builder, Clock};
use crate::outside::{Entropy, FileSystem, Medium, Store, WallClock};
use crate::{Error, os};

/// A builder can be cloned and built many times, so it keeps the means to open things.
type OpenFiles = dyn Fn() -> Result<Box<dyn FileSystem>, Error> + Send + Sync + RefUnwindSafe;

/// The argument says whether the disk may have another format than MP64FS.
type OpenDisk = dyn Fn(bool) -> Result<Storage, Error> + Send + Sync + RefUnwindSafe;

type OpenStore = dyn Fn() -> Box<dyn Store> + Send + Sync + RefUnwindSafe;

#[derive(Clone, Default)]
pub(super) struct Connections {
    files: Option<Arc<OpenFiles>>,
    disk: Option<Arc<OpenDisk>>,
    store: Option<Arc<OpenStore>>,
    wall_clock: Option<Arc<dyn WallClock>>,
    entropy: Option<Arc<dyn Entropy>>,
}

impl Builder {
    /// Makes these files the working volume, in place of a host folder. Each machine that is
    /// built gets a clone.
    pub fn files(self, files: impl FileSystem + Clone + Sync + RefUnwindSafe) -> Self {
        self.open_files_with(move || Ok(Box::new(files.clone())))
    }

    /// Attaches this disk, in place of an image file. It is the working volume unless files or a
    /// folder are given. Each machine that is built gets a clone.
    pub fn medium(self, medium: impl Medium + Clone + Sync + RefUnwindSafe + 'static) -> Self {
        self.open_disk_with(move |_| Ok(Storage::holding(medium.clone())))
    }

    /// Keeps what `saves.f` saves here, and not only for as long as the machine lasts. Each machine
    /// that is built gets a clone.
    pub fn store(mut self, store: impl Store + Clone + Sync + RefUnwindSafe) -> Self {
        self.connections.store = Some(Arc::new(move || Box::new(store.clone())));
        self
    }

    /// Takes the host's time from here, and not from the operating system: for [`Clock::Real`],
    /// the [`timeout`](Self::timeout) and [`Stats::elapsed`](crate::Stats::elapsed).
    pub fn wall_clock(mut self, clock: impl WallClock + 'static) -> Self {
        self.connections.wall_clock = Some(Arc::new(clock));
        self
    }

    /// Takes the guest's random numbers under [`Clock::Real`] from here, and not from the
    /// operating system.
    pub fn entropy(mut self, entropy: impl Entropy + 'static) -> Self {
        self.connections.entropy = Some(Arc::new(entropy));
        self
    }

    pub(crate) fn open_files_with<F>(mut self, open: F) -> Self
    where
        F: Fn() -> Result<Box<dyn FileSystem>, Error> + Send + Sync + RefUnwindSafe + 'static,
    {
        self.connections.files = Some(Arc::new(open));
        self
    }

    pub(crate) fn open_disk_with<F>(mut self, open: F) -> Self
    where
        F: Fn(bool) -> Result<Storage, Error> + Send + Sync + RefUnwindSafe + 'static,
    {
        self.connections.disk = Some(Arc::new(open));
        self
    }
}

impl Connections {
    /// The host's files, and the `VOLUME_` that the guest works in.
    pub fn open_files(&self) -> Result<(Box<dyn FileSystem>, u64), Error> {
        Ok(match (&self.files, &self.disk) {
            (Some(open), _) => (open()?, VOLUME_HOST),
            (None, Some(_)) => (os::no_files(), VOLUME_DISK),
            (None, None) => (os::default_files(), VOLUME_HOST),
        })
    }

    pub fn open_disk(&self, any_format: bool) -> Result<Option<Storage>, Error> {
        self.disk.as_ref().map(|open| open(any_format)).transpose()
    }

    pub fn open_store(&self) -> Option<Box<dyn Store>> {
        self.store.as_ref().map(|open| open())
    }

    pub fn wall_clock(&self) -> Option<Arc<dyn WallClock>> {
        self.wall_clock.clone().or_else(os::wall_clock)
    }

    /// The wall clock, which `user` cannot do without.
    pub fn wall_clock_for(&self, user: &str) -> Result<Arc<dyn WallClock>, Error> {
        let refusal = || format!("{user} needs Builder::wall_clock, or the feature `os`");
        self.wall_clock().ok_or_else(|| Error::Setup(refusal()))
    }

    pub fn start_clock(&self, kind: Clock) -> Result<clock::Clock, Error> {
        Ok(match kind {
            Clock::Virtual => clock::Clock::new_virtual(),
            Clock::Real => clock::Clock::following(
                self.wall_clock_for("the real clock")?,
                self.entropy.clone().unwrap_or_else(os::entropy),
            ),
        })
    }
}

impl fmt::Debug for Connections {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connections")
            .field("has_files", &self.files.is_some())
            .field("has_disk", &self.disk.is_some())
            .field("has_store", &self.store.is_some())
            .field("wall_clock", &self.wall_clock)
            .field("entropy", &self.entropy)
            .finish()
    }
}
