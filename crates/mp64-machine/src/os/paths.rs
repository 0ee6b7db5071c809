//! The library's methods that take a path of the operating system.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use mp64_core::devices::Storage;

use super::{Sandbox, disk};
use crate::job::Work;
use crate::{Builder, Error, Job, Machine};

/// The most that a source file may hold; a device such as `/dev/zero` has no end.
const MAX_SOURCE: u64 = 256 << 20;

impl Builder {
    /// Makes a host folder the working volume, to be read and written.
    pub fn folder(self, path: impl Into<PathBuf>) -> Self {
        self.sandbox(path.into(), true)
    }

    /// Makes a host folder the working volume, only to be read.
    pub fn read_only_folder(self, path: impl Into<PathBuf>) -> Self {
        self.sandbox(path.into(), false)
    }

    /// Attaches a disk image, which is the working volume unless a folder is given. The image is
    /// locked while the machine lives, and each write reaches it at once.
    pub fn disk(self, image: impl Into<PathBuf>) -> Self {
        let path = image.into();
        self.open_disk_with(move |any_format| {
            let image = disk::open(&path, any_format).map_err(Error::at(&path))?;
            Ok(Storage::holding(image))
        })
    }

    fn sandbox(self, path: PathBuf, writable: bool) -> Self {
        self.open_files_with(move || {
            let sandbox = Sandbox::new(&path, writable).map_err(Error::at(&path))?;
            Ok(Box::new(sandbox))
        })
    }
}

impl Machine {
    /// Interprets a source file and returns what it printed; see [`finish`](Self::finish).
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<String, Error> {
        self.start(Job::file(path)?);
        self.finish()
    }
}

impl Job {
    /// A source file, which is read at once. A machine that is given the job may read the file's
    /// folder from then on. A pipe or a device is read to its end, and has no folder.
    pub fn file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::read(path).map_err(Error::at(path))
    }

    fn read(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let mut text = Vec::new();
        if (&file).take(MAX_SOURCE + 1).read_to_end(&mut text)? as u64 > MAX_SOURCE {
            let limit = MAX_SOURCE >> 20;
            return Err(io::Error::other(format!("larger than {limit} MiB")));
        }
        // These name an open descriptor, which may well be a regular file's.
        let descriptor = ["/dev/stdin", "/dev/fd", "/proc"].map(|name| path.starts_with(name));
        Ok(
            if file.metadata()?.is_file() && !descriptor.contains(&true) {
                let (path, text) = (path.to_owned(), text.into());
                Self::new(Work::File { path, text })
            } else {
                Self::text(path.to_string_lossy(), text)
            },
        )
    }
}
