//! The loop that runs traces.

use mp64_isa::{
    AluOp, ByteOp, Condition, MathInstruction, MathOp, MemoryOp, MulDivOp, Reg, ShiftOp,
};

use super::cache::Cache;
use super::op::{Action, Code, Cost, Op, dispatch};
use super::trace::{MAX_CYCLES, MAX_LENGTH_IN_OPS};
use crate::cpu::{Cpu, Scalars};
use crate::memory::{HighWindows, Memory, Part};

/// Why [`run`] returned. Either way the CPU's state is exact.
pub enum End {
    /// There was a jump to a trace that is not at hand, or the deadline is near.
    Jumped,
    /// There was a jump that the caller did not want followed.
    Declined,
    /// The next instruction is for [`Cpu::step`].
    NeedsStep,
}

/// Whether traces may run. They know nothing of the MPU, nor of a program counter that an
/// instruction uses without naming it.
#[inline(always)]
pub fn suits(cpu: &Cpu) -> bool {
    !cpu.user_mode && may_count(cpu, cpu.psel)
}

#[inline(always)]
fn may_count(cpu: &Cpu, pc: Reg) -> bool {
    pc != cpu.xsel && pc != cpu.spsel && pc != Reg::R0
}

/// Runs from the op at `index`, which starts a trace. The deadline must lie ahead.
#[inline(never)]
pub fn run(
    cache: &Cache,
    index: usize,
    cpu: &mut Cpu,
    memory: &mut Memory,
    deadline: u64,
    follows: &mut impl FnMut(u64) -> bool,
) -> End {
    let (ram, mut high) = memory.parts();
    let mut memory = Unmarked {
        ram,
        high: &mut high,
    };
    let sites = &cache.traces.sites;
    // Before this time any whole trace fits. After it, the ops are cut off at the deadline.
    let calm = deadline.saturating_sub(MAX_CYCLES.into());
    let mut ops = &cache.traces.ops[..];
    if cpu.cycles >= calm {
        let fitting = sites[index..].iter().take(MAX_LENGTH_IN_OPS);
        let fitting = fitting.take_while(|site| cpu.cycles + u64::from(site.last_start) < deadline);
        ops = &ops[..index + fitting.count()];
    }
    let mut rest = ops[index..].iter();
    let left = 'ops: loop {
        let Some(op) = rest.next() else {
            break 0;
        };
        let target = dispatch!(op.code, action => match perform(action, op, cpu, &mut memory) {
            Ok(Flow::Next) => continue 'ops,
            Ok(Flow::Jump(target)) => target,
            Err(Unusual) => break 'ops rest.len() + 1,
        });
        charge(cpu, op.cost);
        if !follows(target) {
            cpu.set_pc(target);
            return End::Declined;
        }
        match cache.find(target, cpu.psel) {
            Some(start) if cpu.cycles < calm => rest = ops[start..].iter(),
            _ => {
                cpu.set_pc(target);
                return End::Jumped;
            }
        }
    };
    let site = sites[ops.len() - left];
    charge(cpu, site.before);
    cpu.set_pc(site.address.into());
    End::NeedsStep
}

#[inline(always)]
fn charge(cpu: &mut Cpu, cost: Cost) {
    cpu.cycles += u64::from(cost.cycles);
    cpu.instructions += u64::from(cost.instructions);
}

enum Flow {
    Next,
    Jump(u64),
}

/// The op met a case that it does not handle, and has changed nothing.
struct Unusual;

