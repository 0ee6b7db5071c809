//! `mp64 asm` and `mp64 disasm`.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::console::print;
use crate::status::{self, FAILED, Outcome, Stop, UNUSABLE};
use crate::tool_input;
use crate::tool_output::save;

/// Four times Bank 0, where a ROM is loaded.
const MAX_ROM_MIB: u64 = 4;

pub const EXAMPLES: &str = "\
Examples:
  mp64 asm hello.asm -o hello.rom
  mp64 --bios hello.rom                 run it
  mp64 disasm hello.rom";

#[derive(Args)]
pub struct Assemble {
    source: PathBuf,
    /// Where to write the bytes; without it the source is only checked
    #[arg(short, long, value_name = "ROM")]
    output: Option<PathBuf>,
    /// Print each line beside its address and bytes
    #[arg(long)]
    listing: bool,
}

#[derive(Args)]
pub struct Disassemble {
    rom: PathBuf,
}

impl Assemble {
    pub fn run(&self) -> Outcome {
        let assembly = mp64_asm::assemble_file(&self.source).map_err(|error| {
            Stop::complaining(if error.line == 0 { UNUSABLE } else { FAILED }, error)
        })?;
        for warning in &assembly.warnings {
            status::inform(&warning.to_string());
        }
        if let Some(output) = &self.output {
            save(output, &assembly.bytes, &assembly.files)?;
        }
        if self.listing {
            print(assembly.listing().to_string().as_bytes())?;
        }
        Ok(())
    }
}

impl Disassemble {
    pub fn run(&self) -> Outcome {
        let rom = read_rom(&self.rom)?;
        print(mp64_asm::disassemble(&rom).to_string().as_bytes())
    }
}

pub fn read_rom(path: &Path) -> Outcome<Vec<u8>> {
    tool_input::read(path, MAX_ROM_MIB).map_err(Stop::at(path))
}
