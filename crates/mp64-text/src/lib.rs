//! Reads text however an editor saved it: UTF-8, UTF-16 or Windows-1252, with LF, CR LF or CR at
//! the ends of lines. Every loader on the host reads through here, and `forth/core/encodings.f`
//! has the same rules for the guest.
//!
//! The caller limits the size of the input. The text is at most three times as large, and takes
//! linear time.
//!
//! ```
//! let saved = b"caf\xE9\rau lait\r\n";
//! assert_eq!(mp64_text::read(&saved[..], 1)?, "café\nau lait\n");
//! # Ok::<(), std::io::Error>(())
//! ```

mod encoding;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::io::{self, Read};

use encoding::Encoding;

const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// Ctrl-Z, with which editors for DOS end a file.
const END_OF_FILE: char = '\x1A';

/// Reads at most so many MiB, and gives them as text whose lines end with LF.
pub fn read(source: impl Read, mebibytes: u64) -> io::Result<String> {
    let bytes = read_bytes(source, mebibytes)?;
    Ok(with_line_feeds(&decode(&bytes)?).into_owned())
}

/// Reads at most so many MiB of anything; a device such as `/dev/zero` has no end.
pub fn read_bytes(source: impl Read, mebibytes: u64) -> io::Result<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), mebibytes.saturating_mul(1 << 20));
    let mut source = source.take(limit.saturating_add(1));
    if source.read_to_end(&mut bytes)? as u64 > limit {
        let complaint = format!("larger than {mebibytes} MiB");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, complaint));
    }
    Ok(bytes)
}

/// The characters of a file, without the marks at its start and its end. Line ends stay.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let encoding = Encoding::of(bytes);
    let text = encoding.decode(bytes);
    // Any bytes are Windows-1252 or UTF-16, so only this tells a picture or a ROM from text.
    if encoding != Encoding::Utf8 && text.contains('\0') {
        let complaint = "not UTF-8 text, nor UTF-16 or Windows-1252";
        return Err(io::Error::new(io::ErrorKind::InvalidData, complaint));
    }
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    Ok(text.trim_end_matches(END_OF_FILE).to_owned())
}

/// Turns each CR LF and each CR into LF.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text.into(),
    }
}
