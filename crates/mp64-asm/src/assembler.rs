//! Lays statements out in memory. No size depends on a value, so one pass fixes every address;
//! values that name symbols are filled in at the end.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use mp64_isa::Reg;

use crate::diagnostic::{Line, Result, Warnings};
use crate::expression::Expression;
use crate::instruction::{self, Context, Operand, Written};
use crate::listing::Row;
use crate::symbols::{Kind, Symbols, Value};
use crate::syntax::{Statement, Token, exactly};
use crate::{Assembly, limits};

/// Bytes that wait for the values of symbols.
enum Patch {
    Data { width: usize, value: Expression },
    Instruction(Written),
}

#[derive(Default)]
pub(crate) struct Assembler {
    bytes: Vec<u8>,
    patches: Vec<(usize, Patch)>,
    symbols: Symbols,
    aliases: HashMap<String, Reg>,
    warnings: Warnings,
    lines: Vec<Row>,
}

impl Assembler {
    pub fn statement(&mut self, line: Rc<Line>, statement: Statement) -> Result<()> {
        let start = self.bytes.len();
        for label in &statement.labels {
            self.symbols
                .define(label, Kind::Label, Value::Known(start as i64))?;
        }
        match statement.operation {
            Some(name) if name.text().starts_with('.') => {
                self.directive(&name, &statement.arguments)?;
            }
            Some(mnemonic) => self.instruction(mnemonic, &statement.arguments)?,
            None => {}
        }
        let bytes = start..self.bytes.len();
        self.lines.push(Row { line, bytes });
        Ok(())
    }

    pub fn finish(mut self, files: Vec<PathBuf>) -> Result<Assembly> {
        self.symbols.complete();
        for (address, patch) in std::mem::take(&mut self.patches) {
            self.apply(address, &patch)?;
        }
        self.symbols.resolve_all()?;
        Ok(Assembly {
            bytes: self.bytes,
            symbols: self.symbols.export(|_| true),
            labels: self.symbols.export(|kind| kind == Kind::Label),
            files,
            warnings: self.warnings.0,
            lines: self.lines,
        })
    }

    fn directive(&mut self, name: &Token, arguments: &[Token]) -> Result<()> {
        let here = self.bytes.len() as u64;
        match name.text().to_ascii_lowercase().as_str() {
            ".db" => self.data(1, arguments),
            ".dw" => self.data(2, arguments),
            ".dd" => self.data(4, arguments),
            ".dq" => self.data(8, arguments),
            ".ascii" => self.string(name, arguments, ""),
            ".asciiz" => self.string(name, arguments, "\0"),
            ".equ" => self.constant(name, arguments, Kind::Constant),
            ".set" => self.constant(name, arguments, Kind::Variable),
            ".reg" => self.alias(name, arguments),
            ".space" => self.pad(name, arguments, Ok),
            ".align" => self.pad(name, arguments, |unit| {
                let aligned = here.checked_next_multiple_of(unit);
                Ok(aligned.ok_or("cannot align to 0")? - here)
            }),
            ".org" => self.pad(name, arguments, |address| {
                let gap = address.checked_sub(here);
                gap.ok_or_else(|| format!("cannot go back from {here:#X} to {address:#X}"))
            }),
            _ => Err(name.error(format!("unknown directive: {}", name.text()))),
        }
    }

    fn expression(&mut self, token: &Token) -> Result<Expression> {
        self.symbols.parse(token, self.bytes.len())
    }

    /// Appends bytes, and returns their address.
    fn reserve(&mut self, blamed: &Token, count: u64, fill: u8) -> Result<usize> {
        let address = self.bytes.len();
        if count > (limits::OUTPUT_BYTES - address) as u64 {
            let mebibytes = limits::OUTPUT_BYTES >> 20;
            return Err(blamed.error(format!("the output would pass {mebibytes} MiB")));
        }
        self.bytes.resize(address + count as usize, fill);
        Ok(address)
    }

