//! Opening the user's disk image.

use std::fs::File;
use std::io;
use std::path::Path;

use mp64_core::devices::FileMedium;
use mp64_fs::{Error, Image, ImageFile};

/// Opens and locks an image; one that cannot be written becomes a read-only disk. It must be
/// sound MP64FS unless `any_format`, for a ROM that may format it, mend it or have its own.
pub fn open(path: &Path, any_format: bool) -> io::Result<FileMedium> {
    let read_only = |error: &io::Error| {
        use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
        matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem)
    };
    match ImageFile::open(path) {
        Ok(image) => FileMedium::new(image.into_file(), false),
        Err(Error::Io(error)) if !read_only(&error) => Err(error),
        Err(Error::ReadOnlyImage | Error::Io(_)) => {
            if !any_format {
                Image::load(path).map_err(io::Error::other)?;
            }
            FileMedium::new(File::open(path)?, true)
        }
        Err(_) if any_format && path.is_file() => {
            let file = mp64_fs::open_as_only_writer(path).map_err(io::Error::other)?;
            FileMedium::new(file, false)
        }
        Err(error) => Err(io::Error::other(error)),
    }
}
