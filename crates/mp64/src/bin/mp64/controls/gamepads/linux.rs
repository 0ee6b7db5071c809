//! Linux's event devices, read without libudev so that the build needs no C library.

use std::collections::HashMap;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::time::Duration;
use std::{fs, io, thread};

use evdev::{AbsInfo, AbsoluteAxisCode as Axis, Device, EventSummary, KeyCode};
use mp64::PadButton;

use super::{ACROSS, DOWNWARD, Part, Seat, Seats};

const LOOK_EVERY: Duration = Duration::from_millis(250);

/// Changes when a device is made anew, or its permissions change, as they do just after that.
type Stamp = (u64, i64, i64);

pub fn serve(mut seats: Seats) {
    let mut passed_over = HashMap::new();
    let mut readers = HashMap::<_, thread::JoinHandle<_>>::new();
    loop {
        readers.retain(|_, reader| !reader.is_finished());
        for (path, stamp) in devices() {
            if readers.contains_key(&path) || passed_over.get(&path) == Some(&stamp) {
                continue;
            }
            match Device::open(&path).ok().filter(is_gamepad) {
                Some(device) => {
                    let reader = seats
                        .take()
                        .map(|seat| thread::spawn(|| read(device, seat)));
                    readers.extend(reader.map(|reader| (path, reader)));
                }
                None => _ = passed_over.insert(path, stamp),
            }
        }
        thread::sleep(LOOK_EVERY);
    }
}

/// In the order in which they appeared.
fn devices() -> Vec<(PathBuf, Stamp)> {
    let entries = fs::read_dir("/dev/input").into_iter().flatten().flatten();
    let entries = entries.filter(|it| it.file_name().as_encoded_bytes().starts_with(b"event"));
    let mut devices: Vec<_> = entries
        .filter_map(|entry| {
            let it = entry.metadata().ok()?;
            Some((entry.path(), (it.ino(), it.ctime(), it.ctime_nsec())))
        })
        .collect();
    devices.sort_by_key(|&(_, (inode, ..))| inode);
    devices
}

fn is_gamepad(device: &Device) -> bool {
    let has = |key| device.supported_keys().is_some_and(|it| it.contains(key));
    has(KeyCode::BTN_SOUTH) || has(KeyCode::BTN_TRIGGER)
}

/// Until the gamepad is unplugged.
fn read(mut device: Device, mut seat: Seat) -> io::Result<()> {
    let ranges: HashMap<_, _> = device.get_absinfo()?.collect();
    loop {
        let events = match device.fetch_events() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            events => events?,
        };
        for event in events {
            match event.destructure() {
                EventSummary::Key(_, key, value) => {
                    if let Some(button) = button(key) {
                        seat.set(Part::Buttons, button, value != 0);
                    }
                }
                EventSummary::AbsoluteAxis(_, code, value) => {
                    if let Some(((part, directions), range)) = axis(code).zip(ranges.get(&code)) {
                        seat.tilt(part, directions, tilt(value, range));
                    }
                }
                _ => {}
            }
        }
    }
}

/// The later codes of a line are those of a plain USB gamepad, which calls itself a joystick.
fn button(key: KeyCode) -> Option<PadButton> {
    Some(match key {
        KeyCode::BTN_DPAD_LEFT => PadButton::Left,
        KeyCode::BTN_DPAD_RIGHT => PadButton::Right,
        KeyCode::BTN_DPAD_UP => PadButton::Up,
        KeyCode::BTN_DPAD_DOWN => PadButton::Down,
        KeyCode::BTN_SOUTH | KeyCode::BTN_THUMB2 | KeyCode::BTN_TRIGGER => PadButton::A,
        KeyCode::BTN_EAST | KeyCode::BTN_THUMB => PadButton::B,
        KeyCode::BTN_START | KeyCode::BTN_BASE4 => PadButton::Start,
        KeyCode::BTN_SELECT | KeyCode::BTN_BASE3 => PadButton::Select,
        _ => return None,
    })
}

fn axis(axis: Axis) -> Option<(Part, [PadButton; 2])> {
    Some(match axis {
        Axis::ABS_X => (Part::Stick, ACROSS),
        Axis::ABS_Y => (Part::Stick, DOWNWARD),
        Axis::ABS_HAT0X => (Part::Buttons, ACROSS),
        Axis::ABS_HAT0Y => (Part::Buttons, DOWNWARD),
        _ => return None,
    })
}

fn tilt(value: i32, range: &AbsInfo) -> f32 {
    let [value, low, high] = [value, range.minimum(), range.maximum()].map(|it| it as f32);
    (2.0 * value - low - high) / (high - low).max(1.0)
}
