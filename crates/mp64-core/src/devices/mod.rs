//! The memory-mapped devices. Their registers are in [`mp64_isa::map`].
//!
//! Nothing ticks. A device that keeps time works out its state from the clock when it is
//! accessed, and tells the run loop when it will next interrupt.

mod access;
pub(crate) mod aes;
pub(crate) mod cores;
pub(crate) mod framebuffer;
pub(crate) mod host;
pub mod input;
pub(crate) mod kem;
pub(crate) mod mgsim;
pub(crate) mod network;
pub(crate) mod ntt;
pub(crate) mod ports;
pub(crate) mod random;
pub(crate) mod rtc;
pub(crate) mod sha3;
pub(crate) mod sound;
pub(crate) mod storage;
pub(crate) mod sysinfo;
pub(crate) mod terminal;
#[cfg(test)]
mod tests;
pub(crate) mod timer;
pub(crate) mod uart;
pub(crate) mod wots;

pub use access::{Access, Destination, Notice, Screen, Warning};
pub(crate) use access::{Signals, SpongeLoan};
pub use host::HostDevice;
pub use mgsim::Mgsim;
pub use network::Network;
pub use sound::Sample;
#[cfg(feature = "os")]
pub use storage::FileMedium;
pub use storage::{Medium, Storage};
pub use terminal::Terminal;
pub use uart::Uart;

use crate::state::{State, StateError};

/// A device's request for an interrupt. It stands until the device withdraws it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Interrupt {
    /// When it is raised, in ticks: a time already past if it is pending.
    pub at: u64,
    /// One of [`mp64_isa::map::vector`], or a free one. Of those raised, the lowest goes first.
    pub vector: u8,
}

/// A block of registers in the MMIO window. Offsets count from the device's first register.
///
/// The run loop asks for the times of [`interrupt`](Self::interrupt) and [`work_at`](Self::work_at)
/// only now and then, so an access that changes one must call [`Access::ask_attention`].
#[allow(unused_variables, reason = "the names document the arguments")]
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

    /// The next interrupt of this core. It needs the core's I flag, and then also ends IDL.
    #[inline]
    fn interrupt(&self, core: usize) -> Option<Interrupt> {
        None
    }

    /// The time from which this core's IDL ends, whatever its I flag says.
    #[inline]
    fn wake_up_at(&self, core: usize) -> Option<u64> {
        None
    }

    /// When the device next has [`work`](Self::work) to do.
    #[inline]
    fn work_at(&self) -> Option<u64> {
        None
    }

    /// Does what is due without an access, such as DMA that ends at a certain time. The call can
    /// be late, as time does not pass for work alone while the machine idles: a device that is
    /// going to interrupt or wake a core has to say so beforehand.
    fn work(&mut self, access: &mut Access) {}

    /// All that the guest could tell, and nothing that is rebuilt or belongs to the host.
    fn save(&self) -> State {
        State::default()
    }

    /// Takes back what [`save`](Self::save) gave at the time `now`. An empty state means power-on.
    ///
    /// # Errors
    /// The state may come from anywhere, so the device refuses each value that would later make
    /// it panic or hang.
    fn restore(&mut self, state: &State, now: u64) -> Result<(), StateError> {
        match state.is_empty() {
            true => Ok(()),
            false => Err(StateError::new("the device keeps no state")),
        }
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
