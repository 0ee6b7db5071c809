//! An exported executable: this command with a disk behind it, which loaders ignore.
//!
//! ```text
//! the command  the disk  the disk's length: 32 bits, little-endian  "MP64DISK"
//! ```

use std::env;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use mp64_export::Program;

use crate::status::{Outcome, Stop};

const MAGIC: &[u8; 8] = b"MP64DISK";
const TRAILER: usize = 4 + MAGIC.len();

pub fn carrying(disk: &[u8]) -> Outcome<Vec<u8>> {
    let path = env::current_exe().map_err(Stop::at("mp64".as_ref()))?;
    let command = fs::read(&path).map_err(Stop::at(&path))?;
    Ok([&command, disk, &(disk.len() as u32).to_le_bytes(), MAGIC].concat())
}

/// The disk at the end of a file, if it says that it has one.
pub fn disk_of(path: &Path) -> Option<io::Result<Vec<u8>>> {
    let mut file = File::open(path).ok()?;
    let trailer = read_back(&mut file, TRAILER, TRAILER).ok()?;
    let length = u32::from_le_bytes(trailer.strip_suffix(MAGIC)?.try_into().ok()?) as usize;
    let disk =
        (length <= Program::MAX_BYTES).then(|| read_back(&mut file, length + TRAILER, length));
    let damage = || io::Error::other("the program at its end is damaged");
    Some(disk.and_then(Result::ok).ok_or_else(damage))
}

/// `length` bytes that start `distance` before the end.
fn read_back(file: &mut File, distance: usize, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    file.seek(SeekFrom::End(-(distance as i64)))?;
    file.read_exact(&mut bytes).map(|()| bytes)
}
