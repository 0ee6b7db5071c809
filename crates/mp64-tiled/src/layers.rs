//! A map's layers of tiles, and its objects. Groups are dissolved.

use tiled::{LayerTile, LayerType, ObjectAlignment, ObjectShape, TileLayer};

use crate::Level;
use crate::limits::{self, count};

pub struct Place {
    pub tile: usize,
    /// Whether it is flipped diagonally, then horizontally, then vertically.
    pub flips: [bool; 3],
}

pub struct Layer {
    pub name: String,
    pub is_visible: bool,
    pub places: Vec<Option<Place>>,
}

pub struct Object {
    /// Its class, or else its name.
    pub kind: String,
    /// Left, top, width and height, in pixels.
    pub bounds: [i32; 4],
}

impl Level {
    pub(crate) fn add_layers<'map>(
        &mut self,
        layers: impl Iterator<Item = tiled::Layer<'map>>,
        are_visible: bool,
    ) -> Result<(), String> {
        for layer in layers {
            let (name, is_visible) = (&layer.name, are_visible && layer.visible);
            let within = |cause| format!("the layer {name:?}: {cause}");
            let omissions = omissions_of(&layer).map(|it| format!("the layer {name:?} {it}"));
            self.omissions.extend(omissions);
            match layer.layer_type() {
                LayerType::Tiles(tiles) => {
                    count(&mut self.layers.len(), 1, limits::LAYERS, "layers of tiles")?;
                    self.layers.push(Layer {
                        name: name.clone(),
                        is_visible,
                        places: self.places_of(&tiles).map_err(within)?,
                    });
                }
                LayerType::Objects(objects) => {
                    for object in objects.objects() {
                        count(&mut self.objects.len(), 1, limits::OBJECTS, "objects")?;
                        self.objects.push(Object::of(&object).map_err(within)?);
                    }
                }
                LayerType::Group(group) => self.add_layers(group.layers(), is_visible)?,
                LayerType::Image(_) => {}
            }
        }
        Ok(())
    }

    fn places_of(&self, layer: &TileLayer) -> Result<Vec<Option<Place>>, String> {
        if (layer.width(), layer.height()) != (Some(self.columns), Some(self.rows)) {
            return Err("it does not have the map's size".into());
        }
        let place = |index: u32| {
            let (x, y) = (index % self.columns, index / self.columns);
            let place = (layer.get_tile(x as i32, y as i32)).map(|it| self.place_of(&it));
            (place.transpose()).map_err(|cause| format!("the tile at {x},{y} {cause}"))
        };
        (0..self.columns * self.rows).map(place).collect()
    }

    fn place_of(&self, tile: &LayerTile) -> Result<Place, String> {
        let set = tile.get_tileset();
        let Some(mut numbers) = self.sheet.numbers[tile.tileset_index()].clone() else {
            let (name, width, height) = (&set.name, set.tile_width, set.tile_height);
            return Err(format!(
                "is from {name:?}, whose tiles are {width}x{height}, unlike the map's grid"
            ));
        };
        if tile.flip_d && set.tile_width != set.tile_height {
            return Err("is turned, but not square".into());
        }
        let number = numbers.nth(tile.id() as usize);
        Ok(Place {
            tile: number.ok_or_else(|| format!("is past the end of {:?}", set.name))?,
            flips: [tile.flip_d, tile.flip_h, tile.flip_v],
        })
    }
}

fn omissions_of(layer: &tiled::Layer) -> impl Iterator<Item = String> {
    let is_picture = matches!(layer.layer_type(), LayerType::Image(_));
    let is_drawn = !is_picture && !matches!(layer.layer_type(), LayerType::Objects(_));
    let has_parallax = (layer.parallax_x, layer.parallax_y) != (1.0, 1.0);
    let has_offset = (layer.offset_x, layer.offset_y) != (0.0, 0.0);
    let features = [
        (!is_picture && has_offset, "an offset"),
        (is_drawn && has_parallax, "a parallax factor"),
        (is_drawn && layer.opacity != 1.0, "an opacity"),
        (is_drawn && layer.tint_color.is_some(), "a tint"),
        (is_drawn && layer.blend_mode != "normal", "a blend mode"),
        (is_picture, "a picture"),
    ];
    let features = features.into_iter().filter(|(applies, _)| *applies);
    features.map(|(_, what)| format!("has {what}, which is left out"))
}

impl Object {
    fn of(object: &tiled::Object) -> Result<Self, String> {
        let tile = object.get_tile();
        let class_of_tile = (tile.and_then(|it| it.get_tile())).map(|it| it.user_type.clone());
        let names = [
            &object.user_type,
            &class_of_tile.unwrap_or_default(),
            &object.name,
        ];
        let kind = names.into_iter().find(|it| !it.is_empty()).cloned();
        let kind = kind.unwrap_or_default();
        if kind.len() > limits::OBJECT_KIND {
            let (id, most) = (object.id(), limits::OBJECT_KIND);
            return Err(format!("object {id} has a name of more than {most} bytes"));
        }
        let [left, top, width, height] = extent(&object.shape);
        let [across, down] = tile.map_or([0.0; 2], |it| anchor(it.get_tileset().object_alignment));
        let (x, y) = (
            object.x + left - across * width,
            object.y + top - down * height,
        );
        let bounds = [x, y, width, height].map(|it| it.round() as i32);
        Ok(Self { kind, bounds })
    }
}

/// The box around a shape, from the object's position.
fn extent(shape: &ObjectShape) -> [f32; 4] {
    use ObjectShape::*;
    match shape {
        Rect { width, height }
        | Ellipse { width, height }
        | Capsule { width, height }
        | Text { width, height, .. } => [0.0, 0.0, *width, *height],
        Polyline { points } | Polygon { points } => {
            let [(left, top), (right, bottom)] = [f32::min, f32::max].map(|pick| {
                let outer = |a: (f32, f32), b: (f32, f32)| (pick(a.0, b.0), pick(a.1, b.1));
                points.iter().copied().reduce(outer).unwrap_or_default()
            });
            [left, top, right - left, bottom - top]
        }
        Point(..) => [0.0; 4],
    }
}

/// Where the position of a tile object lies within it, as parts of its width and height.
fn anchor(alignment: ObjectAlignment) -> [f32; 2] {
    use ObjectAlignment::*;
    let across = match alignment {
        Unspecified | TopLeft | Left | BottomLeft => 0.0,
        Top | Center | Bottom => 0.5,
        TopRight | Right | BottomRight => 1.0,
    };
    let down = match alignment {
        TopLeft | Top | TopRight => 0.0,
        Left | Center | Right => 0.5,
        Unspecified | BottomLeft | Bottom | BottomRight => 1.0,
    };
    [across, down]
}
