//! The files that the build reads.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;

/// A Forth source file.
pub struct Source {
    /// Its path below its top folder, with `/` between the parts.
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn read(folder: &Path, name: &str) -> Result<Self> {
        let path = folder.join(name);
        let text = fs::read_to_string(&path).map_err(|it| format!("{}: {it}", path.display()))?;
        let name = name.to_owned();
        Ok(Self { name, text })
    }

    /// The name of a file that this one mentions.
    pub fn beside(&self, name: &str) -> String {
        match self.name.rsplit_once('/') {
            Some((folder, _)) => format!("{folder}/{name}"),
            None => name.to_owned(),
        }
    }
}

/// One of the workspace's top folders. A link brings it into the packaged crate; a checkout that
/// has no links finds it where it is.
pub fn top_folder(name: &str) -> PathBuf {
    let linked = PathBuf::from(name);
    let folder = if linked.is_dir() {
        linked
    } else {
        Path::new("../..").join(name)
    };
    println!("cargo::rerun-if-changed={}", folder.display());
    folder
}

/// The names of all files below a folder, in order.
pub fn files_below(folder: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.path().is_dir() {
            let inner = files_below(&entry.path())?;
            names.extend(inner.iter().map(|file| format!("{name}/{file}")));
        } else if !name.starts_with('.') {
            names.push(name);
        }
    }
    names.sort();
    Ok(names)
}
