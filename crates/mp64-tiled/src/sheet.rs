//! The tiles of all of a map's tilesets, numbered in one run.

use std::ops::Range;
use std::path::Path;

use tiled::{Map, PropertyValue, TileData, Tileset};

use crate::limits::{self, count};
use crate::{Error, Files, Image};

/// `0xRRGGBB`, or a hole.
pub type Pixel = Option<u32>;

/// The flag of a tile that has a collision shape, or the property `solid`.
const SOLID: u32 = 1;

pub struct Tile {
    pub pixels: Vec<Pixel>,
    pub flags: u32,
}

pub struct Sheet {
    pub tile_width: usize,
    pub tile_height: usize,
    pub tiles: Vec<Tile>,
    /// For each tileset, the numbers of its tiles. One with tiles of another size has none.
    pub numbers: Vec<Option<Range<usize>>>,
}

impl Sheet {
    pub fn of(map: &Map, files: &impl Files, omissions: &mut Vec<String>) -> Result<Self, Error> {
        let mut sheet = Self {
            tile_width: map.tile_width as usize,
            tile_height: map.tile_height as usize,
            tiles: Vec::new(),
            numbers: Vec::new(),
        };
        let mut pictures = Pictures {
            files,
            latest: None,
            decoded: 0,
        };
        for set in map.tilesets() {
            let first = sheet.tiles.len();
            let fits = (set.tile_width, set.tile_height) == (map.tile_width, map.tile_height);
            if fits {
                sheet.add(set, &mut pictures)?;
            }
            sheet.numbers.push(fits.then_some(first..sheet.tiles.len()));
            omissions.extend(omissions_of(set, fits));
        }
        Ok(sheet)
    }

    fn add(&mut self, set: &Tileset, pictures: &mut Pictures<impl Files>) -> Result<(), Error> {
        let refusal = |cause: String| Error::at(&set.source, cause);
        // A collection of pictures has gaps where tiles were removed.
        let ends = set.tiles().map(|(id, _)| id.saturating_add(1));
        let (columns, ids) = match &set.image {
            None => (0, ends.fold(0, u32::max)),
            Some(image) => grid_of(set, pictures.get(&image.source)?),
        };
        let (mut tiles, area) = (self.tiles.len(), self.tile_width * self.tile_height);
        count(&mut tiles, ids as usize, limits::TILES, "tiles").map_err(refusal)?;
        count(&mut 0, tiles * area, limits::PIXELS, "pixels in its tiles").map_err(refusal)?;
        for id in 0..ids {
            let tile = set.get_tile(id);
            let place = match (&set.image, &tile) {
                (Some(image), _) => Some((image, corner_of(set, id % columns, id / columns))),
                (None, Some(tile)) => own_picture(set, id, tile).map_err(refusal)?,
                (None, None) => None,
            };
            let pixels = match place {
                Some((image, corner)) => self.cut(pictures.get(&image.source)?, image, corner)?,
                None => vec![None; area],
            };
            let flags = tile.as_ref().map_or(0, |tile| flags_of(tile));
            self.tiles.push(Tile { pixels, flags });
        }
        Ok(())
    }

    fn cut(&self, from: &Image, about: &tiled::Image, corner: Corner) -> Result<Vec<Pixel>, Error> {
        let (width, [left, top]) = (u128::from(from.width), corner);
        let (right, bottom) = (
            left + self.tile_width as u128,
            top + self.tile_height as u128,
        );
        if right > width || bottom * width > from.pixels.len() as u128 {
            let cause = format!("the picture is too small for a tile at {left},{top}");
            return Err(Error::at(&about.source, cause));
        }
        let key = about
            .transparent_colour
            .map(|it| [it.red, it.green, it.blue]);
        let places = (top..bottom).flat_map(|y| (left..right).map(move |x| y * width + x));
        let pixel = |at: u128| {
            let [r, g, b, alpha] = from.pixels[at as usize];
            (alpha >= 128 && Some([r, g, b]) != key).then_some(u32::from_be_bytes([0, r, g, b]))
        };
        Ok(places.map(pixel).collect())
    }
}

