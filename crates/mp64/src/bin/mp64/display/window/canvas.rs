//! The window's pixels. They are scaled here and not by a graphics card, so no driver is needed.

use std::num::NonZero;
use std::sync::Arc;

use mp64::Frame;
use softbuffer::{Context, SoftBufferError, Surface};
use winit::window::Window;

use crate::display::fit;

/// The longest side of a window that is drawn.
pub const MAX_SIDE: u32 = 16384;

pub type Size = (u32, u32);

pub struct Canvas {
    surface: Surface<Arc<Window>, Arc<Window>>,
}

impl Canvas {
    pub fn new(window: &Arc<Window>) -> Result<Self, SoftBufferError> {
        let surface = Surface::new(&Context::new(window.clone())?, window.clone())?;
        Ok(Self { surface })
    }

    /// Without a frame it is black. Wayland shows no window until it has been drawn.
    pub fn draw(&mut self, frame: Option<&Frame>, window: &Window) -> Result<(), SoftBufferError> {
        let room: Size = window.inner_size().into();
        let side = |length| NonZero::new(length).filter(|it| it.get() <= MAX_SIDE);
        // A minimised window has no size.
        let (Some(width), Some(height)) = (side(room.0), side(room.1)) else {
            return Ok(());
        };
        self.surface.resize(width, height)?;
        let mut buffer = self.surface.buffer_mut()?;
        match frame {
            Some(frame) => paint(frame, &mut buffer, room),
            None => buffer.fill(0),
        }
        window.pre_present_notify();
        buffer.present()
    }
}

pub fn times_within(size: Size, room: Size) -> u32 {
    (room.0 / size.0).min(room.1 / size.1)
}

/// Where a frame lies in the window.
pub struct Placement {
    corner: Size,
    size: Size,
    frame: Size,
}

impl Placement {
    /// Whole multiples where the frame fits, since they are sharp; else all of it, smaller.
    pub fn of(frame: &Frame, room: Size) -> Self {
        let (width, height) = (frame.width(), frame.height());
        let size = match times_within((width, height), room) {
            0 => fit(frame, room),
            times => (times * width, times * height),
        };
        let margin = |room: u32, size| room.saturating_sub(size) / 2;
        Self {
            corner: (margin(room.0, size.0), margin(room.1, size.1)),
            size,
            frame: (width, height),
        }
    }

    /// The frame's pixel that is nearest to a point of the window.
    pub fn pixel_at(&self, x: f64, y: f64) -> (i32, i32) {
        let along = |at: f64, start: u32, length: u32, pixels: u32| {
            let pixel = (at - f64::from(start)) * f64::from(pixels) / f64::from(length);
            (pixel as i32).clamp(0, pixels as i32 - 1)
        };
        (
            along(x, self.corner.0, self.size.0, self.frame.0),
            along(y, self.corner.1, self.size.1, self.frame.1),
        )
    }
}

fn paint(frame: &Frame, buffer: &mut [u32], room: Size) {
    let Placement { corner, size, .. } = Placement::of(frame, room);
    let source = |at: u32, shown: u32, pixels: u32| (at * pixels / shown) as usize;
    let columns = Vec::from_iter((0..size.0).map(|x| source(x, size.0, frame.width())));
    let (pixels, _) = frame.rgba().as_chunks::<4>();
    let (mut line, mut line_shows) = (vec![0; room.0 as usize], None);
    for (y, target) in (0u32..).zip(buffer.chunks_exact_mut(room.0 as usize)) {
        let Some(y) = y.checked_sub(corner.1).filter(|&y| y < size.1) else {
            target.fill(0);
            continue;
        };
        let row = source(y, size.1, frame.height());
        if line_shows.replace(row) != Some(row) {
            let row = &pixels[row * frame.width() as usize..];
            for (pixel, &x) in line[corner.0 as usize..].iter_mut().zip(&columns) {
                *pixel = u32::from_be_bytes(row[x]) >> 8;
            }
        }
        target.copy_from_slice(&line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_window_shows_the_whole_frame_and_the_mouse_stays_on_it() {
        let frame = mp64::Machine::new().unwrap().screen();
        let small = Placement::of(&frame, (160, 480));
        assert_eq!((small.corner, small.size), ((0, 180), (160, 120)));
        assert_eq!(small.pixel_at(80.0, 181.0), (160, 2));
        assert_eq!(small.pixel_at(-5.0, 479.0), (0, 239));
        paint(&frame, &mut [1], (1, 1));
    }
}
