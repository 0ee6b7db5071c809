//! The traits through which the guest reaches the host's files.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

/// How the guest asks for a file to be opened.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mode {
    /// It will be read.
    pub read: bool,
    /// It will be written.
    pub write: bool,
    /// It is made, or emptied if it exists.
    pub create: bool,
}

/// What a path leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// A file of this many bytes.
    File(u64),
    /// A folder.
    Folder,
}

/// The files and folders that a guest may reach.
///
/// Paths arrive as the guest wrote them, `..` and all, so it is for the implementation to confine
/// them. A relative path starts at the working folder. An error of the kind `NotFound` or
/// `NotADirectory` gives the guest -38 and any other -37, with the error's text as the cause.
pub trait FileSystem: Send + 'static {
    /// Opens a file.
    fn open(&mut self, path: &Path, mode: Mode) -> io::Result<Box<dyn File>>;

    /// What is at `path`.
    fn status(&self, path: &Path) -> io::Result<Entry>;

    /// One spelling for all paths that lead to the same existing thing, by which `REQUIRE` knows
    /// what it has loaded.
    fn identity(&self, path: &Path) -> io::Result<PathBuf>;

    /// The names in a folder, in any order.
    fn list(&self, path: &Path) -> io::Result<Vec<OsString>>;

    /// Makes a folder inside one that exists.
    fn create_folder(&mut self, path: &Path) -> io::Result<()>;

    /// Moves a file or a folder, in place of any file or empty folder of the same kind at `to`.
    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()>;

    /// Deletes a file or an empty folder.
    fn delete(&mut self, path: &Path) -> io::Result<()>;

    /// Whether it refuses every change.
    fn is_read_only(&self) -> bool {
        false
    }

    /// Is told of a source file that the user has given the machine to run, and returns the path
    /// by which the guest is to know it.
    fn admit(&mut self, file: &Path) -> PathBuf {
        file.to_owned()
    }

    /// A name that came from [`admit`](Self::admit), or lies beside one, as an error report is
    /// to show it.
    fn spell(&self, name: &str) -> String {
        name.to_owned()
    }
}

/// An open file, which is closed when it is dropped. It is used only as its [`Mode`] allows.
pub trait File: Send {
    /// Up to `length` bytes from `position`; fewer only at the end of the file.
    fn read(&mut self, position: u64, length: u64) -> io::Result<Vec<u8>>;

    /// Stores `bytes` at `position`. A gap after the end of the file becomes zeros.
    fn write(&mut self, position: u64, bytes: &[u8]) -> io::Result<()>;

    /// Its length in bytes.
    fn size(&self) -> io::Result<u64>;

    /// Cuts it short, or lengthens it with zeros.
    fn resize(&mut self, size: u64) -> io::Result<()>;

    /// Returns once everything written is durable.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Up to `length` of `bytes`, from `position`.
pub(crate) fn part(bytes: &[u8], position: u64, length: u64) -> &[u8] {
    let clip = |offset: u64| offset.min(bytes.len() as u64) as usize;
    &bytes[clip(position)..clip(position.saturating_add(length))]
}
