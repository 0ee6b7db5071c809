//! The superblock, and where the parts of a disk lie.

use std::ops::{Range, RangeInclusive};

use crate::entry::ENTRY_BYTES;
use crate::{Error, Result};

/// The size of a sector.
pub const SECTOR_BYTES: usize = 512;
/// The size of an image unless another is asked for: 1 MiB.
pub const DEFAULT_SECTORS: usize = 2048;

pub(crate) const SECTORS: RangeInclusive<usize> = 15..=8192;
pub(crate) const MOST_BYTES: usize = *SECTORS.end() * SECTOR_BYTES;
pub(crate) const SLOTS: usize = 128;
const DIRECTORY_SECTORS: usize = SLOTS * ENTRY_BYTES / SECTOR_BYTES;
const MAGIC: &[u8] = b"MP64";
const VERSION: u16 = 1;

/// Everything follows from the number of sectors.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Geometry {
    pub sectors: usize,
}

impl Geometry {
    pub fn new(sectors: usize) -> Result<Geometry> {
        if !SECTORS.contains(&sectors) {
            return Err(Error::Size(sectors));
        }
        Ok(Geometry { sectors })
    }

    pub fn of_image(image: &[u8]) -> Result<Geometry> {
        if !image.starts_with(MAGIC) {
            return Err(Error::Foreign("it does not start with \"MP64\"".into()));
        }
        let found = image.len();
        let truncated = |expected| Error::Truncated { found, expected };
        let head = image
            .get(..SECTOR_BYTES)
            .ok_or(truncated(SECTORS.start() * SECTOR_BYTES))?;
        let version = u16::from_le_bytes([head[4], head[5]]);
        if version != VERSION {
            return Err(Error::Foreign(format!(
                "its format is {version}, not {VERSION}"
            )));
        }
        let sectors = u32::from_le_bytes([head[6], head[7], head[8], head[9]]) as usize;
        let geometry = Geometry::new(sectors).map_err(|error| Error::Corrupt(error.to_string()))?;
        if !head.starts_with(&geometry.superblock()) {
            return Err(Error::Corrupt(
                "the superblock's layout does not suit its size".into(),
            ));
        }
        match sectors * SECTOR_BYTES {
            expected if found < expected => Err(truncated(expected)),
            expected if found > expected => Err(Error::Corrupt(format!(
                "it is longer than its {sectors} sectors"
            ))),
            _ => Ok(geometry),
        }
    }

    /// The bytes with which sector 0 starts.
    pub fn superblock(self) -> Vec<u8> {
        let (bitmap, directory) = (self.bitmap(), self.directory());
        let layout = [
            bitmap.start,
            bitmap.len(),
            directory.start,
            directory.len(),
            directory.end,
        ];
        [
            MAGIC,
            &VERSION.to_le_bytes(),
            &(self.sectors as u32).to_le_bytes(),
            layout
                .map(|number| (number as u16).to_le_bytes())
                .as_flattened(),
            &[SLOTS as u8, ENTRY_BYTES as u8],
        ]
        .concat()
    }

    pub fn bitmap(self) -> Range<usize> {
        1..1 + self.sectors.div_ceil(8 * SECTOR_BYTES)
    }

    pub fn directory(self) -> Range<usize> {
        self.bitmap().end..self.bitmap().end + DIRECTORY_SECTORS
    }

    pub fn data(self) -> Range<usize> {
        self.directory().end..self.sectors
    }

    /// The bytes of a directory entry.
    pub fn slot(self, slot: usize) -> Range<usize> {
        let start = self.directory().start * SECTOR_BYTES + slot * ENTRY_BYTES;
        start..start + ENTRY_BYTES
    }
}

/// The bytes of a run of sectors.
pub(crate) fn bytes_of(sectors: &Range<usize>) -> Range<usize> {
    sectors.start * SECTOR_BYTES..sectors.end * SECTOR_BYTES
}
