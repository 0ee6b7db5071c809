//! Everything that the cores are wired to: memory, devices and the clock.

mod attach;
mod list;
mod saved;
mod schedule;
mod socket;
mod sound;
#[cfg(test)]
mod tests;

use std::mem;

pub use self::attach::AttachError;
pub use self::list::Devices;
pub(crate) use self::schedule::Schedule;
pub use self::socket::Socket;
use crate::bus::{Bus, BusFault};
use crate::clock::Clock;
use crate::devices::{Access, Device, Notice, Screen, Signals};
use crate::memory::Memory;
use crate::scanout::{Blank, Frame, Scanout};

/// The machine without its cores. They take turns on it. The cycles of a core that leads are the
/// board's, from which the virtual clock takes the time; the others catch up with it.
pub struct Board {
    /// RAM of every kind.
    pub memory: Memory,
    /// What the MMIO window holds.
    pub devices: Devices,
    pub(crate) clock: Clock,
    pub(crate) signals: Signals,
    /// Cycles since power-on, as of the latest word from a core.
    cycles: u64,
    /// The core whose turn it is.
    core: usize,
    /// How many cycles the board has run without that core.
    lead: u64,
    /// Whether that core is catching up, so that the board's cycles stand still.
    waits: bool,
}

impl Board {
    /// A board at power-on, with both drives empty.
    pub fn new(memory: Memory, clock: Clock) -> Self {
        Self {
            memory,
            devices: Devices::new(&clock),
            clock,
            signals: Signals::default(),
            cycles: 0,
            core: 0,
            lead: 0,
            waits: false,
        }
    }

    /// The time in ticks of 100 MHz.
    pub fn now(&self) -> u64 {
        self.clock.now(self.cycles)
    }

    /// Whether that time is made of counted cycles.
    pub fn clock_is_virtual(&self) -> bool {
        self.clock.is_virtual()
    }

    /// The clock, to [hold](Clock::hold) it.
    pub fn clock_mut(&mut self) -> &mut Clock {
        &mut self.clock
    }

    /// The cycles for which any core has been running since power-on.
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// The core whose turn it is.
    pub(crate) fn core(&self) -> usize {
        self.core
    }

    /// The board's cycles when the counter of that core shows `cycles`.
    pub(crate) fn cycles_at(&self, cycles: u64) -> u64 {
        match self.waits {
            true => self.cycles,
            false => cycles.wrapping_add(self.lead),
        }
    }

    /// Notes that the counter of that core shows `cycles`.
    pub(crate) fn keep_up(&mut self, cycles: u64) {
        self.cycles = self.cycles_at(cycles);
    }

    /// Gives the turn to a core whose counter shows `cycles`. That takes no time.
    pub(crate) fn give_turn(&mut self, core: usize, cycles: u64, leads: bool) {
        (self.core, self.lead, self.waits) = (core, self.cycles.wrapping_sub(cycles), !leads);
    }

    /// Moves a virtual clock forward to `time`.
    pub(crate) fn skip_to(&mut self, time: u64) {
        self.clock.skip_to(time, self.cycles);
    }

    /// When vertical blanking first starts after `now`.
    pub(crate) fn blanking_after(&self, now: u64) -> u64 {
        self.devices.framebuffer.blanking_after(now)
    }

    /// Has each device do the work that is due.
    pub(crate) fn work(&mut self) {
        let (memory, signals) = (&mut self.memory, &mut self.signals);
        let mut access = Access::new(memory, &self.clock, signals, self.core, self.cycles);
        for device in self.devices.all_mut() {
            if device.work_at().is_some_and(|time| time <= access.now()) {
                device.work(&mut access);
            }
        }
    }

    /// The devices' plans for a core, once they have done the work that is due.
    #[inline]
    pub(crate) fn schedule_after_work(&mut self, core: usize, now: u64) -> Schedule {
        let mut schedule = self.devices.schedule(core, now);
        if schedule.work_at.is_some_and(|time| time <= now) {
            self.work();
            schedule = self.devices.schedule(core, now);
            // Time passes even beside a device that always has work.
            schedule.work_at = schedule.work_at.map(|time| time.max(now + 1));
        }
        schedule
    }

    /// Tells the guest that Bank 0 has this many bytes, and not 1 MiB. External RAM is the rest
    /// of the RAM, from 1 MiB up at the lowest.
    pub fn set_bank_size(&mut self, bytes: u64) {
        self.devices.info.bank_size = bytes;
    }

    /// Chooses the sequence of random numbers. At power-on it is that of 0.
    pub fn seed_random(&mut self, seed: u64) {
        self.devices.random.state = seed;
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
        self.keep_up(cycles);
        let (device, offset) = self.devices.find(offset, width.into()).ok_or(BusFault)?;
        let (memory, signals) = (&mut self.memory, &mut self.signals);
        let mut access = Access::new(memory, &self.clock, signals, self.core, self.cycles);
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
