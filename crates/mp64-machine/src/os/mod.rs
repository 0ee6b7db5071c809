//! All that needs an operating system. `no_os.rs` has the same functions for a host without one.

mod disk;
mod files;
mod paths;
mod sandbox;

use std::sync::Arc;

use mp64_core::outside::Os;

use crate::outside::{Entropy, FileSystem, WallClock};
pub use sandbox::Sandbox;

/// The files of a machine that was given neither files nor a disk.
pub fn default_files() -> Box<dyn FileSystem> {
    // Programs that open no file run well enough without a current folder.
    Box::new(Sandbox::new(".".as_ref(), false).unwrap_or_default())
}

/// The files of a machine that works on its disk.
pub fn no_files() -> Box<dyn FileSystem> {
    Box::<Sandbox>::default()
}

pub fn wall_clock() -> Option<Arc<dyn WallClock>> {
    Some(Arc::new(Os))
}

pub fn entropy() -> Arc<dyn Entropy> {
    Arc::new(Os)
}

pub fn translator() -> Option<Box<dyn mp64_core::Engine>> {
    mp64_jit::translator(mp64_jit::Eagerness::WhenHot)
}
