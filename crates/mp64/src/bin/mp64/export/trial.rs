//! Finds out what a program loads, by running it with nobody at the keys.
//!
//! It works in memory, as it will once it is exported. A file is packed when it is first opened.

use std::ffi::OsString;
use std::io;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use mp64::outside::{Entry, File, FileSystem, MemoryFiles, Mode};
use mp64::{Error, Event, Input, Machine};
use mp64_export::Program;

use super::folders::{Folders, name_of};
use super::refusal;
use crate::status::{FAILED, Outcome, Stop};

/// The trial ends after this many frames in which the program has looked for input,
const FRAMES_OF_PLAY: u32 = 300;
/// or after this many of any kind.
const MAX_FRAMES: u32 = 3600;

/// Gives `program` the files that it opens. An error in it is one of the export.
pub fn run(program: &mut Program, folders: Folders) -> Outcome<Folders> {
    let folders = Arc::new(Mutex::new(folders));
    let files = Gathering {
        volume: program.volume().map_err(refusal)?,
        folders: folders.clone(),
    };
    let builder = program.equip(Machine::builder()).map_err(refusal)?;
    let mut machine = builder.files(files).screen_connected(true).build()?;
    program
        .jobs()
        .into_iter()
        .for_each(|job| machine.start(job));
    play(&mut machine)?;
    let folders = mem::take(&mut *lock(&folders));
    program.files = folders.packed();
    Ok(folders)
}

fn play(machine: &mut Machine) -> Outcome {
    let (mut frames, mut played, mut has_polled) = (0, 0, false);
    while frames < MAX_FRAMES && played < FRAMES_OF_PLAY {
        machine.take_output();
        match machine.step() {
            Ok(Event::Frame) => {
                frames += 1;
                played += u32::from(mem::take(&mut has_polled) | machine.take_gestures_read());
            }
            Ok(Event::Input(Input::KeyIfReady)) => has_polled = true,
            Ok(Event::Input(_) | Event::Done) | Err(Error::Exit(0)) => break,
            Ok(Event::Failed(report)) => return Err(Error::Forth(report).into()),
            Ok(_) => {}
            Err(error) => return Err(Stop::complaining(FAILED, format_args!("error: {error}"))),
        }
    }
    Ok(())
}

fn lock(folders: &Mutex<Folders>) -> MutexGuard<'_, Folders> {
    folders.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The export's volume, which gets from the host what it lacks. Nothing is written to the host.
#[derive(Clone)]
struct Gathering {
    volume: MemoryFiles,
    folders: Arc<Mutex<Folders>>,
}

impl Gathering {
    /// The name, and what the host has under it, of something that is yet to be packed.
    fn pending(&self, path: &Path) -> Option<(String, PathBuf)> {
        let (name, folders) = (name_of(path)?, lock(&self.folders));
        let is_known = folders.has_packed(&name) || self.volume.status(path).is_ok();
        let origin = folders.find(&name).filter(|_| !is_known)?;
        Some((name, origin))
    }
}

impl FileSystem for Gathering {
    fn open(&mut self, path: &Path, mode: Mode) -> io::Result<Box<dyn File>> {
        if let Some((name, origin)) = self.pending(path).filter(|_| !mode.create) {
            let mut folders = lock(&self.folders);
            folders.add(name.as_ref(), &origin)?;
            self.volume.write(&name, folders.content(&name))?;
        }
        self.volume.open(path, mode)
    }

    fn status(&self, path: &Path) -> io::Result<Entry> {
        match self.pending(path) {
            Some((_, origin)) if origin.is_dir() => Ok(Entry::Folder),
            Some((_, origin)) => Ok(Entry::File(origin.metadata()?.len())),
            None => self.volume.status(path),
        }
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        match self.pending(path) {
            Some((name, _)) => Ok(format!("/{name}").into()),
            None => self.volume.identity(path),
        }
    }

    fn list(&self, path: &Path) -> io::Result<Vec<OsString>> {
        self.volume.list(path)
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        self.volume.create_folder(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.volume.rename(from, to)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.volume.delete(path)
    }
}
