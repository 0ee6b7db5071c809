//! The places that hold values, and values that are known without having been computed.

use std::fmt;

use super::habits::Habit;

pub const SIGN_BIT: u64 = 1 << 63;

/// A 64-bit place: a guest register, or a part of the flag record. The back end keeps each in a
/// host register or in the [`Frame`](crate::frame::Frame).
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot(u8);

impl Slot {
    /// The [`Header`](super::flags::Header) of the flag record.
    pub const HEADER: Self = Self(0);
    /// The G flag, 0 or 1.
    pub const GREATER: Self = Self(1);
    /// Holds a value between the operations of one guest instruction.
    pub const TEMPORARY: Self = Self(42);
    /// The carry that the latest ADC took in, as -1 or 0.
    pub const CARRY_IN: Self = Self(43);
    /// The D accumulator.
    pub const D: Self = Self(44);
    pub const TSRC0: Self = Self(45);
    pub const TSRC1: Self = Self(46);
    pub const TDST: Self = Self(47);
    pub const TMODE: Self = Self(48);
    /// The counter of tile instructions.
    pub const TILE_OPERATIONS: Self = Self(49);
    /// How many bytes the latest string instruction has passed.
    pub const PASSED: Self = Self(50);
    /// The math unit's stack pointer.
    pub const FSP: Self = Self(51);
    const FIRST_BOUND: u8 = 52;
    pub const COUNT: usize = Self::FIRST_BOUND as usize + 2 * Habit::ALL.len();

    /// The least and the greatest value that keep a habit, as signed numbers.
    pub const fn bounds(habit: Habit) -> [Self; 2] {
        let least = Self::FIRST_BOUND + 2 * habit as u8;
        [Self(least), Self(least + 1)]
    }

    /// The two operands of one layer of the flag record.
    pub const fn operands(layer: usize) -> [Self; 2] {
        [Self(2 + 2 * layer as u8), Self(3 + 2 * layer as u8)]
    }

    pub const fn register(number: u8) -> Self {
        Self(10 + number % 32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn set(self) -> Slots {
        Slots(1 << self.0)
    }

    /// What the slot holds.
    pub const fn term(self) -> Term {
        Term::Slot(self, 0)
    }
}

impl fmt::Debug for Slot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match *self {
            Self::HEADER => "header",
            Self::GREATER => "greater",
            Self::TEMPORARY => "temporary",
            Self::CARRY_IN => "carry_in",
            Self::D => "d",
            Self::TSRC0 => "tsrc0",
            Self::TSRC1 => "tsrc1",
            Self::TDST => "tdst",
            Self::TMODE => "tmode",
            Self::TILE_OPERATIONS => "tile_operations",
            Self::PASSED => "passed",
            Self::FSP => "fsp",
            Self(Self::FIRST_BOUND..) => ["least", "greatest"][self.index() % 2],
            Self(number) => {
                return match number.checked_sub(Self::register(0).0) {
                    Some(register) => write!(formatter, "r{register}"),
                    None => write!(
                        formatter,
                        "{}{}",
                        ["x", "y"][self.index() % 2],
                        number / 2 - 1
                    ),
                };
            }
        })
    }
}

/// What every slot holds.
pub type Values = [u64; Slot::COUNT];

/// A set of slots.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Slots(u64);

impl Slots {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(!0);

    pub fn has(self, slot: Slot) -> bool {
        self.0 & slot.set().0 != 0
    }

    /// The general registers among them.
    pub fn registers(self) -> Self {
        Self(self.0 & u64::from(u32::MAX) << Slot::register(0).0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl std::ops::BitOr for Slots {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Iterator for Slots {
    type Item = Slot;
    fn next(&mut self) -> Option<Slot> {
        let slot = (self.0 != 0).then(|| Slot(self.0.trailing_zeros() as u8));
        self.0 &= self.0.wrapping_sub(1);
        slot
    }
}

/// A value that costs nothing to describe.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Constant(u64),
    /// What a slot holds, plus an offset.
    Slot(Slot, i32),
    /// The same with its top bit flipped, which is how a guest makes a comparison signed.
    Biased(Slot, i32),
}

impl Term {
    pub const ZERO: Self = Self::Constant(0);
    /// The largest offset that [`Self::sum`] makes. It leaves room in 32 bits for the small steps
    /// of a whole region and for the distance to the shadow.
    const REACH: u64 = 1 << 28;

    /// Adds an offset of the size that instructions hold.
    pub fn plus(self, offset: i32) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value.wrapping_add_signed(offset.into())),
            Self::Slot(slot, old) => Self::Slot(slot, old + offset),
            Self::Biased(slot, old) => Self::Biased(slot, old + offset),
        }
    }

    /// Flips the top bit.
    pub fn flipped(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value ^ SIGN_BIT),
            Self::Slot(slot, offset) => Self::Biased(slot, offset),
            Self::Biased(slot, offset) => Self::Slot(slot, offset),
        }
    }

    /// Both terms flipped, if that frees them of their bias.
    pub fn unbiased(a: Self, b: Self) -> Option<(Self, Self)> {
        match (a, b) {
            (Self::Biased(..), Self::Biased(..) | Self::Constant(_))
            | (Self::Constant(_), Self::Biased(..)) => Some((a.flipped(), b.flipped())),
            _ => None,
        }
    }

    /// The sum, if it is a term.
    pub fn sum(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => Some(Self::Constant(a.wrapping_add(b))),
            (Self::Constant(_), _) => other.sum(self),
            (Self::Biased(..), _) => self.flipped().sum(other).map(Self::flipped),
            (Self::Slot(slot, offset), Self::Constant(value)) => {
                let near = |value: u64| {
                    let offset = (value as i64).wrapping_add(offset.into());
                    (offset.unsigned_abs() <= Self::REACH)
                        .then_some(Self::Slot(slot, offset as i32))
                };
                near(value).or_else(|| near(value ^ SIGN_BIT).map(Self::flipped))
            }
            _ => None,
        }
    }

    pub fn reads(self) -> Slots {
        match self {
            Self::Constant(_) => Slots::NONE,
            Self::Slot(slot, _) | Self::Biased(slot, _) => slot.set(),
        }
    }

    pub fn evaluate(self, slots: &Values) -> u64 {
        match self {
            Self::Constant(value) => value,
            Self::Slot(slot, offset) => slots[slot.index()].wrapping_add_signed(offset.into()),
            Self::Biased(..) => self.flipped().evaluate(slots) ^ SIGN_BIT,
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(formatter, "{value:#x}"),
            Self::Slot(slot, 0) => slot.fmt(formatter),
            Self::Slot(slot, offset) => write!(formatter, "{slot:?}{offset:+}"),
            Self::Biased(..) => write!(formatter, "{:?}^sign", self.flipped()),
        }
    }
}
