//! Writes the page: one file that has its script, its machine and its disk inside.

mod demos;

use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;
use mp64_export::Program;

/// Each comes after those that it imports.
const SCRIPTS: [&str; 13] = [
    include_str!("../../page/document.js"),
    include_str!("../../page/machine.js"),
    include_str!("../../page/saves.js"),
    include_str!("../../page/screen.js"),
    include_str!("../../page/speakers.js"),
    include_str!("../../page/console.js"),
    include_str!("../../page/keyboard.js"),
    include_str!("../../page/mouse.js"),
    include_str!("../../page/gamepads.js"),
    include_str!("../../page/touch.js"),
    include_str!("../../page/replays.js"),
    include_str!("../../page/pacer.js"),
    include_str!("../../page/main.js"),
];

const SIGNATURE: &str = r#"<meta name="generator" content="mp64 export">"#;

/// The page that plays `program`, given its disk and this crate's WebAssembly module.
pub fn write(module: &[u8], program: &Program, disk: &[u8]) -> String {
    let has_prompt = program.jobs().is_empty();
    format!(
        include_str!("../../page/page.html"),
        signature = SIGNATURE,
        title = escape(&program.title),
        saves = escape(&program.saves),
        kind = if has_prompt { "prompt" } else { "program" },
        demos = if has_prompt { buttons() } else { String::new() },
        style = include_str!("../../page/page.css"),
        module = pack(module),
        disk = pack(disk),
        script = script(),
    )
}

/// Whether [`write`] has made these bytes.
pub fn is_one(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(bytes).contains(SIGNATURE)
}

/// One module, as a page on `file:` can import none.
fn script() -> String {
    let lines = SCRIPTS.iter().flat_map(|it| it.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

fn buttons() -> String {
    let button = |demo: demos::Demo| {
        let [word, line, about] = [demo.word, demo.line, demo.about].map(|it| escape(&it));
        format!(r#"<button type="button" value="{line}" title="{about}">{word}</button>"#)
    };
    demos::all().into_iter().map(button).collect()
}

fn pack(bytes: &[u8]) -> String {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    let packed = encoder.write_all(bytes).and_then(|()| encoder.finish());
    BASE64_STANDARD.encode(packed.expect("memory takes any bytes"))
}

/// For an element's text, or an attribute in double quotes.
fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}
