//! What one instruction does.

use mp64_isa::map::vector;
use mp64_isa::{Decoded, Instruction, Reg, RegisterOp, SystemOp, TAKEN_CYCLES};

use super::{Activity, Cpu, Fault};
use crate::bus::Bus;
use crate::exit::Exit;

impl Cpu {
    /// Fetches and [executes](Self::execute) the instruction at the program counter.
    pub fn step(&mut self, bus: &mut dyn Bus) -> Option<Exit> {
        let memory = bus.memory();
        match Self::fetch(memory, self.pc()) {
            Some(decoded) => self.execute(bus, &decoded),
            None => {
                self.instructions += 1;
                memory.blame(self.pc());
                Some(self.raise(memory, Fault::bus(self.pc())))
            }
        }
    }

    /// Executes `decoded` as the instruction at the program counter of a running CPU: counts it
    /// and its cycles, and enters the handler if it faults. The result is the reason for an
    /// engine to return, if there is one.
    pub fn execute(&mut self, bus: &mut dyn Bus, decoded: &Decoded) -> Option<Exit> {
        let (address, was_masked) = (self.pc(), !self.flags.interrupts);
        self.instructions += 1;
        self.advance(self.psel, decoded.length.into());
        let raised = match self.perform(bus, decoded.instruction) {
            Ok(()) => {
                self.cycles += u64::from(decoded.cycles());
                None
            }
            Err(fault) => Some(self.raise(bus.memory(), fault)),
        };
        let (watched, attention) = (bus.memory().take_watch_hit(), bus.take_attention());
        let unmasked = was_masked && self.flags.interrupts;
        // Choosing among the reasons takes longer than most instructions do.
        let is_running = raised.is_none() && self.activity == Activity::Running;
        if is_running && watched.is_none() && !attention && !unmasked {
            return None;
        }
        if raised.is_some() || watched.is_some() {
            bus.memory().blame(address);
        }
        (raised.or(self.stopped()))
            .or(watched.map(|address| Exit::Watched { address }))
            .or(attention.then_some(Exit::Attention))
            .or(Some(Exit::Unmasked))
    }

    /// The instruction's effect, given a program counter that is already behind it. Cycles
    /// beyond [`Decoded::cycles`] are counted where they arise.
    fn perform(&mut self, bus: &mut dyn Bus, instruction: Instruction) -> Result<(), Fault> {
        use Instruction::*;
        if self.user_mode && is_privileged(instruction) {
            return Err(Fault::PRIVILEGE);
        }
        match instruction {
            System(op) => self.system(bus, op)?,
            Call(rs) => {
                self.push(bus, self.pc())?;
                self.set_pc(self.regs[rs]);
            }
            Register(RegisterOp::Inc, reg) => self.advance(reg, 1),
            Register(RegisterOp::Dec, reg) => self.advance(reg, -1),
            Register(RegisterOp::Sep, reg) => self.psel = reg,
            Register(RegisterOp::Sex, reg) => self.xsel = reg,
            Branch(condition, offset) if self.holds(condition) => self.branch(offset.into()),
            LongBranch(condition, offset) if self.holds(condition) => self.branch(offset.into()),
            Skip(condition) if self.holds(condition) => {
                let next = Self::fetch(bus.memory(), self.pc()).ok_or(Fault::bus(self.pc()))?;
                self.branch(next.length.into());
            }
            Branch(..) | LongBranch(..) | Skip(_) => {}
            Memory(op, first, second) => self.transfer(bus, op, first, second)?,
            LoadDisplaced(rd, rs, cells) => self.load_displaced(bus, rd, rs, cells)?,
            LoadImmediate(rd, value) => self.regs[rd] = value.into(),
            LoadImmediate64(rd, value) => self.regs[rd] = value,
            LoadHigh(rd, value) => self.load_high(rd, value),
            Immediate(op, rd, byte) => self.alu(op.alu(), rd, op.operand(byte) as u64),
            Shift(op, rd, count) => self.shift(op, rd, count),
            Byte(op, reg) => self.move_byte(op, reg),
            Alu(op, rd, rs) => self.alu(op, rd, self.regs[rs]),
            Accumulator(op) => self.accumulate(bus, op)?,
            Output(port) => self.output(bus, port)?,
            Input(port) => self.input(bus, port)?,
            MulDiv(op, rd, rs) => self.mul_div(op, rd, self.regs[rs])?,
            RotateRight(rd, count) => {
                // The register is read before the count is fetched.
                self.advance(rd, -i64::from(rd == self.psel));
                self.rotate_right(rd, count);
            }
            ReadCsr(rd, csr) => self.regs[rd] = self.read_csr_on(bus, csr),
            WriteCsr(csr, rs) => self.write_csr_on(bus, csr, self.regs[rs])?,
            Tile(instruction) => self.execute_tile(bus.memory(), instruction)?,
            String(op, rd, rs) => self.string(bus, op, rd, rs)?,
            Dictionary(op, rd, rs) => self.look_up(bus, op, rd, rs)?,
            Crypto(op) => self.crypto(bus.memory(), op)?,
            CryptoRegister(op, rd, rs) => {
                self.regs[rd] = self.crypto_on(bus.memory(), op, [self.regs[rd], self.regs[rs]])?
            }
            CryptoImmediate(op, byte) => self.crypto_select(op, byte),
            Illegal { cycles } => {
                self.cycles += u64::from(cycles);
                return Err(Fault::ILLEGAL);
            }
            Math(instruction) => self.execute_math(bus, instruction)?,
            _ => return Err(Fault::ILLEGAL),
        }
        Ok(())
    }

    fn branch(&mut self, offset: i64) {
        self.advance(self.psel, offset);
        self.cycles += u64::from(TAKEN_CYCLES);
    }

    fn system(&mut self, bus: &mut dyn Bus, op: SystemOp) -> Result<(), Fault> {
        use SystemOp::*;
        match op {
            Nop => {}
            Idl => self.activity = Activity::Idle,
            Halt => self.activity = Activity::Halted,
            Reset => self.reset(),
            Rti => self.return_from_interrupt(bus)?,
            Ret | Dis => {
                let [psel, xsel, ..] = self.pop(bus)?.to_le_bytes();
                (self.psel, self.xsel) = (Reg::wrapping(psel), Reg::wrapping(xsel));
                self.flags.interrupts = op == Ret;
            }
            Mark => {
                let selectors = u16::from_le_bytes([self.psel.number(), self.xsel.number()]);
                self.push(bus, selectors.into())?;
                (self.t, self.xsel) = (selectors, self.psel);
            }
            Sav => self.store(bus, self.regs[self.xsel], 2, self.t.into())?,
            Seq | Req => self.q = op == Seq,
            Ei | Di => self.flags.interrupts = op == Ei,
            RetL => {
                let address = self.pop(bus)?;
                self.set_pc(address);
            }
            Trap => {
                let entered = self.interrupt(bus.memory(), vector::SOFTWARE);
                entered.map_err(|_| Fault::new(vector::SOFTWARE))?;
            }
        }
        Ok(())
    }
}

/// Whether only the supervisor may execute it.
fn is_privileged(instruction: Instruction) -> bool {
    use Instruction::*;
    use SystemOp::*;
    matches!(
        instruction,
        System(Ret | Dis | Mark | Sav | Seq | Req)
            | Register(RegisterOp::Sep | RegisterOp::Sex, _)
            | Byte(..)
            | Accumulator(_)
            | Output(_)
            | Input(_)
    )
}
