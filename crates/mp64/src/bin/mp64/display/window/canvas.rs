//! The surface that `pixels` draws on.

use std::sync::Arc;

use mp64::Frame;
use pixels::{Pixels, PixelsBuilder, ScalingMode, SurfaceTexture};
use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

/// The longest side that any graphics card draws.
pub const MAX_SIDE: u32 = 8192;

pub type Size = (u32, u32);

pub struct Canvas {
    pixels: Pixels<'static>,
    /// The user's window, or one that fills it.
    target: Arc<Window>,
    /// What `pixels` is set up for: the surface's size, and the frame's.
    prepared: Option<[Size; 2]>,
}

impl Canvas {
    pub fn new(events: &ActiveEventLoop, window: &Arc<Window>) -> Result<Self, String> {
        let target = match inner_window(window) {
            Some(inner) => Arc::new(events.create_window(inner).map_err(|it| it.to_string())?),
            None => window.clone(),
        };
        let size = target.inner_size();
        let [across, down] = [size.width, size.height].map(|side| side.clamp(1, MAX_SIDE));
        let surface = SurfaceTexture::new(across, down, target.clone());
        let pixels = PixelsBuilder::new(1, 1, surface).build();
        let pixels = pixels.map_err(|error| match error {
            pixels::Error::AdapterNotFound => "no graphics adapter was found".to_owned(),
            other => format!("no usable graphics adapter ({other})"),
        })?;
        Ok(Self {
            pixels,
            target,
            prepared: None,
        })
    }

    pub fn draw(&mut self, frame: &Frame, window: &Window) -> Result<(), String> {
        let (surface, size) = (window.inner_size().into(), (frame.width(), frame.height()));
        // A minimised window has no size, which `pixels` does not survive.
        let Some(mode) = scaling_mode(surface, size) else {
            return Ok(());
        };
        if self.target.id() != window.id() && surface != self.target.inner_size().into() {
            _ = self
                .target
                .request_inner_size(PhysicalSize::<u32>::from(surface));
        }
        if self.prepared.replace([surface, size]) != Some([surface, size]) {
            self.pixels.set_scaling_mode(mode);
            let resized = self.pixels.resize_buffer(size.0, size.1);
            let resized = resized.and_then(|()| self.pixels.resize_surface(surface.0, surface.1));
            resized.map_err(|error| error.to_string())?;
        }
        self.pixels.frame_mut().copy_from_slice(frame.rgba());
        self.target.pre_present_notify();
        self.pixels.render().map_err(|error| error.to_string())
    }
}

/// `Pixels::render` loops for ever if its window changes size under it, which on X11 can happen at
/// any moment. So there it gets a window within the user's, which nobody else resizes.
#[cfg(all(unix, not(target_vendor = "apple")))]
fn inner_window(outer: &Window) -> Option<WindowAttributes> {
    use winit::platform::x11::WindowAttributesExtX11;
    use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};

    let RawWindowHandle::Xlib(handle) = outer.window_handle().ok()?.as_raw() else {
        return None;
    };
    let inner = Window::default_attributes()
        .with_title("")
        .with_name("", "");
    let inner = inner.with_embed_parent_window(handle.window as u32);
    Some(inner.with_inner_size(outer.inner_size()))
}

#[cfg(not(all(unix, not(target_vendor = "apple"))))]
fn inner_window(_: &Window) -> Option<WindowAttributes> {
    None
}

pub fn times_within(size: Size, room: Size) -> u32 {
    (room.0 / size.0).min(room.1 / size.1)
}

/// Whole multiples where the frame fits, since they are sharp; else all of it, smaller.
fn scaling_mode(surface: Size, frame: Size) -> Option<ScalingMode> {
    let sides = 1..=MAX_SIDE;
    (sides.contains(&surface.0) && sides.contains(&surface.1)).then(|| {
        match times_within(frame, surface) {
            0 => ScalingMode::Fill,
            _ => ScalingMode::PixelPerfect,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_minimised_window_is_not_drawn_and_a_small_one_is_not_cropped() {
        let mode = |surface| scaling_mode(surface, (320, 240));
        assert!(mode((0, 0)).is_none() && mode((640, 0)).is_none());
        assert!(matches!(mode((319, 480)), Some(ScalingMode::Fill)));
        assert!(matches!(mode((320, 240)), Some(ScalingMode::PixelPerfect)));
    }
}
