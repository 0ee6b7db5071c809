//! Tells the encodings apart, and converts them. A general crate for this would bring the tables
//! of all the others.

use std::borrow::Cow;

/// Windows-1252 has the code points of Latin-1, but for these from 0x80 on.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
    Windows1252,
}

impl Encoding {
    /// Without a byte-order mark, UTF-16 shows in the zero half of its first character.
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xFE, 0xFF, ..] | [0, _, ..] => Self::Utf16Big,
            [0xFF, 0xFE, ..] | [_, 0, ..] => Self::Utf16Little,
            _ if str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => Self::Windows1252,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Utf8 => String::from_utf8_lossy(bytes),
            Self::Utf16Little => from_utf16(bytes, u16::from_le_bytes),
            Self::Utf16Big => from_utf16(bytes, u16::from_be_bytes),
            Self::Windows1252 => bytes.iter().copied().map(from_windows_1252).collect(),
        }
    }
}

/// Half a surrogate pair becomes U+FFFD, and half a unit at the end is dropped.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units)
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn from_windows_1252(byte: u8) -> char {
    match byte {
        0x80..0xA0 => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => byte.into(),
    }
}
