//! `mp64 map`: turns a map of the editor Tiled into Forth source.

use std::cell::RefCell;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use mp64_tiled::{Files, Image, Level};

use crate::naming::{self, Naming};
use crate::picture::{MAX_FILE_MIB, Picture};
use crate::status::{self, Outcome, Stop, UNUSABLE};
use crate::{console, tool_input, tool_output};

const MAX_TEXT_MIB: u64 = 32;

const NAMING: Naming = Naming {
    kind: "map",
    module: "graphics/maps.f",
    longest: 240,
};

#[derive(Args)]
pub struct Options {
    /// The map; its tilesets and their PNG pictures are found from it
    #[arg(value_name = "FILE.tmx")]
    map: PathBuf,
    /// Where to write the source [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The word to define [default: the map's name, after map- if that would hide a word]
    #[arg(long, value_parser = |text: &str| NAMING.word(text))]
    name: Option<String>,
}

pub fn run(options: &Options) -> Outcome {
    let (path, files) = (&options.map, HostFiles::default());
    let level = Level::load(path, &files);
    let level = level.map_err(|it| Stop::complaining(UNUSABLE, format_args!("error: {it}")))?;
    for omission in level.omissions() {
        status::warn(format_args!("{}: {omission}", path.display()));
    }
    let source = level.to_forth(&naming::choose(&NAMING, options.name.as_deref(), path)?);
    match &options.output {
        Some(output) => tool_output::save(output, source.as_bytes(), &files.read.borrow()),
        None => console::print(source.as_bytes()),
    }
}

#[derive(Default)]
struct HostFiles {
    read: RefCell<Vec<PathBuf>>,
}

impl Files for HostFiles {
    fn text(&self, path: &Path) -> io::Result<String> {
        self.read.borrow_mut().push(path.to_owned());
        mp64_text::read(File::open(path)?, MAX_TEXT_MIB)
    }

    fn image(&self, path: &Path) -> io::Result<Image> {
        self.read.borrow_mut().push(path.to_owned());
        let picture = Picture::decode(&tool_input::read(path, MAX_FILE_MIB)?);
        let picture = picture.map_err(io::Error::other)?;
        Ok(Image {
            width: picture.width,
            pixels: picture.pixels,
        })
    }
}
