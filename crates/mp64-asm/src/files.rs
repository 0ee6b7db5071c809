//! The host files that a source may read.

use std::fs::File;
use std::io::{self, Read};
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
    let mut bytes = Vec::new();
    let file = File::open(path)?;
    file.take(limits::SOURCE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() > limits::SOURCE_BYTES {
        let mebibytes = limits::SOURCE_BYTES >> 20;
        return Err(io::Error::other(format!("larger than {mebibytes} MiB")));
    }
    String::from_utf8(bytes).map_err(|_| io::Error::other("not UTF-8 text"))
}
