//! The bytes of a file in memory, and the room that they take.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::lock;
use crate::outside::{File, part};

/// How many more bytes a file system may hold.
#[derive(Clone)]
pub struct Room(Arc<AtomicUsize>);

impl Room {
    pub fn new(bytes: usize) -> Self {
        Self(Arc::new(bytes.into()))
    }

    pub fn take(&self, bytes: usize) -> io::Result<()> {
        let taken = (self.0).fetch_update(Relaxed, Relaxed, |left| left.checked_sub(bytes));
        taken.map(drop).map_err(|_| full())
    }

    pub fn give_back(&self, bytes: usize) {
        self.0.fetch_add(bytes, Relaxed);
    }
}

fn full() -> io::Error {
    io::Error::new(io::ErrorKind::StorageFull, "no space left on device")
}

/// A file's bytes, shared by its name and by those who have it open. They take up room until the
/// last of these is gone.
#[derive(Clone)]
pub struct Content(Arc<Mutex<Bytes>>);

struct Bytes {
    bytes: Vec<u8>,
    room: Room,
}

impl Content {
    pub fn new(room: Room) -> Self {
        let bytes = Vec::new();
        Self(Arc::new(Mutex::new(Bytes { bytes, room })))
    }
}

impl Bytes {
    fn resize(&mut self, size: u64) -> io::Result<()> {
        let (old, new) = (self.bytes.len(), usize::try_from(size).map_err(|_| full())?);
        if new < old {
            self.room.give_back(old - new);
            self.bytes.truncate(new);
            self.bytes.shrink_to_fit();
            return Ok(());
        }
        self.room.take(new - old)?;
        if self.bytes.try_reserve(new - old).is_err() {
            self.room.give_back(new - old);
            return Err(full());
        }
        self.bytes.resize(new, 0);
        Ok(())
    }
}

impl Drop for Bytes {
    fn drop(&mut self) {
        self.room.give_back(self.bytes.len());
    }
}

impl File for Content {
    fn read(&mut self, position: u64, length: u64) -> io::Result<Vec<u8>> {
        Ok(part(&lock(&self.0).bytes, position, length).to_vec())
    }

    fn write(&mut self, position: u64, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let mut file = lock(&self.0);
        let end = position.checked_add(bytes.len() as u64).ok_or_else(full)?;
        if end > file.bytes.len() as u64 {
            file.resize(end)?;
        }
        file.bytes[position as usize..end as usize].copy_from_slice(bytes);
        Ok(())
    }

    fn size(&self) -> io::Result<u64> {
        Ok(lock(&self.0).bytes.len() as u64)
    }

    fn resize(&mut self, size: u64) -> io::Result<()> {
        lock(&self.0).resize(size)
    }
}
