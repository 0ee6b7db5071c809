//! How an entry is spelled as a line of a recording, and read again.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::{Arrival, Entry, Gate, Moment, Note};
use crate::{Gesture, MouseButton, PadButton, Switch};

/// 580 years.
const LAST_FRAME: u64 = 1 << 40;

const PAD_BUTTONS: [(&str, PadButton); 8] = [
    ("left", PadButton::Left),
    ("right", PadButton::Right),
    ("up", PadButton::Up),
    ("down", PadButton::Down),
    ("a", PadButton::A),
    ("b", PadButton::B),
    ("start", PadButton::Start),
    ("select", PadButton::Select),
];

const MOUSE_BUTTONS: [(&str, MouseButton); 5] = [
    ("left", MouseButton::Left),
    ("right", MouseButton::Right),
    ("middle", MouseButton::Middle),
    ("back", MouseButton::Back),
    ("forward", MouseButton::Forward),
];

/// Runs of keys, each with the USB HID usage of its first. Any other key goes by `#` and its usage.
const KEYS: [(u8, &str); 5] = [
    (4, "a b c d e f g h i j k l m n o p q r s t u v w x y z"),
    (30, "1 2 3 4 5 6 7 8 9 0 enter escape backspace tab space"),
    (58, "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12"),
    (
        73,
        "insert home page-up delete end page-down right left down up",
    ),
    (
        224,
        "left-ctrl left-shift left-alt left-gui right-ctrl right-shift right-alt right-gui",
    ),
];

fn keys() -> impl Iterator<Item = (&'static str, u8)> {
    (KEYS.into_iter()).flat_map(|(first, names)| names.split(' ').zip(first..))
}

fn name_of<T: PartialEq>(
    names: impl IntoIterator<Item = (&'static str, T)>,
    value: T,
) -> Result<&'static str, fmt::Error> {
    let found = names.into_iter().find(|it| it.1 == value);
    found.map(|it| it.0).ok_or(fmt::Error)
}

/// Any bytes, between quotes and in printable ASCII.
pub struct Quoted<'a>(pub &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.iter().try_for_each(|&byte| match byte {
            b'\'' => f.write_char('\''),
            _ => write!(f, "{}", byte.escape_ascii()),
        })?;
        f.write_char('"')
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.moment.frame)?;
        match self.moment.gate {
            Gate::Frame => {}
            Gate::Poll(number) => write!(f, "poll {number} ")?,
            Gate::Wait(number) => write!(f, "wait {number} ")?,
            Gate::Done => write!(f, "done ")?,
        }
        match &self.note {
            Note::Arrival(arrival) => spell_arrival(arrival, f),
            Note::Look => write!(f, "look"),
            Note::Screen(sum) => write!(f, "check screen {sum:08x}"),
            Note::Printed(sum) => write!(f, "check output {sum:08x}"),
            Note::End => write!(f, "end"),
        }
    }
}

fn spell_arrival(arrival: &Arrival, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match arrival {
        Arrival::Typed(bytes) => write!(f, "type {}", Quoted(bytes)),
        Arrival::EndOfInput => write!(f, "end-of-input"),
        Arrival::Withdrawal => write!(f, "untype"),
        Arrival::Interrupt => write!(f, "interrupt"),
        Arrival::TerminalSize(columns, rows) => write!(f, "terminal {columns} {rows}"),
        Arrival::NetworkFrame(bytes) => write!(f, "network frame {}", Quoted(bytes)),
        Arrival::NetworkLive(true) => write!(f, "network live"),
        Arrival::NetworkLive(false) => write!(f, "network quiet"),
        Arrival::Seed(seed) => write!(f, "seed {seed}"),
        Arrival::Gesture(gesture) => match *gesture {
            Gesture::Press(switch) => spell_switch("press", switch, f),
            Gesture::Release(switch) => spell_switch("release", switch, f),
            Gesture::ReleaseAll => write!(f, "release all"),
            Gesture::Point(x, y) => write!(f, "point {x} {y}"),
            Gesture::Scroll(notches) => write!(f, "scroll {notches}"),
            Gesture::Connect(player) => write!(f, "connect {player}"),
            Gesture::Disconnect(player) => write!(f, "disconnect {player}"),
            _ => Err(fmt::Error),
        },
    }
}

fn spell_switch(verb: &str, switch: Switch, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match switch {
        Switch::Key(usage) => match name_of(keys(), usage) {
            Ok(name) => write!(f, "{verb} key {name}"),
            Err(_) => write!(f, "{verb} key #{usage}"),
        },
        Switch::Pad(player, it) => write!(f, "{verb} pad {player} {}", name_of(PAD_BUTTONS, it)?),
        Switch::Mouse(button) => write!(f, "{verb} mouse {}", name_of(MOUSE_BUTTONS, button)?),
        _ => Err(fmt::Error),
    }
}

impl Entry {
    pub fn read(words: &mut Words) -> Result<Self, String> {
        let frame = words.number("a frame")?;
        if frame > LAST_FRAME {
            return Err(format!("the last frame is {LAST_FRAME}"));
        }
        let gate = match () {
            () if words.accept("poll") => Gate::Poll(words.number("a count")?),
            () if words.accept("wait") => Gate::Wait(words.number("a count")?),
            () if words.accept("done") => Gate::Done,
            () => Gate::Frame,
        };
        let note = match words.word("what happens")? {
            "look" => Note::Look,
            "check" if words.accept("screen") => Note::Screen(words.sum()?),
            "check" if words.accept("output") => Note::Printed(words.sum()?),
            "end" => Note::End,
            verb => Note::Arrival(read_arrival(verb, words)?),
        };
        let moment = Moment { frame, gate };
        Ok(Self { moment, note })
    }
}

