//! What the devices are going to do, and when.

use mp64_isa::map::vector;

use super::list::Devices;
use crate::clock::END_OF_TIME;
use crate::devices::Device;

/// The devices' plans for one core. A time that is already past means at once.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Schedule {
    /// The most urgent of the interrupts that are raised.
    pub raised: Option<u8>,
    /// When the first interrupt is raised.
    pub interrupt_at: Option<u64>,
    /// When IDL ends whatever the I flag says.
    pub wake_up_at: Option<u64>,
    /// When a device next has work to do.
    pub work_at: Option<u64>,
}

impl Schedule {
    /// The plans as they concern a core with this I flag.
    #[inline]
    pub fn heeding(mut self, interrupts: bool) -> Self {
        if !interrupts {
            (self.raised, self.interrupt_at) = (None, None);
        }
        self
    }

    /// When IDL ends, if it ever does.
    pub fn idle_ends_at(&self) -> Option<u64> {
        let causes = self.wake_up_at.into_iter().chain(self.interrupt_at);
        causes.min().filter(|&time| time < END_OF_TIME)
    }
}

impl Devices {
    #[inline(always)]
    pub(crate) fn schedule(&self, core: usize, now: u64) -> Schedule {
        let mut schedule = Schedule::default();
        self.each(
            #[inline(always)]
            |device| {
                if let Some(it) = device.interrupt(core) {
                    lower(&mut schedule.interrupt_at, Some(it.at));
                    lower(&mut schedule.raised, (it.at <= now).then_some(it.vector));
                }
                lower(&mut schedule.wake_up_at, device.wake_up_at(core));
                lower(&mut schedule.work_at, device.work_at());
            },
        );
        if core == 0 && self.network.is_awaited() {
            schedule.wake_up_at = self.network.wake_up_at(core);
        }
        schedule
    }

    /// When the IDL of a core with this I flag ends, if it ever does.
    pub(crate) fn wake_time(&self, core: usize, interrupts: bool, now: u64) -> Option<u64> {
        let mut schedule = self.schedule(core, now);
        // The timer interrupts every core, but wakes only the first.
        if core != 0 {
            schedule.interrupt_at = None;
            self.each(|device| {
                let interrupt = device
                    .interrupt(core)
                    .filter(|it| it.vector != vector::TIMER);
                lower(&mut schedule.interrupt_at, interrupt.map(|it| it.at));
            });
        }
        schedule.heeding(interrupts).idle_ends_at()
    }
}

#[inline(always)]
fn lower<T: Ord + Copy>(least: &mut Option<T>, candidate: Option<T>) {
    if let Some(candidate) = candidate {
        *least = Some(least.map_or(candidate, |it| it.min(candidate)));
    }
}
