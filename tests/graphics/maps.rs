//! Flipped and scaled sprites, sheets and maps, against the model; and what they refuse.

use super::model::{Point, Rect};
use super::properties::{Trial, holds};
use crate::support::eval;
use crate::support::forth::{cells, loaded, refuses, run};

/// Rows of palette entries and holes.
#[derive(Clone)]
struct Art(Vec<Vec<char>>);

impl Art {
    fn random(trial: &mut Trial, w: usize, h: usize) -> Self {
        let mut pixel = |_| trial.random.choice(['.', '0', '5', '9']).unwrap();
        Self((0..h).map(|_| (0..w).map(&mut pixel).collect()).collect())
    }

    fn definition(&self) -> String {
        let pixels = String::from_iter(self.0.concat());
        let (w, h) = (self.0[0].len(), self.0.len());
        format!("MARKER gone {w} {h} GFX-SPRITE art {pixels}")
    }

    fn cut(&self, x: usize, y: usize, w: usize, h: usize) -> Self {
        Self(Vec::from_iter(
            self.0[y..][..h].iter().map(|row| row[x..][..w].to_vec()),
        ))
    }

    fn flipped(mut self, flips: usize) -> Self {
        if flips & 4 != 0 {
            let column = |x| self.0.iter().map(|row: &Vec<_>| row[x]).collect();
            self.0 = (0..self.0[0].len()).map(column).collect();
        }
        if flips & 1 != 0 {
            self.0.iter_mut().for_each(|row| row.reverse());
        }
        if flips & 2 != 0 {
            self.0.reverse();
        }
        self
    }

    fn at(&self, (x, y): Point) -> Option<usize> {
        let row = self.0.get(usize::try_from(y).ok()?)?;
        Some(row.get(usize::try_from(x).ok()?)?.to_digit(10)? as usize)
    }
}

fn palette(trial: &mut Trial) -> Vec<u64> {
    let colors = String::from_iter((0..10).map(|index| format!("{index} GFX-COLOR ")));
    let colors = cells(
        &mut trial.machine,
        &format!("REQUIRE graphics/maps.f {colors}"),
    );
    colors.into_iter().map(|color| color as u64).collect()
}

#[test]
fn flipped_and_scaled_tiles() {
    holds(10, |trial| {
        let [w, h, columns, scale] = [9, 5, 3, 4].map(|most| trial.random.usize(1..=most));
        let (flips, tile) = (trial.random.usize(..8), trial.random.usize(..2 * columns));
        // What is left over at the right belongs to no tile.
        let art = Art::random(trial, columns * w + w / 2, 2 * h);
        let sprite = (art.cut(tile % columns * w, tile / columns * h, w, h)).flipped(flips);
        let ((x, y), colors) = (trial.point(i64::MAX), palette(trial));
        let shrunk = |at: Point| [at.0 - x, at.1 - y].map(|it| it.div_euclid(scale as i128));
        (trial.model).shade(|_, at| Some(colors[sprite.at(shrunk(at).into())?]));
        trial.draw(format!(
            "{} art {w} {h} GFX-SHEET tiles tiles {tile} GFX-TILE
            {flips} GFX-FLIPPED {scale} GFX-SCALED {x} {y} GFX-DRAW gone",
            art.definition()
        ));
    });
}

#[test]
fn maps_in_layers() {
    holds(11, |trial| {
        let sizes = [
            (8, 8),
            (8, 8),
            (4, 8),
            (2, 8),
            (3, 3),
            (1, 1),
            (19, 2),
            (70, 1),
        ];
        let (w, h) = trial.random.choice(sizes).unwrap();
        let [columns, rows] = [24, 5].map(|most| trial.random.usize(1..=most));
        let art = Art::random(trial, 3 * w, h);
        let ((x, y), colors) = (trial.point(i64::MAX), palette(trial));
        let [x, y] = [x, y].map(|it| (it - trial.random.i128(0..20)) as i64 as i128);
        let mut code = art.definition();
        code += &format!(" art {w} {h} GFX-SHEET tiles tiles {columns} {rows} GFX-MAP map");
        for layer in 0..trial.random.usize(..3) {
            code += " map GFX-LAYER";
            let mut tiles = Vec::new();
            for _ in 0..columns * rows {
                let flips = trial.random.usize(..if w == h { 8 } else { 4 });
                let tile = trial.random.usize(..4).checked_sub(1);
                let letters = ["", "h", "v", "hv", "d", "dh", "vd", "hvd"][flips];
                code += &tile.map_or(" .".into(), |tile| format!(" {tile}{letters}"));
                tiles.push(tile.map(|tile| art.cut(tile * w, 0, w, h).flipped(flips)));
            }
            if trial.random.u8(..8) == 0 {
                code += &format!(" FALSE map {layer} GFX-LAYER-SHOW");
                continue;
            }
            let [w, h, columns, rows] = [w, h, columns, rows].map(|it| it as i128);
            let grid = Rect {
                x: 0,
                y: 0,
                w: columns,
                h: rows,
            };
            trial.model.shade(|_, at| {
                let (x, y) = (at.0 - x, at.1 - y);
                let tile = tiles[grid.index((x.div_euclid(w), y.div_euclid(h)))?].as_ref()?;
                Some(colors[tile.at((x % w, y % h))?])
            });
        }
        trial.draw(format!("{code} map {x} {y} GFX-MAP-DRAW gone"));
    });
}