/// Wide enough for the product of any numbers in a file.
type Corner = [u128; 2];

/// The columns and the count of the tiles that fit in a picture. Tiled too goes by these, and not
/// by what the file says, which is stale once the picture has been resized.
fn grid_of(set: &Tileset, picture: &Image) -> (u32, u32) {
    let fitting = |length: u32, side: u32| {
        let room = (length.saturating_sub(set.margin)).saturating_add(set.spacing);
        room / side.saturating_add(set.spacing)
    };
    let height = picture.pixels.len() as u32 / picture.width.max(1);
    let columns = fitting(picture.width, set.tile_width);
    (columns, columns * fitting(height, set.tile_height))
}

fn corner_of(set: &Tileset, column: u32, row: u32) -> Corner {
    [(column, set.tile_width), (row, set.tile_height)].map(|(index, side)| {
        u128::from(set.margin) + u128::from(index) * (u128::from(side) + u128::from(set.spacing))
    })
}

/// The picture of a tile in a collection, if it has one, and where in it the tile is.
fn own_picture<'a>(
    set: &Tileset,
    id: u32,
    tile: &'a TileData,
) -> Result<Option<(&'a tiled::Image, Corner)>, String> {
    let Some((image, part)) = tile.image.as_ref().zip(tile.image_rect) else {
        return Ok(None);
    };
    if (part.width as u32, part.height as u32) != (set.tile_width, set.tile_height) {
        let (name, width, height) = (&set.name, part.width, part.height);
        return Err(format!(
            "tile {id} of the tileset {name:?} is {width}x{height}, unlike the map's grid"
        ));
    }
    Ok(Some((image, [part.x, part.y].map(|it| (it as u32).into()))))
}

fn flags_of(tile: &TileData) -> u32 {
    let has_shape = (tile.collision.as_ref()).is_some_and(|it| !it.object_data().is_empty());
    let is_solid = match tile.properties.get("solid") {
        Some(&PropertyValue::BoolValue(is_solid)) => is_solid,
        _ => has_shape,
    };
    let others = match tile.properties.get("flags") {
        Some(&PropertyValue::IntValue(flags)) => flags as u32,
        _ => 0,
    };
    others | if is_solid { SOLID } else { 0 }
}

fn omissions_of(set: &Tileset, fits: bool) -> impl Iterator<Item = String> {
    let is_animated = set.tiles().any(|(_, tile)| tile.animation.is_some());
    let has_offset = (set.offset_x, set.offset_y) != (0, 0);
    let omissions = [
        (
            !fits,
            "is left out, as its tiles do not have the grid's size",
        ),
        (fits && is_animated, "has animations, which are left out"),
        (
            fits && has_offset,
            "has a drawing offset, which is left out",
        ),
    ];
    let omissions = omissions.into_iter().filter(|(applies, _)| *applies);
    omissions.map(|(_, what)| format!("the tileset {:?} {what}", set.name))
}

/// Decodes a picture once for each run of tiles that it has.
struct Pictures<'a, F> {
    files: &'a F,
    latest: Option<(Box<Path>, Image)>,
    decoded: usize,
}

impl<F: Files> Pictures<'_, F> {
    fn get(&mut self, path: &Path) -> Result<&Image, Error> {
        let latest = match self.latest.take().filter(|(latest, _)| **latest == *path) {
            Some(latest) => latest,
            None => {
                let image = self.files.image(path).map_err(|it| Error::at(path, it))?;
                let (pixels, what) = (image.pixels.len(), "pixels in its pictures");
                let counted = count(&mut self.decoded, pixels, limits::DECODED_PIXELS, what);
                counted.map_err(|it| Error::at(path, it))?;
                (path.into(), image)
            }
        };
        Ok(&self.latest.insert(latest).1)
    }
}
