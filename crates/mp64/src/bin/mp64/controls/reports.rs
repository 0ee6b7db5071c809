//! What a terminal's input says about keys, the mouse and the focus.
//!
//! A terminal with the kitty keyboard protocol reports every key as a sequence,
//!
//! ```text
//! ESC [ key : shifted : us-key ; 1 + modifiers : event ; text u
//! ```
//!
//! where event 1 is a press, 2 a repeat and 3 a release. Crossterm's reader drops `us-key`, which
//! alone tells the position, and keeps from `KEY` the bytes that it does not know.

use super::layout;
use super::xterm::{self, Modifiers};

/// A longer sequence is passed on as typed bytes.
pub const MAX_SEQUENCE: usize = 128;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Report {
    /// Bytes for `KEY`.
    Typed(Vec<u8>),
    /// The key with this USB HID usage has gone down, or repeats.
    Down(u8),
    Up(u8),
    /// The mouse is over this column and row, from 0.
    Mouse(u32, u32),
    /// Its button, 0 left, 1 middle or 2 right, has gone down or up.
    Click(u32, bool),
    Wheel(i32),
    FocusLost,
}

#[derive(Default)]
pub struct Decoder {
    /// The start of a sequence that has been cut in two.
    unfinished: Vec<u8>,
}

impl Decoder {
    pub fn decode(&mut self, bytes: &[u8]) -> Vec<Report> {
        let input = [&std::mem::take(&mut self.unfinished), bytes].concat();
        let (mut rest, mut reports) = (&input[..], Vec::new());
        while !rest.is_empty() {
            let Some(length) = length_of_first(rest) else {
                self.unfinished = rest.into();
                break;
            };
            reports.extend(interpret(&rest[..length]));
            rest = &rest[length..];
        }
        reports
    }

    pub fn is_waiting(&self) -> bool {
        !self.unfinished.is_empty()
    }

    /// What has waited for the rest of a sequence in vain.
    pub fn give_up(&mut self) -> Vec<Report> {
        let bytes = std::mem::take(&mut self.unfinished);
        bytes.chunks(1).flat_map(interpret).collect()
    }
}

/// Of the byte or sequence that `input` starts with, unless it is cut short.
fn length_of_first(input: &[u8]) -> Option<usize> {
    let [0x1b, b'[' | b'O', body @ ..] = input else {
        return (input != [0x1b]).then_some(1);
    };
    let is_inside = |byte: &&u8| (0x20..0x40).contains(*byte);
    let inside = body.iter().take(MAX_SEQUENCE).take_while(is_inside).count();
    Some(match body.get(inside)? {
        0x40..0x7f => inside + 3,
        _ => 1,
    })
}

/// The parameters of a sequence, each of which has parts.
struct Fields<'a>(&'a str);

impl Fields<'_> {
    fn parts(&self, field: usize) -> impl Iterator<Item = Option<u32>> {
        let field = self.0.split(';').nth(field).unwrap_or_default();
        field.split(':').map(|part| part.parse().ok())
    }

    fn get(&self, field: usize, part: usize) -> Option<u32> {
        self.parts(field).nth(part)?
    }

    fn modifiers(&self) -> Modifiers {
        let bits = self.get(1, 0).unwrap_or(1).saturating_sub(1);
        let [shift, alt, control] = [1, 2, 4].map(|bit| bits & bit != 0);
        Modifiers {
            shift,
            alt,
            control,
        }
    }

    /// For a key whose press sends `bytes`.
    fn key(&self, usage: Option<u8>, bytes: Vec<u8>) -> Vec<Report> {
        match self.get(1, 1) {
            Some(3) => Vec::from_iter(usage.map(Report::Up)),
            _ => pressed(usage, bytes),
        }
    }
}

fn pressed(usage: Option<u8>, bytes: Vec<u8>) -> Vec<Report> {
    let typed = (!bytes.is_empty()).then_some(Report::Typed(bytes));
    usage.map(Report::Down).into_iter().chain(typed).collect()
}

