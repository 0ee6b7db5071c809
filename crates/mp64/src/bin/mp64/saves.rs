//! The file under the user's data folder that holds a program's saved data.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io;
use std::path::{self, Path, PathBuf};

use mp64::outside::{Saves, Store};

use crate::folders;
use crate::options::Options;
use crate::tool_output::write_whole;

const MAX_STEM: usize = 32;

/// Nothing is looked at or made until the program uses it.
#[derive(Clone)]
pub enum SaveFile {
    /// Of the program at this path.
    Local(PathBuf),
    /// Of the exported program whose saved data has this name, wherever it is.
    Exported(String),
}

impl SaveFile {
    /// A program is known by its first file, or else by the disk or the folder that it works in.
    pub fn of(options: &Options) -> Self {
        if let Some(program) = &options.exported {
            return Self::Exported(program.saves.clone());
        }
        let file = options.sources().find(|path| path.is_file());
        let program = file.or(options.disk.as_deref()).or(options.dir.as_deref());
        Self::Local(program.unwrap_or(Path::new(".")).to_owned())
    }

    /// Where the program's file of some kind is.
    pub fn path(&self, kind: &str, extension: &str) -> io::Result<PathBuf> {
        let folder = folders::data().ok_or(io::Error::other("the user has no data folder"))?;
        let program = match self {
            Self::Local(path) => path.canonicalize().or_else(|_| path::absolute(path))?,
            // No full path starts so.
            Self::Exported(name) => format!("exported/{name}").into(),
        };
        let path = folder.join(kind).join(file_name(&program));
        Ok(path.with_extension(extension))
    }

    /// Calls `act` with the file's path, and blames any error on that.
    fn at<T>(&self, act: impl FnOnce(&Path) -> io::Result<T>) -> io::Result<T> {
        let path = self.path("saves", "saves")?;
        act(&path).map_err(|cause| io::Error::other(format!("{}: {cause}", path.display())))
    }
}

fn file_name(program: &Path) -> String {
    name(program) + ".saves"
}

/// The stem is for people. The hash, FNV-1a, keeps programs of the same name apart.
pub fn name(program: &Path) -> String {
    let bytes = program.as_os_str().as_encoded_bytes().iter();
    let hash = bytes.fold(0xCBF2_9CE4_8422_2325_u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    });
    let stem = program.file_stem().map(OsStr::to_string_lossy);
    let mut stem = (stem.unwrap_or_default()).replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    stem.truncate(MAX_STEM);
    format!("{stem}-{hash:016x}")
}

fn read(path: &Path) -> io::Result<Saves> {
    match crate::tool_input::read(path, Saves::MAX_BYTES as u64 >> 20) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Saves::default()),
        bytes => Saves::from_bytes(&bytes?),
    }
}

/// Two runs of a program take turns, so that neither undoes what the other has saved.
fn lock(path: &Path) -> io::Result<File> {
    let mut folder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
    folder.recursive(true).create(path.with_file_name(""))?;
    let lock = File::create(path.with_extension("lock"))?;
    lock.lock().map(|()| lock)
}

impl Store for SaveFile {
    fn load(&mut self) -> io::Result<Saves> {
        self.at(read)
    }

    fn update(&mut self, change: &dyn Fn(&mut Saves) -> io::Result<()>) -> io::Result<()> {
        let _turn = self.at(lock)?;
        let before = self.load()?;
        let mut after = before.clone();
        change(&mut after)?;
        match after == before {
            true => Ok(()),
            false => self.at(|path| write_whole(path, &after.to_bytes(), false)),
        }
    }
}

#[test]
fn the_name_of_a_programs_file_is_the_same_in_every_release() {
    // The hash is one of FNV's published test values.
    assert_eq!(
        file_name("foobar".as_ref()),
        "foobar-85944171f73967e8.saves"
    );
}
