//! An assembler and disassembler for the Megapad-64.
//!
//! ```
//! let assembly = mp64_asm::assemble("demo.asm", "again: inc r1\n br again")?;
//! assert_eq!(assembly.bytes, [0x11, 0x30, 0xFD]);
//! assert_eq!(assembly.symbols["again"], 0);
//! # Ok::<(), mp64_asm::Diagnostic>(())
//! ```

mod assembler;
mod diagnostic;
mod disassembler;
mod expression;
mod files;
mod instruction;
mod limits;
mod listing;
mod reader;
mod symbols;
mod syntax;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use assembler::Assembler;
pub use diagnostic::Diagnostic;
pub use disassembler::disassemble;
use files::Folders;
pub use listing::Listing;
use reader::Reader;

/// An assembled program.
#[derive(Debug)]
#[non_exhaustive]
pub struct Assembly {
    /// The program, from address 0.
    pub bytes: Vec<u8>,
    /// The labels and constants that the source defines, local ones apart.
    pub symbols: BTreeMap<String, u64>,
    /// Those of the symbols that are labels.
    pub labels: BTreeMap<String, u64>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// Likely mistakes that the dialect allows, such as a value that is cut to fit.
    pub warnings: Vec<Diagnostic>,
    lines: Vec<listing::Row>,
}

/// Assembles a file. It can include what is in its own folder or the current one.
pub fn assemble_file(path: impl AsRef<Path>) -> Result<Assembly, Diagnostic> {
    assemble_file_in(path.as_ref(), Path::new("."))
}

/// As [`assemble_file`], but includes can come from `folder` in place of the current folder.
pub fn assemble_file_in(path: &Path, folder: &Path) -> Result<Assembly, Diagnostic> {
    let name = path.to_string_lossy();
    let text = files::load(path)
        .map_err(|error| Diagnostic::about_file(&name, format!("cannot read it: {error}")))?;
    let mut assembly = assemble_in(&name, &text, folder)?;
    assembly.files.insert(0, path.to_owned());
    Ok(assembly)
}

/// Assembles text as if it were the file `name`, beside which `.include` looks.
pub fn assemble(name: &str, text: &str) -> Result<Assembly, Diagnostic> {
    let text = mp64_text::with_line_feeds(text.trim_start_matches('\u{FEFF}'));
    assemble_in(name, &text, Path::new("."))
}

fn assemble_in(name: &str, text: &str, folder: &Path) -> Result<Assembly, Diagnostic> {
    let mut assembler = Assembler::default();
    let mut reader = Reader::new(&mut assembler, Folders::new(Path::new(name), folder));
    reader.read(name, text, None)?;
    let files = reader.files.into_iter().collect();
    assembler.finish(files)
}
