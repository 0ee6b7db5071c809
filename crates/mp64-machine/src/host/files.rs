//! The guest's open files, and what it can do with paths.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use cap_std::fs::{Metadata, OpenOptions};
use mp64_isa::map::host::{KIND_FILE, KIND_FOLDER, MODE_CREATE, MODE_READ, MODE_WRITE};

use super::failure::{Failure, Outcome};
use super::sandbox::{Access, Place, Sandbox};

/// Well under any host's limit on descriptors, so that the guest cannot starve its host.
const MAX_OPEN: usize = 128;

enum Content {
    Text(Vec<u8>),
    Host { file: File, mode: u64 },
}

struct Open {
    name: PathBuf,
    content: Content,
}

pub struct Files {
    pub sandbox: Sandbox,
    open: BTreeMap<u64, Open>,
    /// Handles are never used twice, so a stale one cannot reach another file.
    last_handle: u64,
    /// The folder being listed, and its sorted names.
    listing: (PathBuf, Vec<OsString>),
}

impl Files {
    pub fn new(sandbox: Sandbox) -> Self {
        Self {
            sandbox,
            open: BTreeMap::new(),
            last_handle: 0,
            listing: Default::default(),
        }
    }

    /// Gives the guest a job's text as a read-only file.
    pub fn lend(&mut self, name: PathBuf, text: Vec<u8>) -> u64 {
        self.insert(name, Content::Text(text))
    }

    pub fn open(&mut self, path: &Path, mode: u64) -> Outcome<u64> {
        if mode & !MODE_CREATE == 0 || mode > (MODE_READ | MODE_WRITE | MODE_CREATE) {
            return Err(Failure::file(format!("{mode} is not an access mode")));
        }
        if self.open.len() >= MAX_OPEN {
            return Err(Failure::file(format!("{MAX_OPEN} files are open already")));
        }
        let (writes, creates) = (mode != MODE_READ, mode & MODE_CREATE != 0);
        let access = if writes { Access::Write } else { Access::Read };
        let place = self.sandbox.locate(path, access)?;
        // Merely opening a device can set it going, so look first.
        if let Ok(metadata) = place.folder.metadata(&place.path) {
            expect_file(&metadata)?;
        }
        let mut options = OpenOptions::new();
        options.read(mode & MODE_READ != 0).write(writes);
        options.create(creates).truncate(creates);
        #[cfg(all(unix, not(portable)))]
        {
            // A FIFO that took the file's place since must not block the open.
            let flags = rustix::fs::OFlags::NONBLOCK | rustix::fs::OFlags::NOCTTY;
            cap_std::fs::OpenOptionsExt::custom_flags(&mut options, flags.bits() as i32);
        }
        let file = place.folder.open_with(&place.path, &options)?;
        expect_file(&file.metadata()?)?;
        let file = file.into_std();
        Ok(self.insert(path.to_owned(), Content::Host { file, mode }))
    }

    pub fn close(&mut self, handle: u64) -> Outcome {
        self.get(handle)?;
        self.open.remove(&handle);
        Ok(())
    }

    pub fn read(&self, handle: u64, position: u64, length: u64) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        if let Content::Text(text) = &self.get(handle)?.content {
            let rest = &text[position.min(text.len() as u64) as usize..];
            rest.take(length).read_to_end(&mut bytes)?;
        } else {
            let mut file = self.host_file(handle, MODE_READ)?;
            file.seek(SeekFrom::Start(position))?;
            file.take(length).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    }

    pub fn write(&self, handle: u64, position: u64, bytes: &[u8]) -> Outcome {
        let mut file = self.host_file(handle, MODE_WRITE)?;
        file.seek(SeekFrom::Start(position))?;
        Ok(file.write_all(bytes)?)
    }

    pub fn size(&self, handle: u64) -> Outcome<u64> {
        Ok(match &self.get(handle)?.content {
            Content::Text(text) => text.len() as u64,
            Content::Host { file, .. } => file.metadata()?.len(),
        })
    }

    pub fn resize(&self, handle: u64, size: u64) -> Outcome {
        Ok(self.host_file(handle, MODE_WRITE)?.set_len(size)?)
    }

    pub fn flush(&self, handle: u64) -> Outcome {
        match &self.get(handle)?.content {
            Content::Host { file, mode } if mode & MODE_WRITE != 0 => Ok(file.sync_data()?),
            _ => Ok(()),
        }
    }

    pub fn name(&self, handle: u64) -> Outcome<&Path> {
        Ok(&self.get(handle)?.name)
    }

    /// The kind and size of what is at `path`.
    pub fn status(&self, path: &Path) -> Outcome<[u64; 2]> {
        let Place { folder, path, .. } = self.sandbox.locate(path, Access::Read)?;
        let metadata = folder.metadata(path)?;
        Ok(if metadata.is_dir() {
            [KIND_FOLDER, 0]
        } else {
            [KIND_FILE, metadata.len()]
        })
    }

    pub fn identity(&self, path: &Path) -> Outcome<PathBuf> {
        let place = self.sandbox.locate(path, Access::Read)?;
        place.folder.metadata(&place.path)?;
        Ok(place.identity)
    }

    pub fn delete(&self, path: &Path) -> Outcome {
        let Place { folder, path, .. } = self.sandbox.locate(path, Access::Entry)?;
        if folder.symlink_metadata(&path)?.is_dir() {
            Ok(folder.remove_dir(path)?)
        } else {
            Ok(folder.remove_file(path)?)
        }
    }

    pub fn rename(&self, from: &Path, to: &Path) -> Outcome {
        let from = self.sandbox.locate(from, Access::Entry)?;
        let to = self.sandbox.locate(to, Access::Entry)?;
        Ok(from.folder.rename(from.path, &to.folder, to.path)?)
    }

    pub fn create_folder(&self, path: &Path) -> Outcome {
        let Place { folder, path, .. } = self.sandbox.locate(path, Access::Entry)?;
        Ok(folder.create_dir(path)?)
    }

    /// The name, kind and size of a folder's entry. Index 0 reads the folder afresh.
    pub fn entry(&mut self, path: &Path, index: u64) -> Outcome<Option<(OsString, [u64; 2])>> {
        if index == 0 || self.listing.0 != path {
            let place = self.sandbox.locate(path, Access::Read)?;
            let entries = place.folder.read_dir(place.path)?;
            let names = entries.map(|entry| Ok(entry?.file_name()));
            let mut names = names.collect::<Outcome<Vec<_>>>()?;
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

    fn get(&self, handle: u64) -> Outcome<&Open> {
        let open = self.open.get(&handle);
        open.ok_or_else(|| Failure::file("the file is not open"))
    }

    fn host_file(&self, handle: u64, needed: u64) -> Outcome<&File> {
        match &self.get(handle)?.content {
            Content::Host { file, mode } if mode & needed != 0 => Ok(file),
            _ if needed == MODE_READ => Err(Failure::file("the file is not open for reading")),
            _ => Err(Failure::file("the file is not open for writing")),
        }
    }
}

fn expect_file(metadata: &Metadata) -> Outcome {
    if metadata.is_file() {
        Ok(())
    } else if metadata.is_dir() {
        Err(Failure::file("it is a folder"))
    } else {
        Err(Failure::file("it is a pipe or a device, not a file"))
    }
}
