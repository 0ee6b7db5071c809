//! The reader of Tiled's files, on a map that has most features and some damage.

use std::io;
use std::path::Path;

use mp64_tiled::{Files, Image, Level};

use crate::dice::Dice;

const MAP: &str = r#"<map version="1.10" orientation="orthogonal" width="2" height="1"
 tilewidth="2" tileheight="2" infinite="0"><tileset firstgid="1" source="set"/>
<tileset firstgid="5" name="loose" tilewidth="2" tileheight="2" tilecount="1" columns="0">
<tile id="1"><image source="png" width="2" height="2"/></tile></tileset>
<layer name="plain" width="2" height="1"><data encoding="csv">1,2684354566</data></layer>
<group name="group" opacity="1"><layer width="2" height="1" visible="0">
<data encoding="base64" compression="zlib">eJxjZGBgYAJiAAAYAAQ=</data></layer></group>
<layer width="2" height="1"><data encoding="base64" compression="zstd">KLUv/SAIQQAAAQAAAAIAAAA=</data></layer>
<layer width="2" height="1"><data><tile gid="2"/><tile/></data></layer>
<objectgroup><object id="1" template="template" x="1" y="2"/>
<object name="a&quot;b" x="3" y="4"><polygon points="0,0 1,2"/></object></objectgroup></map>"#;
const TILESET: &str = r#"<tileset name="set" tilewidth="2" tileheight="2" tilecount="4" columns="2"
 margin="1" spacing="1"><image source="png" width="8" height="8" trans="000000"/>
<tile id="1"><properties><property name="flags" type="int" value="6"/></properties>
<objectgroup><object x="0" y="0" width="2" height="2"/></objectgroup></tile></tileset>"#;
const TEMPLATE: &str = r#"<template><tileset firstgid="1" source="set"/>
<object type="coin" gid="2" width="2" height="2"/></template>"#;

const VALUES: &str = "0 1 2 3 -1 4096 8191 2147483647 4294967295 1e39 NaN map set template &#10;";
const STRAYS: [&str; 7] = [
    "<group>",
    "<data/>",
    r#"<layer width="9" height="9"/>"#,
    r#"<object template="template"/>"#,
    r#"<tileset firstgid="9" source="set"/>"#,
    r#"<chunk x="0" y="0" width="9" height="9">1</chunk>"#,
    "<!-- -->",
];

struct Folder([String; 3]);

impl Files for Folder {
    fn text(&self, path: &Path) -> io::Result<String> {
        let index = ["map", "set", "template"].iter().position(|it| path == *it);
        Ok(self.0[index.ok_or(io::ErrorKind::NotFound)?].clone())
    }

    fn image(&self, _: &Path) -> io::Result<Image> {
        let pixels = (0..64).map(|at| [at, 0, 0, 4 * at]).collect();
        Ok(Image { width: 8, pixels })
    }
}

/// Any files give an error or source, in which their text cannot start a line or end a string.
/// Tells whether they gave source.
pub fn maps(input: &[u8]) -> bool {
    let mut dice = Dice::new(input);
    let mut files = [MAP, TILESET, TEMPLATE].map(String::from);
    for _ in 0..=dice.below(3) {
        damage(&mut files[dice.pick(&[0, 0, 0, 1, 2])], &mut dice);
    }
    let level = Level::load("map".as_ref(), &Folder(files));
    let is_plain = |text: &str| !text.contains(char::is_control);
    let Ok(level) = level.inspect_err(|error| assert!(is_plain(&error.to_string()))) else {
        return false;
    };
    assert!(level.omissions().iter().all(|it| is_plain(it)));
    for line in level.to_forth("it").lines() {
        let quotes = 2 * usize::from(line.ends_with("GFX-OBJECT") && line.starts_with('#'));
        assert!(is_plain(line) && line.is_ascii() && line.matches('"').count() == quotes);
    }
    true
}

fn damage(file: &mut String, dice: &mut Dice) {
    let after = |mark: &str, dice: &mut Dice| {
        let places = Vec::from_iter(file.match_indices(mark).map(|(at, _)| at + mark.len()));
        (!places.is_empty()).then(|| dice.pick(&places))
    };
    match (dice.below(4), after("=\"", dice), after(">", dice)) {
        (0 | 1, Some(start), _) => {
            let end = start + file[start..].find('"').unwrap_or(0);
            file.replace_range(start..end, dice.pick(&Vec::from_iter(VALUES.split(' '))));
        }
        (2, _, Some(at)) => file.insert_str(at, dice.pick(&STRAYS)),
        _ => {
            let at = dice.below(file.len() as u64) as usize;
            file.replace_range(at..=at, &char::from(dice.byte() & 0x7F).to_string());
        }
    }
}
