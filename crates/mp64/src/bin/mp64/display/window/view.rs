//! The window's size and title, and what the host keys do to them.

use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;

use mp64::Frame;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window};

use super::canvas::{Canvas, MAX_SIDE, Placement, times_within};
use super::focus;
use super::keys::Action;
use crate::display::{DEFAULT_FPS, MAX_SCALE, Status};
use crate::options::Options;
use crate::picture::Picture;

/// The refresh rates that the keys step through.
const RATES: [u32; 8] = [1, 2, 5, 10, 15, 20, 30, 60];

#[derive(Clone, Copy)]
struct Settings {
    scale: u32,
    /// None until the user chooses one.
    fps: Option<u32>,
}

pub struct View {
    canvas: Canvas,
    window: Arc<Window>,
    /// None until the machine has one.
    frame: Option<Frame>,
    settings: Settings,
    given: Settings,
    name: String,
    status: Status,
    flipping: bool,
    destroyed: bool,
}

impl View {
    pub fn open(
        events: &ActiveEventLoop,
        options: &Options,
        takes_focus: bool,
    ) -> Result<Self, String> {
        let given = Settings {
            scale: options.display_scale,
            fps: options.display_fps,
        };
        let (width, height) = Frame::DEFAULT_SIZE;
        let attributes = Window::default_attributes()
            .with_inner_size(LogicalSize::new(width * given.scale, height * given.scale))
            .with_active(takes_focus)
            .with_visible(false);
        let window = Arc::new(
            events
                .create_window(attributes)
                .map_err(|it| it.to_string())?,
        );
        let file = options.files.last().and_then(|path| path.file_name());
        let view = Self {
            canvas: Canvas::new(&window).map_err(|it| it.to_string())?,
            window,
            frame: None,
            settings: given,
            given,
            name: match &options.exported {
                Some(program) => printable(&program.title),
                None => name(file.map(|name| name.to_string_lossy()).as_deref()),
            },
            status: Status::Running,
            flipping: false,
            destroyed: false,
        };
        view.take_natural_size();
        view.set_title("");
        if !takes_focus {
            focus::decline(&view.window);
        }
        view.window.set_visible(true);
        Ok(view)
    }

    pub fn fps(&self) -> Option<u32> {
        self.settings.fps
    }

