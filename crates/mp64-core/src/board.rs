//! Everything that the CPU is wired to: memory, devices and the clock.

use std::mem;
use std::ops::Range;

use mp64_isa::map::memory::MMIO_SIZE;
use mp64_isa::map::{
    fb, host, mailbox, mgsim, ports, random, rtc, sha3, spinlock, storage, sysinfo, terminal,
    timer, uart, vector,
};

use crate::bus::{Bus, BusFault};
use crate::clock::Clock;
use crate::devices::{
    Absent, Access, Device, Framebuffer, HostDevice, Mailbox, Mgsim, Notice, PortBridge, Random,
    Rtc, Screen, Sha3, Signals, Spinlocks, Storage, SystemInfo, Terminal, Timer, Uart,
};
use crate::memory::Memory;
use crate::scanout::{Blank, Frame, Scanout};

/// The machine without its CPU.
pub struct Board {
    /// RAM of every kind.
    pub memory: Memory,
    /// What the MMIO window holds.
    pub devices: Devices,
    pub(crate) clock: Clock,
    pub(crate) signals: Signals,
}

/// The devices of the board. Those that the host has business with are public.
pub struct Devices {
    /// The console.
    pub uart: Uart,
    /// The console's size.
    pub terminal: Terminal,
    /// The drive for the user's disk.
    pub disk: Storage,
    /// The drive for the system disk.
    pub system_disk: Storage,
    /// The second video device.
    pub mgsim: Mgsim,
    /// The guest's requests to the host.
    pub host: HostDevice,
    framebuffer: Framebuffer,
    timer: Timer,
    rtc: Rtc,
    info: SystemInfo,
    ports: PortBridge,
    sha3: Sha3,
    random: Random,
    mailbox: Mailbox,
    spinlocks: Spinlocks,
    /// The embedder's devices, after the stand-ins for those that are not modelled.
    attached: Vec<(Range<u64>, Box<dyn Device>)>,
}

/// Why a device could not be attached.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum AttachError {
    /// The range of offsets is empty, or does not lie within the window.
    #[error("a device needs at least one offset, and all below {MMIO_SIZE:#x}")]
    BadRange,
    /// Another device answers there.
    #[error("the MMIO offset {0:#x} belongs to another device")]
    Taken(u64),
}

/// Picks one of the board's own devices.
type Socket = fn(&mut Devices) -> &mut dyn Device;

/// The offset, size and identity of each of the board's own devices, busiest first.
const SOCKETS: [(u64, u64, Socket); 15] = [
    (uart::AT, uart::SIZE, |it| &mut it.uart),
    (host::AT, HostDevice::SIZE, |it| &mut it.host),
    (fb::AT, Framebuffer::SIZE, |it| &mut it.framebuffer),
    (timer::AT, timer::SIZE, |it| &mut it.timer),
    (rtc::AT, rtc::SIZE, |it| &mut it.rtc),
    (storage::AT, storage::SIZE, |it| &mut it.disk),
    (storage::SYSTEM_AT, storage::SIZE, |it| &mut it.system_disk),
    (terminal::AT, terminal::SIZE, |it| &mut it.terminal),
    (sysinfo::AT, sysinfo::SIZE, |it| &mut it.info),
    (ports::AT, ports::SIZE, |it| &mut it.ports),
    (mgsim::AT, mgsim::SIZE, |it| &mut it.mgsim),
    (sha3::AT, sha3::SIZE, |it| &mut it.sha3),
    (random::AT, random::SIZE, |it| &mut it.random),
    (mailbox::AT, mailbox::SIZE, |it| &mut it.mailbox),
    (spinlock::AT, spinlock::SIZE, |it| &mut it.spinlocks),
];

impl Devices {
    fn new(clock: &Clock) -> Self {
        let absent = Absent::UNITS.map(|(offsets, unit)| (offsets, Box::new(unit) as _));
        Self {
            uart: Uart::default(),
            terminal: Terminal::default(),
            disk: Storage::default(),
            system_disk: Storage::default(),
            mgsim: Mgsim::default(),
            host: HostDevice::default(),
            framebuffer: Framebuffer::default(),
            timer: Timer::default(),
            rtc: Rtc::new(clock.epoch()),
            info: SystemInfo::default(),
            ports: PortBridge::default(),
            sha3: Sha3::default(),
            random: Random::default(),
            mailbox: Mailbox::default(),
            spinlocks: Spinlocks,
            attached: absent.into(),
        }
    }

    /// Adds a device of the embedder's own at `offsets` in the MMIO window.
    ///
    /// # Errors
    /// If the offsets are not free.
    pub fn attach(
        &mut self,
        offsets: Range<u64>,
        device: Box<dyn Device>,
    ) -> Result<(), AttachError> {
        if offsets.is_empty() || offsets.end > MMIO_SIZE {
            return Err(AttachError::BadRange);
        }
        let own = SOCKETS.iter().map(|&(at, size, _)| at..at + size);
        let mut taken = own.chain(self.attached.iter().map(|(range, _)| range.clone()));
        if let Some(other) = taken.find(|it| it.start < offsets.end && offsets.start < it.end) {
            return Err(AttachError::Taken(other.start.max(offsets.start)));
        }
        self.attached.push((offsets, device));
        Ok(())
    }

