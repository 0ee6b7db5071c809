//! Why something was refused.

use std::io;
use std::path::PathBuf;

use crate::entry::NAME_BYTES;
use crate::geometry::{SECTORS, SLOTS};
use crate::path::LINK_HOPS;

/// Why something was refused. The message does not name the image.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum Error {
    #[error("not an MP64FS image: {0}")]
    Foreign(String),
    #[error("the image is truncated: it has {found} of {expected} bytes")]
    Truncated { found: usize, expected: usize },
    #[error("the image is corrupt: {0}")]
    Corrupt(String),
    #[error("an image has {least} to {most} sectors, not {0}", least = SECTORS.start(), most = SECTORS.end())]
    Size(usize),
    #[error("the image is in use by another process")]
    Locked,
    #[error("the image is read-only")]
    ReadOnlyImage,
    #[error("the file exists already")]
    ImageExists,
    #[error("{0}: no such file or folder")]
    NotFound(String),
    #[error("{0}: exists already")]
    Exists(String),
    #[error("{0}: is a folder")]
    IsFolder(String),
    #[error("{0}: is not a folder")]
    NotFolder(String),
    #[error("{0}: the folder is not empty")]
    NotEmpty(String),
    #[error("{0}: is marked read-only")]
    ReadOnlyFile(String),
    #[error("{0}: a name has at most {NAME_BYTES} bytes")]
    NameTooLong(String),
    #[error("{0:?} cannot be a name")]
    BadName(String),
    #[error("{0}: leads through more than {LINK_HOPS} links")]
    TooManyLinks(String),
    #[error("{0}: the content does not match its CRC")]
    BadCrc(String),
    #[error("{0}: the directory is full ({SLOTS} files and folders)")]
    DirectoryFull(String),
    #[error("{path}: the disk is full: {needed} sectors needed, {free} free")]
    DiskFull {
        path: String,
        needed: usize,
        free: usize,
    },
    #[error("{path}: the disk is too fragmented: no two runs of free sectors hold {needed}")]
    Fragmented { path: String, needed: usize },
    #[error("{}: {error}", path.display())]
    Host { path: PathBuf, error: io::Error },
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{path}: is {kind}, and can be removed but not overwritten")]
    Irreplaceable { path: String, kind: &'static str },
}

impl Error {
    /// Whether the image as a whole cannot be used, rather than one thing not be done in it.
    pub fn is_about_image(&self) -> bool {
        use Error::*;
        matches!(
            self,
            Foreign(_)
                | Truncated { .. }
                | Corrupt(_)
                | Size(_)
                | Locked
                | ReadOnlyImage
                | ImageExists
                | Io(_)
        )
    }
}
