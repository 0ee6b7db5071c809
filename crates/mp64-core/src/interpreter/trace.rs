//! Turns instructions into a trace of ops.

use mp64_isa::map::csr;
use mp64_isa::{
    AluOp, Condition, Decoded, ImmediateOp, Instruction, InstructionSet, MAX_LENGTH, MemoryOp, Reg,
    RegisterOp, SystemOp, TAKEN_CYCLES,
};

use super::op::{Action, Code, Cost, Op, Site};

/// A trace ends once it has this many instructions; a last pair may add one.
const MAX_INSTRUCTIONS: u8 = 40;

/// No op stands for an instruction that takes longer than a prefixed division.
pub const MAX_CYCLES: u8 = (MAX_INSTRUCTIONS + 1) * 5;

/// The last instruction may take three ops.
pub const MAX_LENGTH_IN_OPS: usize = MAX_INSTRUCTIONS as usize + 2;

pub const MAX_BYTES: u32 = (MAX_INSTRUCTIONS as u32 + 1) * MAX_LENGTH as u32;

/// The ops of all traces, each with its site.
#[derive(Default)]
pub struct Traces {
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
}

/// An op in the making.
#[derive(Clone, Copy)]
struct Draft {
    action: Action,
    op: Op,
}

impl Draft {
    fn new(action: Action, rd: Reg, rs: Reg) -> Self {
        Self {
            action,
            op: Op {
                rd,
                rs,
                from: rd,
                ..Op::STEP
            },
        }
    }

    fn on(action: Action, reg: Reg) -> Self {
        Self::new(action, reg, reg)
    }

    fn value(mut self, value: u64) -> Self {
        self.op.value = value;
        self
    }

    fn byte(mut self, byte: u8) -> Self {
        self.op.byte = byte;
        self
    }
}

/// An instruction at its place.
#[derive(Clone, Copy)]
struct Found {
    decoded: Decoded,
    end: u32,
    draft: Draft,
}

impl Traces {
    /// Adds the trace for `code`, which lies at `start`, with `pc` as the program counter. The
    /// result is the address behind the bytes that the trace depends on.
    pub fn add(&mut self, set: InstructionSet, code: &[u8], start: u32, pc: Reg) -> u32 {
        let find = |address: u32| {
            let decoded = set.decode(&code[(address - start) as usize..])?;
            let end = address.checked_add(decoded.length.into())?;
            let draft = draft(decoded.instruction, end, pc)?;
            Code::of(draft.action).map(|_| Found {
                decoded,
                end,
                draft,
            })
        };
        let mut site = Site {
            address: start,
            before: Cost::default(),
            last_start: 0,
        };
        let mut next = find(start);
        while let Some(mut found) = next {
            if site.before.instructions >= MAX_INSTRUCTIONS {
                let onward = Draft::on(Action::Branch(Condition::Always), pc);
                self.push(onward.value(site.address.into()), site.before, site);
                return site.address;
            }
            let mut cost = site.before.plus(found.decoded);
            let follow = |found: &Found| found.goes_on(pc).then(|| find(found.end)).flatten();
            next = follow(&found);
            if let Some(pair) = next.and_then(|second| fuse(found, second, pc)) {
                site.last_start = cost.cycles;
                (found, cost, next) = (pair, cost.plus(pair.decoded), follow(&pair));
            }
            self.push_instruction(found, cost, site, pc);
            if !found.goes_on(pc) {
                return found.end;
            }
            site = Site {
                address: found.end,
                before: cost,
                last_start: cost.cycles,
            };
        }
        self.push(Draft::on(Action::Step, pc), site.before, site);
        site.address
    }

    fn push_instruction(&mut self, found: Found, mut cost: Cost, site: Site, pc: Reg) {
        if found.mentions(pc) {
            // Within a trace the program counter is stale: make it right, then obey it.
            let constant = Draft::on(Action::AluConstant(AluOp::Mov), pc).value(found.end.into());
            for draft in [constant, found.draft, Draft::on(Action::JumpVia, pc)] {
                self.push(draft, cost, site);
            }
            return;
        }
        if matches!(
            found.decoded.instruction,
            Instruction::Branch(..) | Instruction::LongBranch(..)
        ) {
            cost.cycles += TAKEN_CYCLES;
        }
        self.push(found.draft, cost, site);
    }

    fn push(&mut self, Draft { action, op }: Draft, cost: Cost, site: Site) {
        let code = Code::of(action).unwrap_or(Code::Step);
        self.ops.push(Op { code, cost, ..op });
        self.sites.push(site);
    }
}

impl Cost {
    fn plus(self, decoded: Decoded) -> Self {
        Self {
            cycles: self.cycles + decoded.cycles(),
            instructions: self.instructions + 1,
        }
    }
}

impl Found {
    fn mentions(&self, pc: Reg) -> bool {
        let Draft { action, op } = self.draft;
        let has_operands = !matches!(action, Action::Branch(_) | Action::Return | Action::Math(_));
        has_operands && (op.rd == pc || op.rs == pc)
    }

    /// Whether the next instruction belongs to the trace.
    fn goes_on(&self, pc: Reg) -> bool {
        use Action::*;
        let jumps = matches!(
            self.draft.action,
            Branch(Condition::Always) | Switch | CallVia | Call | Return
        );
        !jumps && !self.mentions(pc)
    }
}

