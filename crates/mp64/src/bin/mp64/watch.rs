//! Noticing that a file which a program has read has changed.
//!
//! The files are few, so they are looked at in turn. Unlike the system's notifications, that works
//! however an editor saves, and on every file system.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use mp64::{FileUse, Machine};

const LOOK_EVERY: Duration = Duration::from_millis(30);

/// A file has been saved once it has been left alone for this long.
const QUIET: Duration = Duration::from_millis(25);

/// Further files are not watched.
const MAX_FILES: usize = 4096;

/// What tells one version of a file from another.
#[derive(Clone, PartialEq, Eq)]
struct Version {
    length: u64,
    modified: Option<SystemTime>,
    /// A file that is renamed into place may have the length and the time of the old one.
    inode: u64,
}

fn version(path: &Path) -> Option<Version> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    #[cfg(unix)]
    let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
    #[cfg(not(unix))]
    let inode = 0;
    Some(Version {
        length: metadata.len(),
        modified: metadata.modified().ok(),
        inode,
    })
}

enum Known {
    /// As it was when it was first read or looked for.
    Read(Option<Version>),
    /// The program's own output, which must not start it again.
    Written,
}

#[derive(Clone, Default)]
pub struct Watcher(Arc<Mutex<HashMap<PathBuf, Known>>>);

impl Watcher {
    fn files(&self) -> MutexGuard<'_, HashMap<PathBuf, Known>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn forget_all(&self) {
        self.files().clear();
    }

    /// To be called before the file is used.
    pub fn note(&self, path: &Path, usage: FileUse) {
        let (path, mut files) = (one_spelling(path), self.files());
        if files.len() >= MAX_FILES && !files.contains_key(&path) {
            return;
        }
        if usage == FileUse::Read {
            (files.entry(path)).or_insert_with_key(|path| Known::Read(version(path)));
        } else {
            files.insert(path, Known::Written);
        }
    }

    /// Watches what `machine` reads. `folder` is that of `--dir`.
    pub fn follow(&self, machine: &mut Machine, folder: Option<&Path>) {
        let (watcher, folder) = (self.clone(), folder.unwrap_or(".".as_ref()).to_owned());
        machine.observe_files(move |path, usage| watcher.note(&folder.join(path), usage));
    }

    fn changes(&self) -> Vec<(PathBuf, Option<Version>)> {
        let change = |(path, known): (&PathBuf, &Known)| match (known, version(path)) {
            (Known::Read(old), new) if *old != new => Some((path.clone(), new)),
            _ => None,
        };
        self.files().iter().filter_map(change).collect()
    }

    /// Waits a moment, and gives a file that has been saved since it was read.
    pub fn look(&self) -> Option<PathBuf> {
        thread::sleep(LOOK_EVERY);
        let changes = self.changes();
        let (path, _) = changes.first()?;
        thread::sleep(QUIET);
        (self.changes() == changes).then(|| path.clone())
    }
}

/// The name itself stays, as a link may be pointed elsewhere.
fn one_spelling(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_default();
    let folder = path.parent().and_then(|it| it.canonicalize().ok());
    let spelled = folder.zip(path.file_name());
    spelled
        .map(|(folder, name)| folder.join(name))
        .unwrap_or(path)
}

/// The line that says why a run starts again.
pub fn notice(path: &Path) -> String {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let name = path.strip_prefix(here).unwrap_or(path).to_string_lossy();
    format!("--- {} has changed", name.replace(char::is_control, "?"))
}
