//! The table of entries, and what makes it sound.

use crate::entry::{Entry, ROOT};
use crate::geometry::{SECTOR_BYTES, SLOTS};
use crate::{Error, Image, Result};

impl Image {
    pub(crate) fn entry(&self, slot: usize) -> Option<Entry> {
        (slot < SLOTS).then(|| Entry::decode(&self.bytes[self.geometry.slot(slot)]))?
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, Entry)> {
        (0..SLOTS).filter_map(|slot| Some((slot, self.entry(slot)?)))
    }

    pub(crate) fn child(&self, parent: usize, name: &[u8]) -> Option<(usize, Entry)> {
        self.entries()
            .find(|(_, entry)| entry.parent == parent && entry.name == name)
    }

    pub(crate) fn free_slots(&self, path: &str, count: usize) -> Result<Vec<usize>> {
        let free = (0..SLOTS).filter(|&slot| self.entry(slot).is_none());
        let slots: Vec<_> = free.take(count).collect();
        if slots.len() < count {
            return Err(Error::DirectoryFull(path.into()));
        }
        Ok(slots)
    }

    /// An entry and the folders around it, innermost first. A loop is cut short.
    fn lineage(&self, entry: &Entry) -> impl Iterator<Item = Entry> {
        std::iter::successors(Some(entry.clone()), |entry| self.entry(entry.parent)).take(SLOTS)
    }

    pub(crate) fn path_of(&self, entry: &Entry) -> String {
        let mut names: Vec<_> = self
            .lineage(entry)
            .map(|entry| entry.shown_name())
            .collect();
        names.reverse();
        names.join("/")
    }

    /// Refuses a directory that cannot be trusted to say where files are.
    pub(crate) fn validate_directory(&self) -> Result<()> {
        let mut owners = vec![None; self.geometry.sectors];
        for (slot, entry) in self.entries() {
            let corrupt = |what: &str| Error::Corrupt(format!("{} {what}", entry.shown_name()));
            if let Some(flaw) = self.flaw(slot, &entry) {
                return Err(corrupt(flaw));
            }
            for sector in entry.sectors() {
                if let Some(other) = owners[sector].replace(entry.shown_name()) {
                    return Err(corrupt(&format!("shares sector {sector} with {other}")));
                }
            }
        }
        Ok(())
    }

    fn flaw(&self, slot: usize, entry: &Entry) -> Option<&'static str> {
        let in_folder = self
            .entry(entry.parent)
            .is_some_and(|parent| parent.is_folder());
        Some(if entry.file_type.name().is_none() {
            "has an unknown type"
        } else if entry.parent != ROOT && !in_folder {
            "is in a folder that does not exist"
        } else if self.entry(self.lineage(entry).last()?.parent).is_some() {
            "is in a folder that contains itself"
        } else if self.child(entry.parent, &entry.name)?.0 != slot {
            "appears twice in one folder"
        } else if !entry
            .sectors()
            .all(|sector| self.geometry.data().contains(&sector))
        {
            "has sectors outside the data area"
        } else if entry.size > entry.sectors().count() * SECTOR_BYTES {
            "is longer than its sectors"
        } else {
            return None;
        })
    }
}
