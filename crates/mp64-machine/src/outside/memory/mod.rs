//! Files and a disk that need no operating system.

mod content;
mod disk;
mod files;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use disk::MemoryDisk;
pub use files::MemoryFiles;

/// No change here can stop half done, so a panic elsewhere spoils nothing.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
