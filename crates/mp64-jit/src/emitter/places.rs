//! Where the slots live: in the registers that the back end pins them to, or in the frame.

use crate::analysis::usage::Usage;
use crate::analysis::value::{Slot, Values};
use crate::backend::{Operand, PINNED, Reg};

/// A field of the frame.
macro_rules! field {
    ($($name:tt)*) => {
        $crate::backend::in_frame(std::mem::offset_of!($crate::frame::Frame, $($name)*))
    };
}
pub(crate) use field;

/// The slot's place in the frame, which a pinned slot uses only while the engine runs.
pub const fn home(slot: Slot) -> Operand {
    field!(slots).plus(8 * slot.index() as i32)
}

pub fn pinned(slot: Slot) -> Option<Reg> {
    const REGISTERS: [Option<Reg>; Slot::COUNT] = {
        let mut registers = [None; Slot::COUNT];
        let mut index = 0;
        while index < PINNED.len() {
            registers[PINNED[index].0.index()] = Some(PINNED[index].1);
            index += 1;
        }
        registers
    };
    REGISTERS[slot.index()]
}

/// Pairs of slots that trade places inside one region: a pinned one that its loops hardly use,
/// and another that they do.
#[derive(Clone, Copy, Default)]
pub struct Swaps([Option<(Slot, Slot)>; 6]);

impl Swaps {
    /// What a swap costs at each crossing, in uses of a slot that is not in a register.
    const COST: u32 = 4;

    pub fn choose(
        Usage {
            mut slots,
            crossings,
        }: Usage,
    ) -> Self {
        let mut swaps = Self::default();
        for swap in &mut swaps.0 {
            let registers = || (0..32).map(Slot::register).chain([Slot::FSP]);
            let uses = |slot: &Slot| slots[slot.index()];
            let is_pinned = |slot: &Slot| pinned(*slot).is_some();
            *swap = (registers().filter(is_pinned).min_by_key(uses))
                .zip(registers().filter(|slot| !is_pinned(slot)).max_by_key(uses))
                .filter(|(idle, busy)| {
                    uses(busy).saturating_sub(uses(idle)) > Self::COST * crossings
                });
            let Some((idle, busy)) = *swap else { break };
            (slots[idle.index()], slots[busy.index()]) = (u32::MAX, 0);
        }
        swaps
    }

    /// The first of each pair is the pinned one.
    pub fn pairs(&self) -> impl Iterator<Item = (Slot, Slot)> {
        self.0.into_iter().map_while(|pair| pair)
    }

    pub fn is_empty(&self) -> bool {
        self.0[0].is_none()
    }

    /// The slot in whose usual place this one is.
    pub fn partner(&self, slot: Slot) -> Slot {
        let mut both_ways = self.pairs().flat_map(|(a, b)| [(a, b), (b, a)]);
        both_ways.find(|it| it.0 == slot).map_or(slot, |it| it.1)
    }

    /// Makes the slots trade places, or trade them back.
    pub fn apply(&self, slots: &mut Values) {
        self.pairs()
            .for_each(|(a, b)| slots.swap(a.index(), b.index()));
    }
}
