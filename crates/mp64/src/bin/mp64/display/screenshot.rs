//! A frame as a picture file, one pixel for each of the guest's.

use std::path::Path;

use mp64::Frame;

use crate::options::has_extension;
use crate::picture::Picture;
use crate::status::{Outcome, Stop};

/// Writes binary PPM or PNG, as the name says.
pub fn save(frame: &Frame, path: &Path) -> Outcome {
    let bytes = if has_extension(path, &["ppm"]) {
        Ok(ppm(frame))
    } else {
        Picture::from(frame).png()
    };
    (bytes.and_then(|bytes| std::fs::write(path, bytes))).map_err(Stop::at(path))
}

fn ppm(frame: &Frame) -> Vec<u8> {
    let header = format!("P6\n{} {}\n255\n", frame.width(), frame.height());
    [header.into_bytes(), Picture::from(frame).rgb()].concat()
}
