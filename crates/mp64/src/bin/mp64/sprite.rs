//! `mp64 sprite`: turns a PNG into Forth source that defines a sprite.

use std::fmt::Write;
use std::io;
use std::path::PathBuf;

use clap::Args;

use crate::naming::{self, Naming};
use crate::picture::{MAX_FILE_MIB, Picture};
use crate::status::{Outcome, Stop};
use crate::{console, tool_output};

/// Keeps the lines of a wide picture short.
const PIXELS_PER_LINE: usize = 16;

const NAMING: Naming = Naming {
    kind: "sprite",
    module: "graphics/sprites.f",
    longest: 255,
};

#[derive(Args)]
pub struct Options {
    /// The picture; pixels that are more than half transparent become holes
    #[arg(value_name = "FILE.png")]
    picture: PathBuf,
    /// Where to write the source [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The word to define [default: the picture's name, after sprite- if that would hide a word]
    #[arg(long, value_parser = |text: &str| NAMING.word(text))]
    name: Option<String>,
    /// A color that becomes holes too
    #[arg(long, value_name = "RRGGBB", value_parser = color)]
    key: Option<u32>,
}

pub fn run(options: &Options) -> Outcome {
    let path = &options.picture;
    let file = crate::tool_input::read(path, MAX_FILE_MIB);
    let picture = file.and_then(|file| Picture::decode(&file).map_err(io::Error::other));
    let picture = picture.map_err(Stop::at(path))?;
    let name = naming::choose(&NAMING, options.name.as_deref(), path)?;
    let source = to_forth(&picture, &name, options.key);
    match &options.output {
        Some(output) => tool_output::save(output, source.as_bytes(), std::slice::from_ref(path)),
        None => console::print(source.as_bytes()),
    }
}

fn color(text: &str) -> Result<u32, &'static str> {
    let digits = text.trim_start_matches(['#', '$']);
    let valid = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let value = u32::from_str_radix(digits, 16).ok().filter(|_| valid);
    value.ok_or("expected six hexadecimal digits, such as FF00FF")
}

fn to_forth(picture: &Picture, name: &str, key: Option<u32>) -> String {
    let (width, height) = (picture.width, picture.height);
    let mut source =
        format!("REQUIRE graphics/sprites.f\n\n#{width} #{height} GFX-RGB-SPRITE {name}\n");
    let rows = picture.pixels.chunks(width as usize);
    for line in rows.flat_map(|row| row.chunks(PIXELS_PER_LINE)) {
        let mut text = String::from("  ");
        for &[r, g, b, alpha] in line {
            let color = u32::from_be_bytes([0, r, g, b]);
            match alpha >= 128 && Some(color) != key {
                true => _ = write!(text, " {color:06X}"),
                false => text.push_str(" .     "),
            }
        }
        source += text.trim_end();
        source.push('\n');
    }
    source
}