fn read_arrival(verb: &str, words: &mut Words) -> Result<Arrival, String> {
    Ok(match verb {
        "type" => Arrival::Typed(words.quoted()?),
        "end-of-input" => Arrival::EndOfInput,
        "untype" => Arrival::Withdrawal,
        "interrupt" => Arrival::Interrupt,
        "seed" => Arrival::Seed(words.number("a seed")?),
        "terminal" => Arrival::TerminalSize(words.number("columns")?, words.number("rows")?),
        "network" if words.accept("frame") => Arrival::NetworkFrame(words.quoted()?),
        "network" if words.accept("live") => Arrival::NetworkLive(true),
        "network" if words.accept("quiet") => Arrival::NetworkLive(false),
        _ => Arrival::Gesture(match verb {
            "press" => Gesture::Press(read_switch(words)?),
            "release" if words.accept("all") => Gesture::ReleaseAll,
            "release" => Gesture::Release(read_switch(words)?),
            "point" => Gesture::Point(words.number("a column")?, words.number("a row")?),
            "scroll" => Gesture::Scroll(words.number("notches")?),
            "connect" => Gesture::Connect(words.number("a player")?),
            "disconnect" => Gesture::Disconnect(words.number("a player")?),
            "check" | "network" => return Err(Words::unknown(words.word("more")?)),
            _ => return Err(Words::unknown(verb)),
        }),
    })
}

fn read_switch(words: &mut Words) -> Result<Switch, String> {
    Ok(match words.word("`key`, `pad` or `mouse`")? {
        "key" => Switch::Key(match words.0.trim_start().strip_prefix('#') {
            Some(rest) => {
                words.0 = rest;
                words.number("a key's usage")?
            }
            None => words.named(keys())?,
        }),
        "pad" => Switch::Pad(words.number("a player")?, words.named(PAD_BUTTONS)?),
        "mouse" => Switch::Mouse(words.named(MOUSE_BUTTONS)?),
        other => return Err(Words::unknown(other)),
    })
}

/// What is left of a line.
pub struct Words<'a>(pub &'a str);

impl<'a> Words<'a> {
    pub fn unknown(word: &str) -> String {
        format!("`{word:.40}` means nothing here")
    }

    pub fn word(&mut self, wanted: &str) -> Result<&'a str, String> {
        let rest = self.0.trim_start();
        let word;
        (word, self.0) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        match word {
            "" => Err(format!("expected {wanted}")),
            _ => Ok(word),
        }
    }

    /// Takes the next word if it is this one.
    pub fn accept(&mut self, word: &str) -> bool {
        let is_next = self.0.split_whitespace().next() == Some(word);
        is_next && self.word(word).is_ok()
    }

    pub fn finish(mut self) -> Result<(), String> {
        self.word("").map_or(Ok(()), |it| Err(Self::unknown(it)))
    }

    fn number<T: FromStr>(&mut self, wanted: &str) -> Result<T, String> {
        let word = self.word(wanted)?;
        (word.parse()).map_err(|_| format!("expected {wanted}, not `{word:.40}`"))
    }

    fn sum(&mut self) -> Result<u32, String> {
        let word = self.word("a checksum")?;
        u32::from_str_radix(word, 16).map_err(|_| format!("`{word:.40}` is not a checksum"))
    }

    fn named<T>(
        &mut self,
        names: impl IntoIterator<Item = (&'static str, T)>,
    ) -> Result<T, String> {
        let word = self.word("the name of a key or a button")?;
        let found = names.into_iter().find(|it| it.0.eq_ignore_ascii_case(word));
        found.map(|it| it.1).ok_or_else(|| Self::unknown(word))
    }

    /// Reads what [`Quoted`] spells. Other characters stand for their UTF-8.
    pub fn quoted(&mut self) -> Result<Vec<u8>, String> {
        let text = self.0.trim_start().strip_prefix('"');
        let text = text.ok_or("expected text in quotes")?;
        let (mut rest, mut bytes) = (text.bytes(), Vec::new());
        let digit = |it: Option<u8>| char::from(it?).to_digit(16).map(|it| it as u8);
        loop {
            bytes.push(match rest.next().ok_or("a quote is not closed")? {
                b'"' => break,
                b'\\' => match rest.next() {
                    Some(b'n') => b'\n',
                    Some(b'r') => b'\r',
                    Some(b't') => b'\t',
                    Some(byte @ (b'"' | b'\\')) => byte,
                    Some(b'x') => match (digit(rest.next()), digit(rest.next())) {
                        (Some(high), Some(low)) => high << 4 | low,
                        _ => return Err(r"\x needs two hex digits".into()),
                    },
                    _ => return Err(r#"the escapes are \n, \r, \t, \", \\ and \x"#.into()),
                },
                byte => byte,
            });
        }
        self.0 = &text[text.len() - rest.len()..];
        Ok(bytes)
    }
}
