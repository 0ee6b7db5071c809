//! What identifies a translation.

use std::fmt;

use mp64_core::Cpu;
use mp64_isa::Reg;

use super::habits::Habit;

/// What code means besides its bytes: the numbers of the registers with special roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode {
    pub pc: u8,
    pub x: u8,
    pub sp: u8,
    /// Regions are one instruction long, and never lead to each other.
    pub stepping: bool,
    /// The [`Habit::bit`] of each habit that the code relies on.
    pub habits: u8,
}

impl Mode {
    /// Set in [`Self::bits`], which are thus neither 0 nor the number of an exit.
    const MARK: u32 = 1 << 31;

    /// With no habits.
    pub fn of(cpu: &Cpu) -> Self {
        let [pc, x, sp] = [cpu.psel, cpu.xsel, cpu.spsel].map(Reg::number);
        Self {
            pc,
            x,
            sp,
            stepping: false,
            habits: 0,
        }
    }

    pub fn has(self, habit: Habit) -> bool {
        self.habits & habit.bit() != 0
    }

    pub fn bits(self) -> u32 {
        let rest = self.habits << 1 | u8::from(self.stepping);
        u32::from_le_bytes([self.pc, self.x, self.sp, rest]) | Self::MARK
    }

    pub fn from_bits(bits: u32) -> Option<Self> {
        let [pc, x, sp, rest] = (bits & !Self::MARK).to_le_bytes();
        (bits & Self::MARK != 0).then_some(Self {
            pc,
            x,
            sp,
            stepping: rest & 1 != 0,
            habits: rest >> 1,
        })
    }
}

/// A place where the guest can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key {
    pub address: u32,
    pub mode: Mode,
}

impl fmt::Debug for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:#x} in {:?}", self.address, self.mode)
    }
}

impl std::hash::Hash for Key {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.mode.bits()) << 32 | u64::from(self.address));
    }
}
