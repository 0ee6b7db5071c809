//! A program with its files, as a disk that starts itself.
//!
//! `mp64 export` writes such a disk by itself, at the end of an executable, or inside a page.

mod disk;
mod manifest;

use std::collections::BTreeMap;
use std::io;

use mp64_machine::outside::MemoryFiles;
use mp64_machine::{Builder, Job};

/// All that a machine needs to run a program.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// What its window or page is called.
    pub title: String,
    /// The name that its saved data goes by.
    pub saves: String,
    /// How many cores its machine has.
    pub cores: u32,
    /// Its machine's external RAM, in MiB.
    pub extmem: u32,
    /// The one of its files that is loaded first.
    pub file: Option<String>,
    /// What is evaluated then.
    pub code: Vec<String>,
    /// By their paths from the working folder, which have `/` between names.
    pub files: BTreeMap<String, Vec<u8>>,
}

/// Why a program does not fit on a disk, or a disk holds none.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum Error {
    #[error("the disk was not made by mp64 export")]
    NotExported,
    #[error("an exported disk of version {0} needs a later mp64")]
    Later(u32),
    #[error("the exported disk is damaged: {0}")]
    Damaged(String),
    #[error("{path:?}: {cause}")]
    File { path: String, cause: io::Error },
    #[error(transparent)]
    Disk(#[from] mp64_fs::Error),
}

impl Default for Program {
    fn default() -> Self {
        Self {
            title: "mp64".into(),
            saves: String::new(),
            cores: 1,
            extmem: Builder::DEFAULT_EXTMEM,
            file: None,
            code: Vec::new(),
            files: BTreeMap::new(),
        }
    }
}

impl Program {
    /// A copy of its files, to be the working volume of one run.
    pub fn volume(&self) -> Result<MemoryFiles, Error> {
        let volume = MemoryFiles::new();
        for (path, content) in &self.files {
            let path = path.clone();
            (volume.write(&path, content)).map_err(|cause| Error::File { path, cause })?;
        }
        Ok(volume)
    }

    /// Gives a machine the program's cores, memory and files.
    pub fn equip(&self, builder: Builder) -> Result<Builder, Error> {
        let builder = builder.cores(self.cores).extmem(self.extmem);
        Ok(builder.files(self.volume()?))
    }

    /// What starts it. A disk without a program has none.
    pub fn jobs(&self) -> Vec<Job> {
        let file = self.file.iter().flat_map(|it| self.files.get_key_value(it));
        let file = file.map(|(path, text)| Job::source(path, text.as_slice()));
        let code = self.code.iter().map(|it| Job::text("-e", it.as_str()));
        file.chain(code).collect()
    }
}
