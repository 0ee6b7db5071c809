//! The kitty graphics protocol.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::console::Answers;

/// Whether a picture of one pixel would be taken.
pub const QUESTION: &str = "\x1b_Gi=64,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";

/// The most bytes of a picture in one sequence, before they are spelled in Base64.
const CHUNK: usize = 3072;

pub fn is_offered(answers: &Answers) -> bool {
    answers.between("_Gi=64;", "\x1b\\") == Some("OK")
}

/// Rows of `width` pixels, each shown `times` as large. It replaces the picture before.
pub fn draw(pixels: &[[u8; 3]], width: usize, times: usize) -> String {
    let png = png(pixels, width, times).unwrap_or_default();
    // Show a PNG under a fixed number, leave the cursor alone, and do not answer.
    let (mut text, mut keys) = (String::new(), "a=T,f=100,i=64,p=1,C=1,q=2,");
    let mut chunks = png.chunks(CHUNK).peekable();
    while let Some(chunk) = chunks.next() {
        let (more, chunk) = (
            u8::from(chunks.peek().is_some()),
            BASE64_STANDARD.encode(chunk),
        );
        text += &format!("\x1b_G{keys}m={more};{chunk}\x1b\\");
        keys = "q=2,";
    }
    text
}

/// The terminal could enlarge it too, but would blur it.
fn png(pixels: &[[u8; 3]], width: usize, times: usize) -> Result<Vec<u8>, png::EncodingError> {
    let mut enlarged = Vec::with_capacity(pixels.len() * times * times);
    for row in pixels.chunks(width) {
        let start = enlarged.len();
        (row.iter()).for_each(|&pixel| enlarged.resize(enlarged.len() + times, pixel));
        (1..times).for_each(|_| enlarged.extend_from_within(start..start + width * times));
    }
    let (width, height) = (width * times, pixels.len() / width * times);
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fastest);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(enlarged.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}
