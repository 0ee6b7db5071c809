//! The files of saved states and of recorded input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::TypedValueParser;
use mp64::{Error, Machine, Recording, SavedState};

use crate::options::output_path;
use crate::status::{Outcome, Stop, UNUSABLE};
use crate::{tool_input, tool_output};

const HEADING: &str = "States and replays";

#[derive(Args)]
pub struct StateOptions {
    /// Save the whole machine when the run ends, however it ends
    #[arg(help_heading = HEADING, long, value_name = "FILE")]
    #[arg(value_parser = replaceable("saved state", is_state))]
    pub save_state: Option<PathBuf>,
    /// Go on from a saved state; files and -e run after its own work
    #[arg(help_heading = HEADING, long, value_name = "FILE")]
    pub load_state: Option<PathBuf>,
    /// Save all input with its frames, as text
    #[arg(help_heading = HEADING, long, value_name = "FILE", conflicts_with = "watch")]
    #[arg(value_parser = replaceable("recording of input", is_recording))]
    pub record_input: Option<PathBuf>,
    /// Take all input from such a recording
    #[arg(help_heading = HEADING, long, value_name = "FILE", conflicts_with = "watch")]
    pub replay: Option<PathBuf>,
}

fn is_state(start: &[u8]) -> bool {
    SavedState::length(start).is_ok()
}

fn is_recording(start: &[u8]) -> bool {
    start.starts_with(b"mp64 input")
}

/// A forgotten argument must not cost the user the source file that comes next.
fn replaceable(
    kind: &'static str,
    is_of_kind: fn(&[u8]) -> bool,
) -> impl TypedValueParser<Value = PathBuf> {
    output_path(&[]).try_map(move |path| {
        let start = path.is_file().then(|| start_of(&mut File::open(&path)?));
        match start {
            _ if path.is_dir() => Err("it is a folder".into()),
            Some(Ok(start)) if !start.is_empty() && !is_of_kind(&start) => {
                Err(format!("it would replace a file that is not a {kind}"))
            }
            _ => Ok(path),
        }
    })
}

fn start_of(file: &mut File) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    let header = SavedState::HEADER_BYTES as u64;
    file.take(header).read_to_end(&mut start).map(|_| start)
}

/// What a run starts from.
pub struct Origin {
    pub state: Option<(PathBuf, SavedState)>,
    pub recording: Option<Recording>,
}

impl StateOptions {
    pub fn read(&self) -> Outcome<Origin> {
        let state = |path: &PathBuf| Outcome::Ok((path.clone(), read_state(path)?));
        Ok(Origin {
            state: self.load_state.as_ref().map(state).transpose()?,
            recording: self.replay.as_deref().map(read_recording).transpose()?,
        })
    }

    /// Saves the recording, if one is wanted.
    pub fn finish_recording(&self, machine: &Machine) -> Outcome {
        let Some((path, recording)) = self.record_input.as_ref().zip(machine.recording()) else {
            return Ok(());
        };
        tool_output::replace(path, recording.to_string().as_bytes(), false)
    }
}

impl Origin {
    /// Whether the state is in the middle of its work.
    pub fn has_work(&self) -> bool {
        self.state.as_ref().is_some_and(|(_, it)| it.has_work())
    }
}

pub fn read_state(path: &Path) -> Outcome<SavedState> {
    let mut file = File::open(path).map_err(Stop::at(path))?;
    let mut bytes = start_of(&mut file).map_err(Stop::at(path))?;
    // One more shows a file that is too long.
    let rest = SavedState::length(&bytes).map_err(blame(path))? - bytes.len() as u64 + 1;
    (file.take(rest).read_to_end(&mut bytes)).map_err(Stop::at(path))?;
    SavedState::from_bytes(&bytes).map_err(blame(path))
}

pub fn save_state(machine: &mut Machine, path: &Path) -> Outcome {
    let bytes = machine.save_state().map_err(blame(path))?;
    tool_output::replace(path, &bytes, false)
}

/// For `map_err`: names the file of a state that is refused.
pub fn blame(path: &Path) -> impl Fn(Error) -> Stop {
    move |error| match error {
        Error::State(_) => {
            Stop::complaining(UNUSABLE, format!("error: {}: {error}", path.display()))
        }
        error => error.into(),
    }
}

fn read_recording(path: &Path) -> Outcome<Recording> {
    let bytes = tool_input::read(path, Recording::MAX_MEBIBYTES).map_err(Stop::at(path))?;
    Ok(Recording::parse(&path.to_string_lossy(), &bytes)?)
}
