//! WAV files of the machine's sound.

use std::fs::File;
use std::io::{self, BufWriter, Cursor, Seek, Write};
use std::path::{Path, PathBuf};

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};
use mp64::{Machine, Sample};

use crate::status::{self, Outcome, Stop};

const SPEC: WavSpec = WavSpec {
    channels: 2,
    sample_rate: Machine::SAMPLE_RATE,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};

/// Under the virtual clock, a program that only waits would otherwise soon fill the disk.
const MAX_RECORDED: usize = 3600 * Machine::SAMPLE_RATE as usize;

pub struct Recorder {
    path: PathBuf,
    writer: WavWriter<BufWriter<File>>,
    /// How many samples it has been given.
    offered: usize,
}

impl Recorder {
    pub fn new(path: &Path) -> Outcome<Self> {
        let writer = WavWriter::create(path, SPEC).map_err(plain);
        Ok(Self {
            writer: writer.map_err(Stop::at(path))?,
            path: path.to_owned(),
            offered: 0,
        })
    }

    pub fn add(&mut self, samples: &[Sample]) -> Outcome {
        let Some(room) = MAX_RECORDED.checked_sub(self.offered) else {
            return Ok(());
        };
        self.offered += samples.len();
        if samples.len() > room {
            let path = self.path.display();
            status::warn(format_args!("{path} holds only the first hour"));
        }
        write(&mut self.writer, &samples[..samples.len().min(room)]).map_err(Stop::at(&self.path))
    }

    pub fn finish(self) -> Outcome {
        (self.writer.finalize().map_err(plain)).map_err(Stop::at(&self.path))
    }
}

fn write(writer: &mut WavWriter<impl Write + Seek>, samples: &[Sample]) -> io::Result<()> {
    let levels = samples.as_flattened();
    let mut block = writer.get_i16_writer(levels.len() as u32);
    levels.iter().for_each(|&level| block.write_sample(level));
    block.flush().map_err(plain)
}

pub fn encode(samples: &[Sample]) -> io::Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    let mut writer = WavWriter::new(&mut file, SPEC).map_err(plain)?;
    write(&mut writer, samples)?;
    writer.finalize().map_err(plain)?;
    Ok(file.into_inner())
}

/// Reads a file in the machine's own format.
pub fn decode(file: &[u8]) -> Result<Vec<Sample>, String> {
    let unreadable = |error| format!("not a readable WAV: {error}");
    let reader = WavReader::new(file).map_err(unreadable)?;
    if reader.spec() != SPEC {
        return Err("not a WAV of 16 bits in stereo at 48,000 Hz".into());
    }
    let levels: Result<Vec<i16>, _> = reader.into_samples().collect();
    Ok(levels.map_err(unreadable)?.as_chunks().0.to_vec())
}

fn plain(error: hound::Error) -> io::Error {
    match error {
        hound::Error::IoError(cause) => cause,
        other => io::Error::other(other),
    }
}
