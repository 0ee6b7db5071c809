//! Where a US keyboard has its characters, as USB HID usages.

const FIRST: u8 = 0x04;

/// By usage from [`FIRST`] on. US keyboards lack the key that has the zero.
const PLAIN: &[u8; 53] = b"abcdefghijklmnopqrstuvwxyz1234567890\r\x1b\x7f\t -=[]\\\0;'`,./";
const SHIFTED: &[u8; 53] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()\n\x1b\x08\t _+{}|\0:\"~<>?";

/// The key that types `character`, with or without Shift.
pub fn usage_of(character: char) -> Option<u8> {
    let byte = u8::try_from(character).ok().filter(|&byte| byte != 0)?;
    let place = |row: &[u8]| row.iter().position(|&it| it == byte);
    Some(FIRST + place(PLAIN).or(place(SHIFTED))? as u8)
}

/// What the key types without Shift.
pub fn character_at(usage: u8) -> Option<char> {
    let byte = PLAIN.get(usize::from(usage.checked_sub(FIRST)?))?;
    Some(char::from(*byte)).filter(|&it| it != '\0')
}
