//! How much a plan uses each slot, which tells a back end what to keep in host registers.

use super::ir::{FloatOp, Op, Plan, Target, TileInput};
use super::value::{Slot, Slots, Term};

/// Counts in which a loop's body stands for several rounds.
pub struct Usage {
    pub slots: [u32; Slot::COUNT],
    /// How often control passes between the region and others.
    pub crossings: u32,
}

impl Usage {
    pub fn of(plan: &Plan) -> Self {
        let mut usage = Self {
            slots: [0; Slot::COUNT],
            crossings: 1,
        };
        let mut weight = 1;
        for op in &plan.ops {
            match op {
                Op::Label { depth, .. } => weight = 1 << (3 * depth.min(&4)),
                Op::Call { .. } => usage.crossings += 2,
                Op::Leave(_) | Op::Return(_) => usage.crossings += 1,
                _ => {}
            }
            for slot in named_by(op, plan) {
                usage.slots[slot.index()] += weight;
            }
        }
        usage
    }
}

fn named_by(op: &Op, plan: &Plan) -> Slots {
    let both = |a: Term, b: Term| a.reads() | b.reads();
    match *op {
        Op::Move { to, from: a } | Op::Unary { to, a, .. } => to.set() | a.reads(),
        Op::Binary { to, a, b, .. } => to.set() | both(a, b),
        Op::Divide { a, by, .. } => by.set() | a.reads(),
        Op::Mask(test)
        | Op::SetGreater(test)
        | Op::Guard { unless: test, .. }
        | Op::Branch { test, .. } => both(test.a, test.b),
        Op::Float(FloatOp::Load { access, .. } | FloatOp::Store { access, .. }) => {
            access.address.reads()
        }
        Op::Float(FloatOp::FromInteger { from, .. }) => from.reads(),
        Op::Float(FloatOp::ToInteger { to, .. }) => to.set(),
        Op::CheckRam { base: slot, .. } | Op::ReadState { to: slot, .. } => slot.set(),
        Op::CheckShadow { address: term, .. }
        | Op::WriteState { value: term, .. }
        | Op::Leave(Target::Computed(term, _))
        | Op::Call {
            target: Target::Computed(term, _),
            ..
        } => term.reads(),
        Op::Load { to, access, .. } => to.set() | access.address.reads(),
        Op::Store { value, access } => both(value, access.address),
        Op::Tile(index) => {
            let work = &plan.tiles[index];
            work.inputs
                .iter()
                .fold(work.output.address.reads(), |slots, input| match input {
                    TileInput::Memory(tile) => slots | tile.address.reads(),
                    _ => slots,
                })
        }
        _ => Slots::NONE,
    }
}
