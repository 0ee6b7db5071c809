//! The math unit: binary64 arithmetic, and a division of 128 bits by 64.

mod convert;
mod decimal;
mod functions;

use mp64_isa::{FLOAT_REGISTERS, MathInstruction, MathOp, Reg};
use serde::{Deserialize, Serialize};

pub use self::functions::evaluate;
use super::{Cpu, Fault, Scalars};
use crate::bus::Bus;

/// The registers of the math unit.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MathUnit {
    /// The bits of F0 to F15.
    pub regs: [u64; FLOAT_REGISTERS],
    /// FSP. The stack grows downward by cells.
    pub stack_pointer: u64,
}

impl MathUnit {
    #[inline(always)]
    fn get(&self, reg: Reg) -> u64 {
        self.regs[usize::from(reg.number()) % FLOAT_REGISTERS]
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, bits: u64) {
        self.regs[usize::from(reg.number()) % FLOAT_REGISTERS] = bits;
    }
}

impl Cpu {
    pub(super) fn execute_math(
        &mut self,
        bus: &mut dyn Bus,
        math: MathInstruction,
    ) -> Result<(), Fault> {
        let [first, second] = math.registers;
        match math.op {
            MathOp::Parse => self.parse_decimal(bus, first, second),
            MathOp::Digits => self.write_digits(bus, first, second),
            MathOp::Udiv128 => self.divide_wide(first, second),
            _ => self.calculate(bus, math),
        }
    }

    /// The operations that make one access at most, and fault in no other way. Always inlined, so
    /// that a caller who names the operation gets its code alone.
    #[inline(always)]
    pub(crate) fn calculate<S: Scalars + ?Sized>(
        &mut self,
        via: &mut S,
        math: MathInstruction,
    ) -> Result<(), S::Error> {
        use MathOp::*;
        let (op, [first, second]) = (math.op, math.registers);
        let (a, b) = (self.math.get(first), self.math.get(second));
        let cell_at = |base: u64| base.wrapping_add(math.immediate << 3);
        let top = self.math.stack_pointer;
        match op {
            LoadImmediate => self.math.set(first, math.immediate),
            Load | Peek => {
                let base = if op == Load { self.regs[second] } else { top };
                let bits = via.load(self, cell_at(base), 8)?;
                self.math.set(first, bits);
            }
            Store => via.store(self, cell_at(self.regs[first]), 8, b)?,
            Push => {
                via.store(self, top.wrapping_sub(8), 8, a)?;
                self.math.stack_pointer = top.wrapping_sub(8);
            }
            Pop => {
                let bits = via.load(self, top, 8)?;
                self.math.set(first, bits);
                self.math.stack_pointer = top.wrapping_add(8);
            }
            ReadStackPointer => self.regs[first] = top,
            WriteStackPointer => self.math.stack_pointer = self.regs[first],
            Less | LessOrEqual | Equal => {
                self.flags.compare(0, evaluate(op, a, b));
            }
            Get | ToInt | To32 | To16 => self.regs[first] = evaluate(op, 0, b),
            To128 => {
                let wide = convert::to_wide(f64::from_bits(b));
                self.regs[Reg::R0] = (wide >> 64) as u64;
                self.regs[first] = wide as u64;
            }
            Set | FromInt | From128 | From32 | From16 => {
                let bits = evaluate(op, self.regs[Reg::R0], self.regs[second]);
                self.math.set(first, bits);
            }
            _ => self.math.set(first, evaluate(op, a, b)),
        }
        Ok(())
    }

    /// Changes nothing if it faults.
    #[inline(always)]
    pub(crate) fn divide_wide(&mut self, rd: Reg, rs: Reg) -> Result<(), Fault> {
        let (high, low, divisor) = (self.regs[Reg::R0], self.regs[rd], self.regs[rs]);
        if high >= divisor {
            return Err(Fault::DIVIDE);
        }
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        self.regs[Reg::R0] = low.wrapping_sub(quotient.wrapping_mul(divisor));
        self.regs[rd] = quotient;
        Ok(())
    }
}
