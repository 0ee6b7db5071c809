//! An image in memory, and what can be done to its files.

use crate::commit::Batch;
use crate::entry::{Entry, FileType};
use crate::geometry::{Geometry, SECTOR_BYTES, bytes_of};
use crate::path::{Target, check_name, link_target};
use crate::{Error, Result};

/// An MP64FS image in memory. Paths start at its top folder and are separated by `/`.
#[derive(Clone)]
pub struct Image {
    pub(crate) bytes: Vec<u8>,
    pub(crate) geometry: Geometry,
    /// The writes that a file has yet to receive, if there is one.
    pub(crate) log: Option<Vec<Batch>>,
    /// What changes are stamped with, in seconds since 1970. Images built in memory keep 0, so
    /// that the same files give the same bytes.
    pub(crate) now: u32,
}

/// A line of [`Image::list`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listed {
    /// From the top folder, without a first `/`.
    pub path: String,
    /// What it is.
    pub file_type: FileType,
    /// Its length in bytes.
    pub size: usize,
    /// Where it leads, if it is a link.
    pub target: Option<String>,
}

impl Image {
    /// An empty image of 15 to 8192 sectors.
    pub fn new(sectors: usize) -> Result<Image> {
        let mut bytes = Geometry::new(sectors)?.superblock();
        bytes.resize(sectors * SECTOR_BYTES, 0);
        let mut image = Image::from_bytes(bytes)?;
        image.store_bitmap(&image.used_sectors());
        Ok(image)
    }

    /// Refuses a foreign or truncated image, and one whose directory is corrupt.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Image> {
        Image::mount(bytes, None)
    }

    pub(crate) fn mount(bytes: Vec<u8>, log: Option<Vec<Batch>>) -> Result<Image> {
        let geometry = Geometry::of_image(&bytes)?;
        let mut image = Image {
            bytes,
            geometry,
            log,
            now: 0,
        };
        image.complete_noted_changes();
        image.validate_directory()?;
        Ok(image)
    }

    /// Every sector, in order.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// How many sectors it has.
    pub fn sectors(&self) -> usize {
        self.geometry.sectors
    }

    /// Every file, folder and link, in the order of their paths.
    pub fn list(&self) -> Vec<Listed> {
        let listed = |(_, entry): (usize, Entry)| Listed {
            path: self.path_of(&entry),
            file_type: entry.file_type,
            size: entry.size,
            target: (entry.file_type == FileType::LINK).then(|| link_target(&self.content(&entry))),
        };
        let mut list: Vec<_> = self.entries().map(listed).collect();
        list.sort_by(|a, b| a.path.split('/').cmp(b.path.split('/')));
        list
    }

    /// A file's content, checked against its CRC.
    pub fn read(&self, path: &str) -> Result<Vec<u8>> {
        self.verified_content(&self.file(path)?)
    }

    /// A file's content, even if it is damaged.
    pub fn read_unchecked(&self, path: &str) -> Result<Vec<u8>> {
        Ok(self.content(&self.file(path)?))
    }

    /// Creates or replaces a file, and the folders on its way. A new file's type comes from its
    /// name. The old content keeps its sectors until the new is in place, so both must fit.
    pub fn write(&mut self, path: &str, content: &[u8]) -> Result<()> {
        if path.ends_with('/') {
            return Err(Error::IsFolder(path.into()));
        }
        let extents = self.find_room(path, content.len())?;
        let (slot, mut entry) = match self.resolve(path, true)? {
            Target::Found(_, entry) if entry.is_read_only() => {
                return Err(Error::ReadOnlyFile(path.into()));
            }
            Target::Found(slot, entry) if !entry.is_folder() => match entry.special_kind() {
                None => (slot, entry),
                Some(kind) => {
                    let path = path.into();
                    return Err(Error::Irreplaceable { path, kind });
                }
            },
            Target::Missing {
                folder,
                name,
                beyond,
            } => self.make_way(path, folder, name, beyond)?,
            _ => return Err(Error::IsFolder(path.into())),
        };
        let mut padded = content.to_vec();
        padded.resize(extents.iter().map(|run| bytes_of(run).len()).sum(), 0);
        let (head, tail) = padded.split_at(bytes_of(&extents[0]).len());
        self.barrier();
        self.store(bytes_of(&extents[0]).start, head);
        self.store(bytes_of(&extents[1]).start, tail);
        entry.set_content(extents, content, self.now);
        self.commit(slot, Some(&entry));
        Ok(())
    }

    /// Creates a folder, and those on its way.
    pub fn create_folder(&mut self, path: &str) -> Result<()> {
        let Target::Missing {
            folder,
            name,
            beyond,
        } = self.resolve(path, false)?
        else {
            return Err(Error::Exists(path.into()));
        };
        let (slot, entry) = self.make_way(path, folder, name, beyond)?;
        self.commit_folder(slot, entry);
        Ok(())
    }

    /// Removes a file, an empty folder, or a link but not its target.
    pub fn remove(&mut self, path: &str) -> Result<()> {
        match self.resolve(path, false)? {
            Target::Root => Err(Error::IsFolder("/".into())),
            Target::Missing { .. } => Err(Error::NotFound(path.into())),
            Target::Found(_, entry) if entry.is_read_only() => {
                Err(Error::ReadOnlyFile(path.into()))
            }
            Target::Found(slot, _) if self.entries().any(|(_, entry)| entry.parent == slot) => {
                Err(Error::NotEmpty(path.into()))
            }
            Target::Found(slot, _) => {
                self.commit(slot, None);
                Ok(())
            }
        }
    }

    /// Makes a folder of each name but the last, for which it returns a slot and a blank entry.
    fn make_way(
        &mut self,
        path: &str,
        mut folder: usize,
        mut name: String,
        beyond: Vec<String>,
    ) -> Result<(usize, Entry)> {
        beyond
            .iter()
            .chain([&name])
            .try_for_each(|name| check_name(name))?;
        let mut slots = self.free_slots(path, beyond.len() + 1)?;
        for (slot, next) in slots.drain(..beyond.len()).zip(beyond) {
            self.commit_folder(slot, Entry::new(folder, &name));
            (folder, name) = (slot, next);
        }
        Ok((slots[0], Entry::new(folder, &name)))
    }

    fn commit_folder(&mut self, slot: usize, mut entry: Entry) {
        (entry.file_type, entry.modified) = (FileType::FOLDER, self.now);
        self.commit(slot, Some(&entry));
    }

    fn file(&self, path: &str) -> Result<Entry> {
        match self.resolve(path, true)? {
            Target::Found(_, entry) if !entry.is_folder() => Ok(entry),
            Target::Missing { .. } => Err(Error::NotFound(path.into())),
            _ => Err(Error::IsFolder(path.into())),
        }
    }

    pub(crate) fn content(&self, entry: &Entry) -> Vec<u8> {
        let runs = entry.extents.iter().filter(|run| !run.is_empty());
        let bytes = runs.flat_map(|run| &self.bytes[bytes_of(run)]);
        bytes.take(entry.size).copied().collect()
    }

    pub(crate) fn verified_content(&self, entry: &Entry) -> Result<Vec<u8>> {
        let content = self.content(entry);
        if entry.has_crc() && entry.crc != crc32fast::hash(&content) {
            return Err(Error::BadCrc(self.path_of(entry)));
        }
        Ok(content)
    }
}
