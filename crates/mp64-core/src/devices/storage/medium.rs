//! What a storage controller reads and writes.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::Arc;

use mp64_isa::map::storage::SECTOR_SIZE;

/// A disk. The controller asks only for whole sectors that are on it.
pub trait Medium: Send {
    /// How many sectors of 512 bytes it has.
    fn sectors(&self) -> u32;

    /// Whether it refuses writes.
    fn is_read_only(&self) -> bool;

    /// Fills `buffer` from the sectors that start at `first`.
    fn read(&mut self, first: u32, buffer: &mut [u8]) -> io::Result<()>;

    /// Stores `data` in the sectors that start at `first`.
    fn write(&mut self, first: u32, data: &[u8]) -> io::Result<()>;

    /// Returns once everything written is durable.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn position(sector: u32) -> u64 {
    u64::from(sector) * SECTOR_SIZE
}

pub(super) fn whole_sectors(bytes: u64) -> u32 {
    u32::try_from(bytes / SECTOR_SIZE).unwrap_or(u32::MAX)
}

pub(super) fn read_at(
    mut image: impl Read + Seek,
    first: u32,
    buffer: &mut [u8],
) -> io::Result<()> {
    image.seek(SeekFrom::Start(position(first)))?;
    image.read_exact(buffer)
}

pub(super) fn write_at(mut image: impl Write + Seek, first: u32, data: &[u8]) -> io::Result<()> {
    image.seek(SeekFrom::Start(position(first)))?;
    image.write_all(data)
}

macro_rules! read_only_image {
    ($image:ty) => {
        /// A read-only image in memory.
        impl Medium for $image {
            fn sectors(&self) -> u32 {
                whole_sectors(self.len() as u64)
            }

            fn is_read_only(&self) -> bool {
                true
            }

            fn read(&mut self, first: u32, buffer: &mut [u8]) -> io::Result<()> {
                read_at(io::Cursor::new(self), first, buffer)
            }

            fn write(&mut self, _: u32, _: &[u8]) -> io::Result<()> {
                Err(io::ErrorKind::ReadOnlyFilesystem.into())
            }
        }
    };
}
read_only_image!(&'static [u8]);
read_only_image!(Arc<[u8]>);

/// A RAM disk.
impl Medium for Vec<u8> {
    fn sectors(&self) -> u32 {
        whole_sectors(self.len() as u64)
    }

    fn is_read_only(&self) -> bool {
        false
    }

    fn read(&mut self, first: u32, buffer: &mut [u8]) -> io::Result<()> {
        read_at(io::Cursor::new(self), first, buffer)
    }

    fn write(&mut self, first: u32, data: &[u8]) -> io::Result<()> {
        write_at(io::Cursor::new(self.as_mut_slice()), first, data)
    }
}
