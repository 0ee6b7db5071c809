//! A disk in memory.

use std::sync::{Arc, Mutex};
use std::{fmt, io};

use super::lock;
use crate::outside::Medium;

/// A disk image in memory, for [`Builder::medium`](crate::Builder::medium). Clones share the
/// image, so keep one to see what the guest has written, and give it to one machine at a time.
#[derive(Clone)]
pub struct MemoryDisk(Arc<Mutex<Vec<u8>>>);

impl MemoryDisk {
    /// A disk with the whole sectors of `image`, which the crate `mp64-fs` can make.
    pub fn new(image: impl Into<Vec<u8>>) -> Self {
        Self(Arc::new(Mutex::new(image.into())))
    }

    /// A copy of the image as it is.
    pub fn image(&self) -> Vec<u8> {
        lock(&self.0).clone()
    }
}

impl Medium for MemoryDisk {
    fn sectors(&self) -> u32 {
        lock(&self.0).sectors()
    }

    fn is_read_only(&self) -> bool {
        false
    }

    fn read(&mut self, first: u32, buffer: &mut [u8]) -> io::Result<()> {
        lock(&self.0).read(first, buffer)
    }

    fn write(&mut self, first: u32, data: &[u8]) -> io::Result<()> {
        lock(&self.0).write(first, data)
    }
}

impl fmt::Debug for MemoryDisk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MemoryDisk({} sectors)", self.sectors())
    }
}
