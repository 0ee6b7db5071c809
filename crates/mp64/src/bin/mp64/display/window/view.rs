//! The window's size and title, and what the host keys do to them.

use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;

use mp64::Frame;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::canvas::{Canvas, MAX_SIDE, times_within};
use super::keys::Action;
use crate::display::MAX_SCALE;
use crate::options::Options;
use crate::picture::Picture;

/// The refresh rates that the keys step through.
const RATES: [u32; 8] = [1, 2, 5, 10, 15, 20, 30, 60];

#[derive(Clone, Copy)]
struct Settings {
    scale: u32,
    fps: u32,
}

pub struct View {
    canvas: Canvas,
    window: Arc<Window>,
    /// None until the machine has one.
    frame: Option<Frame>,
    settings: Settings,
    given: Settings,
    name: String,
    destroyed: bool,
}

impl View {
    pub fn open(events: &ActiveEventLoop, options: &Options) -> Result<Self, String> {
        let given = Settings {
            scale: options.display_scale,
            fps: options.display_fps,
        };
        let (width, height) = Frame::DEFAULT_SIZE;
        let attributes = Window::default_attributes()
            .with_inner_size(LogicalSize::new(width * given.scale, height * given.scale))
            .with_visible(false);
        let window = Arc::new(
            events
                .create_window(attributes)
                .map_err(|it| it.to_string())?,
        );
        let file = options.files.last().and_then(|path| path.file_name());
        let view = Self {
            canvas: Canvas::new(events, &window)?,
            window,
            frame: None,
            settings: given,
            given,
            name: name(file.map(|name| name.to_string_lossy()).as_deref()),
            destroyed: false,
        };
        view.take_natural_size();
        view.set_title("");
        view.window.set_visible(true);
        Ok(view)
    }

    pub fn fps(&self) -> u32 {
        self.settings.fps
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
        match self.frame.as_ref().filter(|_| !self.destroyed) {
            Some(frame) => self.canvas.draw(frame, &self.window),
            None => Ok(()),
        }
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
        let shown = times_within(self.frame_size(), self.window.inner_size().into());
        let shown = (f64::from(shown) / self.window.scale_factor()).round() as u32;
        let (scale, fps) = match action {
            Action::Screenshot => return self.save_screenshot(),
            Action::Slower => (
                scale,
                RATES.into_iter().rfind(|&it| it < fps).unwrap_or(fps),
            ),
            Action::Faster => (scale, RATES.into_iter().find(|&it| it > fps).unwrap_or(fps)),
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

    /// Says how it went in the title, since the terminal may be in the middle of a line.
    fn save_screenshot(&self) {
        match self.frame.as_ref().map(save_under_new_name) {
            Some(Ok(name)) => self.set_title(&format!(" - saved {name}")),
            Some(Err(error)) => self.set_title(&format!(" - not saved: {error}")),
            None => {}
        }
    }

    fn set_title(&self, notice: &str) {
        let ((width, height), name, fps) = (self.frame_size(), &self.name, self.settings.fps);
        if !self.destroyed {
            (self.window).set_title(&format!("{name} - {width}x{height}, {fps} fps{notice}"));
        }
    }

    fn frame_size(&self) -> (u32, u32) {
        let frame = self.frame.as_ref();
        frame.map_or(Frame::DEFAULT_SIZE, |frame| (frame.width(), frame.height()))
    }
}

/// The start of the title. A file's name may hold anything, but a title only text.
fn name(file: Option<&str>) -> String {
    match file {
        Some(file) => format!("mp64 {}", file.replace(char::is_control, "?")),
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