    fn pad(
        &mut self,
        name: &Token,
        arguments: &[Token],
        count_for: impl Fn(u64) -> std::result::Result<u64, String>,
    ) -> Result<()> {
        let (amount, fill) = match arguments {
            [amount] => (amount, 0),
            [amount, fill] => {
                let value = self.value_now(fill)?;
                self.warnings.check_width(&fill.place, value, 8);
                (amount, value as u8)
            }
            _ => return Err(name.error("expected a number and perhaps a fill byte")),
        };
        let value = u64::try_from(self.value_now(amount)?);
        let value = value.map_err(|_| amount.error("the number is negative"))?;
        let count = count_for(value).map_err(|message| amount.error(message))?;
        self.reserve(amount, count, fill).map(drop)
    }

    fn value_now(&mut self, token: &Token) -> Result<i64> {
        let expression = self.expression(token)?;
        self.symbols.evaluate(&expression)
    }

    fn data(&mut self, width: usize, arguments: &[Token]) -> Result<()> {
        for argument in arguments {
            let value = self.expression(argument)?;
            let address = self.reserve(argument, width as u64, 0)?;
            self.schedule(address, value.is_literal(), Patch::Data { width, value })?;
        }
        Ok(())
    }

    /// A character is one byte, the low one of its code point, as in the original's assembler.
    fn string(&mut self, name: &Token, arguments: &[Token], terminator: &str) -> Result<()> {
        let [argument] = exactly(name, arguments)?;
        if let Some(wide) = argument.text().chars().find(|c| !c.is_ascii()) {
            let message = format!("`{wide}` is stored as the one byte {:#04X}", wide as u8);
            self.warnings.add(&argument.place, message);
        }
        let text = argument.string()? + terminator;
        let bytes: Vec<u8> = text.chars().map(|character| character as u8).collect();
        let address = self.reserve(argument, bytes.len() as u64, 0)?;
        self.bytes[address..].copy_from_slice(&bytes);
        Ok(())
    }

    fn constant(&mut self, name: &Token, arguments: &[Token], kind: Kind) -> Result<()> {
        let [symbol, value] = exactly(name, arguments)?;
        let value = Value::Pending(self.expression(value)?);
        self.symbols.define(symbol, kind, value)
    }

    fn alias(&mut self, name: &Token, arguments: &[Token]) -> Result<()> {
        let [alias, register] = exactly(name, arguments)?;
        if instruction::register_named(alias.text()).is_some() {
            return Err(alias.error("a register's own name cannot be an alias"));
        }
        let number = self.register(register);
        let number = number.ok_or_else(|| register.error("expected a register"))?;
        self.aliases.insert(alias.name()?.to_owned(), number);
        Ok(())
    }

    fn register(&self, token: &Token) -> Option<Reg> {
        let alias = || self.aliases.get(token.text()).copied();
        instruction::register_named(token.text()).or_else(alias)
    }

    fn instruction(&mut self, mnemonic: Token, arguments: &[Token]) -> Result<()> {
        let operand = |token: &Token| {
            let operand = match self.register(token) {
                Some(register) => Operand::Register(register),
                None => Operand::Value(self.expression(token)?),
            };
            Ok((token.clone(), operand))
        };
        let operands = arguments.iter().map(operand).collect::<Result<_>>()?;
        let written = Written { mnemonic, operands };
        let address = self.reserve(&written.mnemonic, written.encode(None)?.len() as u64, 0)?;
        self.schedule(address, written.is_literal(), Patch::Instruction(written))
    }

    fn schedule(&mut self, address: usize, is_ready: bool, patch: Patch) -> Result<()> {
        if is_ready {
            return self.apply(address, &patch);
        }
        self.patches.push((address, patch));
        Ok(())
    }

    fn apply(&mut self, address: usize, patch: &Patch) -> Result<()> {
        let bytes = match patch {
            Patch::Data { width, value } => {
                let number = self.symbols.evaluate(value)?;
                self.warnings
                    .check_width(&value.place, number, 8 * *width as u32);
                number.to_le_bytes()[..*width].to_vec()
            }
            Patch::Instruction(written) => written.encode(Some(Context {
                address,
                symbols: &mut self.symbols,
                warnings: &mut self.warnings,
            }))?,
        };
        self.bytes[address..][..bytes.len()].copy_from_slice(&bytes);
        Ok(())
    }
}
