//! Makes the ROM from `forth/` and the system disk from `disk/`.

mod glossary;
mod rom;
mod source;
mod topics;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use glossary::Section;
use mp64_asm::Assembly;
use mp64_fs::Image;
use source::{Source, files_below, top_folder};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() {
    if let Err(error) = build() {
        for line in error.to_string().lines() {
            println!("cargo::error={line}");
        }
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let (forth, disk) = (top_folder("forth"), top_folder("disk"));

    let seed = mp64_asm::assemble_file_in(&forth.join("bootstrap/seed.asm"), &forth)?;
    if let Some(warning) = seed.warnings.first() {
        return Err(warning.to_string().into());
    }
    fs::write(out.join("layout.rs"), layout(&seed))?;
    let (rom, sources) = rom::build(&seed, &forth)?;
    fs::write(out.join("forth.rom"), rom)?;

    let mut sections: Vec<_> = sources.iter().map(|it| Section::of(it, false)).collect();
    let is_source = |name: &&String| name.ends_with(".f") || name.ends_with(".fs");
    for name in files_below(&disk)?.iter().filter(is_source) {
        sections.push(Section::of(&Source::read(&disk, name)?, true));
    }
    fs::write(out.join("words.md"), glossary::reference(&sections))?;
    let image = system_disk(&disk, &glossary::help_text(&sections))?;
    Ok(fs::write(out.join("system.img"), image)?)
}

/// The kernel's public symbols as Rust constants.
fn layout(seed: &Assembly) -> String {
    rom::kernel_symbols(seed).fold(String::new(), |mut text, (name, value)| {
        _ = writeln!(text, "pub const {name}: u64 = {value:#x};");
        text
    })
}

fn system_disk(folder: &Path, help: &str) -> Result<Vec<u8>> {
    // A few more, as a larger disk may need a larger bitmap.
    let help_sectors = help.len().div_ceil(mp64_fs::SECTOR_BYTES) + 4;
    let mut image = Image::new(Image::from_folder(folder)?.sectors() + help_sectors)?;
    image.pack(folder, None)?;
    image.write("system/help.txt", help.as_bytes())?;
    Ok(image.into_bytes())
}
