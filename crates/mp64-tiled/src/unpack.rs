//! The tiles of a layer, from each of the forms in which Tiled writes them.

use std::error::Error;
use std::io::Read;

use base64::prelude::{BASE64_STANDARD, Engine};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// Reads to the end of the element `data`, which must hold so many tiles.
pub fn tiles(data: &BytesStart, reader: &mut Reader<&[u8]>, places: usize) -> Outcome<Vec<u32>> {
    let (mut text, mut elements) = (String::new(), Vec::new());
    loop {
        match reader.read_event()? {
            Event::Text(more) => text += str::from_utf8(&more)?,
            Event::CData(more) => text += str::from_utf8(&more)?,
            Event::Start(tile) | Event::Empty(tile) => match attribute(&tile, "gid")? {
                Some(_) => elements.push(number(&tile, "gid")?),
                None => elements.push(0),
            },
            Event::End(end) if end.name() == data.name() => break,
            Event::Eof => return Err("the file ends within a layer".into()),
            _ => {}
        }
    }
    let compression = attribute(data, "compression")?.unwrap_or_default();
    let tiles = match attribute(data, "encoding")?.as_deref() {
        None => elements,
        Some("csv") => from_csv(&text)?,
        Some("base64") => from_base64(&text, &compression, places)?,
        Some(other) => return Err(format!("the encoding {other:?} is unknown").into()),
    };
    match tiles.len() {
        length if length == places => Ok(tiles),
        length if length > places => {
            Err(format!("a layer has more than its {places} tiles").into())
        }
        length => Err(format!("a layer has {length} tiles, but needs {places}").into()),
    }
}

fn from_csv(text: &str) -> Result<Vec<u32>, String> {
    let fields = text.trim().split_terminator(',').map(str::trim);
    let tile = |field: &str| {
        let complaint = |_| format!("\"{field:.20}\" is not the number of a tile");
        field.parse().map_err(complaint)
    };
    fields.map(tile).collect()
}

/// Stops after one tile too many.
fn from_base64(text: &str, compression: &str, places: usize) -> Outcome<Vec<u32>> {
    let damaged = |cause: &dyn Error| format!("a layer's data is damaged: {cause}");
    let packed = BASE64_STANDARD.decode(text.split_whitespace().collect::<String>());
    let packed = &packed.map_err(|it| damaged(&it))?[..];
    let unpacker: Box<dyn Read> = match compression {
        "" => Box::new(packed),
        "zlib" => Box::new(flate2::bufread::ZlibDecoder::new(packed)),
        "gzip" => Box::new(flate2::bufread::GzDecoder::new(packed)),
        "zstd" => {
            Box::new(ruzstd::decoding::StreamingDecoder::new(packed).map_err(|it| damaged(&it))?)
        }
        other => return Err(format!("the compression {other:?} is unknown").into()),
    };
    let mut bytes = Vec::new();
    let read = unpacker
        .take(4 * (places as u64 + 1))
        .read_to_end(&mut bytes);
    read.map_err(|it| damaged(&it))?;
    let (tiles, _) = bytes.as_chunks();
    Ok(tiles.iter().copied().map(u32::from_le_bytes).collect())
}

/// As the crate `tiled` does, it disregards any prefix of the name. Two that it would take for
/// the same are refused.
pub fn attribute(element: &BytesStart, name: &str) -> Outcome<Option<String>> {
    let mut found = None;
    for attribute in element.attributes() {
        let attribute = attribute?;
        if attribute.key.local_name().as_ref() == name.as_bytes() {
            let value = quick_xml::escape::unescape(str::from_utf8(&attribute.value)?)?;
            if found.replace(value.into_owned()).is_some() {
                return Err(format!("{name} is given twice").into());
            }
        }
    }
    Ok(found)
}

pub fn number(element: &BytesStart, name: &str) -> Outcome<u32> {
    let number = attribute(element, name)?.and_then(|text| text.parse().ok());
    let element = String::from_utf8_lossy(element.name().into_inner());
    number.ok_or_else(|| format!("<{element}> needs a whole number as its {name}").into())
}
