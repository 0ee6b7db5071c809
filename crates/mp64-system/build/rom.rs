//! Boots the seed on a CPU without devices, feeds it the Forth sources, and saves the result.

use std::collections::HashSet;
use std::path::Path;

use mp64_asm::Assembly;
use mp64_core::{Cpu, Engine, Exit, Interpreter, Memory};

use crate::Result;
use crate::source::Source;

/// Enough for the seed's addresses.
const EXTERNAL_MIB: u32 = 3;
/// A line that runs this long never ends.
const CYCLES_A_LINE: u64 = 1_000_000_000;
/// The first two bytes of an `LDI64`.
const LOAD_CELL: [u8; 2] = [0xF0, 0x60];

/// The ROM, and the files that went into it.
pub fn build(seed: &Assembly, folder: &Path) -> Result<(Vec<u8>, Vec<Source>)> {
    let mut builder = Builder::boot(seed, folder)?;
    builder.define_symbols()?;
    builder.load("system.f")?;
    builder.check_names()?;
    let rom = builder.bytes(0, builder.variable("VAR_DATA")).to_vec();
    builder.check_independence(&rom)?;
    Ok((rom, builder.sources))
}

/// The symbols that the assembly sources spell in capitals, for others to use.
pub fn kernel_symbols(seed: &Assembly) -> impl Iterator<Item = (&str, u64)> {
    let symbols = seed.symbols.iter().map(|(name, &value)| (&name[..], value));
    symbols.filter(|(name, _)| !name.contains(char::is_lowercase))
}

/// The instruction set. An opcode is a cell with its bytes, lowest first, and their count on top.
fn instruction_symbols() -> impl Iterator<Item = (String, u64)> {
    let opcodes = mp64_isa::opcodes().into_iter().map(|(mnemonic, bytes)| {
        let mut cell = [0, 0, 0, 0, 0, 0, 0, bytes.len() as u8];
        cell[..bytes.len()].copy_from_slice(&bytes);
        (format!("opcode_{mnemonic}"), u64::from_le_bytes(cell))
    });
    let conditions = mp64_isa::Condition::ALL.iter();
    let conditions = conditions.map(|&it| (format!("condition_{}", it.mnemonic()), it as u64));
    let prefixes = mp64_isa::REGISTER_PREFIXES.into_iter();
    let prefixes = prefixes.map(|(field, byte)| (format!("prefix_{field}"), byte.into()));
    opcodes.chain(conditions).chain(prefixes)
}

struct Builder<'a> {
    seed: &'a Assembly,
    folder: &'a Path,
    cpu: Cpu,
    memory: Memory,
    engine: Interpreter,
    sources: Vec<Source>,
}

impl<'a> Builder<'a> {
    fn boot(seed: &'a Assembly, folder: &'a Path) -> Result<Self> {
        let mut memory = Memory::new(EXTERNAL_MIB)?;
        memory.set_instruction_set(mp64_isa::InstructionSet::WithMath);
        memory.write(0, &seed.bytes)?;
        let mut builder = Self {
            seed,
            folder,
            cpu: Cpu::new(memory.ram_size()),
            memory,
            engine: Interpreter::default(),
            sources: Vec::new(),
        };
        builder.run()?;
        Ok(builder)
    }

    /// Makes a constant of each symbol. Those of the build itself stay out of the ROM.
    fn define_symbols(&mut self) -> Result<()> {
        let machine = mp64_isa::map::symbols().map(|symbol| (symbol.name, symbol.value));
        let symbols = kernel_symbols(self.seed).chain(machine);
        let symbols = symbols.map(|(name, value)| (name.to_owned(), value));
        for (name, value) in symbols.chain(instruction_symbols()) {
            let swap = if name.starts_with("BUILD_") {
                "swap-spaces"
            } else {
                ""
            };
            let name = name.to_lowercase();
            self.interpret(&format!("{swap} ${value:X} CONSTANT {name} {swap}"))?;
        }
        Ok(())
    }

