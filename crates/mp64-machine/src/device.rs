//! Devices of the embedder's own.

use mp64_core::devices::{self, Access};

/// Registers for [`Machine::attach`](crate::Machine::attach) to put in the MMIO window. Offsets
/// count from the first of them. A wide access arrives byte by byte, lowest first.
///
/// ```
/// struct Doubler(u8);
///
/// impl mp64_machine::Device for Doubler {
///     fn read(&mut self, _offset: u64) -> u8 {
///         self.0.wrapping_mul(2)
///     }
///
///     fn write(&mut self, _offset: u64, byte: u8) {
///         self.0 = byte;
///     }
/// }
///
/// let mut machine = mp64_machine::Machine::new()?;
/// machine.attach(0x8000..0x8001, Doubler(0))?;
/// machine.eval("$FFFFFF0000008000 CONSTANT doubler")?;
/// assert_eq!(machine.eval("21 doubler C!  doubler C@ .")?, "42 ");
/// # Ok::<(), mp64_machine::Error>(())
/// ```
pub trait Device: Send + 'static {
    /// The CPU reads a byte.
    fn read(&mut self, offset: u64) -> u8;

    /// The CPU writes a byte.
    fn write(&mut self, offset: u64, byte: u8);
}

pub(crate) struct Attached<D>(pub D);

impl<D: Device> devices::Device for Attached<D> {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        self.0.read(offset)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        self.0.write(offset, byte);
    }
}
