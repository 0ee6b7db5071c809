//! Pictures, compared by their pixels.

use std::fmt;
use std::io::Cursor;
use std::path::Path;

use mp64::Frame;

#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Red, green and blue, row by row.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Reads a PNG or a binary PPM.
    pub fn open(path: impl AsRef<Path>) -> Self {
        Self::decode(&std::fs::read(path).unwrap())
    }

    pub fn decode(bytes: &[u8]) -> Self {
        if let Some(ppm) = bytes.strip_prefix(b"P6\n") {
            let mut parts = ppm.splitn(4, u8::is_ascii_whitespace);
            let mut number = || {
                str::from_utf8(parts.next().unwrap())
                    .unwrap()
                    .parse()
                    .unwrap()
            };
            let (width, height, white) = (number(), number(), number());
            assert_eq!(white, 255);
            return Self::from_samples(width, height, parts.next().unwrap());
        }
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut samples).unwrap();
        Self::from_samples(info.width, info.height, &samples)
    }

    /// From RGB or RGBA bytes.
    pub fn from_samples(width: u32, height: u32, samples: &[u8]) -> Self {
        let pixels = samples.chunks(samples.len() / (width * height) as usize);
        Self {
            width,
            height,
            pixels: pixels.map(|pixel| *pixel.first_chunk().unwrap()).collect(),
        }
    }

    pub fn drawn(width: u32, height: u32, color: impl Fn(u32, u32) -> [u8; 3]) -> Self {
        let pixels = (0..width * height).map(|at| color(at % width, at / width));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }

    pub fn pixel(&self, x: u32, y: u32) -> [u8; 3] {
        self.pixels[(y * self.width + x) as usize]
    }
}

impl From<Frame> for Picture {
    fn from(frame: Frame) -> Self {
        Self::from_samples(frame.width(), frame.height(), frame.rgba())
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.width, self.height);
        let centre = self.pixel(width / 2, height / 2);
        write!(f, "{width}x{height} with {centre:?} in the centre")
    }
}
