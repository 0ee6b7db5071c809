//! The bytes that an xterm sends for a key.

#[allow(dead_code, reason = "on Unix, only the window needs it")]
pub const INTERRUPT: u8 = 3;

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Modifiers {
    pub shift: bool,
    pub alt: bool,
    pub control: bool,
}

/// For a key that types `text`. `latin` is what a US keyboard has in its place, which Ctrl goes
/// by when the layout has another alphabet.
pub fn typed(text: &str, latin: Option<char>, held: Modifiers) -> Vec<u8> {
    if text == "\t" && held.shift {
        return b"\x1b[Z".into();
    }
    let ascii = match *text.as_bytes() {
        [byte] => Some(byte),
        _ => latin.map(|it| it as u8),
    };
    let control = ascii.filter(|_| held.control).and_then(control_code);
    let mut bytes = control.map_or_else(|| text.into(), |code| vec![code]);
    if held.alt && !bytes.is_empty() {
        bytes.insert(0, 0x1b);
    }
    bytes
}

fn control_code(byte: u8) -> Option<u8> {
    Some(match byte {
        b' ' | b'@'..=b'~' => byte & 0x1f,
        b'2' => 0,
        b'3'..=b'7' => byte - b'3' + 0x1b,
        b'8' | b'?' => 0x7f,
        b'/' => 0x1f,
        0x7f => 0x08,
        _ => return None,
    })
}

/// The keys that send a sequence: the USB HID usage, its number and its last character.
const SPECIAL: [(u8, u32, char); 22] = [
    (0x3A, 1, 'P'), // F1
    (0x3B, 1, 'Q'),
    (0x3C, 1, 'R'),
    (0x3D, 1, 'S'),
    (0x3E, 15, '~'),
    (0x3F, 17, '~'),
    (0x40, 18, '~'),
    (0x41, 19, '~'),
    (0x42, 20, '~'),
    (0x43, 21, '~'),
    (0x44, 23, '~'),
    (0x45, 24, '~'), // F12
    (0x49, 2, '~'),  // Insert
    (0x4A, 1, 'H'),  // Home
    (0x4B, 5, '~'),  // Page Up
    (0x4C, 3, '~'),  // Delete
    (0x4D, 1, 'F'),  // End
    (0x4E, 6, '~'),  // Page Down
    (0x4F, 1, 'C'),  // Right
    (0x50, 1, 'D'),  // Left
    (0x51, 1, 'B'),  // Down
    (0x52, 1, 'A'),  // Up
];

/// For an arrow, an editing key or a function key.
pub fn special(usage: u8, held: Modifiers) -> Option<Vec<u8>> {
    let (_, number, last) = SPECIAL.into_iter().find(|key| key.0 == usage)?;
    let [shift, alt, control] = [held.shift, held.alt, held.control].map(u8::from);
    let sequence = match (1 + shift + 2 * alt + 4 * control, last) {
        (1, 'P'..='S') => format!("\x1bO{last}"),
        (1, '~') => format!("\x1b[{number}~"),
        (1, _) => format!("\x1b[{last}"),
        (modifiers, _) => format!("\x1b[{number};{modifiers}{last}"),
    };
    Some(sequence.into())
}

/// The usage of the key that sends such a sequence, on any terminal.
pub fn special_usage(number: u32, last: char) -> Option<u8> {
    let wanted = match (number, last) {
        (1 | 7, '~') => (1, 'H'),
        (4 | 8, '~') => (1, 'F'),
        (11..=14, '~') => (1, char::from(b'P' + (number - 11) as u8)),
        _ => (number.max(1), last),
    };
    let key = SPECIAL.into_iter().find(|key| (key.1, key.2) == wanted)?;
    Some(key.0)
}
