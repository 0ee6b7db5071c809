//! From bytes to instructions.

use crate::instruction::{Instruction, Reg};
use crate::math::{MathInstruction, MathOp, MathOperand};
use crate::opcode::*;
use crate::ops::*;
use crate::tile::{TileInstruction, TileOp, TileSource};

/// The bytes in the longest instructions, `ldi64` and `f.ldi`.
pub const MAX_LENGTH: usize = 11;

const ILLEGAL: Instruction = Instruction::Illegal { cycles: 0 };

/// An instruction as it was found in memory.
///
/// Bits and prefixes without effect are dropped, so [`Instruction::encode`] may give other bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Decoded {
    /// What it does.
    pub instruction: Instruction,
    /// How many bytes it takes, with its prefix.
    pub length: u8,
    /// Whether it has a prefix, which costs a cycle even if it has no effect.
    pub prefixed: bool,
}

/// Which encodings are instructions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Those of the original.
    #[default]
    Original,
    /// Those, and the math unit's in place of some that are illegal there.
    WithMath,
}

impl InstructionSet {
    /// The instruction at the start of `bytes`, or `None` if they end before it does.
    pub fn decode(self, bytes: &[u8]) -> Option<Decoded> {
        let first = *bytes.first()?;
        let prefix = is_prefix(first).then_some(first);
        let mut reader = Reader {
            set: self,
            rest: &bytes[usize::from(prefix.is_some())..],
            prefix,
        };
        Some(Decoded {
            instruction: reader.instruction()?,
            length: (bytes.len() - reader.rest.len()) as u8,
            prefixed: prefix.is_some(),
        })
    }
}

/// [Decodes](InstructionSet::decode) an instruction of the original's set.
pub fn decode(bytes: &[u8]) -> Option<Decoded> {
    InstructionSet::Original.decode(bytes)
}

fn is_prefix(byte: u8) -> bool {
    byte >= PREFIX && !matches!(byte, STRING | DICTIONARY | CRYPTO)
}

