//! Instructions of the math unit, and the traffic of its [registers](crate::analysis::floats).

use mp64_isa::MathOp;

use super::Planner;
use crate::analysis::cells::Content;
use crate::analysis::flags::Flag;
use crate::analysis::floats::{Float, FloatAction, FloatSet, Floats, is_binary, is_inline};
use crate::analysis::ir::{Bits, FloatOp, Op, Reason};
use crate::analysis::operators::Binary;
use crate::analysis::value::{Slot, Term};

const NOTHING: Bits = Bits::Integer(Term::ZERO);

impl Planner<'_> {
    pub(super) fn float(&mut self, action: FloatAction) {
        match action {
            FloatAction::Compute { op, to, from } => {
                let first = if is_binary(op) { to } else { from };
                self.fetch(&[first, from]);
                match is_inline(op) {
                    true => self.set_float(to, FloatOp::Compute { op, to, from }),
                    false => self.evaluate_into(to, op, [first, from].map(Bits::Float)),
                }
            }
            FloatAction::FromInteger { op, to, from } => {
                let from = self.state.value(from);
                let high = match op {
                    MathOp::From128 => Bits::Integer(self.state.value(Slot::register(0).term())),
                    _ => NOTHING,
                };
                match is_inline(op) {
                    true => self.set_float(to, FloatOp::FromInteger { op, to, from }),
                    false => self.evaluate_into(to, op, [high, Bits::Integer(from)]),
                }
            }
            FloatAction::ToInteger { op, to, from } => {
                self.fetch(&[from]);
                self.state.overwrite(self.plan, to, self.live);
                if is_inline(op) {
                    return self.push(Op::Float(FloatOp::ToInteger { op, to, from }));
                }
                self.evaluate(op, [NOTHING, Bits::Float(from)]);
                let from = Slot::TEMPORARY.term();
                self.push(Op::Move { to, from });
            }
            FloatAction::Compare(comparison) => {
                let (test, outcome) = (self.test(Flag::Float(comparison)), Slot::operands(0)[1]);
                self.push(Op::Mask(test));
                self.push(Op::Binary {
                    operator: Binary::And,
                    to: outcome,
                    a: Slot::TEMPORARY.term(),
                    b: Term::Constant(1),
                });
                self.compare(Term::ZERO, outcome.term());
                self.state.flags.learn(Flag::Greater, false);
            }
            FloatAction::Load { to, address, step } => {
                self.load_float(to, address);
                self.advance(address, step);
            }
            FloatAction::Store {
                value,
                address,
                step,
            } => {
                self.fetch(&[value]);
                let access = self.access(address, 8, true, Reason::Unusual);
                self.state.note_store(access.address, access.width);
                self.push(Op::Float(FloatOp::Store { value, access }));
                self.learn(access, Content::Float(value));
                self.advance(address, step);
            }
        }
    }

    fn load_float(&mut self, to: Float, address: Term) {
        match self.state.cells.get_float(self.state.value(address)) {
            Some(from) if from == to => {}
            Some(from) => {
                let op = MathOp::Mov;
                self.float(FloatAction::Compute { op, to, from });
            }
            None => {
                let access = self.access(address, 8, false, Reason::Unusual);
                self.set_float(to, FloatOp::Load { to, access });
            }
        }
    }

    fn set_float(&mut self, float: Float, op: FloatOp) {
        self.state.cells.forget_float(float);
        self.push(Op::Float(op));
        self.state.floats.fetched |= 1 << float;
        self.state.floats.unsaved |= 1 << float;
    }

    fn evaluate(&mut self, op: MathOp, operands: [Bits; 2]) {
        self.give_up_floats();
        self.push(Op::Float(FloatOp::Evaluate(op, operands)));
    }

    fn evaluate_into(&mut self, to: Float, op: MathOp, operands: [Bits; 2]) {
        self.state.floats.unsaved &= !(1 << to);
        self.evaluate(op, operands);
        let (op, from) = (MathOp::Set, Slot::TEMPORARY.term());
        self.set_float(to, FloatOp::FromInteger { op, to, from });
    }

    pub(super) fn fetch(&mut self, floats: &[Float]) {
        let wanted: FloatSet = floats.iter().fold(0, |set, float| set | 1 << float);
        self.arrange_floats(Floats {
            fetched: self.state.floats.fetched | wanted,
            ..self.state.floats
        });
    }

    /// Leaves the host's registers free for other code.
    pub(super) fn give_up_floats(&mut self) {
        self.arrange_floats(Floats::default());
    }

    /// Destroys no value that is in a host register.
    pub(super) fn arrange_floats(&mut self, wanted: Floats) {
        let old = std::mem::replace(&mut self.state.floats, wanted);
        let (to_save, to_fetch) = (old.unsaved & !wanted.unsaved, wanted.fetched & !old.fetched);
        if to_save != 0 {
            self.push(Op::Float(FloatOp::Save(to_save)));
        }
        if to_fetch != 0 {
            self.push(Op::Float(FloatOp::Fetch(to_fetch)));
        }
    }
}
