//! A disk in a file of the host.

use std::fs::File;
use std::io;

use super::medium::{Medium, position, read_at, whole_sectors, write_at};

/// An image in a host file. Each write reaches the file before the guest goes on.
#[derive(Debug)]
pub struct FileMedium {
    file: File,
    sectors: u32,
    read_only: bool,
}

impl FileMedium {
    /// Uses `file`, which must be open for writing too unless `read_only`.
    ///
    /// # Errors
    /// If its length cannot be read, or is not a whole number of sectors.
    pub fn new(file: File, read_only: bool) -> io::Result<Self> {
        let length = file.metadata()?.len();
        let sectors = whole_sectors(length);
        if position(sectors) != length {
            let cause = format!("{length} bytes are not 0 to 2^32 - 1 whole sectors of 512");
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        Ok(Self {
            file,
            sectors,
            read_only,
        })
    }
}

impl Medium for FileMedium {
    fn sectors(&self) -> u32 {
        self.sectors
    }

    fn is_read_only(&self) -> bool {
        self.read_only
    }

    fn read(&mut self, first: u32, buffer: &mut [u8]) -> io::Result<()> {
        read_at(&self.file, first, buffer)
    }

    fn write(&mut self, first: u32, data: &[u8]) -> io::Result<()> {
        write_at(&self.file, first, data)
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.read_only {
            return Ok(());
        }
        self.file.sync_data()
    }
}