#[inline(always)]
fn perform(action: Action, op: &Op, cpu: &mut Cpu, memory: &mut Unmarked) -> Result<Flow, Unusual> {
    let Op {
        rd,
        rs,
        from,
        byte,
        value,
        ..
    } = *op;
    let branch = |taken| {
        Ok(if taken {
            Flow::Jump(op.target())
        } else {
            Flow::Next
        })
    };
    match action {
        Action::Step => return Err(Unusual),
        Action::Alu(operation) => combine(cpu, operation, op, cpu.regs[rs]),
        Action::AluConstant(operation) => combine(cpu, operation, op, value),
        Action::AluLoaded(operation) => {
            cpu.regs[rs] = value;
            combine(cpu, operation, op, value);
        }
        Action::MulDiv(operation) => cpu.mul_div(operation, rd, cpu.regs[rs]).or(Err(Unusual))?,
        Action::Shift(operation) => {
            cpu.regs[rd] = cpu.regs[from];
            cpu.shift(operation, rd, byte);
        }
        Action::Advance => cpu.regs[rd] = cpu.regs[from].wrapping_add(value),
        Action::RotateRight => cpu.rotate_right(rd, byte),
        Action::LoadHigh => cpu.load_high(rd, value as u16),
        Action::Byte(operation) => cpu.move_byte(operation, rd),
        Action::Transfer(operation) => cpu.transfer(memory, operation, rd, rs)?,
        Action::LoadDisplaced => cpu.load_displaced(memory, rd, rs, byte as i8)?,
        Action::LoadAbsolute => {
            let loaded = memory.load(cpu, value, 8)?;
            cpu.regs[rs] = value;
            cpu.regs[rd] = loaded;
        }
        Action::StoreAbsolute => {
            memory.store(cpu, value, 8, cpu.regs[rs])?;
            cpu.regs[rd] = value;
        }
        Action::Index => index(cpu, op),
        Action::LoadIndexed => {
            let address = cpu.regs[from].wrapping_shl(byte.into()).wrapping_add(value);
            let loaded = memory.load(cpu, address, 8)?;
            index(cpu, op);
            cpu.regs[rd] = loaded;
        }
        Action::Push => push(cpu, op, memory)?,
        Action::PushMove => {
            push(cpu, op, memory)?;
            cpu.regs[rs] = cpu.regs[from];
        }
        Action::PushIndexed if rd == cpu.xsel => {
            push(cpu, op, memory)?;
            cpu.advance(rd, -8);
        }
        Action::PopTwo => {
            let top = cpu.regs[rs];
            let second = memory.load(cpu, top.wrapping_add(8), 8)?;
            cpu.regs[rd] = memory.load(cpu, top, 8)?;
            cpu.regs[rs] = top.wrapping_add(8);
            cpu.regs[from] = second;
            cpu.advance(rs, 8);
        }
        Action::Pop => {
            cpu.regs[rd] = memory.load(cpu, cpu.regs[rs], 8)?;
            cpu.alu(AluOp::Add, rs, value);
        }
        Action::Math(MathOp::Udiv128) => cpu.divide_wide(rd, rs).or(Err(Unusual))?,
        Action::Math(op) => {
            let (registers, immediate) = ([rd, rs], value);
            cpu.calculate(
                memory,
                MathInstruction {
                    op,
                    registers,
                    immediate,
                },
            )?;
        }
        Action::ReadCsr => cpu.regs[rd] = cpu.read_csr(byte),
        Action::WriteCsr => cpu.write_csr(byte, cpu.regs[rs]),
        Action::SetX => cpu.xsel = rd,
        Action::Branch(condition) => return branch(cpu.holds(condition)),
        Action::CompareBranch => return branch(compare(cpu, op, cpu.regs[rs])),
        Action::CompareConstantBranch => return branch(compare(cpu, op, byte as i8 as u64)),
        Action::CompareMask => {
            combine(cpu, AluOp::Cmp, op, value);
            cpu.alu(AluOp::Sbb, rd, cpu.regs[rd]);
        }
        Action::JumpVia => return Ok(Flow::Jump(cpu.regs[rs])),
        Action::Switch if may_count(cpu, rs) => {
            cpu.set_pc(op.end());
            cpu.psel = rs;
            return Ok(Flow::Jump(cpu.pc()));
        }
        Action::CallVia => {
            cpu.push(memory, op.end())?;
            return Ok(Flow::Jump(cpu.regs[rs]));
        }
        Action::Call if rd != cpu.spsel => {
            cpu.push(memory, op.end())?;
            cpu.regs[rd] = op.target();
            return Ok(Flow::Jump(op.target()));
        }
        Action::Return => return cpu.pop(memory).map(Flow::Jump),
        Action::MoveReturn if rd != cpu.spsel => {
            let moved = cpu.regs[rs];
            let target = cpu.pop(memory)?;
            cpu.regs[rd] = moved;
            return Ok(Flow::Jump(target));
        }
        Action::CheckFrame => {
            let cell = cpu.regs[cpu.spsel].wrapping_sub(byte.into());
            if (op.target()..op.end()).contains(&cell) {
                return Err(Unusual);
            }
        }
        Action::Switch | Action::Call | Action::PushIndexed | Action::MoveReturn => {
            return Err(Unusual);
        }
    }
    Ok(Flow::Next)
}

#[inline(always)]
fn combine(cpu: &mut Cpu, operation: AluOp, op: &Op, operand: u64) {
    cpu.regs[op.rd] = cpu.regs[op.from];
    cpu.alu(operation, op.rd, operand);
}

#[inline(always)]
fn index(cpu: &mut Cpu, op: &Op) {
    let scaled = cpu.regs[op.from].wrapping_shl(op.byte.into());
    cpu.regs[op.rs] = op.value;
    cpu.regs[op.rd] = scaled;
    cpu.alu(AluOp::Add, op.rd, op.value);
}

#[inline(always)]
fn push(cpu: &mut Cpu, op: &Op, memory: &mut Unmarked) -> Result<(), Unusual> {
    memory.store(
        cpu,
        cpu.regs[op.rd].wrapping_sub(op.value),
        8,
        cpu.regs[op.rs],
    )?;
    cpu.alu(AluOp::Sub, op.rd, op.value);
    Ok(())
}

/// Compares, and tells whether the branch behind is taken.
#[inline(always)]
fn compare(cpu: &mut Cpu, op: &Op, operand: u64) -> bool {
    cpu.alu(AluOp::Cmp, op.rd, operand);
    let order = u8::from(cpu.flags.carry) + u8::from(cpu.flags.greater);
    op.orders >> order & 1 != 0
}

/// The bytes in a window that have no marks.
struct Unmarked<'a, 'b> {
    ram: Part<'a>,
    /// Behind a reference, so that `ram` can live in the host's registers.
    high: &'b mut HighWindows<'a>,
}

impl Scalars for Unmarked<'_, '_> {
    type Error = Unusual;

    #[inline(always)]
    fn load(&mut self, _: &Cpu, address: u64, width: u8) -> Result<u64, Unusual> {
        if let Some(value) = self.ram.load(address, width) {
            return Ok(value);
        }
        std::hint::cold_path();
        self.high.load(address, width).ok_or(Unusual)
    }

    #[inline(always)]
    fn store(&mut self, _: &Cpu, address: u64, width: u8, value: u64) -> Result<(), Unusual> {
        if self.ram.store(address, width, value).is_some() {
            return Ok(());
        }
        std::hint::cold_path();
        self.high.store(address, width, value).ok_or(Unusual)
    }
}
