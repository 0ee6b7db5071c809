//! How large a map may be. `docs/games.md` lists these for users.

/// In tiles.
pub const MAP_SIDE: u32 = 4096;
/// In pixels.
pub const TILE_SIDE: u32 = 256;
/// Of all layers together.
pub const PLACES: usize = 1 << 22;
pub const LAYERS: usize = 16;
pub const OBJECTS: usize = 4096;
/// In bytes.
pub const OBJECT_KIND: usize = 255;

/// Of all tilesets together. A place holds 13 bits of a tile's number, one of them for none.
pub const TILES: usize = 8191;
/// Of all their tiles together.
pub const PIXELS: usize = 1 << 21;
/// A sprite's, which holds them all.
pub const SHEET_SIDE: usize = 4096;
/// Of all the pictures that the tiles are cut from.
pub const DECODED_PIXELS: usize = 1 << 26;

/// Maps, tilesets and templates.
pub const FILES: usize = 256;
/// Of all those together, counting a file again for each use of it as a template.
pub const TEXT_BYTES: usize = 64 << 20;
pub const TEMPLATE_BYTES: usize = 8 << 10;
/// Files whose objects have templates. Only through those can files lead to each other.
pub const TEMPLATE_USERS: usize = 16;
/// Of XML elements.
pub const DEPTH: usize = 32;

pub fn check_sides(what: &str, width: u32, height: u32, most: u32) -> Result<(), String> {
    match [width, height].iter().all(|it| (1..=most).contains(it)) {
        true => Ok(()),
        false => Err(format!(
            "{what} is {width}x{height}, but its sides must be 1 to {most}"
        )),
    }
}

/// Adds to a total, which must stay within its limit.
pub fn count(total: &mut usize, more: usize, limit: usize, what: &str) -> Result<(), String> {
    *total = total.saturating_add(more);
    match *total <= limit {
        true => Ok(()),
        false => Err(format!("the map has more than {limit} {what}")),
    }
}
