//! Tells whether a disk or a file is as it was when a state was saved.

use std::io;

use mp64_isa::map::storage::SECTOR_SIZE;
use serde::{Deserialize, Serialize};

use crate::outside::{File, Medium};

/// How much is read at a time.
const PIECE: u64 = 128 * SECTOR_SIZE;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Seal {
    size: u64,
    crc32: u32,
}

impl Seal {
    pub fn of_file(file: &mut dyn File) -> io::Result<Self> {
        Self::of(file.size()?, |position, length| file.read(position, length))
    }

    pub fn of_disk(disk: &mut dyn Medium) -> io::Result<Self> {
        Self::of(size_of_disk(disk), |at, length| read_disk(disk, at, length))
    }

    fn of(size: u64, mut read: impl FnMut(u64, u64) -> io::Result<Vec<u8>>) -> io::Result<Self> {
        let mut sum = crc32fast::Hasher::new();
        for position in (0..size).step_by(PIECE as usize) {
            sum.update(&read(position, PIECE.min(size - position))?);
        }
        let crc32 = sum.finalize();
        Ok(Self { size, crc32 })
    }
}

pub fn size_of_disk(disk: &dyn Medium) -> u64 {
    u64::from(disk.sectors()) * SECTOR_SIZE
}

/// Reads whole sectors.
pub fn read_disk(disk: &mut dyn Medium, position: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length as usize];
    disk.read((position / SECTOR_SIZE) as u32, &mut bytes)?;
    Ok(bytes)
}
