//! Faults, and the way into and out of a handler.

use super::access::Scalars;
use super::{Cpu, Fault, Flags};
use crate::bus::{Bus, BusFault};
use crate::exit::Exit;
use crate::memory::Memory;

/// The bit above the flags in a trap frame, which is set for user mode.
const SAVED_USER_MODE: u64 = 1 << 8;

impl Cpu {
    /// Enters the handler of `vector`, whatever the I flag says, and ends IDL. It takes no
    /// cycles. The frame may go to protected memory, so that a stack's overflow can be handled.
    ///
    /// # Errors
    /// If IVT_BASE is 0, or the table or the stack lies outside memory. Nothing has changed then.
    pub fn interrupt(&mut self, memory: &mut Memory, vector: u8) -> Result<(), BusFault> {
        if self.ivt_base == 0 {
            return Err(BusFault);
        }
        let entry = self.ivt_base.wrapping_add(8 * u64::from(vector));
        let frame = self.regs[self.spsel].wrapping_sub(16);
        let mut handler = [0; 8];
        memory.load(entry, &mut handler)?;
        memory.load(frame, &mut [0; 16])?;

        let flags = u64::from(self.flags.bits()) | (SAVED_USER_MODE * u64::from(self.user_mode));
        // Each step sees the one before, should the registers or the addresses coincide.
        self.advance(self.spsel, -8);
        memory.force(
            frame,
            [self.pc(), flags].map(u64::to_le_bytes).as_flattened(),
        )?;
        self.advance(self.spsel, -8);
        memory.load(entry, &mut handler)?;

        self.set_pc(u64::from_le_bytes(handler));
        self.ivec_id = vector;
        self.flags.interrupts = false;
        self.user_mode = false;
        if self.is_idle() {
            self.resume();
        }
        Ok(())
    }

    pub(super) fn return_from_interrupt(&mut self, bus: &mut dyn Bus) -> Result<(), Fault> {
        // If the second pop is going to fault, the first must not happen.
        Scalars::load(bus, self, self.regs[self.spsel].wrapping_add(8), 8)?;
        let address = self.pop(bus)?;
        self.set_pc(address);
        let saved = self.pop(bus)?;
        self.flags = Flags::from_bits(saved as u8);
        self.user_mode = saved & SAVED_USER_MODE != 0;
        Ok(())
    }

    /// Takes the trap for `fault`.
    #[cold]
    pub(super) fn raise(&mut self, memory: &mut Memory, Fault { vector, address }: Fault) -> Exit {
        // Faults are free, so a handler that faults at once would stop the clock for ever.
        if self.faulted_at == Some(self.cycles) {
            self.cycles += 1;
        }
        self.faulted_at = Some(self.cycles);
        self.trap_address = address.unwrap_or(self.trap_address);
        match self.interrupt(memory, vector) {
            Ok(()) => Exit::Trapped { vector },
            Err(BusFault) => Exit::Fault { vector },
        }
    }
}
