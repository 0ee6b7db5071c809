//! The files that the command writes in one piece.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::status::{Outcome, Stop, UNUSABLE};

/// Writes a file, unless it is one of those that its bytes were made from.
pub fn save(path: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Outcome {
    spare(path, inputs)?;
    fs::write(path, bytes).map_err(Stop::at(path))
}

/// Refuses an output that is one of the inputs.
pub fn spare(path: &Path, inputs: &[PathBuf]) -> Outcome {
    let mut inputs = inputs.iter().flat_map(|input| input.canonicalize());
    if path
        .canonicalize()
        .is_ok_and(|path| inputs.any(|input| input == path))
    {
        let complaint = format!(
            "error: {}: the output would replace an input",
            path.display()
        );
        return Err(Stop::complaining(UNUSABLE, complaint));
    }
    Ok(())
}

/// Writes a file whole or not at all, even while an earlier one of that name is running.
pub fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> Outcome {
    write_whole(path, bytes, is_executable).map_err(Stop::at(path))
}

#[cfg_attr(not(unix), expect(unused_variables))]
pub fn write_whole(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    let real = path.canonicalize().unwrap_or_else(|_| path.into());
    if real.exists() && !real.is_file() {
        return fs::write(path, bytes);
    }
    let draft = real.with_file_name(format!(".mp64-{}.tmp", std::process::id()));
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if is_executable {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    let written = options
        .open(&draft)
        .and_then(|mut it| it.write_all(bytes).and_then(|()| it.sync_all()));
    let replaced = written.and_then(|()| fs::rename(&draft, &real));
    replaced.inspect_err(|_| _ = fs::remove_file(&draft))
}
