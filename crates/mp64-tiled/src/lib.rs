//! Turns a map of the editor [Tiled](https://www.mapeditor.org) into source for `graphics/maps.f`.
//!
//! The crate `tiled` reads the files, once they are screened. What would put tiles in the wrong
//! place is an error, and what only changes their look is left out and named.

mod forth;
mod layers;
mod limits;
mod screen;
mod sheet;
mod unpack;

use std::cell::RefCell;
use std::fmt;
use std::io::{self, Cursor};
use std::path::Path;

use layers::{Layer, Object};
use screen::Budget;
use sheet::Sheet;

/// Where a map's files come from. It is for the implementation to limit their size.
pub trait Files {
    /// A map, tileset or template.
    fn text(&self, path: &Path) -> io::Result<String>;

    /// The picture of a tileset or a tile.
    fn image(&self, path: &Path) -> io::Result<Image>;
}

/// A picture.
pub struct Image {
    /// Pixels in a row.
    pub width: u32,
    /// Red, green, blue and alpha, row by row from the top left.
    pub pixels: Vec<[u8; 4]>,
}

/// Why a map was refused: a file's path and a clause, without control characters.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn at(path: &Path, cause: impl fmt::Display) -> Self {
        let text = format!("{}: {cause}", path.display());
        Self(text.replace(char::is_control, "\u{FFFD}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A map, with all that it needs from other files.
pub struct Level {
    columns: u32,
    rows: u32,
    sheet: Sheet,
    layers: Vec<Layer>,
    objects: Vec<Object>,
    omissions: Vec<String>,
}

impl Level {
    /// Reads a `.tmx` file.
    pub fn load(path: &Path, files: &impl Files) -> Result<Self, Error> {
        let map = parse(path, files)?;
        let refusal = |cause| Error::at(path, cause);
        check(&map).map_err(refusal)?;
        let mut omissions = Vec::new();
        let mut level = Self {
            columns: map.width,
            rows: map.height,
            sheet: Sheet::of(&map, files, &mut omissions)?,
            layers: Vec::new(),
            objects: Vec::new(),
            omissions,
        };
        level.add_layers(map.layers(), true).map_err(refusal)?;
        Ok(level)
    }

    /// What the map has and the source will not, as a clause each.
    pub fn omissions(&self) -> &[String] {
        &self.omissions
    }
}

fn parse(path: &Path, files: &impl Files) -> Result<tiled::Map, Error> {
    let budget = RefCell::new(Budget::default());
    let read = |path: &Path| {
        let screened = screen::screen(&files.text(path)?, &mut budget.borrow_mut());
        screened.map(Cursor::new).map_err(io::Error::other)
    };
    let map = tiled::Loader::with_reader(read).load_tmx_map(path);
    map.map_err(|error| match error {
        tiled::Error::ResourceLoadingError { path, err } => Error::at(&path, err),
        other => Error::at(path, other),
    })
}

fn check(map: &tiled::Map) -> Result<(), String> {
    if map.orientation != tiled::Orientation::Orthogonal {
        let orientation = map.orientation;
        return Err(format!("the map is {orientation}, but must be orthogonal"));
    }
    let (width, height) = (map.tile_width, map.tile_height);
    limits::check_sides("a tile", width, height, limits::TILE_SIDE)?;
    limits::check_sides("the map", map.width, map.height, limits::MAP_SIDE)
}
