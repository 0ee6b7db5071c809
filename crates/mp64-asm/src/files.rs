//! The host files that a source may read.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use crate::limits;

/// Where includes may come from, subfolders too. An error quotes its line, so a source that
/// could include any file could show it.
pub(crate) struct Folders([PathBuf; 2]);

impl Folders {
    pub fn new(source: &Path, working: &Path) -> Self {
        Self([
            source.parent().unwrap_or(source).join("."),
            working.to_owned(),
        ])
    }

    pub fn load(&self, path: &Path) -> io::Result<String> {
        let path = path.canonicalize()?;
        let holds = |folder: &PathBuf| folder.canonicalize().is_ok_and(|it| path.starts_with(it));
        if !self.0.iter().any(holds) {
            let refusal = "it is outside the current folder and the folder of the source";
            return Err(io::Error::other(refusal));
        }
        // A pipe or a terminal could keep us waiting for ever.
        if !path.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        load(&path)
    }
}

pub(crate) fn load(path: &Path) -> io::Result<String> {
    mp64_text::read(File::open(path)?, limits::SOURCE_BYTES as u64 >> 20)
}
