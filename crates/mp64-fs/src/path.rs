//! Follows paths through folders and links.

use crate::entry::{Entry, FileType, NAME_BYTES, ROOT};
use crate::{Error, Image, Result};

pub(crate) const LINK_HOPS: usize = 4;

/// Where a path leads.
pub(crate) enum Target {
    Root,
    Found(usize, Entry),
    /// The first name that `folder` lacks, and the names that were to follow it.
    Missing {
        folder: usize,
        name: String,
        beyond: Vec<String>,
    },
}

/// The steps of a path, last first.
fn steps(path: &str) -> impl Iterator<Item = String> {
    path.rsplit('/')
        .filter(|name| !matches!(*name, "" | "."))
        .map(String::from)
}

impl Image {
    /// `follow` says whether a link at the very end is followed too.
    pub(crate) fn resolve(&self, path: &str, follow: bool) -> Result<Target> {
        let mut ahead: Vec<String> = steps(path).collect();
        let mut folder = ROOT;
        let mut hops = 0;
        while let Some(name) = ahead.pop() {
            if name == ".." {
                folder = self.entry(folder).map_or(ROOT, |entry| entry.parent);
                continue;
            }
            match self.child(folder, name.as_bytes()) {
                None => {
                    ahead.reverse();
                    return Ok(Target::Missing {
                        folder,
                        name,
                        beyond: ahead,
                    });
                }
                Some((slot, entry)) if entry.is_folder() => folder = slot,
                Some((_, entry))
                    if entry.file_type == FileType::LINK && (follow || !ahead.is_empty()) =>
                {
                    hops += 1;
                    if hops > LINK_HOPS {
                        return Err(Error::TooManyLinks(path.into()));
                    }
                    let target = link_target(&self.verified_content(&entry)?);
                    if target.starts_with('/') {
                        folder = ROOT;
                    }
                    ahead.extend(steps(&target));
                }
                Some((slot, entry)) if ahead.is_empty() => return Ok(Target::Found(slot, entry)),
                Some((_, entry)) => return Err(Error::NotFolder(self.path_of(&entry))),
            }
        }
        Ok(self
            .entry(folder)
            .map_or(Target::Root, |entry| Target::Found(folder, entry)))
    }
}

pub(crate) fn link_target(content: &[u8]) -> String {
    let text = content.split(|&byte| byte == 0).next().unwrap_or_default();
    String::from_utf8_lossy(text).replace(char::is_control, "\u{FFFD}")
}

pub(crate) fn check_name(name: &str) -> Result<()> {
    if name == ".." || name.contains(char::is_control) {
        Err(Error::BadName(name.into()))
    } else if name.len() > NAME_BYTES {
        Err(Error::NameTooLong(name.into()))
    } else {
        Ok(())
    }
}
