//! Open files are saved by name, and opened again with the rights of the machine that loads them.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Content, Files, MAX_OPEN, Open};
use crate::Error;
use crate::error::describe;
use crate::host::stored::{Name, Text};
use crate::outside::Mode;
use crate::report::Escaped;
use crate::seal::Seal;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedFiles {
    open: Vec<SavedFile>,
    last_handle: u64,
    listed_folder: Name,
    listing: Vec<Name>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SavedFile {
    handle: u64,
    name: Name,
    /// That of a job, which is not a file of the host's.
    text: Option<Text>,
    read: bool,
    write: bool,
}

pub struct Reopened(BTreeMap<u64, Open>);

impl SavedFiles {
    pub fn is_possible(&self) -> bool {
        // The text of a job is lent even at the limit.
        self.open.len() <= MAX_OPEN + 1 && self.last_handle < 1 << 60
    }
}

impl Files {
    pub fn saved(&self) -> SavedFiles {
        let open = self.open.iter().map(|(&handle, open)| {
            let (text, read, write) = match &open.content {
                Content::Text(text) => (Some(text.clone()), true, false),
                Content::Host { mode, .. } => (None, mode.read, mode.write),
            };
            SavedFile {
                handle,
                name: Name::of(&open.name),
                text,
                read,
                write,
            }
        });
        SavedFiles {
            open: open.collect(),
            last_handle: self.last_handle,
            listed_folder: Name::of(&self.listing.0),
            listing: self.listing.1.iter().map(Name::of).collect(),
        }
    }

    pub fn seal(&mut self, saved: &SavedFiles) -> Vec<Option<Seal>> {
        let seal = |file: &SavedFile| file.text.is_none().then(|| self.seal_one(file).ok())?;
        saved.open.iter().map(seal).collect()
    }

    /// A file that is gone is then not open.
    pub fn reopen(&mut self, saved: &SavedFiles) -> Reopened {
        let reopen = |file: &SavedFile| {
            let open = self.open.remove(&file.handle).filter(|it| it.is(file));
            Some((file.handle, open.or_else(|| self.reopen_one(file).ok())?))
        };
        Reopened(saved.open.iter().filter_map(reopen).collect())
    }

    pub fn reopen_sealed(
        &mut self,
        saved: &SavedFiles,
        seals: &[Option<Seal>],
    ) -> Result<Reopened, Error> {
        let mut reopened = BTreeMap::new();
        for (file, &seal) in saved.open.iter().zip(seals) {
            let open = match seal {
                Some(seal) => self.verify(file, seal).and_then(|()| self.reopen_one(file)),
                None if file.text.is_some() => self.reopen_one(file),
                None => continue,
            };
            let refusal = |cause| {
                let name = file.name.get::<PathBuf>().display().to_string();
                let (name, cause) = (Escaped(&name), describe(&cause));
                Error::State(format!("the program has {name} open: {cause}"))
            };
            reopened.insert(file.handle, open.map_err(refusal)?);
        }
        Ok(Reopened(reopened))
    }

    pub fn restore(&mut self, saved: &SavedFiles, Reopened(open): Reopened) {
        (self.open, self.last_handle) = (open, saved.last_handle);
        let names = saved.listing.iter().map(Name::get);
        self.listing = (saved.listed_folder.get(), names.collect());
    }

    fn seal_one(&mut self, file: &SavedFile) -> io::Result<Seal> {
        let path: PathBuf = file.name.get();
        Seal::of_file(&mut *self.system.open(&path, existing(true, false))?)
    }

    fn verify(&mut self, file: &SavedFile, seal: Seal) -> io::Result<()> {
        match self.seal_one(file)? == seal {
            true => Ok(()),
            false => Err(io::Error::other("it has changed since the state was saved")),
        }
    }

    fn reopen_one(&mut self, saved: &SavedFile) -> io::Result<Open> {
        let (name, mode): (PathBuf, _) = (saved.name.get(), existing(saved.read, saved.write));
        let content = match &saved.text {
            Some(text) => Content::Text(text.clone()),
            None => Content::Host {
                file: self.system.open(&name, mode)?,
                mode,
            },
        };
        Ok(Open { name, content })
    }
}

impl Open {
    /// A machine that was put back may have given the handle to another file.
    fn is(&self, saved: &SavedFile) -> bool {
        let is_alike = |it: &Mode| (it.read, it.write) == (saved.read, saved.write);
        matches!(&self.content, Content::Host { mode, .. } if is_alike(mode))
            && saved.text.is_none()
            && self.name == saved.name.get::<PathBuf>()
    }
}

fn existing(read: bool, write: bool) -> Mode {
    Mode {
        read,
        write,
        create: false,
    }
}
