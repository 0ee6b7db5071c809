//! The files that the subcommands read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads a file of at most so many MiB; a device such as `/dev/zero` has no end.
pub fn read(path: &Path, mebibytes: u64) -> io::Result<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), mebibytes << 20);
    if File::open(path)?.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::Error::other(format!("larger than {mebibytes} MiB")));
    }
    Ok(bytes)
}
