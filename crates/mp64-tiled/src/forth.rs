//! Writes a level as Forth. Numbers have a prefix, so the source loads in any base.

use std::fmt::{self, Display, Formatter};

use crate::Level;
use crate::layers::Place;
use crate::limits::SHEET_SIDE;
use crate::sheet::{Pixel, Sheet};

const PIXELS_PER_LINE: usize = 16;
const PLACES_PER_LINE: usize = 64;

impl Level {
    /// Source that defines the map `name`, its sheet `name-tiles` and that one's sprite `name-art`.
    pub fn to_forth(&self, name: &str) -> String {
        fmt::from_fn(|f| self.write(f, name)).to_string()
    }

    fn write(&self, f: &mut Formatter, name: &str) -> fmt::Result {
        writeln!(f, "REQUIRE graphics/maps.f\n")?;
        self.sheet.write(f, name)?;
        let (columns, rows) = (self.columns, self.rows);
        writeln!(f, "\n{name}-tiles #{columns} #{rows} GFX-MAP {name}")?;
        for (index, layer) in self.layers.iter().enumerate() {
            let title = format!("{:.60}", layer.name);
            writeln!(
                f,
                "\n\\ Layer {index}: {}\n{name} GFX-LAYER",
                Escaped(&title)
            )?;
            let rows = layer.places.chunks(columns as usize);
            for line in rows.flat_map(|row| row.chunks(PLACES_PER_LINE)) {
                write_line(f, line.iter().map(spell_place))?;
            }
            if !layer.is_visible {
                writeln!(f, "FALSE {name} #{index} GFX-LAYER-SHOW")?;
            }
        }
        for object in &self.objects {
            let ([x, y, w, h], kind) = (object.bounds, Escaped(&object.kind));
            writeln!(f, "#{x} #{y} #{w} #{h} S\\\" {kind}\" {name} GFX-OBJECT")?;
        }
        Ok(())
    }
}

impl Sheet {
    /// As few tiles side by side as a sprite's height allows, so that each can be read.
    fn write(&self, f: &mut Formatter, name: &str) -> fmt::Result {
        let (width, height, count) = (self.tile_width, self.tile_height, self.tiles.len().max(1));
        let columns = count.div_ceil(SHEET_SIDE / height);
        let (whole_width, whole_height) = (columns * width, count.div_ceil(columns) * height);
        writeln!(
            f,
            "#{whole_width} #{whole_height} GFX-RGB-SPRITE {name}-art"
        )?;
        for y in 0..whole_height {
            let pixel = |x: usize| {
                let tile = self.tiles.get(y / height * columns + x / width)?;
                tile.pixels[y % height * width + x % width]
            };
            for line in Vec::from_iter((0..whole_width).map(pixel)).chunks(PIXELS_PER_LINE) {
                write_line(f, line.iter().map(spell_pixel))?;
            }
        }
        writeln!(f, "{name}-art #{width} #{height} GFX-SHEET {name}-tiles")?;
        let tiles = self.tiles.iter().map(|tile| tile.flags).enumerate();
        for (number, flags) in tiles.filter(|&(_, flags)| flags != 0) {
            writeln!(f, "#{flags} {name}-tiles #{number} GFX-FLAGS!")?;
        }
        Ok(())
    }
}

fn write_line(f: &mut Formatter, words: impl Iterator<Item = String>) -> fmt::Result {
    writeln!(f, "   {}", Vec::from_iter(words).join(" ").trim_end())
}

fn spell_pixel(pixel: &Pixel) -> String {
    pixel.map_or(".     ".into(), |color| format!("{color:06X}"))
}

fn spell_place(place: &Option<Place>) -> String {
    let Some(Place { tile, flips }) = place else {
        return ".".into();
    };
    let letters = "dhv".chars().zip(flips).filter(|(_, is_set)| **is_set);
    format!("{tile}{}", String::from_iter(letters.map(|it| it.0)))
}

/// Text that stays text in a comment and in `S\"`.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.bytes().try_for_each(|byte| match byte {
            b'"' | b'\\' | ..b' ' | 0x7F.. => write!(f, "\\x{byte:02X}"),
            _ => write!(f, "{}", char::from(byte)),
        })
    }
}
