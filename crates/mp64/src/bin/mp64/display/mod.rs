//! Everything that shows or saves the machine's screen.

mod record;
mod screenshot;
mod terminal;
#[cfg_attr(not(feature = "window"), path = "no_window.rs")]
pub mod window;

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use mp64::{Frame, Machine};

use crate::console::{Console, Output};
use crate::options::{Display, Options};
use crate::status::{self, Outcome};
use record::Recorder;
use terminal::Terminal;

pub const MAX_SCALE: u32 = 16;
pub const MAX_FPS: u32 = 240;
pub const DEFAULT_FPS: u32 = 30;

/// What the window's title says of the program.
#[derive(Clone, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Running,
    /// A key was pressed in the window while a line is awaited in the terminal.
    Typing,
    /// What a key of the window has done.
    Notice(String),
    Ended,
    /// With this report.
    Failed(String),
}

/// Where the screen is shown live.
enum View {
    Window(window::Link),
    Terminal(Terminal),
}

pub struct Screens {
    view: Option<View>,
    recorder: Option<Recorder>,
    screenshot: Option<PathBuf>,
    fps: u32,
    /// The view goes by the wall clock, a recording by the guest's.
    view_pace: Pace,
    recorder_pace: Pace,
    /// The last two places in memory that the screen has shown, the later first.
    addresses: [Option<u64>; 2],
    flipped: bool,
    /// A time of the guest's, and the recording's at that moment, which never goes back.
    film_origin: (Duration, Duration),
}

impl Screens {
    pub fn new(
        options: &Options,
        window: Option<window::Link>,
        console: &mut Console,
        machine: &mut Machine,
    ) -> Outcome<Self> {
        let recorder = options.record.as_deref().map(Recorder::new).transpose()?;
        let in_terminal = options.display == Some(Display::Terminal);
        let terminal = in_terminal
            .then(|| Terminal::new(console, machine))
            .transpose()?;
        Ok(Self {
            view: window.map(View::Window).or(terminal.map(View::Terminal)),
            recorder,
            screenshot: options.screenshot.clone(),
            fps: options.display_fps.unwrap_or(DEFAULT_FPS),
            view_pace: Pace::default(),
            recorder_pace: Pace::default(),
            addresses: [None; 2],
            flipped: false,
            film_origin: Default::default(),
        })
    }

    pub fn has_window(&self) -> bool {
        matches!(self.view, Some(View::Window(_)))
    }

    /// The size of the picture in the terminal, in characters and in the guest's pixels.
    pub fn extent_in_terminal(&self) -> Option<[(u32, u32); 2]> {
        match &self.view {
            Some(View::Terminal(terminal)) => Some(terminal.extent().unwrap_or([(1, 1); 2])),
            _ => None,
        }
    }

    pub fn tell(&mut self, status: &Status) {
        if let Some(View::Window(window)) = &mut self.view {
            window.tell(status);
        }
    }

    /// A new machine takes the place of the old one.
    pub fn start_over(&mut self) {
        (self.view_pace, self.addresses) = Default::default();
        if let Some(View::Window(window)) = &mut self.view {
            window.start_over();
        }
    }

    /// The machine's clock has been set from `before` to `after`.
    pub fn note_jump(&mut self, before: Duration, after: Duration) {
        self.film_origin = (after, self.film_time(before));
    }

    fn film_time(&self, uptime: Duration) -> Duration {
        self.film_origin.1 + uptime.saturating_sub(self.film_origin.0)
    }

    /// Whether the program has flipped since the last time.
    pub fn take_flipped(&mut self) -> bool {
        std::mem::take(&mut self.flipped)
    }

    /// Whether the screen has moved in memory, not counting where a program first sets it up.
    fn has_flipped(&mut self, address: u64) -> bool {
        let [last, before] = self.addresses;
        if last != Some(address) {
            self.addresses = [Some(address), last];
        }
        last != Some(address) && before.is_some()
    }

    /// The files that are written as the machine runs.
    pub fn files(&self) -> Vec<Arc<File>> {
        self.recorder.iter().map(Recorder::file).collect()
    }

    /// A frame is complete: passes it to those whose turn it is.
    pub fn tick(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        let stats = machine.stats();
        let flipped = self.has_flipped(machine.screen_address());
        self.flipped |= flipped;
        let (view_fps, is_due) = match &mut self.view {
            Some(View::Window(window)) => (window.fps(), flipped && window.takes_flip()),
            _ => (self.fps, false),
        };
        if self.view_pace.is_due(stats.elapsed, view_fps) || is_due {
            self.update_view(machine, output)?;
        }
        if self
            .recorder_pace
            .is_due(self.film_time(stats.uptime), self.fps)
        {
            self.update_recording(machine)?;
        }
        Ok(())
    }

    /// The machine is about to wait, so its screen must be seen as it is.
    pub fn show(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        self.update_view(machine, output)?;
        self.update_recording(machine)
    }

