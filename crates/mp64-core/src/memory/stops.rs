//! The instructions before which an engine returns: what a debugger needs to leave the rest to it.

use std::collections::BTreeSet;
use std::ops::Range;

use mp64_isa::{Instruction, SystemOp};

use super::Memory;
use crate::cpu::Cpu;

/// Where the engines stop. They return [`Exit::Attention`](crate::Exit::Attention) before such an
/// instruction, unless it is the first of their run. The guest cannot tell.
#[derive(Debug, Default)]
pub struct Stops {
    addresses: BTreeSet<u64>,
    frames: Range<u32>,
    at_traps: bool,
    version: u64,
    blamed: u64,
}

impl Stops {
    /// The addresses of the instructions that always stop.
    #[inline]
    pub fn addresses(&self) -> &BTreeSet<u64> {
        &self.addresses
    }

    /// A call stops if it would put its return address here, and a return if it would take it
    /// from here. So one activation of a recursive routine is caught, and deeper ones cost little.
    #[inline]
    pub fn frames(&self) -> Range<u32> {
        self.frames.clone()
    }

    /// It changes whenever code that an engine has cached may no longer stop where it should.
    #[inline]
    pub fn version(&self) -> u64 {
        self.version
    }
}

impl Memory {
    /// Where the engines stop.
    #[inline]
    pub fn stops(&self) -> &Stops {
        &self.stops
    }

    /// Makes the instruction that starts at `address` stop, or ends that.
    pub fn stop_at(&mut self, address: u64, on: bool) {
        let is_stale = match on {
            true => self.stops.addresses.insert(address) && self.is_cached_code(address),
            false => self.stops.addresses.remove(&address),
        };
        self.stops.version += u64::from(is_stale);
    }

    /// Sets [`Stops::frames`]; an empty range stops nothing.
    pub fn stop_at_frames(&mut self, frames: Range<u32>) {
        let frames = if frames.is_empty() { 0..0 } else { frames };
        self.stops.version += u64::from(frames != self.stops.frames);
        self.stops.frames = frames;
    }

    /// Makes every TRAP stop, or ends that.
    pub fn stop_at_traps(&mut self, on: bool) {
        // No engine caches a TRAP.
        self.stops.at_traps = on;
    }

    /// Whether the CPU's next instruction stops.
    #[inline]
    pub fn stops_next(&self, cpu: &Cpu) -> bool {
        let stops = &self.stops;
        let by_kind = stops.at_traps || !stops.frames.is_empty();
        stops.addresses.contains(&cpu.pc()) || by_kind && self.stops_next_by_kind(cpu)
    }

    /// The address of the latest instruction that made an engine return by a fault or by a store
    /// to a watched byte.
    pub fn blamed(&self) -> u64 {
        self.stops.blamed
    }

    /// Sets what [`blamed`](Self::blamed) gives.
    pub fn blame(&mut self, address: u64) {
        self.stops.blamed = address;
    }

    fn stops_next_by_kind(&self, cpu: &Cpu) -> bool {
        let sp = cpu.regs[cpu.spsel];
        let cell = match Cpu::fetch(self, cpu.pc()).map(|it| it.instruction) {
            Some(Instruction::System(SystemOp::Trap)) => return self.stops.at_traps,
            Some(Instruction::System(SystemOp::RetL | SystemOp::Rti)) => sp,
            Some(Instruction::Call(_)) => sp.wrapping_sub(8),
            _ => return false,
        };
        u32::try_from(cell).is_ok_and(|cell| self.stops.frames.contains(&cell))
    }
}
