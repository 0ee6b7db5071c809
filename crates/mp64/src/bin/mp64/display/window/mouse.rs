//! The mouse's buttons and wheel.

use mp64::{MouseButton, Switch};
use winit::event::{self, MouseScrollDelta};

/// How far a touchpad scrolls for one notch.
const NOTCH_PIXELS: f64 = 40.0;

pub fn switch(button: event::MouseButton) -> Option<Switch> {
    Some(Switch::Mouse(match button {
        event::MouseButton::Left => MouseButton::Left,
        event::MouseButton::Right => MouseButton::Right,
        event::MouseButton::Middle => MouseButton::Middle,
        event::MouseButton::Back => MouseButton::Back,
        event::MouseButton::Forward => MouseButton::Forward,
        event::MouseButton::Other(_) => return None,
    }))
}

#[derive(Default)]
pub struct Wheel {
    /// The part of a notch that has not been told.
    rest: f64,
    is_echo: bool,
}

impl Wheel {
    /// An X server may give the wheel as the buttons 4 and 5, as under VNC. Winit then makes one
    /// turn of the press and another of the release.
    pub fn note_raw_button(&mut self, button: u32, is_down: bool) {
        let is_x11 = cfg!(all(unix, not(target_vendor = "apple")));
        self.is_echo = is_x11 && matches!(button, 4 | 5) && !is_down;
    }

    /// The whole notches that this completes.
    pub fn turn(&mut self, delta: MouseScrollDelta) -> i32 {
        if std::mem::take(&mut self.is_echo) {
            return 0;
        }
        let notches = self.rest
            + match delta {
                MouseScrollDelta::LineDelta(_, lines) => lines.into(),
                MouseScrollDelta::PixelDelta(pixels) => pixels.y / NOTCH_PIXELS,
            };
        self.rest = notches.fract();
        notches as i32
    }
}