    /// On Ctrl-C a terminal drops the output that it has yet to show, which may be half a picture.
    pub fn repair(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        if let Some(View::Terminal(terminal)) = &mut self.view {
            terminal.start_afresh();
            terminal.show(machine, output)?;
        }
        Ok(())
    }

    /// Takes the last picture, which can be saved once the machine is gone.
    pub fn finish(mut self, machine: &Machine, output: &mut Output) -> LastPicture {
        let shown = match &mut self.view {
            Some(View::Terminal(terminal)) => terminal.finish(machine, output),
            _ => Ok(()),
        };
        let wanted = self.recorder.is_some() || self.screenshot.is_some();
        LastPicture {
            frame: wanted.then(|| self.last_frame(machine, output)),
            uptime: self.film_time(machine.stats().uptime),
            recorder: self.recorder,
            screenshot: self.screenshot,
            shown,
        }
    }

    fn last_frame(&self, machine: &Machine, output: &mut Output) -> Frame {
        machine.frame().unwrap_or_else(|reason| {
            if self.screenshot.is_some() || self.recorder.as_ref().is_some_and(Recorder::is_empty) {
                output.end_line();
                status::warn(format!("{reason}, so the picture is black"));
            }
            machine.screen()
        })
    }

    fn update_view(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        match &mut self.view {
            Some(View::Window(window)) => window.show(machine),
            Some(View::Terminal(terminal)) => terminal.show(machine, output)?,
            None => {}
        }
        Ok(())
    }

    fn update_recording(&mut self, machine: &Machine) -> Outcome {
        let time = self.film_time(machine.stats().uptime);
        if let Some(recorder) = &mut self.recorder
            && let Some(frame) = picture(machine, !recorder.is_empty())
        {
            recorder.add(&frame, time)?;
        }
        Ok(())
    }
}

pub struct LastPicture {
    frame: Option<Frame>,
    uptime: Duration,
    recorder: Option<Recorder>,
    screenshot: Option<PathBuf>,
    shown: Outcome,
}

impl LastPicture {
    pub fn save(self) -> Outcome {
        let Some(frame) = self.frame else {
            return self.shown;
        };
        let saved = (self.screenshot).map_or(Ok(()), |path| screenshot::save(&frame, &path));
        let recorded = (self.recorder).map_or(Ok(()), |it| it.finish(&frame, self.uptime));
        saved.and(recorded).and(self.shown)
    }
}

fn warn_of_no_window(cause: &str) {
    status::warn(format!("cannot open a window: {cause}; running headless"));
}

/// The screen, unless the guest has yet to switch it on.
fn picture(machine: &Machine, started: bool) -> Option<Frame> {
    (machine.frame().ok()).or_else(|| started.then(|| machine.screen()))
}

/// The largest size within `room` that has the proportions of `frame`.
fn fit(frame: &Frame, room: (u32, u32)) -> (u32, u32) {
    let (width, height) = (frame.width(), frame.height());
    let fitted = if room.0 * height <= room.1 * width {
        (room.0, room.0 * height / width)
    } else {
        (room.1 * width / height, room.1)
    };
    (fitted.0.max(1), fitted.1.max(1))
}

/// `frame` at another size, each pixel the mean of those that it covers.
fn resample(frame: &Frame, (width, height): (u32, u32)) -> Vec<[u8; 3]> {
    let (pixels, _) = frame.rgba().as_chunks::<4>();
    if (width, height) == (frame.width(), frame.height()) {
        return pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
    }
    let covered = |index: u32, new: u32, old: u32| {
        let [start, end] = [index, index + 1].map(|edge| (edge * old / new) as usize);
        start..end.max(start + 1)
    };
    let mean = |x, y| {
        let (mut sums, mut count) = ([0; 3], 0u64);
        for row in covered(y, height, frame.height()) {
            let row = &pixels[row * frame.width() as usize..];
            for pixel in &row[covered(x, width, frame.width())] {
                sums = std::array::from_fn(|channel| sums[channel] + u64::from(pixel[channel]));
                count += 1;
            }
        }
        sums.map(|sum| (sum / count) as u8)
    };
    let row = |y| (0..width).map(move |x| mean(x, y));
    (0..height).flat_map(row).collect()
}

/// Picks so many a second out of the frames that come.
#[derive(Default)]
struct Pace {
    due: Duration,
}

impl Pace {
    fn is_due(&mut self, now: Duration, fps: u32) -> bool {
        // A frame that comes a shade early must not cost a whole one.
        const EARLY: Duration = Duration::from_millis(4);
        let period = Duration::from_secs(1) / fps;
        let due = now + EARLY >= self.due;
        if due {
            let behind = now > self.due + EARLY;
            self.due = if behind { now } else { self.due } + period;
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pace_holds_when_frames_jitter() {
        for (fps, expected) in [(1, 10), (30, 300), (60, 600), (240, 600)] {
            let mut pace = Pace::default();
            let times = (0..600).map(|n| Duration::from_micros(n * 16_667 + n % 3 * 900));
            assert_eq!(times.filter(|&now| pace.is_due(now, fps)).count(), expected);
        }
    }
}
