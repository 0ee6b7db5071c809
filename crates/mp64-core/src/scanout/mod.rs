//! From pixels in guest memory to a picture, for any video device.

mod pixel;
#[cfg(test)]
mod tests;
mod timing;

use mp64_isa::map::fb::{DEFAULT_HEIGHT, DEFAULT_WIDTH, MAX_SIDE};

use crate::memory::Memory;
pub(crate) use pixel::saved_palette;
use pixel::{BLACK, Rgba};
pub use pixel::{Palette, PixelFormat};
pub(crate) use timing::{Raster, Timing};

/// A picture of at least one pixel.
#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    width: u32,
    height: u32,
    pixels: Vec<Rgba>,
}

impl Frame {
    /// Width and height where the guest has set none that can be shown.
    pub const DEFAULT_SIZE: (u32, u32) = (DEFAULT_WIDTH, DEFAULT_HEIGHT);

    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Red, green, blue and 255 for each pixel, row by row from the top left.
    pub fn rgba(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    fn resize(&mut self, (width, height): (u32, u32)) {
        (self.width, self.height) = (width, height);
        self.pixels.resize(width as usize * height as usize, BLACK);
    }
}

impl Default for Frame {
    /// One black pixel, to be drawn over by [`Scanout::draw`].
    fn default() -> Self {
        Self {
            width: 1,
            height: 1,
            pixels: vec![BLACK],
        }
    }
}

impl std::fmt::Debug for Frame {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Frame({}x{})", self.width, self.height)
    }
}

/// Why the screen is black.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Blank {
    /// The device is switched off.
    #[error("scanout is not enabled")]
    Disabled,
    /// A side is 0 or longer than [`MAX_SIDE`].
    #[error("the size is {width}x{height}, but each side must be 1 to {MAX_SIDE} pixels")]
    BadSize {
        /// Pixels in a row.
        width: u32,
        /// Rows.
        height: u32,
    },
    /// Rows would overlap.
    #[error("the stride is too small: {stride} bytes, where a row takes {row}")]
    StrideTooSmall {
        /// Bytes from one row to the next.
        stride: u32,
        /// Bytes in a row.
        row: u32,
    },
    /// The frame does not lie within one window of memory.
    #[error("the frame is outside RAM: {length} bytes from base {base:#x}")]
    OutsideRam {
        /// Address of the first pixel.
        base: u64,
        /// Bytes from the first pixel to the end of the last.
        length: u64,
    },
}

/// What a video device is set to show. The numbers are the guest's, and may be anything.
#[derive(Debug, Clone, Copy)]
pub struct Scanout<'a> {
    /// Whether the device is switched on.
    pub enabled: bool,
    /// Address of the top left pixel.
    pub base: u64,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// Bytes from one row to the next.
    pub stride: u32,
    /// How a pixel is stored.
    pub format: PixelFormat,
    /// The colors of indexed pixels.
    pub palette: &'a Palette,
}

impl Scanout<'_> {
    /// Why nothing can be shown, if that is so.
    pub fn why_blank(&self, memory: &Memory) -> Option<Blank> {
        self.source(memory).err()
    }

    /// Replaces `frame` by what the screen shows, which is black where
    /// [`why_blank`](Self::why_blank) has a reason.
    pub fn draw(&self, memory: &Memory, frame: &mut Frame) {
        frame.resize(self.size().unwrap_or(Frame::DEFAULT_SIZE));
        let Ok(source) = self.source(memory) else {
            return frame.pixels.fill(BLACK);
        };
        let rows = frame.pixels.chunks_exact_mut(self.width as usize);
        for (row, bytes) in rows.zip(source.chunks(self.stride as usize)) {
            self.format.decode(bytes, self.palette, row);
        }
    }

    fn size(&self) -> Result<(u32, u32), Blank> {
        let Self { width, height, .. } = *self;
        let sides = 1..=MAX_SIDE;
        if sides.contains(&width) && sides.contains(&height) {
            Ok((width, height))
        } else {
            Err(Blank::BadSize { width, height })
        }
    }

    /// The bytes from the first pixel to the end of the last.
    fn source<'m>(&self, memory: &'m Memory) -> Result<&'m [u8], Blank> {
        let Self { base, stride, .. } = *self;
        if !self.enabled {
            return Err(Blank::Disabled);
        }
        let (width, height) = self.size()?;
        let row = width * self.format.bytes();
        if stride < row {
            return Err(Blank::StrideTooSmall { stride, row });
        }
        let length = u64::from(height - 1) * u64::from(stride) + u64::from(row);
        memory
            .bytes(base, length)
            .ok_or(Blank::OutsideRam { base, length })
    }
}
