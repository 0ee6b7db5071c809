//! Turns instructions into a trace of ops.

use std::ops::Range;

use mp64_isa::map::csr;
use mp64_isa::{
    AluOp, Condition, Decoded, Instruction, MAX_LENGTH, Reg, RegisterOp, SystemOp, TAKEN_CYCLES,
};

use super::fusion::fuse;
use super::op::{Action, Code, Cost, Draft, Op, Site};
use crate::memory::Memory;

/// A trace ends once it has this many instructions.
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
    /// Room for the trace in the making.
    found: Vec<Found>,
}

/// An op at its place.
#[derive(Clone, Copy)]
struct Found {
    draft: Draft,
    site: Site,
    /// The address behind its instructions, and what the trace has cost there.
    end: u32,
    cost: Cost,
}

impl Traces {
    /// Adds the trace for `code`, which lies at `start`, with `pc` as the program counter. The
    /// result is the address behind the bytes that the trace depends on.
    pub fn add(&mut self, memory: &Memory, code: &[u8], start: u32, pc: Reg) -> u32 {
        let (set, stops) = (memory.instruction_set(), memory.stops());
        let find = |site: Site| {
            if stops.addresses().contains(&site.address.into()) {
                return None;
            }
            let decoded = set.decode(&code[(site.address - start) as usize..])?;
            let end = site.address.checked_add(decoded.length.into())?;
            let draft = draft(decoded.instruction, end, pc)?;
            Code::of(draft.action).map(|_| Found {
                draft,
                site,
                end,
                cost: site.before.plus(decoded),
            })
        };
        let mut site = Site::new(start, Cost::default());
        let mut found = std::mem::take(&mut self.found);
        let ending = loop {
            let Some(next) = find(site) else {
                break Some(Draft::on(Action::Step, pc));
            };
            if site.before.instructions >= MAX_INSTRUCTIONS {
                break Some(
                    Draft::on(Action::Branch(Condition::Always), pc).value(site.address.into()),
                );
            }
            site = Site::new(next.end, next.cost);
            found.extend(next.frame_check(stops.frames()));
            next.join(&mut found, pc);
            if !next.goes_on(pc) {
                break None;
            }
        };
        found.drain(..).for_each(|it| self.push_found(it, pc));
        self.found = found;
        if let Some(ending) = ending {
            self.push(ending, site.before, site);
        }
        site.address
    }

    fn push_found(&mut self, found: Found, pc: Reg) {
        use Action::*;
        let Found { site, mut cost, .. } = found;
        if found.mentions(pc) {
            // Within a trace the program counter is stale: make it right, then obey it.
            let constant = Draft::on(AluConstant(AluOp::Mov), pc).value(found.end.into());
            for draft in [constant, found.draft, Draft::on(JumpVia, pc)] {
                self.push(draft, cost, site);
            }
            return;
        }
        if let Branch(_) | CompareBranch | CompareConstantBranch = found.draft.action {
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
    /// What has to go before a call or a return, if these frames stop.
    fn frame_check(&self, frames: Range<u32>) -> Option<Self> {
        let depth = match self.draft.action {
            _ if frames.is_empty() => return None,
            Action::CallVia => 8,
            Action::Return => 0,
            _ => return None,
        };
        let draft = Draft::on(Action::CheckFrame, Reg::R0).byte(depth);
        Some(Self {
            draft: draft.value(Op::addresses(frames.start, frames.end)),
            ..*self
        })
    }

    /// Appends it, fused with as many of the last ops as can be.
    fn join(mut self, earlier: &mut Vec<Self>, pc: Reg) {
        while !self.mentions(pc)
            && let Some(last) = earlier.last()
            && let Some(draft) = fuse(last.draft, self.draft)
        {
            let last_start = self.site.last_start;
            (self.draft, self.site) = (
                draft,
                Site {
                    last_start,
                    ..last.site
                },
            );
            earlier.pop();
        }
        earlier.push(self);
    }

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
            Branch(Condition::Always) | Switch | CallVia | Return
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
        RotateRight(rd, count) if rd != pc => Draft::on(Action::RotateRight, rd).byte(count),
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
