//! Telling a front end which files the guest uses.

use std::path::Path;

use mp64_isa::map::host::*;

use super::{Call, Host};

/// What the guest is about to do at a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileUse {
    /// Read the file, or find out whether it is there.
    Read,
    /// Write, make, rename or delete it.
    Change,
}

pub type Observer = Box<dyn FnMut(&Path, FileUse) + Send>;

impl Host {
    pub(super) fn announce_file_use(&mut self, command: u8, call: &Call) {
        let Some(observer) = &mut self.file_observer else {
            return;
        };
        let (usage, arguments): (_, &[_]) = match command {
            FILE_OPEN if call.argument(2) == MODE_READ => (FileUse::Read, &[0]),
            PATH_STATUS => (FileUse::Read, &[0]),
            FILE_OPEN | PATH_DELETE => (FileUse::Change, &[0]),
            PATH_RENAME => (FileUse::Change, &[0, 2]),
            _ => return,
        };
        for path in arguments.iter().flat_map(|&index| call.path(index)) {
            observer(&path, usage);
        }
    }
}
