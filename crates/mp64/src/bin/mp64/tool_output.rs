//! The files that the subcommands and the profiler write.

use std::path::{Path, PathBuf};

use crate::status::{Outcome, Stop, UNUSABLE};

/// Writes a file, unless it is one of those that its bytes were made from.
pub fn save(path: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Outcome {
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
    std::fs::write(path, bytes).map_err(Stop::at(path))
}
