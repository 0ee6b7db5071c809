//! What a key press means: the bytes that an xterm would send, or something for the window itself.

use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

use super::positions;
use crate::console::Trip;
use crate::controls::layout;
use crate::controls::xterm::{self, Modifiers};

#[derive(Debug, PartialEq, Eq)]
pub enum Press {
    Bytes(Vec<u8>),
    Interrupt,
    Close,
    Host(Action),
    Trip(Trip),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Double,
    Halve,
    Grow,
    Shrink,
    TrimBorders,
    Slower,
    Faster,
    Reset,
    FullScreen,
    Screenshot,
}

pub struct Stroke<'a> {
    pub key: &'a Key,
    /// What the keyboard layout makes of the key, AltGr and dead keys included.
    pub text: Option<&'a str>,
    /// The USB HID usage of its position.
    pub usage: Option<u8>,
    pub held: ModifiersState,
}

impl Stroke<'_> {
    pub fn interpret(&self, mgsim: bool) -> Option<Press> {
        let held = self.modifiers();
        let alt = self.held.alt_key() && !self.held.control_key();
        let mgsim_key = || self.mgsim_key().filter(|_| alt || mgsim);
        if let Some(press) = (self.trip().or(self.window_key(alt))).or_else(mgsim_key) {
            return Some(press);
        }
        let text = match self.key {
            Key::Named(NamedKey::Enter) => "\r",
            Key::Named(NamedKey::Backspace) => "\x7f",
            Key::Named(NamedKey::Escape) => "\x1b",
            Key::Named(NamedKey::Tab) => "\t",
            Key::Named(key) if let Some(usage) = special_usage(*key) => {
                return xterm::special(usage, held).map(Press::Bytes);
            }
            _ => self.text?,
        };
        Some(match xterm::typed(text, self.latin(), held) {
            bytes if bytes == [xterm::INTERRUPT] => Press::Interrupt,
            bytes => Press::Bytes(bytes),
        })
    }

    fn latin(&self) -> Option<char> {
        layout::character_at(self.usage?)
    }

    /// Without those that have gone into the text: Windows reports AltGr as Ctrl and Alt, and
    /// macOS composes characters with Alt.
    fn modifiers(&self) -> Modifiers {
        let (alt, control) = (self.held.alt_key(), self.held.control_key());
        let composes = cfg!(windows) && control || cfg!(target_os = "macos") && !control;
        let is_plain = |text: &str| text.bytes().all(|it| it.is_ascii_alphanumeric());
        let is_composed = matches!(self.key, Key::Character(_)) && !self.text.is_none_or(is_plain);
        let are_free = !(alt && composes && is_composed);
        Modifiers {
            shift: self.held.shift_key(),
            alt: alt && are_free,
            control: control && are_free,
        }
    }

    /// F12 is the one key that never reaches a program, with whatever modifier.
    fn trip(&self) -> Option<Press> {
        Some(Press::Trip(match self.held {
            _ if *self.key != NamedKey::F12 => return None,
            ModifiersState::SHIFT => Trip::Save,
            ModifiersState::CONTROL => Trip::Load,
            ModifiersState::ALT => Trip::Rewind,
            _ => return None,
        }))
    }

    /// Q and 0 stand in for Escape and Tab, which window managers take when Alt is held.
    fn window_key(&self, alt: bool) -> Option<Press> {
        let letter = match self.key.as_ref() {
            Key::Character(text) if text.is_ascii() => text.chars().next(),
            _ => self.latin(),
        };
        Some(Press::Host(match self.key {
            Key::Named(NamedKey::F12) => Action::Screenshot,
            Key::Named(NamedKey::F11) if self.held.is_empty() => Action::FullScreen,
            _ if !self.modifiers().alt || !alt => return None,
            Key::Named(NamedKey::Enter) => Action::FullScreen,
            _ if matches!(letter, Some('q' | 'Q')) => return Some(Press::Close),
            _ if matches!(letter, Some('r' | 'R')) => Action::Reset,
            _ if letter == Some('0') || self.latin() == Some('0') => Action::TrimBorders,
            _ => return None,
        }))
    }

    /// The keys of the MGSim manual, where Up lengthens the delay between refreshes.
    fn mgsim_key(&self) -> Option<Press> {
        Some(Press::Host(match self.key.as_ref() {
            Key::Named(NamedKey::Escape) => return Some(Press::Close),
            Key::Named(NamedKey::PageUp) => Action::Double,
            Key::Named(NamedKey::PageDown) => Action::Halve,
            Key::Named(NamedKey::Home) => Action::Grow,
            Key::Named(NamedKey::End) => Action::Shrink,
            Key::Named(NamedKey::Tab) => Action::TrimBorders,
            Key::Named(NamedKey::ArrowUp) => Action::Slower,
            Key::Named(NamedKey::ArrowDown) => Action::Faster,
            Key::Character("r" | "R") => Action::Reset,
            _ => return None,
        }))
    }
}

