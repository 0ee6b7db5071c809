//! What the CPU is wired to.

pub use crate::fault::BusFault;
use crate::memory::Memory;

/// Everything outside the CPU. The provided methods describe a bus without devices.
///
/// `offset` counts from the start of the MMIO window, `width` is 1, 2, 4 or 8 bytes, and `cycles`
/// is the CPU's cycle counter before the instruction that makes the access.
#[allow(unused_variables, reason = "the names document the arguments")]
pub trait Bus {
    /// The memory, which must be the same at every call.
    fn memory(&mut self) -> &mut Memory;

    /// Loads from a device's registers.
    fn read_device(&mut self, offset: u64, width: u8, cycles: u64) -> Result<u64, BusFault> {
        Err(BusFault)
    }

    /// Stores `value`, which fits `width` bytes, to a device's registers.
    fn write_device(
        &mut self,
        offset: u64,
        width: u8,
        value: u64,
        cycles: u64,
    ) -> Result<(), BusFault> {
        Err(BusFault)
    }

    /// Reads one of the ports 1 to 7.
    fn input(&mut self, port: u8, cycles: u64) -> Result<u8, BusFault> {
        Ok(0)
    }

    /// Writes to one of the ports 1 to 7.
    fn output(&mut self, port: u8, value: u8, cycles: u64) -> Result<(), BusFault> {
        Ok(())
    }

    /// Whether an access since the last call asked for the engine to return, which it then does
    /// with [`Exit::Attention`](crate::engine::Exit::Attention) after the current instruction.
    fn take_attention(&mut self) -> bool {
        false
    }
}

/// Memory alone is the bus without devices.
impl Bus for Memory {
    fn memory(&mut self) -> &mut Memory {
        self
    }
}
