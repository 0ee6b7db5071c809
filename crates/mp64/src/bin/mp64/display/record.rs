//! The screen as an animated GIF, with the guest's timing.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use mp64::Frame;

use super::{fit, resample};
use crate::status::{Outcome, Stop};

/// Browsers stretch a delay of less than two hundredths of a second to ten.
const MIN_DELAY: u64 = 2;

/// The longest delay that a frame can have, less room for one more.
const MAX_DELAY: u64 = u16::MAX as u64 - MIN_DELAY;

/// How hard to look for a palette when a picture has over 256 colors: 1 is best, 30 fastest.
const QUANTIZER_SPEED: i32 = 10;

type Pixels = Vec<[u8; 3]>;

pub struct Recorder {
    path: PathBuf,
    file: Arc<File>,
    /// A GIF has one size, so it starts with the first frame.
    film: Option<Film>,
}

struct Film {
    encoder: gif::Encoder<BufWriter<Arc<File>>>,
    size: (u32, u32),
    /// The last picture written, and the one that waits to learn how long it lasts.
    written: Pixels,
    held: Pixels,
    /// When the held one appeared, in hundredths of a second.
    since: u64,
}

impl Recorder {
    pub fn new(path: &Path) -> Outcome<Self> {
        Ok(Self {
            file: File::create(path).map_err(Stop::at(path))?.into(),
            path: path.to_owned(),
            film: None,
        })
    }

    pub fn file(&self) -> Arc<File> {
        self.file.clone()
    }

    pub fn is_empty(&self) -> bool {
        self.film.is_none()
    }

    pub fn add(&mut self, frame: &Frame, time: Duration) -> Outcome {
        let added = match &mut self.film {
            Some(film) => film.add(frame, hundredths(time)),
            None => Film::start(&self.file, frame, hundredths(time)).map(|it| self.film = Some(it)),
        };
        added.map_err(Stop::at(&self.path))
    }

    pub fn finish(mut self, frame: &Frame, time: Duration) -> Outcome {
        self.add(frame, time)?;
        let finished = self
            .film
            .map_or(Ok(()), |film| film.finish(hundredths(time)));
        finished.map_err(Stop::at(&self.path))
    }
}

impl Film {
    fn start(file: &Arc<File>, frame: &Frame, now: u64) -> io::Result<Self> {
        let size = (frame.width(), frame.height());
        let file = BufWriter::new(file.clone());
        let mut encoder = gif::Encoder::new(file, size.0 as u16, size.1 as u16, &[]).map_err(io)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io)?;
        Ok(Self {
            encoder,
            size,
            written: Pixels::new(),
            held: letterbox(frame, size),
            since: now,
        })
    }

    fn add(&mut self, frame: &Frame, now: u64) -> io::Result<()> {
        let pixels = letterbox(frame, self.size);
        if pixels != self.held && now >= self.since + MIN_DELAY {
            self.write_held(now)?;
        }
        self.held = pixels;
        Ok(())
    }

    fn finish(mut self, now: u64) -> io::Result<()> {
        self.write_held(now.max(self.since + MIN_DELAY))?;
        self.encoder.into_inner().map_err(io)?.flush()
    }

    /// A long pause takes several frames, of which all but the first are one pixel.
    fn write_held(&mut self, until: u64) -> io::Result<()> {
        while until - self.since > u16::MAX.into() {
            self.write_change(self.since + MAX_DELAY)?;
        }
        self.write_change(until)
    }

    /// Writes the part of the held picture that has changed.
    fn write_change(&mut self, until: u64) -> io::Result<()> {
        let width = self.size.0 as usize;
        let (columns, rows) = self.changed_area();
        let lines = self.held.chunks(width).take(rows.end).skip(rows.start);
        let part: Pixels = lines
            .flat_map(|line| &line[columns.clone()])
            .copied()
            .collect();
        let [across, down] = [columns.len(), rows.len()].map(|side| side as u16);
        let mut part =
            gif::Frame::from_rgb_speed(across, down, part.as_flattened(), QUANTIZER_SPEED);
        (part.left, part.top) = (columns.start as u16, rows.start as u16);
        part.delay = (until - self.since) as u16;
        self.since = until;
        self.written.clone_from(&self.held);
        self.encoder.write_frame(&part).map_err(io)
    }

    /// Columns and rows; one pixel at least.
    fn changed_area(&self) -> (Range<usize>, Range<usize>) {
        let width = self.size.0 as usize;
        let changed = (0..self.held.len()).filter(|&at| self.written.get(at) != self.held.get(at));
        let cells = changed.map(|at| (at % width..at % width + 1, at / width..at / width + 1));
        let join = |a: Range<usize>, b: Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        let area = cells.reduce(|a, b| (join(a.0, b.0), join(a.1, b.1)));
        area.unwrap_or((0..1, 0..1))
    }
}

/// `frame` fitted into the middle of a black picture of `size`.
fn letterbox(frame: &Frame, size: (u32, u32)) -> Pixels {
    let inner = fit(frame, size);
    let (left, top) = (
        (size.0 - inner.0) as usize / 2,
        (size.1 - inner.1) as usize / 2,
    );
    let mut pixels = vec![[0; 3]; size.0 as usize * size.1 as usize];
    let lines = pixels.chunks_mut(size.0 as usize).skip(top);
    for (line, source) in lines.zip(resample(frame, inner).chunks(inner.0 as usize)) {
        line[left..][..source.len()].copy_from_slice(source);
    }
    pixels
}

fn hundredths(time: Duration) -> u64 {
    (time.as_millis() / 10) as u64
}

fn io(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
