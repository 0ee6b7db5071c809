//! `mp64 map`.

use png::ColorType;

use crate::support::forth::{machine, run};
use crate::support::images::encode;
use crate::support::{Ran, mp64};

const MAP: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" width="2" height="1" tilewidth="2" tileheight="2">
 <tileset firstgid="1" source="art/set.tsx"/>
 <layer name="ground" width="2" height="1">DATA</layer>
</map>"#;
const CSV: &str = "<data encoding=\"csv\">\n1,2\n</data>";

const TILESET: &str = r#"<tileset name="set" tilewidth="2" tileheight="2" tilecount="2" columns="2"
  margin="1" spacing="1"><image source="set.png" width="7" height="4" trans="080808"/>
 <tile id="0"><properties><property name="flags" type="int" value="6"/></properties></tile>
 <tile id="1"><objectgroup><object x="0" y="0" width="2" height="2"/></objectgroup></tile>
</tileset>"#;

#[rustfmt::skip]
const GRAYS: [u8; 28] = [
    99, 99, 99, 99, 99, 99, 99,
    99,  1,  2, 99,  5,  6, 99,
    99,  3,  4, 99,  7,  8, 99,
    99, 99, 99, 99, 99, 99, 99,
];

fn convert(map: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    mp64(&[&["map", "maps/level.tmx"], options].concat())
        .file("maps/level.tmx", map)
        .file("maps/art/set.tsx", TILESET)
        .file(
            "maps/loop.tx",
            r#"<template><object template="loop.tx"/></template>"#,
        )
        .file(
            "maps/art/set.png",
            encode(7, 4, ColorType::Grayscale, &GRAYS),
        )
        .run_once()
}

/// What `code` prints after the source that the map gives.
fn after(ran: &Ran, code: &str) -> String {
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    run(
        &mut machine(),
        &format!("HEX {} DECIMAL {code}", ran.stdout),
    )
}

/// The grays of the screen, row by row.
fn drawn(ran: &Ran) -> String {
    let show = ": show 2 0 DO 4 0 DO I J GFX-PIXEL@ 255 AND 0 .R LOOP SPACE LOOP ;";
    after(
        ran,
        &format!("{show} 4 2 3 GFX-INIT level 0 0 GFX-MAP-DRAW show"),
    )
}

