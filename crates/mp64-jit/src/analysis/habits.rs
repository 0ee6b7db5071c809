//! Registers that keep to a range.
//!
//! A stack pointer stays for long inside a stretch of RAM without marks. Code whose [`Mode`] has
//! that *habit* relies on it wherever a region can be entered, and so reaches the cells near the
//! pointer without any check. In return, code that has moved the pointer compares it with a bound
//! before it goes on to such a place. The bounds are in slots, and the engine may move them.

use super::key::Mode;
use super::value::{SIGN_BIT, Slot, Term};

/// How many bytes each way from a stack pointer that keeps its habit are RAM without marks, and
/// belong to no other stack.
pub const REACH: i32 = 128;

/// The registers are those that Forth systems on this machine use. Any other guest just has
/// fewer habits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    ReturnStack,
    DataStack,
    LocalsStack,
    FloatStack,
    /// The register holds [`SIGN_BIT`].
    Sign,
}

impl Habit {
    pub const ALL: [Self; 5] = [
        Self::ReturnStack,
        Self::DataStack,
        Self::LocalsStack,
        Self::FloatStack,
        Self::Sign,
    ];

    pub fn slot(self, mode: Mode) -> Slot {
        match self {
            Self::ReturnStack => Slot::register(mode.sp),
            Self::DataStack => Slot::register(14),
            Self::LocalsStack => Slot::register(2),
            Self::FloatStack => Slot::FSP,
            Self::Sign => Slot::register(6),
        }
    }

    /// Its bit in [`Mode::habits`].
    pub fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// For each habit, a slot and the offset from its value at which the habit is known to be kept.
#[derive(Clone, Copy, Default)]
pub struct Anchors([Option<(Slot, i32)>; Habit::ALL.len()]);

impl Anchors {
    /// What is known where a region is entered.
    pub fn of(mode: Mode) -> Self {
        Self(Habit::ALL.map(|habit| mode.has(habit).then_some((habit.slot(mode), 0))))
    }

    pub fn offset(&self, habit: Habit) -> Option<i32> {
        self.0[habit as usize].map(|(_, offset)| offset)
    }

    pub fn set(&mut self, habit: Habit, slot: Slot, offset: i32) {
        self.0[habit as usize] = Some((slot, offset));
    }

    /// Takes from `other` the anchors that are missing.
    pub fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| {
            self.0[index].or(other.0[index])
        }))
    }

    pub fn forget(&mut self, slot: Slot) {
        for anchor in &mut self.0 {
            anchor.take_if(|&mut (anchored, _)| anchored == slot);
        }
    }

    /// The slot is about to grow by `step`.
    pub fn rebase(&mut self, slot: Slot, step: i32) {
        for (_, offset) in self.0.iter_mut().flatten().filter(|it| it.0 == slot) {
            *offset -= step;
        }
    }

    /// The stack that these bytes are known to belong to.
    pub fn stack_at(&self, address: Term, width: u8) -> Option<Habit> {
        let Term::Slot(base, from) = address else {
            return None;
        };
        let is_near = |(slot, offset): (Slot, i32)| {
            slot == base && (-REACH..=REACH - i32::from(width)).contains(&(from - offset))
        };
        let mut stacks = Habit::ALL.into_iter().filter(|&it| it != Habit::Sign);
        stacks.find(|&habit| self.0[habit as usize].is_some_and(is_near))
    }

    /// The term as a constant, if it names the register that holds the sign.
    pub fn resolve(&self, term: Term) -> Term {
        match (term, self.0[Habit::Sign as usize]) {
            (Term::Slot(slot, offset), Some((sign, anchor))) if slot == sign => {
                Term::Constant(SIGN_BIT).plus(offset - anchor)
            }
            _ => term,
        }
    }
}
