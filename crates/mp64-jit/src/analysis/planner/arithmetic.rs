//! Instructions that compute.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_isa::map::flag;

use super::Planner;
use crate::analysis::flags::{Flag, Greater, Kind, Recipe, layer_slot};
use crate::analysis::ir::{Op, Reason};
use crate::analysis::operators::{Binary, Relation, Test, Unary};
use crate::analysis::value::{SIGN_BIT, Slot, Slots, Term};

/// The result, if it needs no operation.
fn fold(operator: Binary, a: Term, b: Term) -> Option<Term> {
    match (operator, a, b) {
        (_, Term::Constant(a), Term::Constant(b)) => Some(Term::Constant(operator.evaluate(a, b))),
        (Binary::Add, ..) | (Binary::Xor, _, Term::Constant(SIGN_BIT)) => a.sum(b),
        (Binary::Sub, _, Term::Constant(b)) => a.sum(Term::Constant(b.wrapping_neg())),
        (Binary::Sub | Binary::Xor, ..) if a == b => Some(Term::ZERO),
        (Binary::And | Binary::Or, ..) if a == b => Some(a),
        _ => None,
    }
}

impl Planner<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Binary,
        to: Slot,
        a: Term,
        b: Term,
        flags: Option<Kind>,
    ) {
        let (mut a, mut b) = (self.state.value(a), self.state.value(b));
        // The second operand may be an immediate, and has to outlast the operation for the flags.
        let constant = |term| matches!(term, Term::Constant(_));
        if operator.commutes() && (constant(a) || b.reads().has(to) && !constant(b)) {
            (a, b) = (b, a);
        }
        let folded = fold(operator, a, b);
        // Recipes are set first, so that the operands which they need are saved if overwritten.
        let result = folded.unwrap_or(Term::ZERO);
        let of_result = match flags {
            None => None,
            Some(Kind::Sub) if folded.is_some() || !(a.reads() | b.reads()).has(to) => {
                self.state.flags.set(Recipe {
                    kind: Kind::Compare,
                    x: a,
                    y: b,
                });
                None
            }
            Some(kind @ (Kind::Add | Kind::Sub)) => Some(Recipe {
                kind,
                x: result,
                y: b,
            }),
            Some(kind @ (Kind::Logic | Kind::Sign)) => Some(Recipe {
                kind,
                x: result,
                y: Term::ZERO,
            }),
            Some(shift) => {
                self.state.flags.set(Recipe {
                    kind: shift,
                    x: a,
                    y: b,
                });
                Some(Recipe {
                    kind: Kind::Sign,
                    x: result,
                    y: Term::ZERO,
                })
            }
        };
        of_result.inspect(|&recipe| self.state.flags.set(recipe));
        match folded {
            Some(result) => self.assign(to, result),
            None => self.compute(
                Op::Binary { operator, to, a, b },
                to,
                of_result.map(|r| r.kind),
            ),
        }
    }

    /// Pushes an operation that writes `to`, which becomes the `x` of the recipe of this kind.
    fn compute(&mut self, op: Op, to: Slot, kind: Option<Kind>) {
        self.state.overwrite(self.plan, to, self.live);
        self.push(op);
        if let Some(recipe) = kind.and_then(|kind| self.state.flags.layers[kind.layer()].as_mut()) {
            recipe.x = to.term();
        }
    }

    fn set_flags(&mut self, kind: Kind, x: Term) {
        self.state.flags.set(Recipe {
            kind,
            x,
            y: Term::ZERO,
        });
    }

    pub(super) fn unary(&mut self, operator: Unary, to: Slot, a: Term, flags: Option<Kind>) {
        let a = self.state.value(a);
        flags.inspect(|&kind| self.set_flags(kind, Term::ZERO));
        self.compute(Op::Unary { operator, to, a }, to, flags);
    }

    pub(super) fn compare(&mut self, a: Term, b: Term) {
        let (a, b) = (self.state.value(a), self.state.value(b));
        self.state.flags.set(Recipe {
            kind: Kind::Compare,
            x: a,
            y: b,
        });
        self.state.flags.greater = Greater::Above(a, b);
    }

    pub(super) fn read_flags(&mut self, to: Slot) {
        self.settle();
        self.state.overwrite(self.plan, to, self.live);
        self.push(Op::Move {
            to,
            from: Recipe::SETTLED.y,
        });
        let temporary = Slot::TEMPORARY;
        for (bit, offset) in [
            (flag::I, offset_of!(Cpu, flags.interrupts)),
            (flag::S, offset_of!(Cpu, flags.saturated)),
        ] {
            let (a, b) = (temporary.term(), Term::Constant(bit.into()));
            self.push(Op::ReadState {
                to: temporary,
                offset: offset as u16,
                width: 1,
            });
            self.push(Op::Binary {
                operator: Binary::Mul,
                to: temporary,
                a,
                b,
            });
            self.push(Op::Binary {
                operator: Binary::Or,
                to,
                a: to.term(),
                b: a,
            });
        }
    }

    /// ADC and SBB, which fold the carry into their second operand.
    pub(super) fn with_carry(&mut self, operator: Binary, to: Slot, b: Term) {
        let (a, b) = (self.state.value(to.term()), self.state.value(b));
        // Nothing that takes scratch registers may come between the mask and its use.
        self.state
            .release_all_but_layers(self.plan, to, self.live | Flag::Carry.reads());
        let carry = self.test(Flag::Carry);
        let (mask, folded) = (Slot::TEMPORARY.term(), Slot::operands(0)[1]);
        let adds = operator == Binary::Add;
        self.push(Op::Mask(if adds { carry } else { !carry }));
        if !adds && a == b {
            let (kind, x) = (Kind::Borrow, Term::ZERO);
            self.state.flags.set(Recipe { kind, x, y: a });
            return self.compute(Op::Move { to, from: mask }, to, Some(kind));
        }
        let (mut b, operand) = (b, if adds { Slot::TEMPORARY } else { folded });
        if adds && self.live.has(layer_slot(0)) {
            for (to, from) in [(Slot::CARRY_IN, mask), (folded, b)] {
                self.push(Op::Move { to, from });
            }
            b = folded.term();
        }
        self.push(Op::Binary {
            operator: Binary::Sub,
            to: operand,
            a: b,
            b: mask,
        });
        let kind = if adds { Kind::AddWithCarry } else { Kind::Sub };
        self.state.flags.set(Recipe {
            kind,
            x: Term::ZERO,
            y: folded.term(),
        });
        let b = operand.term();
        self.compute(Op::Binary { operator, to, a, b }, to, Some(kind));
    }

    /// Replaces the bits of `to` that `mask` has with those of `from`, shifted there.
    pub(super) fn insert(&mut self, to: Slot, from: Term, mask: u64) {
        let (old, from) = (self.state.value(to.term()), self.state.value(from));
        let shift = mask.trailing_zeros();
        if let (Term::Constant(old), Term::Constant(from)) = (old, from) {
            return self.assign(to, Term::Constant(old & !mask | from << shift));
        }
        self.state.overwrite(self.plan, to, self.live);
        // Between the rotations, the field is the lowest.
        let (rest, constant) = (Slot::TEMPORARY, |value: u32| Term::Constant(value.into()));
        let width = mask.count_ones();
        for (operator, to, a, b) in [
            (Binary::RotateRight, rest, old, constant(shift)),
            (Binary::And, rest, rest.term(), Term::Constant(!0 << width)),
            (Binary::Or, rest, rest.term(), from),
            (Binary::RotateRight, to, rest.term(), constant(64 - shift)),
        ] {
            self.push(Op::Binary { operator, to, a, b });
        }
    }

    pub(super) fn divide(&mut self, signed: bool, modulo: bool, to: Slot, by: Slot) {
        let divisor = self.state.value(by.term());
        // Dividing by -1 may overflow.
        let (lowest, count) = if signed { (1, 2) } else { (0, 1) };
        if !matches!(divisor.plus(lowest), Term::Constant(value) if value >= count) {
            self.guard(
                !Test::new(divisor.plus(lowest), Relation::Below, Term::Constant(count)),
                Reason::Unusual,
            );
        }
        self.state.catch_up(self.plan, by, Slots::ALL);
        let a = self.state.value(to.term());
        let (quotient, remainder) = if modulo {
            (None, to)
        } else {
            (Some(to), Slot::register(0))
        };
        self.set_flags(Kind::Sign, Term::ZERO);
        for result in quotient.into_iter().chain([remainder]) {
            self.state.overwrite(self.plan, result, self.live);
        }
        self.push(Op::Divide {
            signed,
            high: Term::ZERO,
            quotient,
            a,
            by,
        });
        self.push(Op::Move {
            to: remainder,
            from: Slot::TEMPORARY.term(),
        });
        self.set_flags(Kind::Sign, to.term());
    }

    pub(super) fn divide_wide(&mut self, to: Slot, by: Slot) {
        let remainder = Slot::register(0);
        // Otherwise making room for one result could change the slot of the other's operand.
        let operands = remainder.set() | to.set() | by.set();
        self.state.catch_up_all(self.plan, operands, Slots::ALL);
        let [high, a] = [remainder, to].map(Slot::term);
        self.guard(Test::new(high, Relation::Below, by.term()), Reason::Unusual);
        for result in [to, remainder] {
            self.state.overwrite(self.plan, result, self.live);
        }
        self.push(Op::Divide {
            signed: false,
            high,
            quotient: Some(to),
            a,
            by,
        });
        self.push(Op::Move {
            to: remainder,
            from: Slot::TEMPORARY.term(),
        });
    }
}
