//! The host's folders that a program is gathered from, and the files that have been packed.
//!
//! They are those that a plain run can read: the current folder, and that of the program's file if
//! it lies elsewhere. Both become the top of the export.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use mp64_export::Program;
use walkdir::WalkDir;

use super::{refusal, refusal_at};
use crate::status::{Outcome, Stop};
use crate::{slips, tool_input};

struct Packed {
    origin: PathBuf,
    content: Vec<u8>,
}

#[derive(Default)]
pub struct Folders {
    /// Without links, in the order in which they are searched. The current folder is last.
    tops: Vec<PathBuf>,
    first_file: Option<String>,
    packed: BTreeMap<String, Packed>,
}

/// A path as an export spells it, unless it leads out of the top or is not text.
pub fn name_of(path: &Path) -> Option<String> {
    let mut names = Vec::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = names.pop()?,
            Component::Normal(name) => names.push(name.to_str()?),
            Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    Some(names.join("/"))
}

fn real(path: &Path) -> Outcome<PathBuf> {
    path.canonicalize().map_err(Stop::at(path))
}

impl Folders {
    pub fn new(file: Option<&Path>) -> Outcome<Self> {
        let mut folders = Self::default();
        folders.tops.push(real(".".as_ref())?);
        if let Some(given) = file {
            let file = real(given)?;
            slips::refuse_other_than_source(given)?;
            if !file.starts_with(folders.working()) {
                folders.tops.insert(0, file.with_file_name(""));
            }
            let name = folders.add(&folders.place_of(&file), &file);
            folders.first_file = Some(name.map_err(Stop::at(given))?);
        }
        Ok(folders)
    }

    pub fn working(&self) -> &Path {
        self.tops.last().map_or(".".as_ref(), PathBuf::as_path)
    }

    pub fn first_file(&self) -> Option<String> {
        self.first_file.clone()
    }

    pub fn packed(&self) -> BTreeMap<String, Vec<u8>> {
        let files = self.packed.iter();
        (files.map(|(name, file)| (name.clone(), file.content.clone()))).collect()
    }

    pub fn has_packed(&self, name: &str) -> bool {
        self.packed.contains_key(name)
    }

    pub fn origins(&self) -> Vec<PathBuf> {
        self.packed.values().map(|it| it.origin.clone()).collect()
    }

    /// What the host has under a name, unless a link leads out of the folders.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        let mut found = (self.tops.iter()).flat_map(|top| top.join(name).canonicalize());
        found.find(|path| self.tops.iter().any(|top| path.starts_with(top)))
    }

    /// Packs a file, or all in a folder but `output` and the names that start with a dot.
    pub fn include(&mut self, given: &Path, output: &Path) -> Outcome {
        let start = real(given)?;
        // A link keeps its own name, which is the one that the program knows.
        let place = match given.file_name() {
            Some(name) => self.place_of(&real(&given.with_file_name("."))?.join(name)),
            None => self.place_of(&start),
        };
        let output = output.canonicalize().ok();
        let entries = WalkDir::new(&start).follow_links(true).into_iter();
        let is_hidden = |name: &[u8]| name.starts_with(b".");
        let entries = entries
            .filter_entry(|it| it.depth() == 0 || !is_hidden(it.file_name().as_encoded_bytes()));
        for entry in entries {
            let entry = entry.map_err(refusal)?;
            let (path, origin) = (entry.path(), real(entry.path())?);
            let is_output = entry.depth() > 0 && Some(&origin) == output.as_ref();
            if !entry.file_type().is_dir() && !is_output {
                let below = path.strip_prefix(&start).unwrap_or(path);
                let added = self.add(&place.join(below), &origin);
                added.map_err(|cause| refusal_at(path, cause))?;
            }
        }
        Ok(())
    }

    /// Where something goes in the export. What lies outside the folders goes to the top.
    fn place_of(&self, path: &Path) -> PathBuf {
        let mut inside = self.tops.iter().flat_map(|top| path.strip_prefix(top));
        let outside = path.file_name().unwrap_or_default();
        inside.next().unwrap_or(outside.as_ref()).into()
    }

    /// Packs the host's file `origin` at `place`, and gives its name there.
    pub fn add(&mut self, place: &Path, origin: &Path) -> io::Result<String> {
        let name = name_of(place).ok_or_else(|| io::Error::other("its name is not UTF-8"))?;
        if let Some(other) = self.packed.get(&name) {
            let cause = format!("{} is packed as {name} already", other.origin.display());
            return (other.origin == origin)
                .then_some(name)
                .ok_or(io::Error::other(cause));
        }
        if !origin.is_file() {
            return Err(io::Error::other("it is not a file"));
        }
        let mebibytes = Program::MAX_BYTES >> 20;
        let content = tool_input::read(origin, mebibytes as u64)?;
        let others: usize = self.packed.values().map(|it| it.content.len()).sum();
        if others + content.len() > Program::MAX_BYTES {
            let cause = format!("with it, the files have more than the {mebibytes} MiB of a disk");
            return Err(io::Error::other(cause));
        }
        let origin = origin.to_owned();
        self.packed.insert(name.clone(), Packed { origin, content });
        Ok(name)
    }

    pub fn content(&self, name: &str) -> &[u8] {
        self.packed.get(name).map_or(&[], |it| &it.content)
    }
}