/// The bytes behind the prefix. Each method returns `None` when they run out.
struct Reader<'a> {
    set: InstructionSet,
    rest: &'a [u8],
    prefix: Option<u8>,
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (bytes, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*bytes)
    }

    fn byte(&mut self) -> Option<u8> {
        self.take().map(|[byte]| byte)
    }

    /// The register in the low nibble of `bits`, as the prefix's bit `rex` extends it.
    fn register(&self, bits: u8, rex: u8) -> Reg {
        let high = self
            .prefix
            .is_some_and(|it| REX.contains(&it) && it & rex != 0);
        Reg::wrapping(u8::from(high) << 4 | bits & 0xF)
    }

    fn registers(&mut self) -> Option<(Reg, Reg)> {
        let byte = self.byte()?;
        Some((
            self.register(byte >> 4, REX_DESTINATION),
            self.register(byte, REX_SOURCE),
        ))
    }

    fn instruction(&mut self) -> Option<Instruction> {
        use Instruction::*;
        let opcode = self.byte()?;
        let (family, low) = (opcode & 0xF0, opcode & 0xF);
        if let Some(op) = RegisterOp::from_code(family) {
            return Some(Register(op, self.register(low, REX_NIBBLE)));
        }
        Some(match family {
            SYSTEM if opcode == CALL => Call(self.registers()?.1),
            SYSTEM => System(SystemOp::from_code(low)?),
            BRANCH if self.prefix == Some(PREFIX_SKIP) => Skip(Condition::from_code(low)?),
            BRANCH => Branch(Condition::from_code(low)?, self.byte()? as i8),
            LONG_BRANCH => LongBranch(Condition::from_code(low)?, i16::from_be_bytes(self.take()?)),
            IMMEDIATE => self.immediate(opcode)?,
            MEMORY | ALU | MUL_DIV => self.on_registers(opcode)?,
            ACCUMULATOR => Accumulator(AccumulatorOp::from_code(low)?),
            OUTPUT if low & 7 == 0 => System(SystemOp::Nop),
            OUTPUT if opcode < INPUT => Output(low),
            OUTPUT => Input(low & 7),
            READ_CSR if opcode < WRITE_CSR => ReadCsr(Reg::wrapping(low), self.byte()?),
            READ_CSR => WriteCsr(self.byte()?, Reg::wrapping(low & 7)),
            TILE => self.tile(low >> 2, low & 3)?,
            _ => self.extension(opcode)?,
        })
    }

    fn on_registers(&mut self, opcode: u8) -> Option<Instruction> {
        use Instruction::*;
        let (rd, rs) = self.registers()?;
        let low = opcode & 0xF;
        Some(match opcode {
            LOAD_DISPLACED => LoadDisplaced(rd, rs, self.byte()? as i8),
            ROTATE_RIGHT => RotateRight(rd, self.byte()?),
            MUL_DIV.. => MulDiv(MulDivOp::from_code(low)?, rd, rs),
            ALU.. => Alu(AluOp::from_code(low)?, rd, rs),
            _ => Memory(MemoryOp::from_code(low)?, rd, rs),
        })
    }

    fn immediate(&mut self, opcode: u8) -> Option<Instruction> {
        use Instruction::*;
        let (operands, low) = (self.byte()?, opcode & 0xF);
        let rd = self.register(operands >> 4, REX_DESTINATION);
        if let Some(op) = ImmediateOp::from_code(low) {
            return Some(Immediate(op, rd, self.byte()?));
        }
        if let Some(op) = ShiftOp::from_code(low) {
            return Some(Shift(op, rd, operands & 0xF));
        }
        Some(match opcode {
            LOAD_IMMEDIATE if self.prefix == Some(PREFIX_IMM64) => {
                LoadImmediate64(rd, u64::from_le_bytes(self.take()?))
            }
            LOAD_IMMEDIATE => LoadImmediate(rd, self.byte()?),
            LOAD_HIGH => LoadHigh(rd, u16::from_le_bytes(self.take()?)),
            _ => Byte(ByteOp::from_code(low)?, rd),
        })
    }

    fn tile(&mut self, selector: u8, group: u8) -> Option<Instruction> {
        let byte = self.byte()?;
        let source = match selector {
            0 => TileSource::Tiles,
            1 => TileSource::Broadcast(Reg::wrapping(self.byte()? & 0xF)),
            2 => TileSource::Splat(byte),
            _ => TileSource::InPlace,
        };
        let prefixed = self.prefix == Some(PREFIX_TILE);
        let splat = matches!(source, TileSource::Splat(_));
        let refuse = |op| {
            Some(Instruction::Illegal {
                cycles: TileOp::refusal_cycles(op),
            })
        };
        // Other operations ignore the byte's high bits and let a splat take it over, but those
        // of the TACC are recognised first, and must be spelt exactly.
        let op = match TileOp::from_fields(prefixed, group, byte & 7) {
            None if group == TileOp::AccTry.group() => return refuse(TileOp::AccTry),
            None if !splat => return refuse(TileOp::Amac),
            Some(op) if op.manages_tacc() || op == TileOp::Amac && (!splat || byte < 8) => {
                if byte >= 8 || !op.accepts(source) {
                    return refuse(op);
                }
                op
            }
            _ if splat => TileOp::from_fields(prefixed, group, 0)?,
            op => op?,
        };
        let control = if op == TileOp::Rrot { self.byte()? } else { 0 };
        Some(Instruction::Tile(TileInstruction {
            op,
            source,
            control,
        }))
    }

    fn extension(&mut self, opcode: u8) -> Option<Instruction> {
        use Instruction::*;
        if is_prefix(opcode) {
            return Some(ILLEGAL);
        }
        let code = self.byte()?;
        if opcode == MATH
            && self.set == InstructionSet::WithMath
            && let Some(op) = MathOp::from_code(code)
        {
            return self.math(op);
        }
        if opcode == CRYPTO {
            return self.crypto(code);
        }
        let (rd, rs) = self.registers()?;
        let instruction = match opcode {
            STRING => StringOp::from_code(code).map(|op| String(op, rd, rs)),
            _ => DictionaryOp::from_code(code).map(|op| match op {
                DictionaryOp::Clear => Dictionary(op, Reg::R0, Reg::R0),
                _ => Dictionary(op, rd, rs),
            }),
        };
        Some(instruction.unwrap_or(ILLEGAL))
    }

    fn math(&mut self, op: MathOp) -> Option<Instruction> {
        // With a prefix it would be longer than any other instruction.
        if op == MathOp::LoadImmediate && self.prefix.is_some() {
            return Some(ILLEGAL);
        }
        let (first, second) = self.registers()?;
        let (mut math, fields) = (MathInstruction::new(op), [first, second]);
        for (index, operand) in op.operands().iter().enumerate() {
            match operand {
                MathOperand::Float => {
                    math.registers[index] = Reg::wrapping(fields[index].number() & 0xF);
                }
                MathOperand::General => math.registers[index] = fields[index],
                MathOperand::Cells => math.immediate = self.byte()? as i8 as u64,
                MathOperand::Bits => math.immediate = u64::from_le_bytes(self.take()?),
            }
        }
        Some(Instruction::Math(math))
    }

    fn crypto(&mut self, code: u8) -> Option<Instruction> {
        if let Some(op) = CryptoRegisterOp::from_code(code) {
            let (rd, rs) = self.registers()?;
            return Some(Instruction::CryptoRegister(op, rd, rs));
        }
        if let Some(op) = CryptoImmediateOp::from_code(code) {
            return Some(Instruction::CryptoImmediate(op, self.byte()?));
        }
        Some(CryptoOp::from_code(code).map_or(ILLEGAL, Instruction::Crypto))
    }
}
