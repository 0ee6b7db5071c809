//! What a machine has by default where there is no operating system: nothing.

use std::sync::Arc;

use crate::outside::{Entropy, FileSystem, MemoryFiles, WallClock};

pub fn default_files() -> Box<dyn FileSystem> {
    no_files()
}

pub fn no_files() -> Box<dyn FileSystem> {
    Box::new(MemoryFiles::with_limit(0))
}

pub fn wall_clock() -> Option<Arc<dyn WallClock>> {
    None
}

pub fn entropy() -> Arc<dyn Entropy> {
    Arc::new(NoEntropy)
}

pub fn translator() -> Option<Box<dyn mp64_core::Engine>> {
    None
}

#[derive(Debug)]
struct NoEntropy;

impl Entropy for NoEntropy {
    fn bits(&self) -> Option<u64> {
        None
    }
}