fn interpret(piece: &[u8]) -> Vec<Report> {
    let [0x1b, _, parameters @ .., last] = piece else {
        return pressed(layout::usage_of(piece[0].into()), piece.into());
    };
    let parameters = str::from_utf8(parameters).unwrap_or_default();
    let fields = Fields(parameters);
    match (parameters.as_bytes().first(), char::from(*last)) {
        (None, 'I') => Vec::new(),
        (None, 'O') => vec![Report::FocusLost],
        (Some(b'<'), last @ ('M' | 'm')) => mouse(&Fields(&parameters[1..]), last == 'M'),
        // The answer to a question that was given up on.
        (Some(b'?'), _) => Vec::new(),
        (Some(_), 'u') => kitty_key(&fields),
        (_, last) => {
            let usage = xterm::special_usage(fields.get(0, 0).unwrap_or(1), last);
            let plain = usage.and_then(|it| xterm::special(it, fields.modifiers()));
            fields.key(usage, plain.unwrap_or_else(|| piece.into()))
        }
    }
}

fn mouse(fields: &Fields, is_down: bool) -> Vec<Report> {
    const MODIFIERS: u32 = 4 | 8 | 16;
    let [code, column, row] = [0, 1, 2].map(|field| fields.get(field, 0).unwrap_or(0));
    let place = Report::Mouse(column.saturating_sub(1), row.saturating_sub(1));
    match code & !MODIFIERS {
        button @ 0..3 => vec![place, Report::Click(button, is_down)],
        64 => vec![place, Report::Wheel(1)],
        65 => vec![place, Report::Wheel(-1)],
        _ => vec![place],
    }
}

/// The keys that have no character are numbered in Unicode's private use area.
const PRIVATE: std::ops::Range<u32> = 0xE000..0xF900;
const KEYPAD_ENTER: u32 = 57414;

fn kitty_key(fields: &Fields) -> Vec<Report> {
    let (code, held) = (fields.get(0, 0).unwrap_or(0), fields.modifiers());
    let character = |code: u32| char::from_u32(code).filter(|_| !PRIVATE.contains(&code));
    let us_key = fields.get(0, 2).unwrap_or(code);
    let usage = character(us_key).map_or(private_usage(us_key), layout::usage_of);
    if let Some(bytes) = private_usage(code).and_then(|it| xterm::special(it, held)) {
        return fields.key(usage, bytes);
    }
    let mut text: String = fields.parts(2).flatten().filter_map(character).collect();
    if text.is_empty() {
        text.extend(match code {
            0 => None,
            KEYPAD_ENTER => Some('\r'),
            _ => character(fields.get(0, 1).filter(|_| held.shift).unwrap_or(code)),
        });
    }
    let latin = usage.and_then(layout::character_at);
    fields.key(usage, xterm::typed(&text, latin, held))
}

fn private_usage(code: u32) -> Option<u8> {
    const KEYPAD: [u8; 16] = *b"\x62\x59\x5A\x5B\x5C\x5D\x5E\x5F\x60\x61\x63\x54\x55\x56\x57\x58";
    const KEYPAD_AS_CURSOR: [u8; 10] = *b"\x50\x4F\x52\x51\x4B\x4E\x4A\x4D\x49\x4C";
    const SHIFT_CTRL_ALT_SUPER: [u8; 4] = [0xE1, 0xE0, 0xE2, 0xE3];
    let from = |first: u32| (code - first) as usize;
    Some(match code {
        57358 => 0x39, // Caps Lock
        57399..=KEYPAD_ENTER => KEYPAD[from(57399)],
        57417..=57426 => KEYPAD_AS_CURSOR[from(57417)],
        57441..=57444 => SHIFT_CTRL_ALT_SUPER[from(57441)],
        57447..=57450 => SHIFT_CTRL_ALT_SUPER[from(57447)] + 4,
        _ => return None,
    })
}
