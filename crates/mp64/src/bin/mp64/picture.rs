//! Pictures, and the PNG files that hold them.

use std::io::{self, Cursor};

use mp64::Frame;
use mp64_isa::map::fb::MAX_SIDE;
use png::{ColorType, Transformations};

/// The largest picture takes this much, if it is not compressed at all.
pub const MAX_FILE_MIB: u64 = 129;

/// Red, green, blue and alpha.
pub type Pixel = [u8; 4];

pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Row by row from the top left.
    pub pixels: Vec<Pixel>,
}

impl From<&Frame> for Picture {
    fn from(frame: &Frame) -> Self {
        Self {
            width: frame.width(),
            height: frame.height(),
            pixels: frame.rgba().as_chunks().0.to_vec(),
        }
    }
}

impl Picture {
    /// Reads a PNG of any color type and depth.
    pub fn decode(file: &[u8]) -> Result<Self, String> {
        let unreadable = |error| format!("not a readable PNG: {error}");
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let (width, height) = reader.info().size();
        let size = reader
            .output_buffer_size()
            .filter(|_| width.max(height) <= MAX_SIDE);
        let too_large =
            || format!("{width}x{height} is too large: a picture's sides are at most {MAX_SIDE}");
        let mut bytes = vec![0; size.ok_or_else(too_large)?];
        let frame = reader.next_frame(&mut bytes).map_err(unreadable)?;
        let channels = match frame.color_type {
            ColorType::GrayscaleAlpha => [0, 0, 0, 1],
            _ => [0, 1, 2, 3],
        };
        let pixels = bytes[..frame.buffer_size()].chunks(frame.color_type.samples());
        Ok(Self {
            width: frame.width,
            height: frame.height,
            pixels: pixels.map(|pixel| channels.map(|at| pixel[at])).collect(),
        })
    }

    pub fn get(&self, x: u32, y: u32) -> Option<Pixel> {
        (x < self.width && y < self.height).then(|| self.pixels[(y * self.width + x) as usize])
    }

    pub fn rgb(&self) -> Vec<u8> {
        let pixels: Vec<_> = self.pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
        pixels.into_flattened()
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.rgb())?;
        writer.finish()?;
        Ok(bytes)
    }
}
