//! Which sectors are in use. The directory decides; the bitmap is written to agree with it.

use std::ops::Range;

use crate::entry::Extents;
use crate::geometry::{SECTOR_BYTES, bytes_of};
use crate::{Error, Image, Result};

/// A bit for each sector, as on the disk.
pub(crate) struct Bitmap(pub Vec<u8>);

impl Bitmap {
    pub fn has(&self, sector: usize) -> bool {
        self.0[sector / 8] >> (sector % 8) & 1 != 0
    }

    pub fn add(&mut self, sectors: impl Iterator<Item = usize>) {
        sectors.for_each(|sector| self.0[sector / 8] |= 1 << (sector % 8));
    }
}

impl Image {
    pub(crate) fn stored_bitmap(&self) -> Bitmap {
        Bitmap(self.bytes[bytes_of(&self.geometry.bitmap())].to_vec())
    }

    pub(crate) fn used_sectors(&self) -> Bitmap {
        let mut used = Bitmap(vec![0; self.geometry.bitmap().len() * SECTOR_BYTES]);
        used.add(0..self.geometry.data().start);
        used.add(self.entries().flat_map(|(_, entry)| entry.sectors()));
        used
    }

    /// How many sectors no file uses.
    pub fn free_sectors(&self) -> usize {
        self.free_runs().iter().map(Range::len).sum()
    }

    fn free_runs(&self) -> Vec<Range<usize>> {
        let used = self.used_sectors();
        let mut runs: Vec<Range<usize>> = Vec::new();
        for sector in self.geometry.data().filter(|&sector| !used.has(sector)) {
            match runs.last_mut() {
                Some(run) if run.end == sector => run.end += 1,
                _ => runs.push(sector..sector + 1),
            }
        }
        runs
    }

    /// The first free run that holds `bytes`, or else the longest and the first that holds the
    /// rest. Even an empty file has a sector, or the original would refuse the disk.
    pub(crate) fn find_room(&self, path: &str, bytes: usize) -> Result<Extents> {
        let needed = bytes.div_ceil(SECTOR_BYTES).max(1);
        let first_fit = |runs: &[Range<usize>], count: usize| {
            let run = runs.iter().find(|run| run.len() >= count)?;
            Some(run.start..run.start + count)
        };
        let mut runs = self.free_runs();
        if let Some(run) = first_fit(&runs, needed) {
            return Ok([run, 0..0]);
        }
        let longest = runs
            .iter()
            .max_by_key(|run| run.len())
            .cloned()
            .unwrap_or_default();
        runs.retain(|run| *run != longest);
        let (path, free) = (path.into(), self.free_sectors());
        match first_fit(&runs, needed - longest.len()) {
            Some(rest) => Ok([longest, rest]),
            None if free < needed => Err(Error::DiskFull { path, needed, free }),
            None => Err(Error::Fragmented { path, needed }),
        }
    }
}