/// By its name, as the keypad has these keys too.
fn special_usage(key: NamedKey) -> Option<u8> {
    macro_rules! same_name {
        ($($name:ident)*) => { match key { $(NamedKey::$name => KeyCode::$name,)* _ => return None } };
    }
    let code = same_name!(ArrowUp ArrowDown ArrowLeft ArrowRight Home End Insert Delete PageUp
        PageDown F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11);
    positions::usage(code.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: ModifiersState = ModifiersState::empty();
    const ALT: ModifiersState = ModifiersState::ALT;
    const CONTROL: ModifiersState = ModifiersState::CONTROL;

    fn stroke(key: &Key, us_key: char, held: ModifiersState, mgsim: bool) -> Option<Press> {
        let (text, usage) = (key.to_text(), layout::usage_of(us_key));
        Stroke {
            key,
            text,
            usage,
            held,
        }
        .interpret(mgsim)
    }

    fn typed(text: &str, us_key: char, held: ModifiersState) -> Option<Press> {
        stroke(&Key::Character(text.into()), us_key, held, false)
    }

    fn named(key: NamedKey, held: ModifiersState) -> Option<Press> {
        stroke(&key.into(), '\0', held, false)
    }

    fn bytes(text: &str) -> Option<Press> {
        Some(Press::Bytes(text.into()))
    }

    #[test]
    fn text_arrives_however_the_system_reports_alt_gr() {
        let alt_gr = match () {
            () if cfg!(windows) => ALT | CONTROL,
            () if cfg!(target_os = "macos") => ALT,
            () => NONE,
        };
        for text in ["@", "[", "]", "é"] {
            assert_eq!(typed(text, 'q', alt_gr), bytes(text));
        }
    }

    #[test]
    fn keys_send_what_a_terminal_does() {
        assert_eq!(typed("a", 'q', CONTROL), bytes("\x01"));
        assert_eq!(typed("x", 'x', ALT), bytes("\x1bx"));
        assert_eq!(typed("c", 'i', CONTROL), Some(Press::Interrupt));
        assert_eq!(typed("с", 'c', CONTROL), Some(Press::Interrupt));
        assert_eq!(named(NamedKey::Space, NONE), bytes(" "));
        assert_eq!(named(NamedKey::ArrowUp, NONE), bytes("\x1b[A"));
        assert_eq!(named(NamedKey::ArrowLeft, CONTROL), bytes("\x1b[1;5D"));
        assert_eq!(named(NamedKey::Delete, NONE), bytes("\x1b[3~"));
        assert_eq!(named(NamedKey::F1, NONE), bytes("\x1bOP"));
        assert_eq!(named(NamedKey::Shift, NONE), None);
    }

    #[test]
    fn host_keys_need_alt_except_with_mgsim() {
        let escape = NamedKey::Escape.into();
        assert_eq!(stroke(&escape, '\0', NONE, true), Some(Press::Close));
        assert_eq!(named(NamedKey::Escape, NONE), bytes("\x1b"));
        assert_eq!(named(NamedKey::Escape, ALT), Some(Press::Close));
        assert_eq!(typed("r", 'r', NONE), bytes("r"));
        assert_eq!(typed("r", 'r', ALT), Some(Press::Host(Action::Reset)));
        assert_eq!(typed("й", 'q', ALT), Some(Press::Close));
        assert_eq!(
            stroke(&Key::Character("q".into()), 'q', NONE, true),
            bytes("q")
        );
    }
}