    pub fn set_status(&mut self, status: Status) {
        self.status = status;
        self.set_title("");
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.status, Status::Ended | Status::Failed(_))
    }

    pub fn note_flipping(&mut self) {
        self.flipping = true;
        self.set_title("");
    }

    /// The guest's pixel at a point of the window.
    pub fn pixel_at(&self, x: f64, y: f64) -> Option<(i32, i32)> {
        let frame = self.frame.as_ref().filter(|_| !self.destroyed)?;
        Some(Placement::of(frame, self.window.inner_size().into()).pixel_at(x, y))
    }

    pub fn set_frame(&mut self, frame: Frame) {
        let before = self.frame_size();
        self.frame = Some(frame);
        if self.frame_size() != before {
            self.take_natural_size();
            self.set_title("");
        }
        self.refresh();
    }

    /// Something else has removed the window, so it must not be touched again.
    pub fn note_destroyed(&mut self) {
        self.destroyed = true;
    }

    pub fn refresh(&self) {
        self.window.request_redraw();
    }

    pub fn draw(&mut self) -> Result<(), String> {
        if self.destroyed {
            return Ok(());
        }
        let drawn = self.canvas.draw(self.frame.as_ref(), &self.window);
        drawn.map_err(|error| error.to_string())
    }

    /// Sizes the window for the frame at the chosen scale, or the largest that the monitor holds.
    pub fn take_natural_size(&self) {
        if self.destroyed || self.window.is_maximized() || self.window.fullscreen().is_some() {
            return;
        }
        let monitor = self.window.current_monitor().map(|it| it.size().into());
        let room = monitor.filter(|&(width, height)| width > 0 && height > 0);
        let room = room.unwrap_or((MAX_SIDE, MAX_SIDE));
        let (width, height) = self.frame_size();
        let wanted = (f64::from(self.settings.scale) * self.window.scale_factor()).round() as u32;
        let scale = wanted.min(times_within((width, height), room)).max(1);
        _ = (self.window).request_inner_size(PhysicalSize::new(width * scale, height * scale));
        self.refresh();
    }

    pub fn perform(&mut self, action: Action) {
        let Settings { scale, fps } = self.settings;
        let rate = fps.unwrap_or(if self.flipping { 60 } else { DEFAULT_FPS });
        let shown = times_within(self.frame_size(), self.window.inner_size().into());
        let shown = (f64::from(shown) / self.window.scale_factor()).round() as u32;
        let (scale, fps) = match action {
            Action::Screenshot => return self.save_screenshot(),
            Action::FullScreen => return self.toggle_full_screen(),
            Action::Slower => (scale, RATES.into_iter().rfind(|&it| it < rate).or(fps)),
            Action::Faster => (scale, RATES.into_iter().find(|&it| it > rate).or(fps)),
            Action::Double => (shown * 2, fps),
            Action::Halve => (shown / 2, fps),
            Action::Grow => (shown + 1, fps),
            Action::Shrink => (shown.saturating_sub(1), fps),
            Action::TrimBorders => (shown, fps),
            Action::Reset => (self.given.scale, self.given.fps),
        };
        let scale = scale.clamp(1, MAX_SCALE);
        self.settings = Settings { scale, fps };
        if !matches!(action, Action::Slower | Action::Faster) {
            self.take_natural_size();
        }
        self.set_title("");
    }

    fn toggle_full_screen(&self) {
        let is_full = self.window.fullscreen().is_some();
        (self.window).set_fullscreen((!is_full).then_some(Fullscreen::Borderless(None)));
    }

    /// Says how it went in the title, since the terminal may be in the middle of a line.
    fn save_screenshot(&self) {
        match self.frame.as_ref().map(save_under_new_name) {
            Some(Ok(name)) => self.set_title(&format!(" - saved {name}")),
            Some(Err(error)) => self.set_title(&format!(" - not saved: {error}")),
            None => {}
        }
    }

    fn set_title(&self, notice: &str) {
        let ((width, height), name) = (self.frame_size(), &self.name);
        let state = match &self.status {
            Status::Typing => "type in the terminal, where the prompt waits".into(),
            Status::Ended => "the program has ended; Escape closes".into(),
            Status::Failed(report) => printable(report.lines().next().unwrap_or_default()),
            Status::Notice(text) => printable(text),
            Status::Running => String::new(),
        };
        let rate = match self.settings.fps {
            None if self.flipping => "every flip".into(),
            fps => format!("{} fps", fps.unwrap_or(DEFAULT_FPS)),
        };
        let dash = if state.is_empty() { "" } else { " - " };
        if !self.destroyed {
            (self.window).set_title(&format!(
                "{name} - {width}x{height}, {rate}{dash}{state}{notice}"
            ));
        }
    }

    fn frame_size(&self) -> (u32, u32) {
        let frame = self.frame.as_ref();
        frame.map_or(Frame::DEFAULT_SIZE, |frame| (frame.width(), frame.height()))
    }
}

/// A file's name or an error may hold anything, but a title only a line of text.
fn printable(text: &str) -> String {
    const LONGEST: usize = 200;
    let shown = |it: char| if it.is_control() { '?' } else { it };
    text.chars().take(LONGEST).map(shown).collect()
}

/// The start of the title.
fn name(file: Option<&str>) -> String {
    match file {
        Some(file) => format!("mp64 {}", printable(file)),
        None => "mp64".into(),
    }
}

fn save_under_new_name(frame: &Frame) -> io::Result<String> {
    let mut number = 0;
    loop {
        number += 1;
        let name = format!("mp64-{number}.png");
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => return file?.write_all(&Picture::from(frame).png()?).map(|()| name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_holds_only_text() {
        assert_eq!(name(Some("a\0\x1b]0;\n.f")), "mp64 a??]0;?.f");
    }
}
