//! Keyboard, gamepads and mouse, as they were at the start of the frame.

use std::mem;

use mp64_isa::map::input::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::state::{State, StateError};

/// For how many frames a press waits for a program that is slow to look.
const PATIENCE: u8 = 30;

/// A button of a gamepad.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum PadButton {
    Left,
    Right,
    Up,
    Down,
    A,
    B,
    Start,
    Select,
}

/// A button of the mouse.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum MouseButton {
    Left,
    Right,
    Middle,
    Back,
    Forward,
}

/// Something that can be held down.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Switch {
    /// The key with this USB HID usage, which names a position and not a letter.
    Key(u8),
    /// A button of the gamepad of a player, 0 to 3. Any other player is ignored.
    Pad(u8, PadButton),
    /// A button of the mouse.
    Mouse(MouseButton),
}

impl Switch {
    fn number(self) -> u16 {
        match self {
            Self::Key(usage) => usage.into(),
            Self::Pad(player, _) if u16::from(player) >= PLAYERS => SWITCHES,
            Self::Pad(player, button) => {
                FIRST_PAD + u16::from(player) * PAD_BUTTONS + button as u16
            }
            Self::Mouse(button) => FIRST_MOUSE + button as u16,
        }
    }
}

/// Something that the user does. The guest learns of it when the next frame starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Gesture {
    /// Puts a switch down.
    Press(Switch),
    /// Lets it go.
    Release(Switch),
    /// Lets every switch go, as when the window loses the focus.
    ReleaseAll,
    /// Moves the mouse to a column and a row of the screen's pixels, which may lie outside it.
    Point(i32, i32),
    /// Turns the wheel by this many notches away from the user.
    Scroll(i32),
    /// Plugs in the gamepad of a player.
    Connect(u8),
    /// Unplugs it, which lets its buttons go.
    Disconnect(u8),
}

/// A bit for each switch.
type Switches = [u64; SWITCHES as usize / 64];

fn set(switches: &mut Switches, number: u16, is_down: bool) -> bool {
    let Some(cell) = switches.get_mut(usize::from(number / 64)) else {
        return false;
    };
    let (before, bit) = (*cell, 1 << (number % 64));
    *cell = if is_down { before | bit } else { before & !bit };
    *cell != before
}

fn union(left: Switches, right: Switches) -> Switches {
    std::array::from_fn(|index| left[index] | right[index])
}

/// How things stand at a moment, and what has happened since an earlier one.
#[derive(Debug, Default, Clone, Copy, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sample {
    held: Switches,
    pressed: Switches,
    mouse: [i32; 2],
    wheel: i32,
    connected: u8,
}

/// The input device. The host [applies](Self::apply) gestures as they come, and
/// [latches](Self::latch) them once a frame.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct InputDevice {
    live: Sample,
    latched: Sample,
    /// For how many more frames the latched presses wait to be read.
    unread_for: u8,
    #[serde(skip)]
    was_read: bool,
    /// The low byte of the number that is being written to `PRESS` or `RELEASE`.
    low_byte: u8,
}

impl InputDevice {
    /// Notes what the user has done.
    pub fn apply(&mut self, gesture: Gesture) {
        match gesture {
            Gesture::Press(switch) => self.throw(switch.number(), true),
            Gesture::Release(switch) => self.throw(switch.number(), false),
            Gesture::ReleaseAll => self.live.held = Switches::default(),
            Gesture::Point(x, y) => self.live.mouse = [x, y],
            Gesture::Scroll(notches) => self.live.wheel = self.live.wheel.saturating_add(notches),
            Gesture::Connect(player) | Gesture::Disconnect(player)
                if u16::from(player) >= PLAYERS => {}
            Gesture::Connect(player) => self.live.connected |= 1 << player,
            Gesture::Disconnect(player) => {
                self.live.connected &= !(1 << player);
                let first = Switch::Pad(player, PadButton::Left).number();
                (first..first + PAD_BUTTONS).for_each(|number| self.throw(number, false));
            }
        }
    }

    /// Starts a frame: the registers show what has been applied. Presses that the guest has not
    /// read are carried over, so that a program which misses frames loses no tap.
    pub fn latch(&mut self) {
        let mut sample = self.live;
        let is_news = mem::take(&mut self.live.pressed) != Switches::default();
        let has_turned = mem::take(&mut self.live.wheel) != 0;
        self.unread_for = self.unread_for.saturating_sub(1);
        if self.unread_for > 0 {
            sample.pressed = union(sample.pressed, self.latched.pressed);
            sample.wheel = sample.wheel.saturating_add(self.latched.wheel);
        }
        if is_news || has_turned {
            self.unread_for = PATIENCE;
        }
        sample.held = union(sample.held, sample.pressed);
        self.latched = sample;
    }

    /// Whether the guest has read the registers since the last time.
    pub fn take_was_read(&mut self) -> bool {
        mem::take(&mut self.was_read)
    }

    fn throw(&mut self, number: u16, is_down: bool) {
        if set(&mut self.live.held, number, is_down) && is_down {
            set(&mut self.live.pressed, number, true);
        }
    }
}

impl Device for InputDevice {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        (self.unread_for, self.was_read) = (0, true);
        let (sample, cell) = (&self.latched, |first| (offset - first) as usize / 8);
        match offset {
            HELD..PRESSED => byte_of(sample.held[cell(HELD)], offset % 8),
            PRESSED..MOUSE_X => byte_of(sample.pressed[cell(PRESSED)], offset % 8),
            MOUSE_X..MOUSE_Y => byte_of(sample.mouse[0] as u32, offset % 4),
            MOUSE_Y..WHEEL => byte_of(sample.mouse[1] as u32, offset % 4),
            WHEEL..CONNECTED => byte_of(sample.wheel as u32, offset % 4),
            CONNECTED => sample.connected,
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        match offset {
            MOUSE_X..WHEEL => {
                let axis = &mut self.live.mouse[usize::from(offset >= MOUSE_Y)];
                *axis = with_byte(*axis as u32, offset % 4, byte) as i32;
            }
            PRESS | RELEASE => self.low_byte = byte,
            _ if offset == PRESS + 1 || offset == RELEASE + 1 => {
                self.throw(u16::from_le_bytes([self.low_byte, byte]), offset < RELEASE);
            }
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}