    /// The device that holds all `width` bytes at `offset`, and their offset within it.
    fn find(&mut self, offset: u64, width: u64) -> Option<(&mut dyn Device, u64)> {
        let holds = |start, end| start <= offset && offset + width <= end;
        if let Some((at, _, socket)) = SOCKETS.iter().find(|&&(at, size, _)| holds(at, at + size)) {
            return Some((socket(self), offset - at));
        }
        let mut attached = self.attached.iter_mut();
        let (range, device) = attached.find(|(range, _)| holds(range.start, range.end))?;
        Some((device.as_mut(), offset - range.start))
    }

    /// When each interrupt is raised, and its vector, most urgent first. The time of one that
    /// is pending is already past.
    pub(crate) fn interrupts(&self) -> impl Iterator<Item = (u64, u8)> {
        let timer = self.timer.interrupt_at().zip(Some(vector::TIMER));
        let vsync = self.framebuffer.interrupt_at().zip(Some(vector::VSYNC));
        timer.into_iter().chain(vsync)
    }

    /// When IDL ends whatever the I flag says.
    pub(crate) fn next_wake_up(&self) -> Option<u64> {
        let input = (self.uart.pending_input() != 0).then_some(0);
        let causes = [input, self.framebuffer.interrupt_at(), self.host.alarm()];
        causes.into_iter().flatten().min()
    }

    /// When vertical blanking first starts after `now`.
    pub(crate) fn blanking_after(&self, now: u64) -> u64 {
        self.framebuffer.blanking_after(now)
    }
}

impl Board {
    /// A board at power-on, with both drives empty.
    pub fn new(memory: Memory, clock: Clock) -> Self {
        Self {
            memory,
            devices: Devices::new(&clock),
            clock,
            signals: Signals::default(),
        }
    }

    /// Tells the guest that Bank 0 has this many bytes, and not 1 MiB. External RAM is the rest
    /// of the RAM, from 1 MiB up at the lowest.
    pub fn set_bank_size(&mut self, bytes: u64) {
        self.devices.info.bank_size = bytes;
    }

    /// The bytes of Bank 0, at whose top the stack starts.
    pub fn bank_size(&self) -> u64 {
        self.devices.info.bank_size.min(self.memory.ram_size())
    }

    /// The video device that the screen shows.
    pub fn screen(&self) -> Screen {
        self.signals.screen
    }

    /// What that device is set to show.
    pub fn scanout(&self) -> Scanout<'_> {
        match self.screen() {
            Screen::Framebuffer => self.devices.framebuffer.scanout(),
            Screen::Mgsim => self.devices.mgsim.scanout(),
        }
    }

    /// Replaces `frame` by what the screen shows.
    pub fn draw_screen(&self, frame: &mut Frame) {
        self.scanout().draw(&self.memory, frame);
    }

    /// Why the screen is black, unless it shows the guest's pixels.
    pub fn why_blank(&self) -> Option<Blank> {
        self.scanout().why_blank(&self.memory)
    }

    /// Removes and returns what the devices have for the host. Each notice is followed by
    /// [`Event::Busy`](crate::Event::Busy).
    pub fn take_notices(&mut self) -> Vec<Notice> {
        mem::take(&mut self.signals.notices)
    }

    /// Calls `act` with the device that holds all `width` bytes at `offset`, and their offset
    /// within it.
    fn with_device<T>(
        &mut self,
        offset: u64,
        width: u8,
        cycles: u64,
        act: impl FnOnce(&mut dyn Device, u64, &mut Access) -> T,
    ) -> Result<T, BusFault> {
        let (device, offset) = self.devices.find(offset, width.into()).ok_or(BusFault)?;
        let mut access = Access::new(&mut self.memory, &self.clock, &mut self.signals, cycles);
        let result = act(device, offset, &mut access);
        if access.was_refused() {
            return Err(BusFault);
        }
        Ok(result)
    }
}

impl Bus for Board {
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn read_device(&mut self, offset: u64, width: u8, cycles: u64) -> Result<u64, BusFault> {
        self.with_device(offset, width, cycles, |device, offset, access| {
            device.read(offset, width.into(), access)
        })
    }

    fn write_device(
        &mut self,
        offset: u64,
        width: u8,
        value: u64,
        cycles: u64,
    ) -> Result<(), BusFault> {
        self.with_device(offset, width, cycles, |device, offset, access| {
            device.write(offset, width.into(), value, access);
        })
    }

    fn input(&mut self, port: u8, cycles: u64) -> Result<u8, BusFault> {
        let target = self.devices.ports.target(port);
        target.map_or(Ok(0), |at| Ok(self.read_device(at, 1, cycles)? as u8))
    }

    fn output(&mut self, port: u8, value: u8, cycles: u64) -> Result<(), BusFault> {
        let target = self.devices.ports.target(port);
        target.map_or(Ok(()), |at| self.write_device(at, 1, value.into(), cycles))
    }

    fn take_attention(&mut self) -> bool {
        mem::take(&mut self.signals.attention)
    }
}
