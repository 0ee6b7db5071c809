//! Between binary64 and decimal digits, correctly rounded. Each byte costs a cycle.

use mp64_isa::Reg;

use super::functions::INVALID;
use crate::bus::Bus;
use crate::cpu::{Cpu, Fault};

/// No binary64 number, and no midpoint between two, has more significant digits.
const MAX_DIGITS: usize = 800;
/// A longer text is no numeral.
const MAX_TEXT: u64 = 1 << 20;
/// Beyond this power of ten all numbers are 0 or infinite.
const MAX_POWER: i64 = 1000;

impl Cpu {
    pub(super) fn parse_decimal(
        &mut self,
        bus: &mut dyn Bus,
        fd: Reg,
        ra: Reg,
    ) -> Result<(), Fault> {
        let length = Some(self.regs[Reg::R0]).filter(|&length| length <= MAX_TEXT);
        let mut text = Vec::new();
        for offset in 0..length.unwrap_or(0) {
            text.push(self.load_byte(bus, self.regs[ra].wrapping_add(offset))?);
            self.cycles += 1;
        }
        let number = parse(&text, f64::from_bits(self.math.get(fd)));
        self.math.set(fd, number.map_or(INVALID, f64::to_bits));
        Ok(())
    }

    pub(super) fn write_digits(
        &mut self,
        bus: &mut dyn Bus,
        ra: Reg,
        fs: Reg,
    ) -> Result<(), Fault> {
        let count = (self.regs[Reg::R0] as i64).clamp(1, MAX_DIGITS as i64) as usize;
        let number = f64::from_bits(self.math.get(fs));
        let (digits, power) = digits(number, count).unwrap_or_default();
        for (offset, digit) in (0..).zip(digits.bytes()) {
            self.store(bus, self.regs[ra].wrapping_add(offset), 1, digit.into())?;
            self.cycles += 1;
        }
        self.regs[Reg::R0] = power as u64;
        Ok(())
    }
}

/// Digits with at most one point, times ten to the `power`.
fn parse(text: &[u8], power: f64) -> Option<f64> {
    let text = str::from_utf8(text).ok()?;
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|it| it.is_ascii_digit()) || power.is_nan() {
        return None;
    }
    // The standard library caps an exponent, which would show beside a very long numeral.
    let significant = digits.trim_start_matches('0');
    let shift = significant.len() as i64 - fraction.len() as i64;
    let power = (power as i64).saturating_add(shift);
    let power = power.clamp(-MAX_POWER, MAX_POWER);
    format!("0.{significant}e{power}").parse().ok()
}

/// The first digits of a finite number, and the power of ten that scales them as a fraction.
fn digits(number: f64, count: usize) -> Option<(String, i64)> {
    let text = format!("{:.*e}", count - 1, number.abs());
    let (digits, power) = text.split_once('e')?;
    Some((digits.replace('.', ""), power.parse::<i64>().ok()? + 1))
}
