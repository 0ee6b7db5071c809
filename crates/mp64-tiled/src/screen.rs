//! Makes a file safe for the crate `tiled`, which believes the sizes that a file states, unpacks
//! without a limit, and follows nesting and templates to any depth.
//!
//! Layers come out as CSV of the right length, sizes that are missing as 0, and all else as
//! it went in.

use quick_xml::events::{BytesStart, BytesText, Event};
use quick_xml::{Reader, Writer};

use crate::limits::{self, count};
use crate::unpack::{self, Outcome, attribute, number};

/// What the files of one map have used up so far.
#[derive(Default)]
pub struct Budget {
    files: usize,
    bytes: usize,
    places: usize,
    tiles: usize,
    template_users: usize,
}

pub fn screen(text: &str, budget: &mut Budget) -> Result<Vec<u8>, String> {
    if text.trim_start().starts_with('{') {
        return Err("this is JSON; save it from Tiled as .tmx or .tsx".into());
    }
    count(&mut budget.files, 1, limits::FILES, "files")?;
    count(&mut budget.bytes, text.len(), limits::TEXT_BYTES, "bytes")?;
    let mut screening = Screening {
        reader: Reader::from_str(text),
        writer: Writer::new(Vec::new()),
        size: text.len(),
        budget,
        open: Vec::new(),
        uses_templates: false,
    };
    match screening.copy() {
        Ok(()) => Ok(screening.writer.into_inner()),
        Err(cause) => {
            let read = text
                .bytes()
                .take(screening.reader.buffer_position() as usize);
            let line = 1 + read.filter(|&byte| byte == b'\n').count();
            Err(format!("line {line}: {cause}"))
        }
    }
}

struct Screening<'a> {
    reader: Reader<&'a [u8]>,
    writer: Writer<Vec<u8>>,
    size: usize,
    budget: &'a mut Budget,
    /// The elements that have not ended, each with its size if it is a layer.
    open: Vec<Option<(u32, u32)>>,
    uses_templates: bool,
}

impl Screening<'_> {
    fn copy(&mut self) -> Outcome {
        loop {
            let event = self.reader.read_event()?;
            let event = match event {
                Event::Eof => return Ok(()),
                Event::Start(start) if start.local_name().as_ref() == b"data" => {
                    self.copy_data(&start)?;
                    continue;
                }
                // `tiled` would take the end of a reference for that of the map.
                Event::Start(start) if is_reference(&start)? => {
                    self.reader.read_to_end(start.name())?;
                    self.check(&start).map(|_| Event::Empty(start))?
                }
                Event::Start(start) => {
                    let start = completed(start)?;
                    let size = self.check(&start)?;
                    self.open.push(size);
                    Event::Start(start)
                }
                Event::Empty(start) => {
                    let start = completed(start)?;
                    self.check(&start).map(|_| Event::Empty(start))?
                }
                Event::End(_) => {
                    self.open.pop();
                    event
                }
                Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) => event,
                _ => continue,
            };
            self.writer.write_event(event)?;
        }
    }

    /// Gives the element's size if it is a layer.
    fn check(&mut self, start: &BytesStart) -> Outcome<Option<(u32, u32)>> {
        count(&mut self.open.len(), 1, limits::DEPTH, "levels of elements")?;
        let (budget, mut size) = (&mut *self.budget, None);
        match start.local_name().as_ref() {
            b"map" if attribute(start, "infinite")?.is_some_and(|it| it == "1") => {
                return Err("the map is infinite; untick that in Map > Map Properties".into());
            }
            b"template" if self.size > limits::TEMPLATE_BYTES => {
                let most = limits::TEMPLATE_BYTES;
                return Err(format!("a template can have {most} bytes at most").into());
            }
            b"object" if attribute(start, "template")?.is_some() => {
                if !std::mem::replace(&mut self.uses_templates, true) {
                    let what = "files that use templates, or they use each other";
                    count(&mut budget.template_users, 1, limits::TEMPLATE_USERS, what)?;
                }
                let copy = limits::TEMPLATE_BYTES;
                count(&mut budget.bytes, copy, limits::TEXT_BYTES, "bytes")?;
            }
            b"tileset" if !is_reference(start)? => {
                let tiles = number(start, "tilecount")? as usize;
                count(&mut budget.tiles, tiles, limits::TILES, "tiles")?;
                number(start, "columns")?;
            }
            b"tileset" if attribute(start, "tilecount")?.is_some() => {
                return Err("a tileset has both a source and tiles of its own".into());
            }
            b"data" => return Err("a layer has no tiles".into()),
            b"layer" => size = Some((number(start, "width")?, number(start, "height")?)),
            _ => {}
        }
        Ok(size)
    }

    fn copy_data(&mut self, start: &BytesStart) -> Outcome {
        let Some(&Some((width, height))) = self.open.last() else {
            return Err("data outside a layer, such as an embedded picture, is not read".into());
        };
        limits::check_sides("a layer", width, height, limits::MAP_SIDE)?;
        let places = (width * height) as usize;
        let what = "places in all its layers";
        count(&mut self.budget.places, places, limits::PLACES, what)?;
        let tiles = unpack::tiles(start, &mut self.reader, places)?;
        let csv = Vec::from_iter(tiles.iter().map(u32::to_string)).join(",");
        let data = self.writer.create_element("data");
        (data.with_attribute(("encoding", "csv"))).write_text_content(BytesText::new(&csv))?;
        Ok(())
    }
}

/// Older files leave out sizes that `tiled` insists on. Any will do, as the picture decides.
fn completed(mut element: BytesStart) -> Outcome<BytesStart> {
    let sizes = match element.local_name().as_ref() {
        b"tileset" if !is_reference(&element)? => ["tilecount", "columns"],
        b"image" => ["width", "height"],
        _ => return Ok(element),
    };
    for size in sizes {
        if attribute(&element, size)?.is_none() {
            element.push_attribute((size, "0"));
        }
    }
    Ok(element)
}

fn is_reference(element: &BytesStart) -> Outcome<bool> {
    Ok(element.local_name().as_ref() == b"tileset" && attribute(element, "source")?.is_some())
}
