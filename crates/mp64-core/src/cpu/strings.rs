//! EXT.STRING: copying, filling, comparing and searching blocks of bytes.
//!
//! Blocks that lie in one window each are handled at the host's speed. Others go over the bus a
//! byte at a time. A fault leaves the registers as they were, and still costs a cycle for each
//! byte that was passed, so that the host's work stays in proportion to the guest's cycles.

use mp64_isa::{Reg, StringOp};

use super::{Cpu, Fault};
use crate::bus::{Bus, BusFault};
use crate::memory::Memory;

/// The most bytes that go over the bus singly; more is a bus fault. Where memory wraps, nothing
/// else would end an instruction with a wild length.
const MAX_SINGLY: u64 = 16 << 20;

impl Cpu {
    pub(super) fn string(
        &mut self,
        bus: &mut dyn Bus,
        op: StringOp,
        rd: Reg,
        rs: Reg,
    ) -> Result<(), Fault> {
        let (to, from) = (self.regs[rd], self.regs[rs]);
        let counter = if op == StringOp::Fill { rs } else { Reg::R0 };
        let length = self.regs[counter];
        let passed = match op {
            StringOp::Move => self.copy(bus, from, to, length, true)?,
            StringOp::MoveBackward => self.copy(bus, from, to, length, false)?,
            StringOp::Fill => self.fill(bus, to, length)?,
            StringOp::Compare => self.compare(bus, to, from, length)?,
            StringOp::Search => self.search(bus, to, length)?,
        };
        // The order decides where registers coincide.
        self.regs[rs] = if op == StringOp::Search {
            passed
        } else {
            from.wrapping_add(passed)
        };
        self.regs[rd] = to.wrapping_add(passed);
        self.regs[counter] = length - passed;
        Ok(())
    }

    fn copy(
        &mut self,
        bus: &mut dyn Bus,
        from: u64,
        to: u64,
        length: u64,
        upward: bool,
    ) -> Result<u64, Fault> {
        let memory = bus.memory();
        let [source, target] = [from, to].map(|at| self.plain(memory, at, length).len() as u64);
        if source == length && target == length {
            let stored = memory.copy(from, to, length, upward);
            return self.finish_block(memory, stored, to, length);
        }
        if length > MAX_SINGLY {
            let (start, good) = if source < target {
                (from, source)
            } else {
                (to, target)
            };
            return Err(self.overrun(start.wrapping_add(good)));
        }
        for step in 0..length {
            let offset = if upward { step } else { length - 1 - step };
            let byte = self.load_byte(bus, from.wrapping_add(offset))?;
            self.store(bus, to.wrapping_add(offset), 1, byte.into())?;
            self.cycles += 1;
        }
        Ok(length)
    }

    fn fill(&mut self, bus: &mut dyn Bus, to: u64, length: u64) -> Result<u64, Fault> {
        let memory = bus.memory();
        let target = self.plain(memory, to, length).len() as u64;
        if target == length {
            let stored = memory.bytes_mut(to, length).map(|bytes| bytes.fill(self.d));
            return self.finish_block(memory, stored, to, length);
        }
        if length > MAX_SINGLY {
            return Err(self.overrun(to.wrapping_add(target)));
        }
        for offset in 0..length {
            self.store(bus, to.wrapping_add(offset), 1, self.d.into())?;
            self.cycles += 1;
        }
        Ok(length)
    }

    /// How many bytes are equal.
    fn compare(&mut self, bus: &mut dyn Bus, a: u64, b: u64, length: u64) -> Result<u64, Fault> {
        let memory = bus.memory();
        let pairs = self
            .plain(memory, a, length)
            .iter()
            .zip(self.plain(memory, b, length));
        let equal = pairs.take_while(|(a, b)| a == b).count() as u64;
        let mut greater = false;
        let equal = self.scan(a, equal, length, |cpu, offset| {
            let b = cpu.load_byte(bus, b.wrapping_add(offset))?;
            let a = cpu.load_byte(bus, a.wrapping_add(offset))?;
            greater = a > b;
            Ok(a != b)
        })?;
        self.flags.set_zero(equal == length);
        self.flags.greater = greater;
        Ok(equal)
    }

    /// How many bytes differ from D.
    fn search(&mut self, bus: &mut dyn Bus, start: u64, length: u64) -> Result<u64, Fault> {
        let bytes = self.plain(bus.memory(), start, length).iter();
        let others = bytes.take_while(|&&byte| byte != self.d).count() as u64;
        let others = self.scan(start, others, length, |cpu, offset| {
            Ok(cpu.load_byte(bus, start.wrapping_add(offset))? == cpu.d)
        })?;
        self.flags.set_zero(others < length);
        Ok(others)
    }

    /// The first offset that `decides`, or else `length`. The first `passed` are known not to.
    fn scan(
        &mut self,
        start: u64,
        passed: u64,
        length: u64,
        mut decides: impl FnMut(&Self, u64) -> Result<bool, Fault>,
    ) -> Result<u64, Fault> {
        self.cycles += passed;
        for offset in passed..length {
            if offset - passed == MAX_SINGLY {
                return Err(self.overrun(start.wrapping_add(offset)));
            }
            let decided = decides(self, offset)?;
            self.cycles += 1;
            if decided {
                return Ok(offset);
            }
        }
        Ok(length)
    }

    /// As many of these bytes as lie in one window and the MPU allows.
    fn plain<'a>(&self, memory: &'a Memory, address: u64, length: u64) -> &'a [u8] {
        let bytes = memory.bytes_from(address);
        let length = length.min(bytes.len() as u64);
        let forbidden = self
            .check_mpu(address, length)
            .err()
            .and_then(|fault| fault.address);
        &bytes[..forbidden.map_or(length, |first| first - address) as usize]
    }

    /// Accounts for a store to a whole block, which only a protected byte can have refused.
    fn finish_block(
        &mut self,
        memory: &Memory,
        stored: Result<(), BusFault>,
        to: u64,
        length: u64,
    ) -> Result<u64, Fault> {
        let passed = stored.map_or_else(|_| memory.writable_length(to, length), |()| length);
        self.cycles += passed;
        stored.map(|()| length).map_err(|_| Fault::bus(to + passed))
    }

    /// The fault for a block that is too long to go on from `address`.
    fn overrun(&self, address: u64) -> Fault {
        self.check_mpu(address, 1)
            .err()
            .unwrap_or(Fault::bus(address))
    }
}
