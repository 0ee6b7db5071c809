//! The listing: each line of source beside its address and bytes.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use crate::Assembly;
use crate::diagnostic::Line;

#[derive(Debug)]
pub(crate) struct Row {
    pub line: Rc<Line>,
    pub bytes: Range<usize>,
}

/// Displays each line of source, macros expanded, beside its address and first bytes.
pub struct Listing<'a>(&'a Assembly);

impl Assembly {
    /// The program's listing.
    pub fn listing(&self) -> Listing<'_> {
        Listing(self)
    }
}

/// Enough for the longest instruction.
const SHOWN_BYTES: usize = 11;

/// The first bytes in hexadecimal, with a `+` if there are more.
pub(crate) fn hex(bytes: &[u8]) -> String {
    let shown = bytes.iter().take(SHOWN_BYTES);
    let digits: Vec<_> = shown.map(|byte| format!("{byte:02X}")).collect();
    digits.join(" ") + if bytes.len() > SHOWN_BYTES { "+" } else { "" }
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Row { line, bytes } in &self.0.lines {
            let hex = hex(&self.0.bytes[bytes.clone()]);
            let (address, width) = (bytes.start, 3 * SHOWN_BYTES);
            let row = format!("{address:06X}  {hex:width$} {}", line.text);
            writeln!(f, "{}", row.trim_end())?;
        }
        Ok(())
    }
}
