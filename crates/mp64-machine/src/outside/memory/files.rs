//! A file system in memory.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fmt, io};

use super::lock;
use super::tree::{Node, Tree, route};
use crate::outside::{Entry, File, FileSystem, Mode};

/// Files and folders in memory, for [`Builder::files`](crate::Builder::files). The top is the
/// working folder. Clones share the files, so keep one to see what the guest has written.
#[derive(Clone)]
pub struct MemoryFiles(Arc<Mutex<Tree>>);

impl MemoryFiles {
    /// An empty folder with room for 64 MiB.
    pub fn new() -> Self {
        Self::with_limit(64 << 20)
    }

    /// An empty folder with room for this many bytes. Each file and folder takes 512 for its
    /// name, which can have 255 bytes of UTF-8.
    pub fn with_limit(bytes: usize) -> Self {
        Self(Arc::new(Mutex::new(Tree::new(bytes))))
    }

    /// Stores a file, in place of any of that name, and makes the folders on the way to it.
    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        let (route, bytes) = (route(path.as_ref())?, bytes.as_ref());
        let mut tree = lock(&self.0);
        for folder in (1..route.len()).map(|depth| &route[..depth]) {
            if tree.find(folder).is_err() {
                tree.add_folder(folder)?;
            }
        }
        // In this order, a file that finds no room stays as it was.
        let mut file = tree.find_or_add_file(&route)?;
        file.write(0, bytes)?;
        file.resize(bytes.len() as u64)
    }

    /// A copy of a file's bytes.
    pub fn read(&self, path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
        self.find(path.as_ref())?.into_file()?.read(0, u64::MAX)
    }

    fn find(&self, path: &Path) -> io::Result<Node> {
        lock(&self.0).find(&route(path)?)
    }
}

impl FileSystem for MemoryFiles {
    fn open(&mut self, path: &Path, mode: Mode) -> io::Result<Box<dyn File>> {
        if !mode.create {
            return Ok(Box::new(self.find(path)?.into_file()?));
        }
        let mut file = lock(&self.0).find_or_add_file(&route(path)?)?;
        file.resize(0)?;
        Ok(Box::new(file))
    }

    fn status(&self, path: &Path) -> io::Result<Entry> {
        match self.find(path)? {
            Node::File(content) => content.size().map(Entry::File),
            Node::Folder(_) => Ok(Entry::Folder),
        }
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        self.find(path)?;
        Ok(format!("/{}", route(path)?.join("/")).into())
    }

    fn list(&self, path: &Path) -> io::Result<Vec<OsString>> {
        let folder = self.find(path)?.into_folder()?;
        Ok(lock(&self.0).names_in(folder).map(Into::into).collect())
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        lock(&self.0).add_folder(&route(path)?)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        lock(&self.0).rename(&route(from)?, &route(to)?)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        lock(&self.0).remove(&route(path)?)
    }
}

impl Default for MemoryFiles {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for MemoryFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryFiles").finish_non_exhaustive()
    }
}