    fn load(&mut self, name: &str) -> Result<()> {
        let source = Source::read(self.folder, name)?;
        let stack = self.stack_pointer();
        for (number, line) in (1..).zip(source.text.lines()) {
            if let Some(file) = line.strip_prefix("INCLUDE ") {
                self.load(&source.beside(file.trim()))?;
            } else if let Err(error) = self.interpret(line) {
                let parsed = line.get(..self.variable("VAR_IN") as usize).unwrap_or(line);
                let word = parsed.split_whitespace().next_back().unwrap_or_default();
                return Err(format!("forth/{name}:{number}: {error} at `{word}`\n{line}").into());
            }
        }
        if self.stack_pointer() != stack || self.variable("VAR_STATE") != 0 {
            return Err(
                format!("forth/{name} leaves the stack changed or a definition open").into(),
            );
        }
        if !name.starts_with("bootstrap/") && self.sources.iter().all(|it| it.name != name) {
            self.sources.push(source);
        }
        Ok(())
    }

    fn interpret(&mut self, line: &str) -> Result<()> {
        let buffer = self.symbol("BUILD_LINE");
        self.memory.write(buffer, line.as_bytes())?;
        let length = line.len() as u64;
        for (name, value) in [
            ("VAR_SOURCE", buffer),
            ("VAR_SOURCE_LENGTH", length),
            ("VAR_IN", 0),
        ] {
            self.memory.write(self.symbol(name), &value.to_le_bytes())?;
        }
        self.cpu.resume();
        self.run()?;
        match self.variable("BUILD_ERROR") as i64 {
            0 => Ok(()),
            -13 => Err("undefined word".into()),
            code => Err(format!("error {code}").into()),
        }
    }

    fn run(&mut self) -> Result<()> {
        let deadline = self.cpu.cycles + CYCLES_A_LINE;
        match self.engine.run(&mut self.cpu, &mut self.memory, deadline) {
            Exit::Halted => Ok(()),
            exit => Err(format!("{exit:?} in {}", self.place(self.cpu.pc())).into()),
        }
    }

    /// A second word of one name would silently hide the first from all later files.
    fn check_names(&self) -> Result<()> {
        let mut seen = HashSet::new();
        let revealed =
            |xt: &u64| self.field(*xt, "HEADER_FLAGS", 1) & self.symbol("FLAG_REVEALED") != 0;
        let in_use = |xt: &u64| self.field(*xt, "HEADER_WORDLIST", 4) <= 2;
        let mut names: Vec<_> = self
            .headers()
            .filter(revealed)
            .filter(in_use)
            .map(|xt| self.name(xt))
            .collect();
        names.retain(|name| !seen.insert(name.to_uppercase()));
        if names.is_empty() {
            return Ok(());
        }
        Err(format!("the ROM defines these names twice: {}", names.join(" ")).into())
    }

    /// The seed and the first compiler are not saved, so no code may refer to them.
    fn check_independence(&self, rom: &[u8]) -> Result<()> {
        let unsaved = self.symbol("BUILD_START")..self.symbol("BUILD_END");
        let refers = |bytes: &[u8]| {
            let operand = bytes.last_chunk().map(|&cell| u64::from_le_bytes(cell));
            bytes.starts_with(&LOAD_CELL) && operand.is_some_and(|it| unsaved.contains(&it))
        };
        match rom.windows(11).position(refers) {
            Some(at) => Err(format!("{} uses a word of the seed", self.place(at as u64)).into()),
            None => Ok(()),
        }
    }

    fn headers(&self) -> impl Iterator<Item = u64> {
        let older = |&xt: &u64| Some(self.field(xt, "HEADER_PREVIOUS", 4)).filter(|&it| it != 0);
        std::iter::successors(Some(self.variable("VAR_LATEST")), older)
    }

    fn name(&self, xt: u64) -> String {
        let text = self.bytes(
            xt + self.symbol("HEADER_NAME") + 1,
            self.field(xt, "HEADER_NAME", 1),
        );
        String::from_utf8_lossy(text).into_owned()
    }

    fn place(&self, address: u64) -> String {
        let word = self.headers().filter(|&xt| xt <= address).max();
        format!(
            "`{}` ({address:#x})",
            word.map(|xt| self.name(xt)).unwrap_or_default()
        )
    }

    fn stack_pointer(&self) -> u64 {
        self.cpu.regs[14]
    }

    fn symbol(&self, name: &str) -> u64 {
        self.seed.symbols[name]
    }

    fn variable(&self, name: &str) -> u64 {
        self.field(0, name, 8)
    }

    fn field(&self, base: u64, offset: &str, width: u64) -> u64 {
        let bytes = self.bytes(base + self.symbol(offset), width).iter().rev();
        bytes.fold(0, |number, &byte| number << 8 | u64::from(byte))
    }

    fn bytes(&self, address: u64, length: u64) -> &[u8] {
        self.memory.bytes(address, length).unwrap_or_default()
    }
}
