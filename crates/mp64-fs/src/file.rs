//! Images in host files.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::SystemTime;

use crate::commit::Batch;
use crate::geometry::SECTOR_BYTES;
use crate::pack::read_bounded;
use crate::{Error, Image, Result};

impl Image {
    /// Reads an image from a file, which it neither locks nor changes.
    pub fn load(path: impl AsRef<Path>) -> Result<Image> {
        Image::from_bytes(read_bounded(&File::open(path)?)?)
    }

    /// Writes the image to a new file, which appears whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>, overwrite: bool) -> Result<()> {
        let (path, lock) = match path.as_ref().canonicalize() {
            Ok(_) if !overwrite => return Err(Error::ImageExists),
            Ok(path) => (path.clone(), Some(open_locked(&path)?)),
            Err(_) => (path.as_ref().into(), None),
        };
        let draft = path.with_file_name(format!(".mp64-{}.tmp", std::process::id()));
        let mut file = File::create_new(&draft)?;
        let saved = file.write_all(&self.bytes).and_then(|()| file.sync_all());
        // Windows replaces no file that is open.
        let _lock = lock.filter(|_| !cfg!(windows));
        saved
            .and_then(|()| fs::rename(&draft, &path))
            .map_err(|error| {
                // The error that matters is the first.
                let _ = fs::remove_file(&draft);
                error.into()
            })
    }
}

fn open_locked(path: &Path) -> Result<File> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(Error::Foreign("it is not a regular file".into()));
    }
    if metadata.permissions().readonly() {
        return Err(Error::ReadOnlyImage);
    }
    open_as_only_writer(path)
}

/// Opens any file to read and write, as [`ImageFile`] does: other writers are refused with
/// [`Error::Locked`] until it is closed, and readers are not.
#[cfg(not(windows))]
pub fn open_as_only_writer(path: &Path) -> Result<File> {
    let file = File::options().read(true).write(true).open(path)?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(fs::TryLockError::WouldBlock) => Err(Error::Locked),
        Err(fs::TryLockError::Error(error)) => Err(error.into()),
    }
}

/// Opens any file to read and write, as [`ImageFile`] does: other writers are refused with
/// [`Error::Locked`] until it is closed, and readers are not. Here a lock would stop those too.
#[cfg(windows)]
pub fn open_as_only_writer(path: &Path) -> Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    let mut options = File::options();
    options.read(true).write(true).share_mode(FILE_SHARE_READ);
    options.open(path).map_err(|it| match it.raw_os_error() {
        Some(ERROR_SHARING_VIOLATION) => Error::Locked,
        _ => it.into(),
    })
}

/// A file with a sound image in it, open for writing and locked against other writers.
pub struct ImageFile {
    file: File,
    image: Image,
}

impl ImageFile {
    /// Refuses what [`Image::from_bytes`] does, a read-only file, and one that is in use.
    pub fn open(path: impl AsRef<Path>) -> Result<ImageFile> {
        let file = open_locked(path.as_ref())?;
        let image = Image::mount(read_bounded(&file)?, Some(vec![Batch::new()]))?;
        Ok(ImageFile { file, image })
    }

    /// Makes changes in memory, and writes them to the file only if they all succeed.
    pub fn update<T>(mut self, change: impl FnOnce(&mut Image) -> Result<T>) -> Result<T> {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        self.image.now = now.as_secs() as u32;
        let result = change(&mut self.image)?;
        let log = self
            .image
            .log
            .ok_or(io::Error::other("the image was replaced, not changed"))?;
        replay(&log, &mut self.file)?;
        Ok(result)
    }

    /// The file, still locked, for a storage controller to use.
    pub fn into_file(self) -> File {
        self.file
    }
}

/// Where sectors go.
pub(crate) trait Medium {
    fn write_sector(&mut self, sector: usize, bytes: &[u8]) -> io::Result<()>;
    fn sync(&mut self) -> io::Result<()>;
}

impl Medium for File {
    fn write_sector(&mut self, sector: usize, bytes: &[u8]) -> io::Result<()> {
        self.seek(SeekFrom::Start((sector * SECTOR_BYTES) as u64))?;
        self.write_all(bytes)
    }

    fn sync(&mut self) -> io::Result<()> {
        self.sync_data()
    }
}

/// After an error it undoes its writes, last first, so that every state on the way back is one
/// that was safe on the way there.
pub(crate) fn replay(log: &[Batch], medium: &mut impl Medium) -> io::Result<()> {
    let mut done = Vec::new();
    let outcome = log
        .iter()
        .filter(|batch| !batch.is_empty())
        .try_for_each(|batch| {
            for write in batch {
                medium.write_sector(write.sector, &write.new)?;
                done.push(write);
            }
            medium.sync()
        });
    outcome.inspect_err(|_| {
        let _ = done
            .iter()
            .rev()
            .try_for_each(|write| medium.write_sector(write.sector, &write.old));
    })
}
