//! The operating system's files, as far as a [`Sandbox`] reaches.

use std::ffi::OsString;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use cap_std::fs::{Metadata, OpenOptions};

use super::sandbox::{Access, Place, Sandbox};
use crate::outside::{Entry, File, FileSystem, Mode};

impl FileSystem for Sandbox {
    fn open(&mut self, path: &Path, mode: Mode) -> io::Result<Box<dyn File>> {
        let writes = mode.write || mode.create;
        let access = if writes { Access::Write } else { Access::Read };
        let place = self.locate(path, access)?;
        // Merely opening a device can set it going, so look first.
        if let Ok(metadata) = place.folder.metadata(&place.path) {
            expect_file(&metadata)?;
        }
        let mut options = OpenOptions::new();
        options.read(mode.read).write(writes);
        options.create(mode.create).truncate(mode.create);
        #[cfg(all(unix, not(portable)))]
        {
            // A FIFO that took the file's place since must not block the open.
            let flags = rustix::fs::OFlags::NONBLOCK | rustix::fs::OFlags::NOCTTY;
            cap_std::fs::OpenOptionsExt::custom_flags(&mut options, flags.bits() as i32);
        }
        let file = place.folder.open_with(&place.path, &options)?;
        expect_file(&file.metadata()?)?;
        Ok(Box::new(OsFile(file.into_std())))
    }

    fn status(&self, path: &Path) -> io::Result<Entry> {
        // The guest could not tell such a file's folder. It asks again with slashes, as on any host.
        if cfg!(windows) && path.as_os_str().as_encoded_bytes().contains(&b'\\') {
            return Err(io::ErrorKind::NotFound.into());
        }
        let Place { folder, path, .. } = self.locate(path, Access::Read)?;
        let metadata = folder.metadata(path)?;
        Ok(if metadata.is_dir() {
            Entry::Folder
        } else {
            Entry::File(metadata.len())
        })
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        let place = self.locate(path, Access::Read)?;
        place.folder.metadata(&place.path)?;
        Ok(place.identity)
    }

    fn list(&self, path: &Path) -> io::Result<Vec<OsString>> {
        let Place { folder, path, .. } = self.locate(path, Access::Read)?;
        let entries = folder.read_dir(path)?;
        entries.map(|entry| Ok(entry?.file_name())).collect()
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        let Place { folder, path, .. } = self.locate(path, Access::Entry)?;
        folder.create_dir(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let from = self.locate(from, Access::Entry)?;
        let to = self.locate(to, Access::Entry)?;
        from.folder.rename(from.path, &to.folder, to.path)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        let Place { folder, path, .. } = self.locate(path, Access::Entry)?;
        if folder.symlink_metadata(&path)?.is_dir() {
            folder.remove_dir(path)
        } else {
            folder.remove_file(path)
        }
    }

    fn is_read_only(&self) -> bool {
        !self.writable
    }

    fn admit(&mut self, file: &Path) -> PathBuf {
        self.allow_folder_of(file)
    }

    fn spell(&self, name: &str) -> String {
        self.as_written(name)
    }
}

fn expect_file(metadata: &Metadata) -> io::Result<()> {
    if metadata.is_file() {
        Ok(())
    } else if metadata.is_dir() {
        Err(io::Error::other("it is a folder"))
    } else {
        Err(io::Error::other("it is a pipe or a device, not a file"))
    }
}

struct OsFile(std::fs::File);

impl File for OsFile {
    fn read(&mut self, position: u64, length: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.seek(SeekFrom::Start(position))?;
        (&self.0).take(length).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn write(&mut self, position: u64, bytes: &[u8]) -> io::Result<()> {
        self.0.seek(SeekFrom::Start(position))?;
        self.0.write_all(bytes)
    }

    fn size(&self) -> io::Result<u64> {
        Ok(self.0.metadata()?.len())
    }

    fn resize(&mut self, size: u64) -> io::Result<()> {
        self.0.set_len(size)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.sync_data()
    }
}
