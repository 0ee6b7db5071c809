//! The memory-mapped devices. Their registers are in [`mp64_isa::map`].
//!
//! Nothing ticks. A device that keeps time works out its state from the clock when it is
//! accessed, and tells the run loop when it will next interrupt.

mod absent;
mod access;
mod cores;
mod framebuffer;
mod host;
mod mgsim;
mod ports;
mod random;
mod rtc;
mod sha3;
mod storage;
mod sysinfo;
mod terminal;
#[cfg(test)]
mod tests;
mod timer;
mod uart;

pub(crate) use absent::Absent;
pub(crate) use access::Signals;
pub use access::{Access, Destination, Notice, Screen, Warning};
pub(crate) use cores::{Mailbox, Spinlocks};
pub(crate) use framebuffer::Framebuffer;
pub use host::HostDevice;
pub use mgsim::Mgsim;
pub(crate) use ports::PortBridge;
pub(crate) use random::Random;
pub(crate) use rtc::Rtc;
pub(crate) use sha3::Sha3;
#[cfg(feature = "os")]
pub use storage::FileMedium;
pub use storage::{Medium, Storage};
pub(crate) use sysinfo::SystemInfo;
pub use terminal::Terminal;
pub(crate) use timer::Timer;
pub use uart::Uart;

/// A block of registers in the MMIO window. Offsets count from the device's first register.
pub trait Device: Send {
    /// The CPU reads a byte.
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8;

    /// The CPU writes a byte.
    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access);

    /// The CPU reads `width` bytes, 1 to 8, all within the device: by default one at a time,
    /// in ascending order.
    fn read(&mut self, offset: u64, width: u64, access: &mut Access) -> u64 {
        read_bytes(self, offset, width, access)
    }

    /// The CPU writes the low `width` bytes of `value`, in the manner of [`read`](Self::read).
    fn write(&mut self, offset: u64, width: u64, value: u64, access: &mut Access) {
        write_bytes(self, offset, width, value, access);
    }
}

fn read_bytes<D: Device + ?Sized>(device: &mut D, at: u64, width: u64, access: &mut Access) -> u64 {
    (0..width).fold(0, |value, index| {
        with_byte(value, index, device.read_byte(at + index, access))
    })
}

fn write_bytes<D>(device: &mut D, at: u64, width: u64, value: u64, access: &mut Access)
where
    D: Device + ?Sized,
{
    for index in 0..width {
        device.write_byte(at + index, byte_of(value, index), access);
    }
}

/// Byte `index` of a little-endian register.
fn byte_of(register: impl Into<u64>, index: u64) -> u8 {
    (register.into() >> (8 * index)) as u8
}

/// A little-endian register with byte `index` replaced.
fn with_byte(register: impl Into<u64>, index: u64, byte: u8) -> u64 {
    register.into() & !(0xFF << (8 * index)) | u64::from(byte) << (8 * index)
}
