//! From a mnemonic and its operands to an [`Instruction`].

use std::ops::RangeInclusive;

use mp64_isa::*;

use crate::diagnostic::{Place, Result, Warnings};
use crate::expression::Expression;
use crate::symbols::Symbols;
use crate::syntax::Token;

pub(crate) enum Operand {
    Register(Reg),
    Value(Expression),
}

/// An instruction as the source has it.
pub(crate) struct Written {
    pub mnemonic: Token,
    pub operands: Box<[(Token, Operand)]>,
}

/// The register that `r0` to `r31` names.
pub(crate) fn register_named(name: &str) -> Option<Reg> {
    Reg::new(
        name.strip_prefix(['r', 'R'])?
            .parse()
            .ok()
            .filter(|_| !name.contains('+'))?,
    )
}

impl Written {
    pub fn is_literal(&self) -> bool {
        self.operands.iter().all(|(_, operand)| match operand {
            Operand::Register(_) => true,
            Operand::Value(value) => value.is_literal(),
        })
    }

    /// Without a context every value is taken as 0, which is enough to tell the size.
    pub fn encode(&self, context: Option<Context>) -> Result<Vec<u8>> {
        let mut builder = Builder {
            mnemonic: &self.mnemonic,
            operands: &self.operands,
            context,
        };
        let instruction = builder.build(&self.mnemonic.text().to_ascii_lowercase())?;
        if let [(extra, _), ..] = builder.operands {
            builder.warn(
                &extra.place,
                format!("{} ignores this operand", self.mnemonic.text()),
            );
        }
        let bytes = instruction.encode();
        bytes.map_err(|error| self.mnemonic.error(error.to_string()))
    }
}

/// What it takes to give operands their values.
pub(crate) struct Context<'a> {
    pub address: usize,
    pub symbols: &'a mut Symbols,
    pub warnings: &'a mut Warnings,
}

/// Takes the operands from left to right.
struct Builder<'a, 'b> {
    mnemonic: &'a Token,
    operands: &'a [(Token, Operand)],
    context: Option<Context<'b>>,
}

const SIGNED_BYTE: RangeInclusive<i64> = -128..=127;
const BYTE: RangeInclusive<i64> = 0..=255;

