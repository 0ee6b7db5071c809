//! Finds which [habits](crate::analysis::habits) the guest keeps, and within what bounds.

use std::ops::{Range, RangeInclusive};

use mp64_core::{Cpu, Memory};

use crate::analysis::Mode;
use crate::analysis::habits::{Habit, REACH};
use crate::analysis::value::{SIGN_BIT, Slot, Values};

/// How many bytes each way from a stack pointer are searched for marks at one time.
const SEARCH: u64 = 4096;
/// A habit that is broken this often, each time within so many cycles, costs more than it saves.
/// That is what a guest with many tasks does.
const MOST_LAPSES: u8 = 32;
const SOON: u64 = 20_000;
/// For how many cycles such a habit is then ignored.
const REST: u64 = 1 << 30;

#[derive(Default)]
pub struct Ranges {
    habits: [Record; Habit::ALL.len()],
}

#[derive(Default)]
struct Record {
    /// For a stack, RAM without marks that is no other stack's.
    clearing: Range<u64>,
    lapses: u8,
    lapsed_at: u64,
    rests_until: u64,
}

fn overlap(a: &Range<u64>, b: &Range<u64>) -> bool {
    a.start < b.end && b.start < a.end
}

fn register(habit: Habit, cpu: &Cpu) -> u64 {
    match habit.slot(Mode::of(cpu)) {
        Slot::FSP => cpu.math.stack_pointer,
        slot => cpu.regs[slot.index() - Slot::register(0).index()],
    }
}

impl Ranges {
    pub fn note_marks(&mut self, addresses: &Range<u64>) {
        Self::give_up(&mut self.habits, addresses);
    }

    /// Moves the bounds to where the guest is, puts them in the slots, and returns its habits.
    pub fn review(&mut self, cpu: &Cpu, memory: &Memory, slots: &mut Values) -> u8 {
        let mut kept = 0;
        for habit in Habit::ALL {
            if cpu.cycles < self.habits[habit as usize].rests_until {
                continue;
            }
            if habit != Habit::Sign && !self.is_kept(habit, cpu) {
                self.claim(habit, register(habit, cpu), memory);
            }
            if self.is_kept(habit, cpu) {
                let ([least, greatest], bounds) = (Slot::bounds(habit), self.bounds(habit));
                (slots[least.index()], slots[greatest.index()]) = bounds.into_inner();
                kept |= habit.bit();
            }
        }
        kept
    }

    /// Whether the guest keeps the mode's habits within the bounds as they are.
    pub fn suit(&self, mode: Mode, cpu: &Cpu) -> bool {
        (Habit::ALL.into_iter()).all(|habit| !mode.has(habit) || self.is_kept(habit, cpu))
    }

    /// Translated code has found the habit broken.
    pub fn note_lapse(&mut self, habit: Habit, now: u64) {
        let record = &mut self.habits[habit as usize];
        let is_soon = now.wrapping_sub(record.lapsed_at) < SOON;
        (record.lapses, record.lapsed_at) = (u8::from(is_soon) * record.lapses + 1, now);
        if record.lapses == MOST_LAPSES {
            (record.lapses, record.rests_until) = (0, now.saturating_add(REST));
        }
    }

    fn bounds(&self, habit: Habit) -> RangeInclusive<u64> {
        let Range { start, end } = self.habits[habit as usize].clearing;
        match habit {
            Habit::Sign => SIGN_BIT..=SIGN_BIT,
            _ => start + REACH as u64..=end.saturating_sub(REACH as u64),
        }
    }

    fn is_kept(&self, habit: Habit, cpu: &Cpu) -> bool {
        self.bounds(habit).contains(&register(habit, cpu))
    }

    /// Gives a stack the clearing around `address`. Where stacks compete, the earlier one wins.
    fn claim(&mut self, stack: Habit, address: u64, memory: &Memory) {
        let (earlier, rest) = self.habits.split_at_mut(stack as usize);
        let taken = || earlier.iter().map(|record| &record.clearing);
        if address < REACH as u64 || taken().any(|it| it.contains(&address)) {
            return;
        }
        let mut new = memory.unmarked_around(address, SEARCH);
        for other in taken() {
            match other.end <= address {
                true => new.start = new.start.max(other.end),
                false => new.end = new.end.min(other.start),
            }
        }
        let old = &rest[0].clearing;
        if overlap(&new, old) {
            new = new.start.min(old.start)..new.end.max(old.end);
            // A stack that has just grown is not restless.
            if new != *old {
                rest[0].lapses = 0;
            }
        }
        Self::give_up(rest, &new);
        rest[0].clearing = new;
    }

    fn give_up(records: &mut [Record], addresses: &Range<u64>) {
        for record in records {
            if overlap(&record.clearing, addresses) {
                record.clearing = 0..0;
            }
        }
    }
}
