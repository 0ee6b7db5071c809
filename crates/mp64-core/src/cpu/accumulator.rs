//! The CDP1802's instructions on the 8-bit accumulator D.

use mp64_isa::{AccumulatorOp, ByteOp, Reg};

use super::{Cpu, Fault};
use crate::bus::Bus;

impl Cpu {
    #[inline(always)]
    pub(crate) fn move_byte(&mut self, op: ByteOp, reg: Reg) {
        let mut bytes = self.regs[reg].to_le_bytes();
        match op {
            ByteOp::Glo => self.d = bytes[0],
            ByteOp::Ghi => self.d = bytes[1],
            ByteOp::Plo => bytes[0] = self.d,
            ByteOp::Phi => bytes[1] = self.d,
        }
        self.regs[reg] = u64::from_le_bytes(bytes);
    }

    pub(super) fn accumulate(&mut self, bus: &mut dyn Bus, op: AccumulatorOp) -> Result<(), Fault> {
        use AccumulatorOp::*;
        let (at, d, carry) = (self.regs[self.xsel], self.d, self.flags.carry);
        let operand = match op {
            Ldx | Ldxa | Or | And | Xor | Add | Adc | Sd | Sm => self.load_byte(bus, at)?,
            Shr | Shrc | Shl | Shlc | Stxi | Stxd | Irx => 0,
        };
        let (result, carry) = match op {
            Or => (operand | d, carry),
            And => (operand & d, carry),
            Xor => (operand ^ d, carry),
            Add => operand.overflowing_add(d),
            Adc => operand.carrying_add(d, carry),
            Sd => (operand.wrapping_sub(d), operand >= d),
            Sm => (d.wrapping_sub(operand), d >= operand),
            Shr | Shrc => (d >> 1 | u8::from(op == Shrc && carry) << 7, d & 1 != 0),
            Shl | Shlc => (d << 1 | u8::from(op == Shlc && carry), d >> 7 != 0),
            Ldx | Ldxa => {
                self.d = operand;
                self.advance(self.xsel, (op == Ldxa).into());
                return Ok(());
            }
            Stxi | Stxd | Irx => {
                if op != Irx {
                    self.store(bus, at, 1, d.into())?;
                }
                self.advance(self.xsel, if op == Stxd { -1 } else { 1 });
                return Ok(());
            }
        };
        (self.d, self.flags.carry) = (result, carry);
        self.flags.set_zero(result == 0);
        Ok(())
    }

    pub(super) fn output(&mut self, bus: &mut dyn Bus, port: u8) -> Result<(), Fault> {
        let value = self.load_byte(bus, self.regs[self.xsel])?;
        bus.output(port, value, self.cycles)
            .map_err(|_| Fault::PORT)?;
        self.advance(self.xsel, 1);
        Ok(())
    }

    pub(super) fn input(&mut self, bus: &mut dyn Bus, port: u8) -> Result<(), Fault> {
        let value = bus.input(port, self.cycles).map_err(|_| Fault::PORT)?;
        self.store(bus, self.regs[self.xsel], 1, value.into())?;
        self.d = value;
        Ok(())
    }
}
