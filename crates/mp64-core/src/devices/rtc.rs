//! The real-time clock: two millisecond counters, a calendar and a daily alarm.

use std::time::Duration;

use mp64_isa::map::rtc::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::clock::MILLISECOND;
use crate::state::{self, State, StateError};

const SECONDS_PER_DAY: u64 = 24 * 60 * 60;

/// The real-time clock. It starts in UTC; after that the guest may set the epoch counter and
/// the calendar, each without effect on the other.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rtc {
    /// The time, in whole milliseconds, that the other fields describe.
    as_of: u64,
    uptime: u64,
    epoch: u64,
    /// What `uptime` and `epoch` were when their low bytes were read.
    sampled_uptime: u64,
    sampled_epoch: u64,
    millisecond: u64,
    time: TimeOfDay,
    date: Date,
    alarm: TimeOfDay,
    control: u8,
    status: u8,
}

impl Default for Rtc {
    fn default() -> Self {
        Self::new(Duration::ZERO)
    }
}

impl Rtc {
    /// A clock that was powered on `epoch` after the start of 1970.
    pub fn new(epoch: Duration) -> Self {
        let mut rtc = Self {
            as_of: 0,
            uptime: 0,
            epoch: epoch.as_millis() as u64,
            sampled_uptime: 0,
            sampled_epoch: 0,
            millisecond: epoch.subsec_millis().into(),
            time: TimeOfDay::default(),
            date: Date::START_OF_1970,
            alarm: TimeOfDay::default(),
            control: RUN,
            status: 0,
        };
        rtc.advance_calendar(epoch.as_secs());
        rtc
    }

    /// Sets the epoch counter and the calendar, as if a battery had kept them going.
    pub fn set_date(&mut self, epoch: Duration, now: u64) {
        self.catch_up(now);
        let new = Self::new(epoch);
        (self.epoch, self.millisecond) = (new.epoch, new.millisecond);
        (self.time, self.date) = (new.time, new.date);
    }

    fn catch_up(&mut self, now: u64) {
        let elapsed = (now / MILLISECOND).saturating_sub(self.as_of);
        self.as_of += elapsed;
        if elapsed == 0 || self.control & RUN == 0 {
            return;
        }
        self.uptime = self.uptime.wrapping_add(elapsed);
        self.epoch = self.epoch.wrapping_add(elapsed);
        self.status |= NEW_MILLISECOND;

        let seconds = (self.millisecond + elapsed) / 1000;
        self.millisecond = (self.millisecond + elapsed) % 1000;
        if seconds != 0 {
            self.status |= NEW_SECOND;
            if self.seconds_to_alarm().is_some_and(|wait| wait <= seconds) {
                self.status |= RANG;
            }
            self.advance_calendar(seconds);
        }
    }

    /// An alarm set to a time that does not exist never rings.
    fn seconds_to_alarm(&self) -> Option<u64> {
        let (alarm, now) = (self.alarm.seconds(), self.time.seconds());
        let wait = (alarm + 2 * SECONDS_PER_DAY - now - 1) % SECONDS_PER_DAY + 1;
        (TimeOfDay::from_seconds(alarm) == self.alarm).then_some(wait)
    }

    fn advance_calendar(&mut self, seconds: u64) {
        let total = self.time.seconds() + seconds;
        self.time = TimeOfDay::from_seconds(total);
        self.date.advance(total / SECONDS_PER_DAY);
    }

    /// The byte-wide register at `offset`, and the bits that it has.
    fn field(&mut self, offset: u64) -> Option<(&mut u8, u8)> {
        Some(match offset {
            SECOND => (&mut self.time.second, 0x3F),
            MINUTE => (&mut self.time.minute, 0x3F),
            HOUR => (&mut self.time.hour, 0x1F),
            DAY => (&mut self.date.day, 0x1F),
            MONTH => (&mut self.date.month, 0x0F),
            WEEKDAY => (&mut self.date.weekday, 0x07),
            CONTROL => (&mut self.control, 0xFF),
            ALARM_SECOND => (&mut self.alarm.second, 0x3F),
            ALARM_MINUTE => (&mut self.alarm.minute, 0x3F),
            ALARM_HOUR => (&mut self.alarm.hour, 0x1F),
            _ => return None,
        })
    }
}

impl Device for Rtc {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        self.catch_up(access.now());
        match offset {
            UPTIME => self.sampled_uptime = self.uptime,
            EPOCH => self.sampled_epoch = self.epoch,
            _ => {}
        }
        match offset {
            UPTIME..EPOCH => byte_of(self.sampled_uptime, offset - UPTIME),
            EPOCH..SECOND => byte_of(self.sampled_epoch, offset - EPOCH),
            YEAR..WEEKDAY => byte_of(self.date.year, offset - YEAR),
            STATUS => self.status,
            _ => self.field(offset).map_or(0, |(field, _)| *field),
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        self.catch_up(access.now());
        match offset {
            EPOCH..SECOND => self.epoch = with_byte(self.epoch, offset - EPOCH, byte),
            YEAR..WEEKDAY => self.date.year = with_byte(self.date.year, offset - YEAR, byte) as u16,
            STATUS => self.status &= !byte,
            _ => {
                if let Some((field, bits)) = self.field(offset) {
                    *field = byte & bits;
                }
            }
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let mut rtc: Self = state.read()?;
        state::check(rtc.millisecond < 1000, "the millisecond")?;
        let fits = |offset| rtc.field(offset).is_none_or(|(it, bits)| *it & !bits == 0);
        state::check((0..SIZE).all(fits), "a field of the calendar")?;
        *self = rtc;
        Ok(())
    }
}

#[derive(Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct TimeOfDay {
    hour: u8,
    minute: u8,
    second: u8,
}

impl TimeOfDay {
    fn from_seconds(seconds: u64) -> Self {
        Self {
            hour: (seconds / 3600 % 24) as u8,
            minute: (seconds / 60 % 60) as u8,
            second: (seconds % 60) as u8,
        }
    }

    fn seconds(&self) -> u64 {
        u64::from(self.hour) * 3600 + u64::from(self.minute) * 60 + u64::from(self.second)
    }
}

/// The guest sets one field at a time, so this need not be a date that exists.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Date {
    year: u16,
    month: u8,
    day: u8,
    weekday: u8,
}

impl Date {
    const START_OF_1970: Self = Self {
        year: 1970,
        month: 1,
        day: 1,
        weekday: 4,
    };

    fn days_in_month(&self) -> u8 {
        let every = |years| self.year.is_multiple_of(years);
        match self.month {
            2 if every(4) && (!every(100) || every(400)) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    fn advance(&mut self, mut days: u64) {
        self.weekday = ((u64::from(self.weekday) + days) % 7) as u8;
        while let Some(rest) = days.checked_sub(self.days_to_next_month()) {
            days = rest;
            self.day = 1;
            (self.year, self.month) = match self.month {
                12.. => (self.year.wrapping_add(1), 1),
                month => (self.year, month + 1),
            };
        }
        self.day += days as u8;
    }

    fn days_to_next_month(&self) -> u64 {
        u64::from(self.days_in_month().saturating_sub(self.day)) + 1
    }
}
