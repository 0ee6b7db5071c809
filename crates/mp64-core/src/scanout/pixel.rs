//! Pixel formats and their decoders.

/// The bytes red, green, blue and alpha.
pub(super) type Rgba = [u8; 4];

pub(super) const BLACK: Rgba = [0, 0, 0, 255];

/// The alpha of an opaque pixel whose bytes are read as a little-endian word.
const OPAQUE: u32 = u32::from_le_bytes(BLACK);

/// The 256 colors of indexed pixels.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Palette([Rgba; 256]);

impl Palette {
    /// An entry, as `0x00RRGGBB`.
    pub fn get(&self, index: u8) -> u32 {
        u32::from_be_bytes(self.0[usize::from(index)]) >> 8
    }

    /// Sets an entry from the low 24 bits of `0x00RRGGBB`.
    pub fn set(&mut self, index: u8, rgb: u32) {
        self.0[usize::from(index)] = (rgb << 8 | 0xFF).to_be_bytes();
    }
}

impl Default for Palette {
    /// A ramp from black to white.
    fn default() -> Self {
        Self(std::array::from_fn(|level| {
            (grey(level as u32) | OPAQUE).to_le_bytes()
        }))
    }
}

/// For `#[serde(with)]`: a palette is saved as the red, green and blue bytes of each entry.
pub(crate) mod saved_palette {
    use serde::{Deserializer, Serializer};

    use super::Palette;
    use crate::state::bytes;

    pub fn serialize<S: Serializer>(palette: &Palette, to: S) -> Result<S::Ok, S::Error> {
        bytes::serialize(palette.0.iter().flat_map(|entry| &entry[..3]), to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Palette, D::Error> {
        let saved: [u8; 3 * 256] = bytes::deserialize(from)?;
        Ok(Palette(std::array::from_fn(|index| {
            let [red, green, blue] = saved.as_chunks().0[index];
            [red, green, blue, u8::MAX]
        })))
    }
}

/// How a pixel is stored. All are little-endian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PixelFormat {
    /// 8 bits, an index into the palette.
    Indexed,
    /// 8 bits: 2 of red on top, 3 of green, 3 of blue.
    Rgb233,
    /// 16 bits: 5 of red on top, 6 of green, 5 of blue.
    Rgb565,
    /// A 16-bit float, from black at 0.0 to white at 1.0; NaN is black.
    Fp16Grey,
    /// The bytes red, green and blue.
    Rgb888,
    /// The bytes red, green and blue, and one that is ignored.
    Rgba8888,
    /// The bytes blue, green and red, and one that is ignored.
    Xrgb8888,
}

impl PixelFormat {
    /// Bytes in a pixel.
    pub fn bytes(self) -> u32 {
        match self {
            Self::Indexed | Self::Rgb233 => 1,
            Self::Rgb565 | Self::Fp16Grey => 2,
            Self::Rgb888 => 3,
            Self::Rgba8888 | Self::Xrgb8888 => 4,
        }
    }

    /// Fills `row` from the start of `bytes`.
    pub(super) fn decode(self, bytes: &[u8], palette: &Palette, row: &mut [Rgba]) {
        match self {
            Self::Indexed => convert(bytes, row, |[index]| {
                u32::from_le_bytes(palette.0[usize::from(index)])
            }),
            Self::Rgb233 => convert(bytes, row, rgb233),
            Self::Rgb565 => convert(bytes, row, rgb565),
            Self::Fp16Grey => convert(bytes, row, fp16_grey),
            Self::Rgb888 => convert(bytes, row, |[red, green, blue]| {
                u32::from_le_bytes([red, green, blue, 0])
            }),
            Self::Rgba8888 => convert(bytes, row, u32::from_le_bytes),
            Self::Xrgb8888 => convert(bytes, row, |stored| u32::from_be_bytes(stored) >> 8),
        }
    }
}

/// The one pixel loop. A decoder gives `0x__BBGGRR`, and has no branch, so that it vectorises.
fn convert<const N: usize>(bytes: &[u8], row: &mut [Rgba], decoder: impl Fn([u8; N]) -> u32) {
    for (pixel, stored) in row.iter_mut().zip(bytes.as_chunks().0) {
        *pixel = (decoder(*stored) | OPAQUE).to_le_bytes();
    }
}

fn grey(level: u32) -> u32 {
    level | level << 8 | level << 16
}

/// Widens each component by repeating its top bits, so that all ones stays all ones.
fn rgb233([pixel]: [u8; 1]) -> u32 {
    let pixel = u32::from(pixel);
    let widen = |bits: u32| bits << 5 | bits << 2 | bits >> 1;
    ((pixel >> 6) * 0x55) | widen(pixel >> 3 & 7) << 8 | widen(pixel & 7) << 16
}

/// Widens in the manner of [`rgb233`].
fn rgb565(stored: [u8; 2]) -> u32 {
    let pixel = u16::from_le_bytes(stored);
    let (red, green, blue) = (pixel >> 11, pixel >> 5 & 0x3F, pixel & 0x1F);
    let red_green = (red << 3 | red >> 2) | (green << 2 | green >> 4) << 8;
    u32::from(red_green) | u32::from(blue << 3 | blue >> 2) << 16
}

fn fp16_grey(stored: [u8; 2]) -> u32 {
    const ONE: u16 = 0x3C00;
    const INFINITY: u16 = 0x7C00;
    // Added to a small number, this leaves it rounded in the low bits of the sum.
    const ROUNDER: f32 = (1 << 23) as f32;

    // Negative numbers and NaNs are the patterns above infinity.
    let bits = u16::from_le_bytes(stored);
    let clamped = if bits > INFINITY { 0 } else { bits.min(ONE) };
    // Rebiasing the exponent is wrong only for subnormals, which round to black all the same.
    let value = f32::from_bits((u32::from(clamped) << 13) + ((127 - 15) << 23));
    grey((value * 255.0 + ROUNDER).to_bits() & 0xFF)
}
