//! Instructions as assembly source.

use std::fmt::{Display, Formatter, Result};

use crate::instruction::{Instruction, Reg};
use crate::ops::{Condition, DictionaryOp};
use crate::tile::{TileInstruction, TileOp, TileSource};

impl Display for Reg {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "r{}", self.number())
    }
}

/// A branch shows its offset, since it does not know its address.
impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter) -> Result {
        use Instruction::*;
        let mut show = |mnemonic: &str, operands: &[&dyn Display]| line(f, mnemonic, operands);
        match *self {
            System(op) => show(op.mnemonic(), &[]),
            Call(rs) => show("call.l", &[&rs]),
            Register(op, reg) => show(op.mnemonic(), &[&reg]),
            Branch(condition, offset) => write!(f, "br{} {offset}", suffix(condition)),
            LongBranch(condition, offset) => write!(f, "lbr{} {offset}", suffix(condition)),
            Skip(Condition::Always) => show("skip", &[]),
            Skip(condition) => write!(f, "skip.{}", condition.mnemonic()),
            Memory(op, rd, Reg::R0) if op.is_indexed() => show(op.mnemonic(), &[&rd]),
            Memory(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            LoadDisplaced(rd, rs, cells) => show("ld.d", &[&rd, &rs, &cells]),
            LoadImmediate(rd, value) => show("ldi", &[&rd, &value]),
            LoadImmediate64(rd, value) => write!(f, "ldi64 {rd}, {value:#x}"),
            LoadHigh(rd, value) => write!(f, "lhi {rd}, {value:#x}"),
            Immediate(op, rd, byte) => show(op.mnemonic(), &[&rd, &op.operand(byte)]),
            Shift(op, rd, count) => show(op.mnemonic(), &[&rd, &count]),
            Byte(op, reg) => show(op.mnemonic(), &[&reg]),
            Alu(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            Accumulator(op) => show(op.mnemonic(), &[]),
            Output(port) => write!(f, "out{port}"),
            Input(port) => write!(f, "inp{port}"),
            MulDiv(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            RotateRight(rd, count) => show("rori", &[&rd, &count]),
            ReadCsr(rd, csr) => write!(f, "csrr {rd}, {csr:#04x}"),
            WriteCsr(csr, rs) => write!(f, "csrw {csr:#04x}, {rs}"),
            Tile(tile) => tile.fmt(f),
            String(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            Dictionary(op @ DictionaryOp::Clear, ..) => show(op.mnemonic(), &[]),
            Dictionary(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            Crypto(op) => show(op.mnemonic(), &[]),
            CryptoRegister(op, rd, rs) => show(op.mnemonic(), &[&rd, &rs]),
            CryptoImmediate(op, byte) => show(op.mnemonic(), &[&byte]),
            Math(math) => math.fmt(f),
            Illegal { .. } => show("illegal", &[]),
        }
    }
}

impl Display for TileInstruction {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let source: Option<&dyn Display> = match &self.source {
            TileSource::Tiles => None,
            TileSource::Broadcast(reg) => Some(reg),
            TileSource::Splat(byte) => Some(byte),
            TileSource::InPlace => Some(&"inplace"),
        };
        let control = (self.op == TileOp::Rrot).then_some(&self.control as &dyn Display);
        line(
            f,
            self.op.mnemonic(),
            &[source.as_slice(), control.as_slice()].concat(),
        )
    }
}

fn suffix(condition: Condition) -> &'static str {
    match condition {
        Condition::Always => "",
        _ => condition.mnemonic(),
    }
}

fn line(f: &mut Formatter, mnemonic: &str, operands: &[&dyn Display]) -> Result {
    f.write_str(mnemonic)?;
    for (index, operand) in operands.iter().enumerate() {
        write!(f, "{} {operand}", if index == 0 { "" } else { "," })?;
    }
    Ok(())
}