const SMALL_MAP: &str = r#"REQUIRE graphics/maps.f
    12 2 GFX-SPRITE art 111122223333 111122223333  art 4 2 GFX-SHEET tiles
    1 tiles 0 GFX-FLAGS!  2 tiles 1 GFX-FLAGS!  4 tiles 2 GFX-FLAGS!
    tiles 3 2 GFX-MAP map  map S" abc" GFX-TEXT-LAYER a.b
    ...  map GFX-LAYER . . .  . 2h .  "#;

#[test]
fn a_rectangle_hits_the_flags_of_the_tiles_that_it_touches() {
    let mut machine = loaded("graphics/maps.f");
    run(&mut machine, SMALL_MAP);
    let flags = [[1, 0, 2], [0, 4, 0]];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [x, y, w, h] = [13, 5, 13, 5].map(|most| random.i128(-2..=most));
        let rect = Rect { x, y, w, h };
        let on_map = (rect.points()).filter(|(x, y)| (0..12).contains(x) && (0..4).contains(y));
        let expected = on_map.fold(0, |all, (x, y)| all | flags[y as usize / 2][x as usize / 4]);
        let hit = cells(&mut machine, &format!("map {rect} GFX-MAP-HIT"));
        assert_eq!(hit, [expected], "{rect}");
    }
}

#[test]
fn a_map_follows_changes_of_its_tiles_and_of_the_mode() {
    let printed = eval(&format!(
        "{SMALL_MAP} : seen map 0 0 GFX-MAP-DRAW 4 0 GFX-PIXEL@ . ;
        map GFX-MAP-SIZE . .  map 1 1 1 GFX-TILE@ .  map 0 1 0 GFX-TILE@ .  map 0 3 0 GFX-TILE@ .
        16 4 0 GFX-INIT seen  1 map 1 1 0 GFX-TILE! seen  1 map 1 -1 0 GFX-TILE!
        1 FB-MODE! tiles 1 GFX-TILE 0 0 GFX-DRAW 0 FB-MODE! seen  16 4 1 GFX-INIT seen"
    ));
    assert_eq!(printed, "4 12 2 -1 -1 0 2 2 1344 ");
}

#[test]
fn a_variant_is_made_once() {
    let same = "art 3 GFX-FLIPPED art 3 GFX-SCALED art 3 GFX-FLIPPED art 3 GFX-SCALED D= .";
    assert_eq!(eval(&format!("{SMALL_MAP} {same}")), "-1 ");
}

#[test]
fn a_sprite_lends_its_colors_to_the_palette() {
    let printed = eval(
        "REQUIRE graphics/sheets.f  4 1 GFX-RGB-SPRITE art 010203 . 040506 010203
        4 1 0 GFX-INIT  art 0 0 GFX-DRAW  art 16 GFX-PAL-TAKE .  art 255 GFX-PAL-TAKE .
        art 0 0 GFX-DRAW  2 0 GFX-PIXEL@ DUP . GFX-PAL@ . . .",
    );
    assert_eq!(printed, "18 256 17 6 5 4 ");
}

#[test]
fn mistakes_are_named() {
    let mut machine = loaded("graphics/maps.f");
    run(&mut machine, SMALL_MAP);
    for (code, reason) in [
        ("tiles 3 GFX-TILE", "there is no tile 3"),
        ("art 8 GFX-FLIPPED", "there is no flip 8"),
        ("art 0 GFX-SCALED", "a sprite is 1 to 4096 pixels"),
        ("art -1 1 RSHIFT GFX-SCALED", "a sprite is 1 to 4096 pixels"),
        ("art 0 2 GFX-SHEET none", "at least a pixel"),
        ("tiles 0 1 GFX-MAP none", "a map is 1 to 4096 tiles"),
        ("map 2 0 0 GFX-TILE@", "there is no layer 2"),
        ("map GFX-LAYER 0 1", "ends before its last place"),
        ("map GFX-LAYER 0x", "a place is a tile's number"),
        ("map GFX-LAYER h", "a place is a tile's number"),
        ("map GFX-LAYER 7", "there is no tile 7"),
        ("map GFX-LAYER 0d", "only square tiles"),
        (
            r#"map S" a" GFX-TEXT-LAYER ab"#,
            "a character of the legend",
        ),
    ] {
        refuses(&mut machine, code, reason);
    }
}

#[test]
fn randomizing_follows_the_machines_source_and_the_default_sequence_stays() {
    let first = |start: &str| {
        eval(&format!(
            "REQUIRE graphics/randomize.f {start} -1 GFX-RANDOM ."
        ))
    };
    assert!(first("1000 GFX-RANDOM . 1000 GFX-RANDOM .").starts_with("0 345 "));
    assert_ne!(
        first("GFX-RANDOMIZE"),
        first("8 8 0 GFX-INIT GFX-SYNC GFX-RANDOMIZE")
    );
    assert_ne!(first("GFX-RANDOMIZE"), first("7 SEED-RNG GFX-RANDOMIZE"));
}
