//! Changes an image by a series of sector writes that is safe to cut anywhere.
//!
//! Content goes to free sectors, and the bitmap claims them; the entry changes; the bitmap
//! releases the old sectors. An entry can lie across two sectors, so such a change is first
//! noted in the superblock, and whoever opens the disk completes it. `forth/files/disk-commit.f`
//! does the same in the guest.

use crate::Image;
use crate::entry::{ENTRY_BYTES, Entry};
use crate::geometry::{SECTOR_BYTES, SLOTS, bytes_of};
use crate::space::Bitmap;

/// Where the note is: a mark, and up to two changes, each a slot, its old bytes and its new ones.
const NOTE_AT: usize = 256;
const NOTE_MARK: &[u8] = b"PEND";
const NOTE_CHANGE_BYTES: usize = 1 + 2 * ENTRY_BYTES;
const NOTE_BYTES: usize = NOTE_MARK.len() + 1 + 2 * NOTE_CHANGE_BYTES;

/// Sector writes that may reach the medium in any order, but after all earlier batches.
pub(crate) type Batch = Vec<SectorWrite>;

#[derive(Clone)]
pub(crate) struct SectorWrite {
    pub sector: usize,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

impl Image {
    /// Starts a new batch.
    pub(crate) fn barrier(&mut self) {
        if let Some(log) = &mut self.log {
            log.push(Batch::new());
        }
    }

    pub(crate) fn store(&mut self, at: usize, bytes: &[u8]) {
        let sectors = at / SECTOR_BYTES..(at + bytes.len()).div_ceil(SECTOR_BYTES);
        let before = self.bytes[bytes_of(&sectors)].to_vec();
        self.bytes[at..][..bytes.len()].copy_from_slice(bytes);
        let Some(batch) = self.log.as_mut().and_then(|log| log.last_mut()) else {
            return;
        };
        let after = self.bytes[bytes_of(&sectors)].chunks(SECTOR_BYTES);
        for (sector, (old, new)) in sectors.zip(before.chunks(SECTOR_BYTES).zip(after)) {
            if old != new {
                let (old, new) = (old.to_vec(), new.to_vec());
                batch.push(SectorWrite { sector, old, new });
            }
        }
    }

    pub(crate) fn store_bitmap(&mut self, bitmap: &Bitmap) {
        self.store(bytes_of(&self.geometry.bitmap()).start, &bitmap.0);
    }

    /// Sets or clears an entry, whose content is in place.
    pub(crate) fn commit(&mut self, slot: usize, entry: Option<&Entry>) {
        let mut claimed = self.used_sectors();
        claimed.add(entry.into_iter().flat_map(Entry::sectors));
        self.store_bitmap(&claimed);

        let place = self.geometry.slot(slot);
        let new = entry.map_or(vec![0; ENTRY_BYTES], Entry::encode);
        self.barrier();
        if place.start / SECTOR_BYTES == (place.end - 1) / SECTOR_BYTES {
            self.store(place.start, &new);
        } else {
            let note = [NOTE_MARK, &[1, slot as u8], &self.bytes[place], &new].concat();
            self.store(NOTE_AT, &note);
            self.complete_noted_changes();
        }
        self.barrier();
        self.store_bitmap(&self.used_sectors());
    }

    /// A note counts only while each byte of its entries is the old one or the new one. If not,
    /// a program that knows nothing of notes has changed the disk since.
    pub(crate) fn complete_noted_changes(&mut self) {
        let note = self.bytes[NOTE_AT..][..NOTE_BYTES].to_vec();
        let Some([count, changes @ ..]) = note.strip_prefix(NOTE_MARK) else {
            return;
        };
        let changes = changes.chunks(NOTE_CHANGE_BYTES).take(usize::from(*count));
        let changes =
            changes.map(|bytes| (usize::from(bytes[0]), bytes[1..].split_at(ENTRY_BYTES)));
        let is_current = changes.clone().all(|(slot, (old, new))| {
            slot < SLOTS && {
                let now = &self.bytes[self.geometry.slot(slot)];
                (0..ENTRY_BYTES).all(|at| now[at] == old[at] || now[at] == new[at])
            }
        });
        self.barrier();
        for (slot, (_, new)) in changes.filter(|_| is_current) {
            self.store(self.geometry.slot(slot).start, new);
        }
        self.barrier();
        self.store(NOTE_AT, &[0; NOTE_BYTES]);
    }
}
