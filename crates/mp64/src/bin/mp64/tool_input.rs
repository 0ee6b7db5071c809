//! The files that the subcommands read.

use std::fs::File;
use std::io;
use std::path::Path;

/// Reads a file of at most so many MiB.
pub fn read(path: &Path, mebibytes: u64) -> io::Result<Vec<u8>> {
    mp64_text::read_bytes(File::open(path)?, mebibytes)
}
