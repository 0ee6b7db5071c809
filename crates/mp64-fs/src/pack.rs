//! Copies host files and folders into an image.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::geometry::{Geometry, MOST_BYTES, SECTORS};
use crate::path::Target;
use crate::{Error, Image, Result};

/// A file's bytes, but only one more than any image has.
pub(crate) fn read_bounded(file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn blame(path: &Path) -> impl Fn(io::Error) -> Error {
    |error| Error::Host {
        path: path.into(),
        error,
    }
}

impl Image {
    /// The smallest image that holds what [`Image::pack`] takes from a folder.
    pub fn from_folder(folder: impl AsRef<Path>) -> Result<Image> {
        let mut largest = Image::new(*SECTORS.end())?;
        largest.pack(folder.as_ref(), None)?;
        let needed = largest.geometry.data().len() - largest.free_sectors();
        let fits = |&sectors: &usize| Geometry { sectors }.data().len() >= needed;
        let mut image = Image::new(SECTORS.into_iter().find(fits).unwrap_or(largest.sectors()))?;
        image.pack(folder.as_ref(), None)?;
        Ok(image)
    }

    /// Copies a host file to `path`, as [`Image::write`] does.
    pub fn put(&mut self, path: &str, file: &Path) -> Result<()> {
        let content = File::open(file).and_then(|file| read_bounded(&file));
        let content = content.map_err(blame(file))?;
        if content.len() > MOST_BYTES {
            return Err(blame(file)(io::Error::other("larger than any MP64FS disk")));
        }
        self.write(path, &content)
    }

    /// Copies in all that a host folder holds, but not names that start with a dot, nor the file
    /// `except`. Host links are followed.
    pub fn pack(&mut self, folder: &Path, except: Option<&Path>) -> Result<()> {
        let except = except.and_then(|path| path.canonicalize().ok());
        self.pack_under("", folder, except.as_deref())
    }

    /// A loop of host links ends when the directory is full.
    fn pack_under(&mut self, prefix: &str, folder: &Path, except: Option<&Path>) -> Result<()> {
        let names = fs::read_dir(folder)
            .and_then(|items| items.map(|item| Ok(item?.file_name())).collect());
        let mut names: Vec<_> = names.map_err(blame(folder))?;
        names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
        names.sort();
        for name in names {
            let source = folder.join(&name);
            let name = name
                .to_str()
                .ok_or_else(|| Error::BadName(name.display().to_string()))?;
            let path = format!("{prefix}{name}");
            let metadata = source.metadata().map_err(blame(&source))?;
            if metadata.is_dir() {
                if !matches!(self.resolve(&path, true)?, Target::Found(_, entry) if entry.is_folder())
                {
                    self.create_folder(&path)?;
                }
                self.pack_under(&format!("{path}/"), &source, except)?;
            } else if !metadata.is_file() {
                return Err(blame(&source)(io::Error::other(
                    "neither a file nor a folder",
                )));
            } else if except.is_none() || source.canonicalize().ok().as_deref() != except {
                self.put(&path, &source)?;
            }
        }
        Ok(())
    }
}
