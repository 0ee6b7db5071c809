//! Devices of the embedder's own.

use mp64_core::devices;
pub use mp64_core::devices::Interrupt;
use mp64_core::state::{self, State, StateError};
use serde::{Deserialize, Serialize};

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
///
/// The other methods give a device the time, guest memory and an interrupt. Times are in ticks of
/// 100 MHz since power-on. This one wakes the guest a millisecond after it is started, with a
/// greeting in memory:
///
/// ```
/// use mp64_machine::{Access, Device, Machine};
///
/// const BUFFER: u64 = 0xFF00_0000;
/// struct Greeter(Option<u64>);
///
/// impl Device for Greeter {
///     fn write_with(&mut self, _offset: u64, start: u8, access: &mut Access) {
///         self.0 = (start != 0).then(|| access.now() + 100_000);
///         if let Some(buffer) = access.memory_mut(BUFFER, 5) {
///             buffer.copy_from_slice(b"hello");
///         }
///     }
///
///     fn wake_up_at(&self) -> Option<u64> {
///         self.0
///     }
/// }
///
/// let mut machine = Machine::new()?;
/// machine.attach(0x8000..0x8001, Greeter(None))?;
/// machine.eval("$FFFFFF0000008000 CONSTANT greeter")?;
/// let code = "1 greeter C!  IDLE  0 greeter C!  VRAM-BASE 5 TYPE";
/// assert_eq!(machine.eval(code)?, "hello");
/// # Ok::<(), mp64_machine::Error>(())
/// ```
#[allow(unused_variables, reason = "the names document the arguments")]
pub trait Device: Send + 'static {
    /// The CPU reads a byte.
    fn read(&mut self, offset: u64) -> u8 {
        0
    }

    /// The CPU writes a byte.
    fn write(&mut self, offset: u64, byte: u8) {}

    /// In place of [`read`](Self::read), for a device that needs the time or memory.
    fn read_with(&mut self, offset: u64, access: &mut Access) -> u8 {
        self.read(offset)
    }

    /// In place of [`write`](Self::write), for such a device.
    fn write_with(&mut self, offset: u64, byte: u8, access: &mut Access) {
        self.write(offset, byte);
    }

    /// The next interrupt. It needs the I flag, and is taken again and again until the device
    /// withdraws it. The built-in Forth has handlers only for the vectors 7 and 11; a device can
    /// share one of those.
    fn interrupt(&self) -> Option<Interrupt> {
        None
    }

    /// The time from which `IDLE` ends, whatever the I flag says.
    fn wake_up_at(&self) -> Option<u64> {
        None
    }

    /// When the device next has [`work`](Self::work) to do.
    fn work_at(&self) -> Option<u64> {
        None
    }

    /// Does what is due without an access, such as DMA that ends at a certain time. The call can
    /// be late, as time does not pass for work alone while the machine idles: a device that is
    /// going to interrupt or wake the guest has to say so beforehand.
    fn work(&mut self, access: &mut Access) {}

    /// What the device keeps, for a saved state or a checkpoint.
    fn save(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Takes back what [`save`](Self::save) gave, or nothing for a state from before the device was
    /// attached. The bytes may come from a file.
    ///
    /// # Errors
    /// Why it does not, as a clause.
    fn restore(&mut self, saved: &[u8]) -> Result<(), String> {
        Ok(())
    }
}

/// What a [`Device`] can reach: the time and guest memory.
pub struct Access<'a, 'b>(&'a mut devices::Access<'b>);

impl Access<'_, '_> {
    /// The time in ticks of 100 MHz since power-on; the same for every byte of one access.
    pub fn now(&mut self) -> u64 {
        self.0.now()
    }

    /// The number of the core that makes the access, from 0.
    pub fn core(&self) -> usize {
        self.0.core()
    }

    /// These bytes, if one window of memory holds them all.
    pub fn memory(&self, address: u64, length: u64) -> Option<&[u8]> {
        self.0.memory.bytes(address, length)
    }

    /// The same to change them, unless one is protected.
    pub fn memory_mut(&mut self, address: u64, length: u64) -> Option<&mut [u8]> {
        self.0.memory.bytes_mut(address, length).ok()
    }
}

/// An embedder's device as the board sees it. It interrupts and wakes the first core.
pub(crate) struct Attached<D>(pub D);

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    #[serde(with = "state::bytes")]
    bytes: Vec<u8>,
}

impl<D: Device> Attached<D> {
    /// Serves an access, and tells the run loop if that changes the device's plans.
    fn serve<T>(
        &mut self,
        access: &mut devices::Access,
        act: impl FnOnce(&mut D, &mut Access) -> T,
    ) -> T {
        let plans = |device: &D| (device.interrupt(), device.work_at());
        let before = plans(&self.0);
        let result = act(&mut self.0, &mut Access(access));
        if plans(&self.0) != before {
            access.ask_attention();
        }
        result
    }
}

impl<D: Device> devices::Device for Attached<D> {
    fn read_byte(&mut self, offset: u64, access: &mut devices::Access) -> u8 {
        self.serve(access, |device, it| device.read_with(offset, it))
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut devices::Access) {
        self.serve(access, |device, it| device.write_with(offset, byte, it));
    }

    fn interrupt(&self, core: usize) -> Option<Interrupt> {
        self.0.interrupt().filter(|_| core == 0)
    }

    fn wake_up_at(&self, core: usize) -> Option<u64> {
        self.0.wake_up_at().filter(|_| core == 0)
    }

    fn work_at(&self) -> Option<u64> {
        self.0.work_at()
    }

    fn work(&mut self, access: &mut devices::Access) {
        self.0.work(&mut Access(access));
    }

    fn save(&self) -> State {
        let bytes = self.0.save();
        match bytes.is_empty() {
            true => State::default(),
            false => State::of(&Saved { bytes }),
        }
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let Saved { bytes } = state.read()?;
        self.0.restore(&bytes).map_err(StateError::new)
    }
}
