//! One op for instructions that compilers often put together, since choosing the next op costs
//! more than most of them do.

use mp64_isa::MemoryOp::{Lda, Ldn, Str, Stxd};
use mp64_isa::{AluOp, Condition, ShiftOp};

use super::op::{Action, Code, Draft, Op};

/// The op that does what two do in turn, if there is one. Neither names the program counter.
pub fn fuse(first: Draft, second: Draft) -> Option<Draft> {
    use Action::*;
    use AluOp::{Add, Cmp, Mov, Sbb, Sub};
    let (a, b) = (first.op, second.op);
    let like = |action, op| Draft { action, op };
    let in_place = a.from == a.rd;
    let draft = match (first.action, second.action) {
        (AluConstant(Mov), CallVia) if a.rd == b.rs => {
            let target = u32::try_from(a.value).ok()?;
            Draft::on(Call, a.rd).value(Op::addresses(target, b.end() as u32))
        }
        (Alu(Mov), Return) => like(MoveReturn, a),

        (AluConstant(Sub), Transfer(Str)) if in_place && b.rd == a.rd && b.rs != a.rd => {
            Draft::new(Push, a.rd, b.rs).value(a.value)
        }
        (AluConstant(Sub), Transfer(Stxd)) if in_place && b.rd != a.rd => {
            Draft::new(PushIndexed, a.rd, b.rd).value(a.value)
        }
        (Push, Alu(Mov)) if b.rd == a.rs => like(PushMove, Op { from: b.rs, ..a }),
        (Transfer(Ldn), AluConstant(Add)) if b.rd == a.rs && b.from == b.rd => {
            Draft::new(Pop, a.rd, a.rs).value(b.value)
        }
        (Transfer(Lda), Transfer(Lda)) if b.rs == a.rs && a.rd != a.rs => {
            like(PopTwo, Op { from: b.rd, ..a })
        }

        (AluConstant(Mov), Alu(op)) if b.rs == a.rd && b.from == b.rd && op != Mov => like(
            AluLoaded(op),
            Op {
                value: a.value,
                ..b
            },
        ),
        (AluConstant(Mov), Transfer(Ldn)) if b.rs == a.rd => like(
            LoadAbsolute,
            Op {
                value: a.value,
                ..b
            },
        ),
        (AluConstant(Mov), Transfer(Str)) if b.rd == a.rd && b.rs != a.rd => like(
            StoreAbsolute,
            Op {
                value: a.value,
                ..b
            },
        ),

        // An element of an array, or a field: these grow by an instruction at a time.
        (Shift(ShiftOp::Lsl), AluLoaded(Add)) if b.from == a.rd && b.rd == a.rd && b.rs != a.rd => {
            like(
                Index,
                Op {
                    from: a.from,
                    byte: a.byte,
                    ..b
                },
            )
        }
        (Index | AluLoaded(Add) | AluConstant(Add), Transfer(Ldn))
            if b.rd == a.rd && b.rs == a.rd =>
        {
            match first.action {
                AluConstant(_) => like(LoadIndexed, Op { rs: a.rd, ..a }),
                _ if a.rs != a.from && a.rs != a.rd => like(LoadIndexed, a),
                _ => return None,
            }
        }

        (Alu(Cmp) | AluConstant(Cmp), Branch(condition)) if in_place => {
            let mut draft = match first.action {
                Alu(_) => Draft::new(CompareBranch, a.rd, a.rs),
                _ => Draft::on(CompareConstantBranch, a.rd).byte(a.value as u8),
            };
            draft.op.orders = orders(condition)?;
            draft.value(b.value)
        }
        (AluConstant(Cmp), Alu(Sbb)) if b.rd == a.rd && b.rs == a.rd && b.from == b.rd => {
            like(CompareMask, a)
        }

        (Alu(Mov), AluLoaded(_))
            if b.rd == a.rd && b.from == b.rd && b.rs != a.rd && b.rs != a.rs =>
        {
            like(second.action, Op { from: a.rs, ..b })
        }
        (Alu(Mov), next) if b.rd == a.rd && b.from == b.rd && starts_from_a_copy(next) => {
            let rs = if b.rs == a.rd { a.rs } else { b.rs };
            like(
                next,
                Op {
                    from: a.rs,
                    rs,
                    ..b
                },
            )
        }
        _ => return None,
    };
    Code::of(draft.action).map(|_| draft)
}

/// Whether the action copies `from` to `rd` first, and cannot fail after that.
fn starts_from_a_copy(action: Action) -> bool {
    matches!(
        action,
        Action::Alu(_) | Action::AluConstant(_) | Action::Shift(_) | Action::Advance
    )
}

/// The outcomes of a comparison for which the condition holds, if they alone decide.
fn orders(condition: Condition) -> Option<u8> {
    let [less, equal, greater] = [1, 2, 4];
    Some(match condition {
        Condition::Equal => equal,
        Condition::NotEqual => less | greater,
        Condition::Carry => equal | greater,
        Condition::NoCarry => less,
        Condition::Greater => greater,
        Condition::NotGreater => less | equal,
        _ => return None,
    })
}
