//! From instructions to bytes.

use crate::instruction::{Instruction, Reg};
use crate::math::{MathInstruction, MathOperand};
use crate::opcode::*;
use crate::tile::{TileInstruction, TileOp, TileSource};

/// Why an instruction has no encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum EncodeError {
    /// The encoding has no room for the register's number.
    #[error("this instruction reaches r0 to r{highest} only, not {register}")]
    Register {
        /// The register that was asked for.
        register: Reg,
        /// The highest number that fits.
        highest: u8,
    },
    /// The count of an immediate shift is above 15.
    #[error("an immediate shift moves by 0 to 15 bits, not {0}")]
    Shift(u8),
    /// There is no such port.
    #[error("the ports are 1 to 7, not {0}")]
    Port(u8),
    /// The tile operation does not take this kind of source.
    #[error("{} does not take this kind of operand", .0.mnemonic())]
    TileSource(TileOp),
    /// [`Instruction::Illegal`] stands for many encodings.
    #[error("an illegal instruction has no encoding")]
    Illegal,
}

impl Instruction {
    /// The shortest bytes that [decode](crate::InstructionSet::decode) to this instruction.
    ///
    /// # Errors
    /// If an operand is out of the instruction's reach.
    pub fn encode(self) -> Result<Vec<u8>, EncodeError> {
        use Instruction::*;
        const NONE: Reg = Reg::R0;
        Ok(match self {
            System(op) => vec![SYSTEM | op as u8],
            Call(rs) => with_registers(&[CALL], NONE, rs, &[]),
            Register(op, reg) => with_rex(rex(reg, REX_NIBBLE), &[op as u8 | nibble(reg)]),
            Branch(condition, offset) => vec![BRANCH | condition as u8, offset as u8],
            LongBranch(condition, offset) => {
                [&[LONG_BRANCH | condition as u8][..], &offset.to_be_bytes()].concat()
            }
            Skip(condition) => vec![PREFIX_SKIP, BRANCH | condition as u8],
            Memory(op, rd, rs) => with_registers(&[MEMORY | op as u8], rd, rs, &[]),
            LoadDisplaced(rd, rs, cells) => {
                with_registers(&[LOAD_DISPLACED], rd, rs, &[cells as u8])
            }
            LoadImmediate(rd, value) => with_registers(&[LOAD_IMMEDIATE], rd, NONE, &[value]),
            LoadImmediate64(rd, value) => {
                let head = [PREFIX_IMM64, LOAD_IMMEDIATE, at_most(rd, 15)? << 4];
                [&head[..], &value.to_le_bytes()].concat()
            }
            LoadHigh(rd, value) => with_registers(&[LOAD_HIGH], rd, NONE, &value.to_le_bytes()),
            Immediate(op, rd, byte) => with_registers(&[IMMEDIATE | op as u8], rd, NONE, &[byte]),
            Shift(op, rd, count @ 0..16) => {
                with_registers(&[IMMEDIATE | op as u8], rd, Reg::wrapping(count), &[])
            }
            Shift(_, _, count) => return Err(EncodeError::Shift(count)),
            Byte(op, rd) => with_registers(&[IMMEDIATE | op as u8], rd, NONE, &[]),
            Alu(op, rd, rs) => with_registers(&[ALU | op as u8], rd, rs, &[]),
            Accumulator(op) => vec![ACCUMULATOR | op as u8],
            Output(port @ 1..8) => vec![OUTPUT | port],
            Input(port @ 1..8) => vec![INPUT | port],
            Output(port) | Input(port) => return Err(EncodeError::Port(port)),
            MulDiv(op, rd, rs) => with_registers(&[MUL_DIV | op as u8], rd, rs, &[]),
            RotateRight(rd, count) => with_registers(&[ROTATE_RIGHT], rd, NONE, &[count]),
            ReadCsr(rd, csr) => vec![READ_CSR | at_most(rd, 7)?, csr],
            WriteCsr(csr, rs) => vec![WRITE_CSR | at_most(rs, 7)?, csr],
            Tile(instruction) => tile(instruction)?,
            String(op, rd, rs) => with_registers(&[STRING, op as u8], rd, rs, &[]),
            Dictionary(op, rd, rs) => with_registers(&[DICTIONARY, op as u8], rd, rs, &[]),
            Crypto(op) => vec![CRYPTO, op as u8],
            CryptoRegister(op, rd, rs) => with_registers(&[CRYPTO, op as u8], rd, rs, &[]),
            CryptoImmediate(op, byte) => vec![CRYPTO, op as u8, byte],
            Math(instruction) => math(instruction)?,
            Illegal { .. } => return Err(EncodeError::Illegal),
        })
    }
}

fn nibble(reg: Reg) -> u8 {
    reg.number() & 0xF
}

/// `bit` if the register's number does not fit a nibble.
fn rex(reg: Reg, bit: u8) -> u8 {
    if reg.number() < 16 { 0 } else { bit }
}

fn at_most(register: Reg, highest: u8) -> Result<u8, EncodeError> {
    if register.number() > highest {
        return Err(EncodeError::Register { register, highest });
    }
    Ok(register.number())
}

fn with_rex(bits: u8, bytes: &[u8]) -> Vec<u8> {
    let prefix = (bits != 0).then_some(PREFIX | bits);
    [prefix.as_slice(), bytes].concat()
}

fn with_registers(head: &[u8], rd: Reg, rs: Reg, tail: &[u8]) -> Vec<u8> {
    let bytes = [head, &[nibble(rd) << 4 | nibble(rs)], tail].concat();
    with_rex(rex(rd, REX_DESTINATION) | rex(rs, REX_SOURCE), &bytes)
}

fn math(math: MathInstruction) -> Result<Vec<u8>, EncodeError> {
    let (mut fields, mut tail) = ([Reg::R0; 2], Vec::new());
    for (index, operand) in math.op.operands().iter().enumerate() {
        match operand {
            MathOperand::Float => {
                fields[index] = Reg::wrapping(at_most(math.registers[index], 15)?);
            }
            MathOperand::General => fields[index] = math.registers[index],
            MathOperand::Cells => tail.push(math.immediate as u8),
            MathOperand::Bits => tail.extend(math.immediate.to_le_bytes()),
        }
    }
    let head = [MATH, math.op as u8];
    Ok(with_registers(&head, fields[0], fields[1], &tail))
}

fn tile(
    TileInstruction {
        op,
        source,
        control,
    }: TileInstruction,
) -> Result<Vec<u8>, EncodeError> {
    // Some splat bytes spell an operation of the TACC instead.
    let taken = match (op, source) {
        (TileOp::Mul, TileSource::Splat(byte)) => byte == TileOp::Amac.function(),
        (TileOp::Load2d, TileSource::Splat(byte)) => byte & 7 >= TileOp::AccTry.function(),
        _ => false,
    };
    if taken || !op.accepts(source) {
        return Err(EncodeError::TileSource(op));
    }
    let (selector, function, register) = match source {
        TileSource::Tiles => (0, op.function(), None),
        TileSource::Broadcast(reg) => (1, op.function(), Some(at_most(reg, 15)?)),
        TileSource::Splat(byte) => (2, byte, None),
        TileSource::InPlace => (3, op.function(), None),
    };
    let prefix = op.is_prefixed().then_some(PREFIX_TILE);
    let control = (op == TileOp::Rrot).then_some(control);
    let body = [TILE | selector << 2 | op.group(), function];
    Ok([
        prefix.as_slice(),
        &body,
        register.as_slice(),
        control.as_slice(),
    ]
    .concat())
}
