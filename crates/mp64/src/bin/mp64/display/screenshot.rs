//! A frame as a picture file, one pixel for each of the guest's.

use std::io;
use std::path::Path;

use mp64::Frame;

use crate::options::has_extension;
use crate::status::{Outcome, Stop};

/// Writes binary PPM or PNG, as the name says.
pub fn save(frame: &Frame, path: &Path) -> Outcome {
    let bytes = if has_extension(path, &["ppm"]) {
        Ok(ppm(frame))
    } else {
        png(frame)
    };
    (bytes.and_then(|bytes| std::fs::write(path, bytes))).map_err(Stop::at(path))
}

fn rgb(frame: &Frame) -> Vec<u8> {
    let (pixels, _) = frame.rgba().as_chunks();
    let pixels: Vec<_> = pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
    pixels.into_flattened()
}

fn ppm(frame: &Frame) -> Vec<u8> {
    let header = format!("P6\n{} {}\n255\n", frame.width(), frame.height());
    [header.into_bytes(), rgb(frame)].concat()
}

pub fn png(frame: &Frame) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, frame.width(), frame.height());
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb(frame))?;
    writer.finish()?;
    Ok(bytes)
}
