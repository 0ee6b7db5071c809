//! What the planner knows at one point of one path, and the work that it has put off.
//!
//! Loading a constant, copying a register or adding to it emits nothing: the register's value
//! becomes a term over the slots. The slot catches up when it must. A term only ever names a
//! register whose own value is a term of that register's slot, so there are no cycles.

use super::cells::Cells;
use super::flags::{Flags, Greater};
use super::floats::Floats;
use super::habits::Anchors;
use super::ir::{Charge, Exit, ExitId, Op, Plan, Reason};
use super::key::Key;
use super::operators::{Relation, Test};
use super::value::{Slot, Slots, Term};

/// The largest step by which a slot catches up while the terms that name it are adjusted. Their
/// offsets therefore stay bounded.
const LARGEST_STEP: u32 = 1 << 16;

/// A check that has been made: the bytes `from..to`, counted from the address in `base`, are RAM.
#[derive(Clone, Copy)]
pub struct Fact {
    pub base: Slot,
    pub from: i32,
    pub to: i32,
    /// Their shadow is clear, too.
    pub writable: bool,
    /// The index of the check, while it can still be widened to cover later accesses.
    pub check: Option<usize>,
}

impl Fact {
    pub fn implies(&self, other: &Self) -> bool {
        self.base == other.base
            && self.from <= other.from
            && self.to >= other.to
            && (self.writable || !other.writable)
    }
}

#[derive(Clone)]
pub struct State {
    /// The value of each slot in `behind`.
    values: [Term; Slot::COUNT],
    behind: Slots,
    pub flags: Flags,
    pub facts: Vec<Fact>,
    pub cells: Cells,
    pub anchors: Anchors,
    pub floats: Floats,
    pub uncharged: Charge,
}

impl Default for State {
    fn default() -> Self {
        Self {
            values: [Term::ZERO; Slot::COUNT],
            behind: Slots::NONE,
            flags: Flags::default(),
            facts: Vec::new(),
            cells: Cells::default(),
            anchors: Anchors::default(),
            floats: Floats::default(),
            uncharged: 0,
        }
    }
}

impl State {
    /// Turns a term over guest registers into one over slots.
    pub fn value(&self, term: Term) -> Term {
        match term {
            Term::Slot(slot, offset) if self.behind.has(slot) => {
                self.values[slot.index()].plus(offset)
            }
            _ => self.anchors.resolve(term),
        }
    }

    /// Whether `to` may be [assigned](Self::assign) this term over slots.
    pub fn may_assign(&self, to: Slot, term: Term) -> bool {
        let is_own = |slot: Slot| self.value(slot.term()).reads().has(slot);
        term.reads().all(|slot| slot == to || is_own(slot))
    }

    /// Gives the register `to` the value `from`, which is a term over slots.
    pub fn assign(&mut self, plan: &mut Plan, to: Slot, from: Term, live: Slots) {
        if !from.reads().has(to) {
            self.detach(plan, to, live);
        }
        self.values[to.index()] = from;
        self.behind = self.behind | to.set();
        if from == to.term() {
            self.forget(to);
        }
    }

    fn forget(&mut self, register: Slot) {
        self.behind = self.behind.without(register.set());
    }

    /// Leaves no other register's value depending on `slot`.
    fn detach(&mut self, plan: &mut Plan, slot: Slot, live: Slots) {
        for other in self.behind.without(slot.set()) {
            if self.values[other.index()].reads().has(slot) {
                if live.has(other) {
                    self.catch_up(plan, other, live);
                } else {
                    self.forget(other);
                }
            }
        }
    }

    /// As [`Self::release`], for an instruction that reads the flag layers and replaces them.
    pub fn release_all_but_layers(&mut self, plan: &mut Plan, slot: Slot, live: Slots) {
        self.detach(plan, slot, live);
        self.flags.keep(live);
        if let Greater::Above(a, b) = self.flags.greater
            && (a.reads() | b.reads()).has(slot)
        {
            self.record_greater(plan);
        }
    }

    /// Leaves nothing but the register's own value depending on `slot`.
    pub fn release(&mut self, plan: &mut Plan, slot: Slot, live: Slots) {
        self.release_all_but_layers(plan, slot, live);
        for (home, operand) in self.flags.operands() {
            if operand.reads().has(slot) {
                plan.ops.push(Op::Move {
                    to: home,
                    from: *operand,
                });
                *operand = home.term();
            }
        }
        self.forget_checks(slot);
        self.cells.forget(slot);
    }

    fn forget_checks(&mut self, slot: Slot) {
        self.facts.retain(|fact| fact.base != slot);
        self.anchors.forget(slot);
    }

    /// Prepares for an operation that writes the register's new value to its slot.
    pub fn overwrite(&mut self, plan: &mut Plan, register: Slot, live: Slots) {
        self.release(plan, register, live);
        self.forget(register);
    }

