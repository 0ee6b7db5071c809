//! The USB HID usage of each position on the keyboard.

use winit::keyboard::KeyCode::{self, *};
use winit::keyboard::PhysicalKey;

/// Runs of keys, each with the usage of its first.
#[rustfmt::skip]
const RUNS: [(u8, &[KeyCode]); 3] = [
    (0x04, &[
        KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG, KeyH, KeyI, KeyJ, KeyK, KeyL, KeyM,
        KeyN, KeyO, KeyP, KeyQ, KeyR, KeyS, KeyT, KeyU, KeyV, KeyW, KeyX, KeyY, KeyZ,
        Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9, Digit0,
        Enter, Escape, Backspace, Tab, Space, Minus, Equal, BracketLeft, BracketRight, Backslash,
    ]),
    (0x33, &[
        Semicolon, Quote, Backquote, Comma, Period, Slash, CapsLock,
        F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, PrintScreen, ScrollLock, Pause,
        Insert, Home, PageUp, Delete, End, PageDown, ArrowRight, ArrowLeft, ArrowDown, ArrowUp,
        NumLock, NumpadDivide, NumpadMultiply, NumpadSubtract, NumpadAdd, NumpadEnter,
        Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9, Numpad0,
        NumpadDecimal, IntlBackslash, ContextMenu, Power, NumpadEqual,
    ]),
    (0xE0, &[
        ControlLeft, ShiftLeft, AltLeft, SuperLeft, ControlRight, ShiftRight, AltRight, SuperRight,
    ]),
];

pub fn usage(key: PhysicalKey) -> Option<u8> {
    RUNS.into_iter()
        .find_map(|(first, keys)| Some(first + keys.iter().position(|&it| key == it)? as u8))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_run_ends_where_the_usage_tables_say() {
        let lasts = [Backslash, NumpadEqual, SuperRight].map(|key| usage(key.into()));
        assert_eq!(lasts, [0x31, 0x67, 0xE7].map(Some));
    }
}
