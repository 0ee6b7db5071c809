use mp64_isa::map::clock::HZ;
use mp64_isa::map::{rtc, timer};

use super::Bench;
use crate::clock::MILLISECOND;

fn timer(compare: u64, control: u8) -> Bench {
    let mut timer = Bench::at(timer::AT);
    timer.time = 1000;
    timer.write(timer::COMPARE, 4, compare);
    timer.write(timer::CONTROL, 1, control.into());
    timer
}

/// The count and status, and whether the interrupt is raised, `ticks` from now.
fn after(timer: &mut Bench, ticks: u64) -> (u64, u64, bool) {
    timer.time += ticks;
    let foreseen = timer.interrupts();
    let state = (timer.read(timer::COUNT, 4), timer.read(timer::STATUS, 1));
    assert_eq!(timer.interrupts(), foreseen);
    (state.0, state.1, foreseen)
}

#[test]
fn the_timer_counts_only_while_it_runs() {
    let mut timer = timer(100, timer::RUN);
    assert_eq!(after(&mut timer, 99), (99, 0, false));
    assert_eq!(after(&mut timer, 6), (105, 1, false));
    timer.write(timer::CONTROL, 2, 0x100);
    assert_eq!(after(&mut timer, 1 << 33), (105, 0, false));
}

#[test]
fn a_reloading_timer_interrupts_each_period() {
    let mut timer = timer(100, timer::RUN | timer::INTERRUPT | timer::RELOAD);
    assert_eq!(after(&mut timer, 99), (99, 0, false));
    assert_eq!(after(&mut timer, 1), (0, 1, true));
    assert_eq!(after(&mut timer, 730), (30, 1, true));
    timer.write(timer::STATUS, 1, 1);
    assert_eq!(after(&mut timer, 69), (99, 0, false));
    assert_eq!(after(&mut timer, 1), (0, 1, true));
}

#[test]
fn a_compare_value_of_zero_matches_after_a_whole_lap() {
    let mut timer = timer(0, timer::RUN | timer::INTERRUPT | timer::RELOAD);
    assert_eq!(after(&mut timer, 0xFFFF_FFFF), (0xFFFF_FFFF, 0, false));
    assert_eq!(after(&mut timer, 8), (7, 1, true));
}

/// Second, minute, hour, day, month, year and weekday.
fn calendar(clock: &mut Bench) -> [u64; 7] {
    use rtc::*;
    let fields = [SECOND, MINUTE, HOUR, DAY, MONTH, YEAR, WEEKDAY];
    fields.map(|field| clock.read(field, if field == YEAR { 2 } else { 1 }))
}

#[test]
fn the_virtual_calendar_starts_with_the_year_2000() {
    let mut clock = Bench::at(rtc::AT);
    assert_eq!(calendar(&mut clock), [0, 0, 0, 1, 1, 2000, 6]);
    assert_eq!(clock.read(rtc::EPOCH, 8), 946_684_800_000);
    // `date -u -d @1709251199` and `date -u -d @4107542400`
    clock.time = (1_709_251_199 - 946_684_800) * HZ;
    assert_eq!(calendar(&mut clock), [59, 59, 23, 29, 2, 2024, 4]);
    assert_eq!(clock.read(rtc::EPOCH, 8), 1_709_251_199_000);
    clock.time = (4_107_542_400 - 946_684_800) * HZ;
    assert_eq!(calendar(&mut clock), [0, 0, 0, 1, 3, 2100, 1]);
}

#[test]
fn uptime_is_sampled_by_its_low_byte() {
    let mut clock = Bench::at(rtc::AT);
    clock.time = 0x200 * MILLISECOND - 1;
    assert_eq!(clock.read(rtc::UPTIME, 1), 0xFF);
    clock.time += 1;
    assert_eq!(clock.read(rtc::UPTIME + 1, 1), 0x01);
    assert_eq!(clock.read(rtc::UPTIME, 8), 0x200);
}

#[test]
fn the_clock_can_be_stopped_and_set() {
    let mut clock = Bench::at(rtc::AT);
    clock.write(rtc::CONTROL, 1, 0);
    clock.write(rtc::EPOCH, 8, u64::MAX);
    let new_years_eve = u64::from_le_bytes([59, 59, 23, 31, 12, 0xFF, 0xFF, 6]);
    clock.write(rtc::SECOND, 8, new_years_eve);
    clock.time = 5 * HZ;
    clock.write(rtc::CONTROL, 1, rtc::RUN.into());
    clock.time = 6 * HZ;
    assert_eq!(calendar(&mut clock), [0, 0, 0, 1, 1, 0, 0]);
    assert_eq!(
        (clock.read(rtc::UPTIME, 8), clock.read(rtc::EPOCH, 8)),
        (1000, 999)
    );
}

#[test]
fn the_alarm_rings_once_its_time_has_passed() {
    let mut clock = Bench::at(rtc::AT);
    clock.write(rtc::ALARM_SECOND, 2, 2 << 8 | 30);
    for (time, status) in [
        (MILLISECOND, 4),
        (149 * HZ, 6),
        (400 * HZ, 7),
        (500 * HZ, 6),
    ] {
        clock.time = time;
        assert_eq!(clock.read(rtc::STATUS, 1), status, "at {time}");
        clock.write(rtc::STATUS, 1, 7);
    }
    clock.write(rtc::ALARM_HOUR, 1, 24);
    clock.time = 200_000 * HZ;
    assert_eq!(clock.read(rtc::STATUS, 1), 6);
}