    /// Makes the register's slot hold its value.
    pub fn catch_up(&mut self, plan: &mut Plan, register: Slot, live: Slots) {
        if !self.behind.has(register) {
            return;
        }
        let from = self.values[register.index()];
        match from {
            Term::Slot(slot, step) if slot == register && step.unsigned_abs() <= LARGEST_STEP => {
                self.forget(register);
                self.rebase(register, step);
            }
            Term::Biased(slot, 0) if slot == register => {
                self.forget(register);
                self.adjust(register, Term::flipped);
                self.forget_checks(register);
            }
            _ => self.overwrite(plan, register, live),
        }
        plan.ops.push(Op::Move { to: register, from });
    }

    /// Changes every term that names `slot`.
    fn adjust(&mut self, slot: Slot, change: impl Fn(Term) -> Term) {
        let adjust = |term: &mut Term| {
            if term.reads().has(slot) {
                *term = change(*term);
            }
        };
        self.behind
            .for_each(|other| adjust(&mut self.values[other.index()]));
        self.flags
            .operands()
            .for_each(|(_, operand)| adjust(operand));
        if let Greater::Above(a, b) = &mut self.flags.greater {
            adjust(a);
            adjust(b);
        }
        self.cells.terms().for_each(adjust);
    }

    /// Adjusts all that names `slot`, which is about to grow by `step`.
    fn rebase(&mut self, slot: Slot, step: i32) {
        self.adjust(slot, |term| term.plus(-step));
        self.anchors.rebase(slot, step);
        for fact in self.facts.iter_mut().filter(|fact| fact.base == slot) {
            *fact = Fact {
                from: fact.from - step,
                to: fact.to - step,
                check: None,
                ..*fact
            };
        }
    }

    /// Whether catching up with `wanted` would flip the top bit of a register in place.
    pub fn flips(&self, wanted: Slots) -> bool {
        let is_flipped = |it: Slot| self.values[it.index()] == it.term().flipped();
        (self.behind.filter(|&it| wanted.has(it))).any(is_flipped)
    }

    /// Catches up with the registers in `wanted`, losing nothing that is `live`.
    pub fn catch_up_all(&mut self, plan: &mut Plan, wanted: Slots, live: Slots) {
        for register in self.behind.filter(|&register| wanted.has(register)) {
            self.catch_up(plan, register, live);
        }
    }

    /// Forgets all that is not `live`.
    pub fn keep(&mut self, live: Slots) {
        self.behind = self.behind.without(Slots::ALL.without(live));
        self.flags.keep(live);
    }

    fn record_greater(&mut self, plan: &mut Plan) {
        plan.ops
            .extend(match std::mem::take(&mut self.flags.greater) {
                Greater::Recorded => None,
                Greater::Known(known) => Some(Op::Move {
                    to: Slot::GREATER,
                    from: Term::Constant(known.into()),
                }),
                Greater::Above(a, b) => Some(Op::SetGreater(Test::new(a, Relation::Above, b))),
            });
    }

    pub fn record_flags(&mut self, plan: &mut Plan) {
        self.record_greater(plan);
        let flags = std::mem::take(&mut self.flags);
        let header = flags.record(|to, from| plan.ops.push(Op::Move { to, from }));
        plan.ops.extend(header.map(Op::SetHeader));
    }

    /// Forgets what memory holds, unless a store of `width` bytes at `address` is sure to miss it.
    pub fn note_store(&mut self, address: Term, width: u8) {
        self.cells.note_store(address, width, &self.anchors);
    }

    /// Ends the chance to widen checks, since what follows may not be run.
    pub fn close_checks(&mut self) {
        self.facts.iter_mut().for_each(|fact| fact.check = None);
    }

    /// An exit that restores this state.
    pub fn exit(&self, plan: &mut Plan, reason: Reason, at: Key) -> ExitId {
        let owed = &mut plan.owed;
        let start = owed.len() as u32;
        owed.extend(
            self.behind
                .map(|register| (register, self.values[register.index()])),
        );
        let header = self.flags.record(|slot, term| owed.push((slot, term)));
        match self.flags.greater {
            Greater::Recorded => {}
            Greater::Known(known) => owed.push((Slot::GREATER, Term::Constant(known.into()))),
            Greater::Above(a, b) => owed.extend([(Slot::GREATER, a), (Slot::TEMPORARY, b)]),
        }
        plan.exits.push(Exit {
            reason,
            at,
            uncharged: self.uncharged,
            owed: start..owed.len() as u32,
            header,
            greater_is_owed: matches!(self.flags.greater, Greater::Above(..)),
            floats: self.floats,
        });
        plan.exits.len() as ExitId - 1
    }
}
