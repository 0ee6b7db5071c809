//! What each host register is for, and where the slots live.
//!
//! RAX is scratch. So is RDX, whenever [`Slot::TEMPORARY`] holds nothing of use.

use super::asm::*;
use crate::analysis::usage::Usage;
use crate::analysis::value::{Slot, Values};

/// Points [`FRAME_BIAS`] bytes into the frame, which gives more slots a short displacement.
pub const FRAME: Reg = RBP;
pub const FRAME_BIAS: i32 = 128;
/// The guest's address 0.
pub const MEMORY: Reg = RBX;
pub const BUDGET: Reg = R12;

/// The guest registers that Forth systems on this machine use most.
pub const PINNED: [(Slot, Reg); 11] = [
    (Slot::register(0), RSI),
    (Slot::register(1), RCX),
    (Slot::register(7), RDI),
    (Slot::register(8), R8),
    (Slot::register(9), R9),
    (Slot::register(10), R10),
    (Slot::register(11), R11),
    (Slot::register(13), R13),
    (Slot::register(14), R14),
    (Slot::register(15), R15),
    (Slot::TEMPORARY, RDX),
];

/// A field of the frame.
macro_rules! field {
    ($($name:tt)*) => {
        $crate::x86_64::places::in_frame(std::mem::offset_of!($crate::frame::Frame, $($name)*))
    };
}
pub(super) use field;

pub const fn in_frame(offset: usize) -> Operand {
    at(FRAME, offset as i32 - FRAME_BIAS)
}

/// Where an argument waits for the stub that calls a function.
pub const fn argument(number: i32) -> Operand {
    field!(arguments).plus(8 * number)
}

/// The slot's place in the frame, which a pinned slot uses only while the engine runs.
pub const fn home(slot: Slot) -> Operand {
    field!(slots).plus(8 * slot.index() as i32)
}

fn usual_place(slot: Slot) -> Operand {
    const REGISTERS: [Option<Reg>; Slot::COUNT] = {
        let mut registers = [None; Slot::COUNT];
        let mut index = 0;
        while index < PINNED.len() {
            registers[PINNED[index].0.index()] = Some(PINNED[index].1);
            index += 1;
        }
        registers
    };
    REGISTERS[slot.index()].map_or(home(slot), Operand::Reg)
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
            let is_pinned = |slot: &Slot| usual_place(*slot).reg().is_some();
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

    fn pairs(&self) -> impl Iterator<Item = (Slot, Slot)> {
        self.0.into_iter().map_while(|pair| pair)
    }

    pub fn is_empty(&self) -> bool {
        self.0[0].is_none()
    }

    pub fn place(&self, slot: Slot) -> Operand {
        let partner = |(a, b)| [(a, b), (b, a)].into_iter().find(|it| it.0 == slot);
        usual_place(
            self.pairs()
                .find_map(partner)
                .map_or(slot, |(_, partner)| partner),
        )
    }

    /// Makes the slots trade places, or trade them back.
    pub fn apply(&self, slots: &mut Values) {
        self.pairs()
            .for_each(|(a, b)| slots.swap(a.index(), b.index()));
    }

    /// Emits code that does the same, and changes RAX.
    pub fn emit(&self, asm: &mut Assembler) {
        for (pinned, other) in self.pairs() {
            let reg = usual_place(pinned)
                .reg()
                .expect("the first of a pair is pinned");
            asm.mov(RAX, reg);
            asm.mov(reg, home(other));
            asm.store(8, home(other), RAX);
        }
    }
}
