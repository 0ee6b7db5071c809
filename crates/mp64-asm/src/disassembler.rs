//! From bytes to source that assembles to the same bytes.

use std::collections::HashSet;
use std::fmt;

use mp64_isa::{Instruction, InstructionSet};

use crate::listing::hex;

/// A byte repeated this often is taken for padding.
const SHORTEST_RUN: usize = 16;

enum Meaning {
    Instruction(Instruction),
    /// An instruction that the assembler would spell with other bytes, or none.
    Bytes(Option<Instruction>),
    Run,
}

struct Piece<'a> {
    address: usize,
    bytes: &'a [u8],
    meaning: Meaning,
}

impl<'a> Piece<'a> {
    fn at(program: &'a [u8], address: usize) -> Option<Self> {
        let rest = &program[address..];
        let first = rest.first()?;
        let run = rest.iter().take_while(|byte| *byte == first).count();
        let (length, meaning) = match InstructionSet::WithMath.decode(rest) {
            _ if run >= SHORTEST_RUN => (run, Meaning::Run),
            None => (rest.len(), Meaning::Bytes(None)),
            Some(decoded) => {
                let (length, instruction) = (decoded.length.into(), decoded.instruction);
                match instruction.encode() {
                    Ok(bytes) if bytes == rest[..length] => {
                        (length, Meaning::Instruction(instruction))
                    }
                    _ => (length, Meaning::Bytes(Some(instruction))),
                }
            }
        };
        let bytes = &rest[..length];
        Some(Piece {
            address,
            bytes,
            meaning,
        })
    }

    fn end(&self) -> usize {
        self.address + self.bytes.len()
    }

    fn target(&self) -> Option<usize> {
        let Meaning::Instruction(instruction) = self.meaning else {
            return None;
        };
        instruction
            .branch_target(self.end() as u64)?
            .try_into()
            .ok()
    }

    /// The statement and its comment.
    fn source(&self, labels: &HashSet<usize>) -> (String, String) {
        match self.meaning {
            Meaning::Instruction(instruction) => {
                let mut text = instruction.to_string();
                if let Some(target) = self.target().filter(|target| labels.contains(target)) {
                    text = format!("{} {}", text.split(' ').next().unwrap_or(""), label(target));
                }
                (text, hex(self.bytes))
            }
            Meaning::Bytes(instruction) => {
                let bytes: Vec<_> = self.bytes.iter().map(|b| format!("{b:#04x}")).collect();
                let comment = instruction.map(|instruction| instruction.to_string());
                (
                    format!(".db {}", bytes.join(", ")),
                    comment.unwrap_or_default(),
                )
            }
            Meaning::Run => {
                let text = format!(".space {}, {:#04x}", self.bytes.len(), self.bytes[0]);
                (text, String::new())
            }
        }
    }
}

fn label(address: usize) -> String {
    format!("at_{address:X}")
}

/// Source, with labels at the targets of branches, that assembles to `program`.
pub fn disassemble(program: &[u8]) -> impl fmt::Display {
    let pieces = || std::iter::successors(Piece::at(program, 0), |p| Piece::at(program, p.end()));
    let targets: HashSet<usize> = pieces().filter_map(|piece| piece.target()).collect();
    let starts = pieces().map(|piece| piece.address);
    let labels: HashSet<usize> = starts.filter(|start| targets.contains(start)).collect();
    fmt::from_fn(move |f| {
        for piece in pieces() {
            if labels.contains(&piece.address) {
                writeln!(f, "{}:", label(piece.address))?;
            }
            let (statement, comment) = piece.source(&labels);
            let line = format!("    {statement:27} ; {:06X}  {comment}", piece.address);
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    })
}
