//! The guest's open files, and the folder that it lists.

mod saved;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use mp64_isa::map::host::{KIND_FILE, KIND_FOLDER, MODE_CREATE, MODE_READ, MODE_WRITE};

pub use self::saved::{Reopened, SavedFiles};
use super::Text;
use super::failure::{Failure, Outcome};
use crate::outside::{Entry, File, FileSystem, Mode, part};

/// Well under any host's limit on descriptors, so that the guest cannot starve its host.
const MAX_OPEN: usize = 128;

enum Content {
    Text(Text),
    Host { file: Box<dyn File>, mode: Mode },
}

struct Open {
    name: PathBuf,
    content: Content,
}

pub struct Files {
    pub system: Box<dyn FileSystem>,
    open: BTreeMap<u64, Open>,
    /// Handles are never used twice, so a stale one cannot reach another file.
    last_handle: u64,
    /// The folder being listed, and its sorted names.
    listing: (PathBuf, Vec<OsString>),
}

impl Files {
    pub fn new(system: Box<dyn FileSystem>) -> Self {
        Self {
            system,
            open: BTreeMap::new(),
            last_handle: 0,
            listing: Default::default(),
        }
    }

    /// Gives the guest a job's text as a read-only file.
    pub fn lend(&mut self, name: PathBuf, text: Text) -> u64 {
        self.insert(name, Content::Text(text))
    }

    pub fn open(&mut self, path: &Path, mode: u64) -> Outcome<u64> {
        if mode & !MODE_CREATE == 0 || mode > (MODE_READ | MODE_WRITE | MODE_CREATE) {
            return Err(Failure::file(format!("{mode} is not an access mode")));
        }
        if self.open.len() >= MAX_OPEN {
            return Err(Failure::file(format!("{MAX_OPEN} files are open already")));
        }
        let mode = Mode {
            read: mode & MODE_READ != 0,
            write: mode & MODE_WRITE != 0,
            create: mode & MODE_CREATE != 0,
        };
        let file = self.system.open(path, mode)?;
        Ok(self.insert(path.to_owned(), Content::Host { file, mode }))
    }

    pub fn close(&mut self, handle: u64) -> Outcome {
        self.get(handle)?;
        self.open.remove(&handle);
        Ok(())
    }

    pub fn read(&mut self, handle: u64, position: u64, length: u64) -> Outcome<Vec<u8>> {
        match &mut self.get(handle)?.content {
            Content::Text(text) => Ok(part(text, position, length).to_vec()),
            Content::Host { file, mode } if mode.read => Ok(file.read(position, length)?),
            Content::Host { .. } => Err(Failure::file("the file is not open for reading")),
        }
    }

    pub fn write(&mut self, handle: u64, position: u64, bytes: &[u8]) -> Outcome {
        Ok(self.writable(handle)?.write(position, bytes)?)
    }

    pub fn size(&mut self, handle: u64) -> Outcome<u64> {
        Ok(match &self.get(handle)?.content {
            Content::Text(text) => text.len() as u64,
            Content::Host { file, .. } => file.size()?,
        })
    }

    pub fn resize(&mut self, handle: u64, size: u64) -> Outcome {
        Ok(self.writable(handle)?.resize(size)?)
    }

    pub fn flush(&mut self, handle: u64) -> Outcome {
        match &mut self.get(handle)?.content {
            Content::Host { file, mode } if mode.write => Ok(file.flush()?),
            _ => Ok(()),
        }
    }

    pub fn name(&mut self, handle: u64) -> Outcome<&Path> {
        Ok(&self.get(handle)?.name)
    }

    /// The kind and size of what is at `path`.
    pub fn status(&self, path: &Path) -> Outcome<[u64; 2]> {
        Ok(match self.system.status(path)? {
            Entry::File(size) => [KIND_FILE, size],
            Entry::Folder => [KIND_FOLDER, 0],
        })
    }

    /// The name, kind and size of a folder's entry. Index 0 reads the folder afresh.
    pub fn entry(&mut self, path: &Path, index: u64) -> Outcome<Option<(OsString, [u64; 2])>> {
        if index == 0 || self.listing.0 != path {
            let mut names = self.system.list(path)?;
            names.sort();
            self.listing = (path.to_owned(), names);
        }
        let name = usize::try_from(index).ok();
        let name = name.and_then(|index| self.listing.1.get(index));
        // A link that leads nowhere, or out of reach, shows as an empty file.
        let status = |name| self.status(&path.join(name)).unwrap_or([KIND_FILE, 0]);
        Ok(name.map(|name| (name.clone(), status(name))))
    }

    fn insert(&mut self, name: PathBuf, content: Content) -> u64 {
        self.last_handle += 1;
        self.open.insert(self.last_handle, Open { name, content });
        self.last_handle
    }

    fn get(&mut self, handle: u64) -> Outcome<&mut Open> {
        let open = self.open.get_mut(&handle);
        open.ok_or_else(|| Failure::file("the file is not open"))
    }

    fn writable(&mut self, handle: u64) -> Outcome<&mut dyn File> {
        match &mut self.get(handle)?.content {
            Content::Host { file, mode } if mode.write => Ok(file.as_mut()),
            _ => Err(Failure::file("the file is not open for writing")),
        }
    }
}