/// The op for an instruction that ends at `end`, if there is one.
fn draft(instruction: Instruction, end: u32, pc: Reg) -> Option<Draft> {
    use Instruction::*;
    let constant = |op, rd, value| Draft::on(Action::AluConstant(op), rd).value(value);
    Some(match instruction {
        System(SystemOp::Nop) => Draft::on(Action::Advance, Reg::R0),
        System(SystemOp::RetL) => Draft::on(Action::Return, pc),
        Call(rs) | Register(RegisterOp::Sep | RegisterOp::Sex, rs) if rs == pc => return None,
        Call(rs) => Draft::on(Action::CallVia, rs).value(Op::addresses(0, end)),
        Register(RegisterOp::Inc, reg) => Draft::on(Action::Advance, reg).value(1),
        Register(RegisterOp::Dec, reg) => Draft::on(Action::Advance, reg).value(u64::MAX),
        Register(RegisterOp::Sep, reg) => {
            Draft::on(Action::Switch, reg).value(Op::addresses(0, end))
        }
        Register(RegisterOp::Sex, reg) => Draft::on(Action::SetX, reg),
        Branch(condition, _) | LongBranch(condition, _) => {
            let target = u32::try_from(instruction.branch_target(end.into())?).ok()?;
            Draft::on(Action::Branch(condition), pc).value(target.into())
        }
        Memory(op, first, _) if op.is_indexed() => Draft::on(Action::Transfer(op), first),
        Memory(op, first, second) => Draft::new(Action::Transfer(op), first, second),
        LoadDisplaced(rd, rs, cells) => Draft::new(Action::LoadDisplaced, rd, rs).byte(cells as u8),
        LoadImmediate(rd, value) => constant(AluOp::Mov, rd, value.into()),
        LoadImmediate64(rd, value) => constant(AluOp::Mov, rd, value),
        LoadHigh(rd, value) => Draft::on(Action::LoadHigh, rd).value(value.into()),
        Immediate(op, rd, byte) => constant(op.alu(), rd, op.operand(byte) as u64),
        Shift(op, rd, count) => Draft::on(Action::Shift(op), rd).byte(count),
        Byte(op, reg) => Draft::on(Action::Byte(op), reg),
        Alu(op, rd, rs) => Draft::new(Action::Alu(op), rd, rs),
        MulDiv(op, rd, rs) => Draft::new(Action::MulDiv(op), rd, rs),
        Math(math) if !math.names(pc) => {
            let [first, second] = math.registers;
            Draft::new(Action::Math(math.op), first, second).value(math.immediate)
        }
        ReadCsr(rd, number) if is_plain(number) => Draft::on(Action::ReadCsr, rd).byte(number),
        WriteCsr(number, rs) if is_plain(number) => Draft::on(Action::WriteCsr, rs).byte(number),
        _ => return None,
    })
}

/// Whether a CSR is only data, which neither tells the time nor changes how code runs.
fn is_plain(number: u8) -> bool {
    matches!(number, csr::D | csr::COREID | csr::SB..=csr::ACC3 | csr::TSTRIDE_R..=csr::TTILE_W)
}

/// One op for two instructions that compilers often put together.
fn fuse(first: Found, second: Found, pc: Reg) -> Option<Found> {
    use Instruction::*;
    if second.mentions(pc) {
        return None;
    }
    let (a, b) = (first.draft.op, second.draft.op);
    let draft = match (first.decoded.instruction, second.decoded.instruction) {
        (LoadImmediate64(rd, target), Call(rs)) if rd == rs => {
            let target = u32::try_from(target).ok()?;
            Draft::on(Action::Call, rd).value(Op::addresses(target, second.end))
        }
        (Immediate(ImmediateOp::Sub, rd, _), Memory(MemoryOp::Str, at, rs))
            if at == rd && rs != rd =>
        {
            Draft::new(Action::Push, rd, rs).value(a.value)
        }
        (Memory(MemoryOp::Ldn, rd, at), Immediate(ImmediateOp::Add, rs, _)) if at == rs => {
            Draft::new(Action::Pop, rd, rs).value(b.value)
        }
        (LoadImmediate(to, _) | LoadImmediate64(to, _), user) if to == b.rs => {
            let action = match user {
                Alu(op, ..) => Action::AluLoaded(op),
                Memory(MemoryOp::Ldn, ..) => Action::LoadAbsolute,
                _ => return None,
            };
            Draft::new(action, b.rd, to).value(a.value)
        }
        (compare, Branch(condition, _) | LongBranch(condition, _)) => {
            let mut draft = match compare {
                Alu(AluOp::Cmp, rd, rs) => Draft::new(Action::CompareBranch, rd, rs),
                Immediate(ImmediateOp::Cmp, rd, byte) => {
                    Draft::on(Action::CompareConstantBranch, rd).byte(byte)
                }
                _ => return None,
            };
            draft.op.orders = orders(condition)?;
            draft.value(b.value)
        }
        (Alu(AluOp::Mov, rd, from), _) if b.rd == rd && starts_from_a_copy(second.draft.action) => {
            let rs = if b.rs == rd { from } else { b.rs };
            Draft {
                op: Op { from, rs, ..b },
                ..second.draft
            }
        }
        _ => return None,
    };
    Code::of(draft.action).map(|_| Found { draft, ..second })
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
