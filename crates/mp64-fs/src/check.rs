//! Finds and mends what is amiss in an image whose directory is sound.

use std::fmt;

use crate::Image;

/// Something amiss.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// This file's content does not match its CRC. It cannot be repaired.
    BadCrc(String),
    /// This file has no CRC, as is so for those that the original's KDOS creates.
    NoCrc(String),
    /// This many sectors are in use but marked free, so another system may overwrite them.
    Unmarked(usize),
    /// This many sectors are marked as used but belong to no file, as after an interrupted write.
    Leaked(usize),
}

impl Finding {
    /// Whether data is lost or at risk.
    pub fn is_damage(&self) -> bool {
        matches!(self, Finding::BadCrc(_) | Finding::Unmarked(_))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Finding::BadCrc(path) => crate::Error::BadCrc(path.clone()).fmt(f),
            Finding::NoCrc(path) => write!(f, "{path}: has no CRC"),
            Finding::Unmarked(count) => write!(f, "sectors in use but marked free: {count}"),
            Finding::Leaked(count) => write!(f, "leaked sectors: {count}"),
        }
    }
}

impl Image {
    /// Checks each file against its CRC, and the bitmap against the directory.
    pub fn check(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (_, entry) in self.entries() {
            match self.verified_content(&entry) {
                Err(_) => findings.push(Finding::BadCrc(self.path_of(&entry))),
                Ok(content) if entry.crc == 0 && crc32fast::hash(&content) != 0 => {
                    findings.push(Finding::NoCrc(self.path_of(&entry)));
                }
                Ok(_) => {}
            }
        }
        let (used, marked) = (self.used_sectors(), self.stored_bitmap());
        let count = |state| {
            let is_so = |&sector: &usize| (used.has(sector), marked.has(sector)) == state;
            Some((0..self.sectors()).filter(is_so).count()).filter(|&count| count > 0)
        };
        findings.extend(count((true, false)).map(Finding::Unmarked));
        findings.extend(count((false, true)).map(Finding::Leaked));
        findings
    }

    /// Mends every finding but a bad CRC. No file's content changes.
    pub fn repair(&mut self) {
        self.store_bitmap(&self.used_sectors());
        let without_crc: Vec<_> = self.entries().filter(|(_, entry)| entry.crc == 0).collect();
        for (slot, mut entry) in without_crc {
            entry.crc = crc32fast::hash(&self.content(&entry));
            if entry.crc != 0 {
                self.commit(slot, Some(&entry));
            }
        }
    }
}