impl<'a> Builder<'a, '_> {
    fn build(&mut self, name: &str) -> Result<Instruction> {
        use Instruction::*;
        let condition = |prefix| name.strip_prefix(prefix).and_then(condition_named);
        let port = |prefix| name.strip_prefix(prefix).and_then(|n: &str| n.parse().ok());
        Ok(if let Some(op) = SystemOp::from_mnemonic(name) {
            System(op)
        } else if let Some(op) = RegisterOp::from_mnemonic(name) {
            Register(op, self.register()?)
        } else if let Some(op) = AluOp::from_mnemonic(name) {
            Alu(op, self.register()?, self.register()?)
        } else if let Some(op) = MemoryOp::from_mnemonic(name) {
            let first = self.register()?;
            let is_alone = self.operands.is_empty();
            if is_alone && !op.is_indexed() {
                self.warn(
                    &self.mnemonic.place,
                    "the missing operand is taken as r0".into(),
                );
            }
            Memory(op, first, if is_alone { Reg::R0 } else { self.register()? })
        } else if let Some(op) = ImmediateOp::from_mnemonic(name) {
            let range = if op.operand(0xFF) < 0 {
                SIGNED_BYTE
            } else {
                BYTE
            };
            Immediate(op, self.register()?, self.value_in(range)? as u8)
        } else if let Some(op) = ShiftOp::from_mnemonic(name) {
            Shift(op, self.register()?, self.value_in(0..=15)? as u8)
        } else if let Some(op) = ByteOp::from_mnemonic(name) {
            Byte(op, self.register()?)
        } else if let Some(op) = AccumulatorOp::from_mnemonic(name) {
            Accumulator(op)
        } else if let Some(op) = MulDivOp::from_mnemonic(name) {
            MulDiv(op, self.register()?, self.register()?)
        } else if let Some(op) = StringOp::from_mnemonic(name) {
            String(op, self.register()?, self.register()?)
        } else if let Some(op) = DictionaryOp::from_mnemonic(name) {
            match op {
                DictionaryOp::Clear => Dictionary(op, Reg::R0, Reg::R0),
                _ => Dictionary(op, self.register()?, self.register()?),
            }
        } else if let Some(op) = CryptoOp::from_mnemonic(name) {
            Crypto(op)
        } else if let Some(op) = CryptoRegisterOp::from_mnemonic(name) {
            CryptoRegister(op, self.register()?, self.register()?)
        } else if let Some(op) = CryptoImmediateOp::from_mnemonic(name) {
            CryptoImmediate(op, self.byte()?)
        } else if let Some(op) = TileOp::from_mnemonic(name) {
            Tile(self.tile(op)?)
        } else if let Some(op) = MathOp::from_mnemonic(name) {
            Math(self.math(op)?)
        } else if let Some(condition) = condition("br") {
            Branch(condition, self.offset(2)?)
        } else if let Some(condition) = condition("lbr") {
            LongBranch(condition, self.offset(3)?)
        } else if let Some(condition) = condition("skip.").or(condition("skip")) {
            Skip(condition)
        } else if let Some(port) = port("out") {
            Output(port)
        } else if let Some(port) = port("inp") {
            Input(port)
        } else {
            return self.build_one_of_a_kind(name);
        })
    }

    fn build_one_of_a_kind(&mut self, name: &str) -> Result<Instruction> {
        use Instruction::*;
        Ok(match name {
            "call.l" => Call(self.register()?),
            "ldi" => LoadImmediate(self.register()?, self.byte()?),
            "ldi64" => LoadImmediate64(self.register()?, self.value()?.1 as u64),
            "lhi" => LoadHigh(self.register()?, self.value_in(0..=0xFFFF)? as u16),
            "rori" => RotateRight(self.register()?, self.byte()?),
            "csrr" => ReadCsr(self.register()?, self.byte()?),
            "csrw" => WriteCsr(self.byte()?, self.register()?),
            "ld.d" => {
                let (to, base) = (self.register()?, self.register()?);
                let cells = match self.operands {
                    [] => 0,
                    _ => self.value_in(SIGNED_BYTE)? as i8,
                };
                LoadDisplaced(to, base, cells)
            }
            _ => {
                let message = format!("unknown instruction or macro: {}", self.mnemonic.text());
                return Err(self.mnemonic.error(message));
            }
        })
    }

    fn tile(&mut self, op: TileOp) -> Result<TileInstruction> {
        let has_control = op == TileOp::Rrot;
        let source = match self.operands {
            [] => TileSource::Tiles,
            [(_, Operand::Register(_)), ..] => TileSource::Broadcast(self.register()?),
            [(token, _), rest @ ..] if token.text().eq_ignore_ascii_case("inplace") => {
                self.operands = rest;
                TileSource::InPlace
            }
            _ if has_control => TileSource::Tiles,
            _ => TileSource::Splat(self.byte()?),
        };
        let control = match self.operands {
            [_, ..] if has_control => self.byte()?,
            _ => 0,
        };
        Ok(TileInstruction {
            op,
            source,
            control,
        })
    }

    fn math(&mut self, op: MathOp) -> Result<MathInstruction> {
        let mut math = MathInstruction::new(op);
        for (index, operand) in op.operands().iter().enumerate() {
            match operand {
                MathOperand::Float => math.registers[index] = self.float_register()?,
                MathOperand::General => math.registers[index] = self.register()?,
                MathOperand::Cells if self.operands.is_empty() => {}
                MathOperand::Cells => math.immediate = self.value_in(SIGNED_BYTE)? as u64,
                MathOperand::Bits => math.immediate = self.value()?.1 as u64,
            }
        }
        Ok(math)
    }

    /// Elsewhere `f0` to `f15` are free to be labels.
    fn float_register(&mut self) -> Result<Reg> {
        let (token, _) = self.next("a floating-point register")?;
        let is_named = |n: &u8| token.text().eq_ignore_ascii_case(&format!("f{n}"));
        let number = (0..FLOAT_REGISTERS as u8).find(is_named);
        let refusal = || token.error(format!("not one of f0 to f15: {}", token.text()));
        number.map(Reg::wrapping).ok_or_else(refusal)
    }

    fn next(&mut self, wanted: &str) -> Result<&'a (Token, Operand)> {
        self.operands.split_off_first().ok_or_else(|| {
            let message = format!("{} lacks an operand: {wanted}", self.mnemonic.text());
            self.mnemonic.error(message)
        })
    }

    fn register(&mut self) -> Result<Reg> {
        match self.next("a register")? {
            (_, Operand::Register(register)) => Ok(*register),
            (token, _) => Err(token.error(format!("not a register: {}", token.text()))),
        }
    }

    fn value(&mut self) -> Result<(&'a Expression, i64)> {
        match (self.next("a value")?, &mut self.context) {
            ((_, Operand::Value(value)), None) => Ok((value, 0)),
            ((_, Operand::Value(value)), Some(context)) => {
                Ok((value, context.symbols.evaluate(value)?))
            }
            ((token, _), _) => Err(token.error("expected a value, not a register")),
        }
    }

    /// For mistakes that the original's assembler lets pass, and that its programs contain.
    fn warn(&mut self, place: &Place, message: String) {
        if let Some(context) = &mut self.context {
            context.warnings.add(place, message);
        }
    }

    /// Wraps a value into its field.
    fn value_in(&mut self, range: RangeInclusive<i64>) -> Result<i64> {
        let (expression, value) = self.value()?;
        let (low, high) = range.into_inner();
        let wrapped = low + (value.wrapping_sub(low) & (high - low));
        if wrapped != value {
            let message = format!("{value} is not within {low} to {high}, and acts as {wrapped}");
            self.warn(&expression.place, message);
        }
        Ok(wrapped)
    }

    fn byte(&mut self) -> Result<u8> {
        Ok(self.value_in(BYTE)? as u8)
    }

    /// The offset of a branch of `length` bytes. A bare number is the offset itself.
    fn offset<T: TryFrom<i64>>(&mut self, length: usize) -> Result<T> {
        let (expression, value) = self.value()?;
        let bits = 8 * size_of::<T>();
        let offset = match &self.context {
            Some(context) if !expression.is_literal() => {
                value.wrapping_sub((context.address + length) as i64)
            }
            _ if value >> (bits - 1) == 1 => value - (1 << bits),
            _ => value,
        };
        T::try_from(offset).map_err(|_| {
            let advice = if bits == 8 { "; use lbr" } else { "" };
            let message = format!("an offset of {offset} does not fit in {bits} bits{advice}");
            expression.place.error(message)
        })
    }
}

fn condition_named(name: &str) -> Option<Condition> {
    Condition::from_mnemonic(match name {
        "" => "al",
        "z" => "eq",
        "nz" => "ne",
        "c" => "cs",
        "nc" => "cc",
        name => name,
    })
}
