//! Reading keys without ever blocking in a read, which could not be called off.

use std::io::stdin;
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::Foundation::WAIT_TIMEOUT;
use windows_sys::Win32::System::Console::*;
use windows_sys::Win32::System::Threading::WaitForSingleObject;

use crate::controls::xterm::{self, Modifiers};

pub fn arrive_within(milliseconds: u32) -> bool {
    // SAFETY: it only fails for a handle that cannot be waited for.
    unsafe { WaitForSingleObject(stdin().as_raw_handle(), milliseconds) != WAIT_TIMEOUT }
}

/// What an xterm would send for the events that wait, which is nothing for most. Gives `None` at
/// the end of the input.
pub fn read() -> Option<Vec<u8>> {
    let mut text = Vec::new();
    // A character may come as two events.
    while arrive_within(0) {
        let (mut record, mut count) = (INPUT_RECORD::default(), 0);
        // SAFETY: there is room for the one record that is asked for.
        if unsafe { ReadConsoleInputW(stdin().as_raw_handle(), &mut record, 1, &mut count) } == 0 {
            return None;
        }
        if u32::from(record.EventType) == KEY_EVENT {
            // SAFETY: the type says which field is in use.
            text.extend(text_of(unsafe { record.Event.KeyEvent }));
        }
    }
    Some(String::from_utf16_lossy(&text).into())
}

fn text_of(key: KEY_EVENT_RECORD) -> Vec<u16> {
    let is_held = |keys| key.dwControlKeyState & keys != 0;
    let held = Modifiers {
        shift: is_held(SHIFT_PRESSED),
        alt: is_held(LEFT_ALT_PRESSED | RIGHT_ALT_PRESSED),
        control: is_held(LEFT_CTRL_PRESSED | RIGHT_CTRL_PRESSED),
    };
    // SAFETY: the function that ends in W fills in this field.
    let once = match unsafe { key.uChar.UnicodeChar } {
        // A console that makes no escape sequences of its own.
        0 => (usage_of(key.wVirtualKeyCode).and_then(|usage| xterm::special(usage, held)))
            .map_or(Vec::new(), |it| it.into_iter().map(u16::from).collect()),
        unit => vec![unit],
    };
    once.repeat(if key.bKeyDown == 0 {
        0
    } else {
        key.wRepeatCount.max(1).into()
    })
}

/// The USB HID usage of a virtual key that types no character.
fn usage_of(key: u16) -> Option<u8> {
    /// Page Up, Page Down, End, Home, Left, Up, Right and Down.
    const MOVES: [u8; 8] = [0x4B, 0x4E, 0x4D, 0x4A, 0x50, 0x52, 0x4F, 0x51];
    Some(match key {
        0x21..=0x28 => MOVES[usize::from(key - 0x21)],
        0x2D => 0x49,                             // Insert
        0x2E => 0x4C,                             // Delete
        0x70..=0x7B => 0x3A + (key - 0x70) as u8, // F1 to F12
        _ => return None,
    })
}
