//! MP64FS disk images on the host.
//!
//! An [`Image`] lives in memory. An [`ImageFile`] carries changes to a file in an order that
//! keeps it sound wherever the writing stops.
//!
//! ```
//! let mut image = mp64_fs::Image::new(2048)?;
//! image.write("lib/hello.f", b".( Hello)")?;
//! let image = mp64_fs::Image::from_bytes(image.into_bytes())?;
//! assert_eq!(image.read("/lib/hello.f")?, b".( Hello)");
//! # Ok::<(), mp64_fs::Error>(())
//! ```

mod check;
mod commit;
mod directory;
mod entry;
mod error;
mod file;
mod geometry;
mod image;
mod pack;
mod path;
mod space;
#[cfg(test)]
mod tests;

pub use check::Finding;
pub use entry::FileType;
pub use error::Error;
pub use file::{ImageFile, open_as_only_writer};
pub use geometry::{DEFAULT_SECTORS, SECTOR_BYTES};
pub use image::{Image, Listed};

type Result<T> = std::result::Result<T, Error>;