#[test]
fn a_layer_is_the_same_in_every_encoding() {
    let packed =
        |how, text| format!(r#"<data encoding="base64" compression="{how}"> {text} </data>"#);
    let plain = convert(MAP.replace("DATA", CSV), &[]).ends(0, "");
    assert_eq!(
        (drawn(&plain).as_str(), plain.stderr.as_str()),
        ("1256 3470 ", "")
    );
    for data in [
        r#"<data><tile gid="1"/><tile gid="2"/></data>"#.into(),
        r#"<data encoding="base64">AQAAAAIAAAA=</data>"#.into(),
        packed("zlib", "eJxjZGBgYAJiAAAYAAQ="),
        packed("gzip", "H4sIAAAAAAACA2NkYGBgAmIAfBeBAwgAAAA="),
        packed("zstd", "KLUv/SAIQQAAAQAAAAIAAAA="),
    ] {
        convert(MAP.replace("DATA", &data), &[]).prints(&plain.stdout);
    }
    let closed = MAP.replace("DATA", CSV).replace("/>", "></tileset>");
    convert(closed, &[]).prints(&plain.stdout);
    let windows = format!("\u{FEFF}{}", MAP.replace("DATA", CSV)).replace('\n', "\r\n");
    let utf_16 = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
    convert(utf_16, &[]).prints(&plain.stdout);
}

#[test]
fn tiles_are_flipped_and_turned_as_tiled_shows_them() {
    let (h, v, d) = (1_u32 << 31, 1 << 30, 1 << 29);
    for (flips, expected) in [
        (h, "2100 4300 "),
        (v, "3400 1200 "),
        (h | v, "4300 2100 "),
        // Tiled's Z turns a tile clockwise, and Shift+Z the other way.
        (d | h, "3100 4200 "),
        (d | v, "2400 1300 "),
    ] {
        let data = CSV.replace("1,2", &format!("{},0", 1 | flips));
        assert_eq!(drawn(&convert(MAP.replace("DATA", &data), &[])), expected);
    }
}

#[test]
fn a_tileset_takes_its_size_from_its_picture() {
    let older = r#"name="old" tilewidth="2" tileheight="2" margin="1" spacing="1">
        <image source="art/set.png" trans="080808"/></tileset>"#;
    let map = MAP.replace(r#"source="art/set.tsx"/>"#, older);
    let stale = map.replace("margin", r#"columns="1" tilecount="9" margin"#);
    for map in [&map, &stale] {
        assert_eq!(drawn(&convert(map.replace("DATA", CSV), &[])), "1256 3470 ");
    }
    convert(map.replace("DATA", &CSV.replace('2', "3")), &[]).ends(2, "past the end");
}

#[test]
fn flags_hidden_layers_and_objects_come_through_and_their_text_stays_text() {
    let more = r#"<group visible="0"><layer name="x&#10;BYE" width="2" height="1">
        <data encoding="csv">2,0</data></layer></group>
        <objectgroup><object name="&quot; BYE \ é" x="1.6" y="2" width="3" height="4"/>
        <object type="coin" name="first" gid="1" x="10" y="20" width="2" height="2"/></objectgroup></map>"#;
    let ran = convert(MAP.replace("DATA", CSV).replace("</map>", more), &[]);
    assert_eq!(drawn(&ran), "1256 3470 ");
    let hits = "level 0 0 1 1 GFX-MAP-HIT .  level 2 0 1 1 GFX-MAP-HIT .";
    let objects = "level :NONAME TYPE SPACE . . . . ; GFX-EACH-OBJECT";
    let printed = after(&ran, &format!("{hits} {objects}"));
    assert_eq!(printed, r#"7 1 " BYE \ é 4 3 2 2 coin 2 2 18 10 "#);
}

#[test]
fn what_is_left_out_is_named() {
    let map = (MAP
        .replace("DATA", CSV)
        .replace("name=", r#"opacity="0.5" name="#))
    .replace("</map>", r#"<imagelayer name="sky"/></map>"#);
    convert(map, &[])
        .ends(
            0,
            r#"level.tmx: the layer "ground" has an opacity, which is left out"#,
        )
        .ends(0, r#"the layer "sky" has a picture"#);
}

#[test]
fn what_cannot_be_taken_is_refused_with_the_reason() {
    let good = MAP.replace("DATA", CSV);
    let deep = format!("{}</map>", "<group>".repeat(100_000));
    let bomb = r#"<data encoding="base64" compression="zlib">eJxjYBgFo2AUDHcAAAPoAAE=</data>"#;
    for (old, new, reason) in [
        ("orthogonal", "isometric", "level.tmx: the map is isometric"),
        (
            "<map ",
            r#"<map infinite="1" "#,
            "line 2: the map is infinite",
        ),
        ("set.tsx", "lost.tsx", "lost.tsx: "),
        ("1,2", "1", "a layer has 1 tiles, but needs 2"),
        ("1,2", "1;2", r#""1;2" is not the number of a tile"#),
        ("1,2", "1,3", r#"the tile at 1,0 is past the end of "set""#),
        (
            r#"tilewidth="2""#,
            r#"tilewidth="4""#,
            "whose tiles are 2x2, unlike",
        ),
        (r#"width="2""#, r#"width="5000""#, "sides must be 1 to 4096"),
        (
            r#"source="art/set.tsx""#,
            r#"tilecount="4000000000""#,
            "more than 8191 tiles",
        ),
        (CSV, bomb, "a layer has more than its 2 tiles"),
        ("</map>", &deep, "more than 32 levels"),
        (
            "</map>",
            r#"<objectgroup><object template="loop.tx"/></objectgroup></map>"#,
            "they use each other",
        ),
        (&good, "{}", "this is JSON"),
    ] {
        convert(good.replace(old, new), &[]).ends(2, reason);
    }
    convert(&good, &["-o", "maps/art/set.png"]).ends(2, "would replace an input");
}
