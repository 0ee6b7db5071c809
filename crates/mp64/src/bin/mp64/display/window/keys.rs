//! What a key press means: the bytes that an xterm would send, or something for the window itself.

use winit::keyboard::{Key, ModifiersState, NamedKey};

#[derive(Debug, PartialEq, Eq)]
pub enum Press {
    Bytes(Vec<u8>),
    Interrupt,
    Close,
    Host(Action),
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
    Screenshot,
}

/// `text` is what the keyboard layout makes of the key, AltGr and dead keys included.
pub fn interpret(
    key: &Key,
    text: Option<&str>,
    held: ModifiersState,
    mgsim: bool,
) -> Option<Press> {
    if *key == NamedKey::F12 {
        return Some(Press::Host(Action::Screenshot));
    }
    // Some systems report AltGr as Ctrl and Alt together.
    let alt = held.alt_key() && !held.control_key();
    let control = held.control_key() && !held.alt_key();
    if let Some(press) = host_key(key).filter(|_| alt || mgsim) {
        return Some(press);
    }
    if let Key::Named(key) = key
        && let Some(sequence) = sequence(*key, held)
    {
        return Some(Press::Bytes(sequence.into()));
    }
    Some(Press::Bytes(match *text?.as_bytes() {
        [b'c' | b'C'] if control => return Some(Press::Interrupt),
        [byte @ (b' ' | b'@'..=b'_' | b'a'..=b'z')] if control => vec![byte & 0x1f],
        // Others compose their punctuation with plain Alt.
        [byte] if alt && byte.is_ascii_alphanumeric() => vec![0x1b, byte],
        ref bytes => bytes.to_vec(),
    }))
}

/// The keys of the MGSim manual, where Up lengthens the delay between refreshes.
fn host_key(key: &Key) -> Option<Press> {
    Some(Press::Host(match key.as_ref() {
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

fn sequence(key: NamedKey, held: ModifiersState) -> Option<String> {
    use NamedKey::*;
    let (number, last) = match key {
        Enter => return Some("\r".into()),
        Backspace => return Some("\x7f".into()),
        Escape => return Some("\x1b".into()),
        Tab if held.shift_key() => return Some("\x1b[Z".into()),
        Tab => return Some("\t".into()),
        ArrowUp => (1, 'A'),
        ArrowDown => (1, 'B'),
        ArrowRight => (1, 'C'),
        ArrowLeft => (1, 'D'),
        End => (1, 'F'),
        Home => (1, 'H'),
        F1 => (1, 'P'),
        F2 => (1, 'Q'),
        F3 => (1, 'R'),
        F4 => (1, 'S'),
        Insert => (2, '~'),
        Delete => (3, '~'),
        PageUp => (5, '~'),
        PageDown => (6, '~'),
        F5 => (15, '~'),
        F6 => (17, '~'),
        F7 => (18, '~'),
        F8 => (19, '~'),
        F9 => (20, '~'),
        F10 => (21, '~'),
        F11 => (23, '~'),
        _ => return None,
    };
    let bits = [held.shift_key(), held.alt_key(), held.control_key()].map(u8::from);
    Some(match (1 + bits[0] + 2 * bits[1] + 4 * bits[2], last) {
        (1, 'P'..='S') => format!("\x1bO{last}"),
        (1, '~') => format!("\x1b[{number}~"),
        (1, _) => format!("\x1b[{last}"),
        (modifiers, _) => format!("\x1b[{number};{modifiers}{last}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: ModifiersState = ModifiersState::empty();
    const ALT: ModifiersState = ModifiersState::ALT;
    const CONTROL: ModifiersState = ModifiersState::CONTROL;

    fn typed(text: &str, held: ModifiersState) -> Option<Press> {
        interpret(&Key::Character(text.into()), Some(text), held, false)
    }

    fn named(key: NamedKey, held: ModifiersState) -> Option<Press> {
        interpret(&key.into(), key.to_text(), held, false)
    }

    fn bytes(text: &str) -> Option<Press> {
        Some(Press::Bytes(text.into()))
    }

    #[test]
    fn text_arrives_however_the_system_reports_alt_gr() {
        for held in [NONE, ALT, ALT | CONTROL] {
            for text in ["@", "[", "]", "é"] {
                assert_eq!(typed(text, held), bytes(text));
            }
        }
    }

    #[test]
    fn keys_send_what_a_terminal_does() {
        assert_eq!(typed("a", CONTROL), bytes("\x01"));
        assert_eq!(typed("x", ALT), bytes("\x1bx"));
        assert_eq!(typed("c", CONTROL), Some(Press::Interrupt));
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
        assert_eq!(interpret(&escape, None, NONE, true), Some(Press::Close));
        assert_eq!(named(NamedKey::Escape, NONE), bytes("\x1b"));
        assert_eq!(named(NamedKey::Escape, ALT), Some(Press::Close));
        assert_eq!(typed("r", NONE), bytes("r"));
        assert_eq!(typed("r", ALT), Some(Press::Host(Action::Reset)));
    }
}
