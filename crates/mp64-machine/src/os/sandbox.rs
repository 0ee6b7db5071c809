//! The host folders that the guest may reach.
//!
//! A path is first resolved in full, only to choose the folder that holds it. The access itself
//! goes through `cap-std`, which cannot leave that folder even if links change in between.

use std::io;
use std::path::{Path, PathBuf, is_separator};

use cap_std::ambient_authority;
use cap_std::fs::Dir;

/// What the guest means to do at a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// Make, move or remove the name itself, so that a link is not followed.
    Entry,
}

/// A path that the guest may use.
pub struct Place {
    pub folder: Dir,
    /// The path within `folder`.
    pub path: PathBuf,
    /// The path from the host's root, without links.
    pub identity: PathBuf,
}

#[derive(Debug, Default)]
pub struct Sandbox {
    /// Where relative paths start.
    working: Option<PathBuf>,
    pub writable: bool,
    readable: Vec<PathBuf>,
    /// The start of a file's name as the guest knows it, and as the user wrote it.
    spellings: Vec<(String, String)>,
}

impl Sandbox {
    pub fn new(working: &Path, writable: bool) -> io::Result<Self> {
        let working = working.canonicalize()?;
        Dir::open_ambient_dir(&working, ambient_authority())?;
        Ok(Self {
            readable: vec![working.clone()],
            working: Some(working),
            writable,
            spellings: Vec::new(),
        })
    }

    /// Makes the folder of a user's file readable, and returns a path that leads the guest to it.
    pub fn allow_folder_of(&mut self, file: &Path) -> PathBuf {
        let real = resolve(&std::path::absolute(file).unwrap_or_default());
        let folder = real.parent().unwrap_or(&real);
        if !self.readable.iter().any(|known| known == folder) {
            self.readable.push(folder.to_owned());
        }
        let linked = file.is_symlink();
        let leads_there = |working: &PathBuf| resolve(&working.join(file)) == real;
        if !linked && (file.is_absolute() || self.working.as_ref().is_some_and(leads_there)) {
            return self.spell_as(file, file, false);
        }
        self.spell_as(&real, file, linked)
    }

    /// Gives `path` as the guest is to know it, and notes how the user wrote it.
    fn spell_as(&mut self, path: &Path, file: &Path, linked: bool) -> PathBuf {
        let known = with_slashes(path);
        let mut spelling = [&known, file].map(|it| it.to_string_lossy().into_owned());
        if !linked {
            for text in &mut spelling {
                text.truncate(text.rfind(is_separator).map_or(0, |at| at + 1));
            }
        }
        let spelling = spelling.into();
        if known.as_os_str() != file.as_os_str() && !self.spellings.contains(&spelling) {
            self.spellings.push(spelling);
        }
        known
    }

    /// Such a path, or one beside it, as the user would write it.
    pub fn as_written(&self, name: &str) -> String {
        let known = self.spellings.iter();
        let known = known.filter(|(real, _)| name.starts_with(real));
        match known.max_by_key(|(real, _)| real.len()) {
            Some((real, written)) => name.replacen(real, written, 1),
            None => name.to_owned(),
        }
    }

    pub fn locate(&self, path: &Path, access: Access) -> io::Result<Place> {
        let path = match &self.working {
            Some(working) => working.join(path),
            None => path.to_owned(),
        };
        let identity = match (access, path.parent(), path.file_name()) {
            _ if path.is_relative() => PathBuf::new(),
            (Access::Entry, Some(parent), Some(name)) => resolve(parent).join(name),
            _ => resolve(&path),
        };
        let (roots, refusal) = match (access, self.writable) {
            (Access::Read, _) => (
                &self.readable[..],
                "it is outside the working folder and the folders of the files being run",
            ),
            (_, true) => (
                self.working.as_slice(),
                "only the folder given with --dir, or a --disk, can be written",
            ),
            (_, false) => (
                &[][..],
                "host folders are read-only; run with --dir FOLDER or --disk IMAGE to write files",
            ),
        };
        let inside = |root| Some((root, identity.strip_prefix(root).ok()?));
        let (root, rest) =
            (roots.iter().find_map(inside)).ok_or_else(|| io::Error::other(refusal))?;
        Ok(Place {
            folder: Dir::open_ambient_dir(root, ambient_authority())?,
            path: Path::new(".").join(rest),
            identity,
        })
    }
}

/// The guest divides paths at slashes. Windows takes those too, but not after `\\?\`.
fn with_slashes(path: &Path) -> PathBuf {
    let Some(text) = path.to_str().filter(|_| cfg!(windows)) else {
        return path.to_owned();
    };
    let plain = text
        .replacen(r"\\?\UNC\", r"\\", 1)
        .replacen(r"\\?\", "", 1);
    plain.replace('\\', "/").into()
}

/// `path` with the links and `..` of its existing part resolved.
fn resolve(path: &Path) -> PathBuf {
    let resolved = path.ancestors().find_map(|existing| {
        let mut real = existing.canonicalize().ok()?;
        real.extend(path.strip_prefix(existing).ok()?);
        Some(real)
    });
    resolved.unwrap_or_default()
}
