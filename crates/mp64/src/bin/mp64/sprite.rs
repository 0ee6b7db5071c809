//! `mp64 sprite`: turns a PNG into Forth source that defines a sprite.

use std::fmt::Write;
use std::fs;
use std::io::{self, Cursor};
use std::path::PathBuf;

use clap::Args;
use mp64_isa::map::fb::MAX_SIDE;
use png::{ColorType, Transformations};

use crate::status::{Outcome, Stop};
use crate::{console, tool_output};

/// Keeps the lines of a wide picture short.
const PIXELS_PER_LINE: usize = 16;

#[derive(Args)]
pub struct Options {
    /// The picture; pixels that are more than half transparent become holes
    #[arg(value_name = "FILE.png")]
    picture: PathBuf,
    /// Where to write the source [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The word to define [default: the picture's name]
    #[arg(long, value_parser = word)]
    name: Option<String>,
    /// A color that becomes holes too
    #[arg(long, value_name = "RRGGBB", value_parser = color)]
    key: Option<u32>,
}

pub fn run(options: &Options) -> Outcome {
    let path = &options.picture;
    let picture = fs::read(path).and_then(|file| Picture::decode(&file).map_err(io::Error::other));
    let name = options.name.clone().unwrap_or_else(|| {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        stem.replace(|it: char| !it.is_ascii_graphic(), "-")
    });
    let source = picture
        .map_err(Stop::at(path))?
        .to_forth(&name, options.key);
    match &options.output {
        Some(output) => tool_output::save(output, source.as_bytes(), std::slice::from_ref(path)),
        None => console::print(source.as_bytes()),
    }
}

fn word(text: &str) -> Result<String, &'static str> {
    let printable = text.bytes().all(|byte| byte.is_ascii_graphic());
    match printable && (1..256).contains(&text.len()) {
        true => Ok(text.into()),
        false => Err("a word is 1 to 255 printable ASCII characters, without spaces"),
    }
}

fn color(text: &str) -> Result<u32, &'static str> {
    let digits = text.trim_start_matches(['#', '$']);
    let valid = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let value = u32::from_str_radix(digits, 16).ok().filter(|_| valid);
    value.ok_or("expected six hexadecimal digits, such as FF00FF")
}

struct Picture {
    width: usize,
    /// `0xRRGGBB`, or a hole.
    pixels: Vec<Option<u32>>,
}

impl Picture {
    fn decode(file: &[u8]) -> Result<Self, String> {
        let unreadable = |error| format!("not a readable PNG: {error}");
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let (width, height) = reader.info().size();
        let size = reader
            .output_buffer_size()
            .filter(|_| width.max(height) <= MAX_SIDE);
        let too_large =
            || format!("{width}x{height} is too large: a sprite's sides are at most {MAX_SIDE}");
        let mut bytes = vec![0; size.ok_or_else(too_large)?];
        let frame = reader.next_frame(&mut bytes).map_err(unreadable)?;
        let grey = frame.color_type == ColorType::GrayscaleAlpha;
        let pixels = bytes[..frame.buffer_size()]
            .chunks(frame.color_type.samples())
            .map(|pixel| {
                let [r, g, b, alpha] =
                    if grey { [0, 0, 0, 1] } else { [0, 1, 2, 3] }.map(|at| pixel[at]);
                (alpha >= 128).then_some(u32::from_be_bytes([0, r, g, b]))
            });
        Ok(Self {
            width: frame.width as usize,
            pixels: pixels.collect(),
        })
    }

    fn to_forth(&self, name: &str, key: Option<u32>) -> String {
        let (width, height) = (self.width, self.pixels.len() / self.width);
        let mut source =
            format!("REQUIRE graphics/sprites.f\n\n#{width} #{height} GFX-RGB-SPRITE {name}\n");
        for line in self
            .pixels
            .chunks(width)
            .flat_map(|row| row.chunks(PIXELS_PER_LINE))
        {
            let mut text = String::from("  ");
            for &pixel in line {
                match pixel.filter(|_| pixel != key) {
                    Some(color) => _ = write!(text, " {color:06X}"),
                    None => text.push_str(" .     "),
                }
            }
            source += text.trim_end();
            source.push('\n');
        }
        source
    }
}
