//! The command's reader of a terminal's keys. The command is no library, so its files are taken
//! as they are.

#![allow(dead_code, reason = "the window uses the rest")]

#[path = "../../mp64/src/bin/mp64/controls/layout.rs"]
mod layout;
#[path = "../../mp64/src/bin/mp64/controls/reports.rs"]
mod reports;
#[path = "../../mp64/src/bin/mp64/controls/xterm.rs"]
mod xterm;

use crate::dice::Dice;
use reports::{Decoder, Report};

const PIECES: &str =
    "\x1b[ \x1b[ \x1b[< \x1bO \x1b ; ; : 1 3 13 97 57414 57426 99999999999 u u ~ A M é";

fn decode(input: &[u8], piece: usize) -> Vec<Report> {
    let mut decoder = Decoder::default();
    let mut reports = Vec::from_iter(input.chunks(piece).flat_map(|it| decoder.decode(it)));
    reports.extend(decoder.give_up());
    reports
}

/// Any input gives the same reports, however it is cut up on its way.
pub fn terminal(input: &[u8]) {
    let (mut dice, pieces) = (Dice::new(input), Vec::from_iter(PIECES.split(' ')));
    let likely: String = (0..40).map(|_| dice.pick(&pieces)).collect();
    for input in [input, likely.as_bytes()] {
        assert_eq!(decode(input, 1), decode(input, usize::MAX));
    }
}
