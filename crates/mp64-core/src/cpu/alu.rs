//! Arithmetic on the general registers.
//!
//! These are always inlined, so that a caller who names the operation gets its code alone.

use mp64_isa::{AluOp, Condition, MulDivOp, Reg, ShiftOp};

use super::{Cpu, Fault, Flags};

impl Flags {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) -> u64 {
        self.carry = a.overflowing_add(b).1;
        self.overflow = (a as i64).overflowing_add(b as i64).1;
        self.describe(a.wrapping_add(b))
    }

    #[inline(always)]
    fn subtract(&mut self, a: u64, b: u64) -> u64 {
        self.carry = a >= b;
        self.overflow = (a as i64).overflowing_sub(b as i64).1;
        self.describe(a.wrapping_sub(b))
    }

    #[inline(always)]
    pub(super) fn compare(&mut self, a: u64, b: u64) {
        self.subtract(a, b);
        self.greater = a > b;
    }

    #[inline(always)]
    fn logic(&mut self, result: u64) -> u64 {
        (self.carry, self.overflow) = (false, false);
        self.describe(result)
    }

    /// `out` has the last bit that was shifted out in its lowest place.
    #[inline(always)]
    fn shifted(&mut self, result: u64, count: u32, out: u64) -> u64 {
        self.carry = count != 0 && out & 1 != 0;
        self.describe(result)
    }
}

impl Cpu {
    /// Whether a branch on `condition` would be taken.
    #[inline(always)]
    pub fn holds(&self, condition: Condition) -> bool {
        let flags = &self.flags;
        match condition {
            Condition::Always => true,
            Condition::Equal => flags.zero(),
            Condition::NotEqual => !flags.zero(),
            Condition::Carry => flags.carry,
            Condition::NoCarry => !flags.carry,
            Condition::Minus => flags.negative(),
            Condition::Plus => !flags.negative(),
            Condition::Overflow => flags.overflow,
            Condition::NoOverflow => !flags.overflow,
            Condition::Greater => flags.greater,
            Condition::NotGreater => !flags.greater,
            Condition::Q => self.q,
            Condition::NotQ => !self.q,
            Condition::Saturated => flags.saturated,
            // Nothing drives the external flags.
            Condition::External | Condition::Never => false,
        }
    }

    #[inline(always)]
    pub(crate) fn advance(&mut self, reg: Reg, by: i64) {
        self.regs[reg] = self.regs[reg].wrapping_add_signed(by);
    }

    #[inline(always)]
    pub(crate) fn alu(&mut self, op: AluOp, rd: Reg, b: u64) {
        let (a, flags) = (self.regs[rd], &mut self.flags);
        let count = b as u32 % 64;
        self.regs[rd] = match op {
            AluOp::Add => flags.add(a, b),
            // The carry goes into `b` first, which shows in V and in the borrow of SBB.
            AluOp::Adc => {
                let (b, wrapped) = b.overflowing_add(flags.carry.into());
                let sum = flags.add(a, b);
                flags.carry |= wrapped;
                sum
            }
            AluOp::Sub => flags.subtract(a, b),
            AluOp::Sbb => flags.subtract(a, b.wrapping_add((!flags.carry).into())),
            AluOp::And => flags.logic(a & b),
            AluOp::Or => flags.logic(a | b),
            AluOp::Xor => flags.logic(a ^ b),
            AluOp::Cmp => return flags.compare(a, b),
            AluOp::Mov => b,
            AluOp::Not => flags.logic(!b),
            AluOp::Neg => flags.subtract(0, b),
            AluOp::Shl => flags.shifted(a << count, count, a.rotate_left(count)),
            AluOp::Shr => flags.shifted(a >> count, count, a.rotate_right(count) >> 63),
            AluOp::Sar => flags.shifted(
                (a as i64 >> count) as u64,
                count,
                a.rotate_right(count) >> 63,
            ),
            AluOp::Rol => flags.describe(a.rotate_left(count)),
            AluOp::Ror => flags.describe(a.rotate_right(count)),
        };
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, op: ShiftOp, rd: Reg, count: u8) {
        let (a, count) = (self.regs[rd], u32::from(count));
        self.regs[rd] = match op {
            ShiftOp::Lsl => a.wrapping_shl(count),
            ShiftOp::Lsr => a.wrapping_shr(count),
            ShiftOp::Asr => (a as i64).wrapping_shr(count) as u64,
            ShiftOp::Rol => a.rotate_left(count),
        };
    }

    #[inline(always)]
    pub(crate) fn load_high(&mut self, rd: Reg, value: u16) {
        self.regs[rd] = self.regs[rd] & u64::MAX >> 16 | u64::from(value) << 48;
    }

    #[inline(always)]
    pub(crate) fn rotate_right(&mut self, rd: Reg, count: u8) {
        self.regs[rd] = self.regs[rd].rotate_right(count.into());
        self.flags.describe_but_parity(self.regs[rd]);
    }

    /// Changes nothing if it faults.
    #[inline(always)]
    pub(crate) fn mul_div(&mut self, op: MulDivOp, rd: Reg, b: u64) -> Result<(), Fault> {
        let a = self.regs[rd];
        let (signed_a, signed_b) = (a as i64, b as i64);
        self.regs[rd] = match op {
            MulDivOp::Mul | MulDivOp::Umul => a.wrapping_mul(b),
            MulDivOp::Mulh => ((i128::from(signed_a) * i128::from(signed_b)) >> 64) as u64,
            MulDivOp::Umulh => ((u128::from(a) * u128::from(b)) >> 64) as u64,
            MulDivOp::Div => {
                let quotient = signed_a.checked_div(signed_b).ok_or(Fault::DIVIDE)? as u64;
                let remainder = (signed_a % signed_b) as u64;
                self.regs[Reg::R0] = remainder;
                // Where both want R0, DIV leaves the remainder and UDIV the quotient.
                if rd == Reg::R0 { remainder } else { quotient }
            }
            MulDivOp::Udiv => {
                self.regs[Reg::R0] = a.checked_rem(b).ok_or(Fault::DIVIDE)?;
                a / b
            }
            MulDivOp::Mod if b == 0 => return Err(Fault::DIVIDE),
            MulDivOp::Mod => signed_a.wrapping_rem(signed_b) as u64,
            MulDivOp::Umod => a.checked_rem(b).ok_or(Fault::DIVIDE)?,
            MulDivOp::Popcnt => b.count_ones().into(),
            MulDivOp::Clz => b.leading_zeros().into(),
            MulDivOp::Ctz => b.trailing_zeros().into(),
            MulDivOp::Bitrev => b.reverse_bits(),
            MulDivOp::Bext => extract(a, b),
            MulDivOp::Bdep => deposit(b, a),
            MulDivOp::Bswap => b.swap_bytes(),
        };
        self.flags.describe_but_parity(self.regs[rd]);
        Ok(())
    }
}

/// The places of the bits that are set in `mask`, each after its rank among them.
fn set_bits(mask: u64) -> impl Iterator<Item = (usize, u32)> {
    (0..64)
        .filter(move |place| mask >> place & 1 != 0)
        .enumerate()
}

fn extract(value: u64, mask: u64) -> u64 {
    set_bits(mask)
        .map(|(rank, place)| (value >> place & 1) << rank)
        .sum()
}

fn deposit(value: u64, mask: u64) -> u64 {
    set_bits(mask)
        .map(|(rank, place)| (value >> rank & 1) << place)
        .sum()
}
