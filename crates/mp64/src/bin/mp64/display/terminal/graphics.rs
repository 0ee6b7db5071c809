//! Terminals that draw pixels.

use std::env;

use crossterm::style::Colored;
use mp64::{Frame, Machine};

use super::{kitty, sixel};
use crate::console::{Console, modes};
use crate::display::{fit, resample};
use crate::status::Outcome;

const CELL_SIZE_QUESTION: &str = "\x1b[16t";

/// The pixels of a character, where the terminal does not tell.
const USUAL_CELL: (u32, u32) = (8, 16);

/// Xterm takes no larger picture, and a larger one would take long to send.
const MAX_SIDE: u32 = 1000;

enum Protocol {
    Kitty,
    /// With this many colors.
    Sixel(u32),
}

pub struct Graphics {
    protocol: Protocol,
    cell: (u32, u32),
}

impl Graphics {
    /// Asks the terminal, unless `MP64_GRAPHICS` says what it has.
    pub fn find(console: &mut Console, machine: &mut Machine) -> Outcome<Option<Self>> {
        let chosen = env::var("MP64_GRAPHICS").unwrap_or_default();
        if chosen == "blocks" || Colored::ansi_color_disabled_memoized() {
            return Ok(None);
        }
        // These take kitty's question for a title, and others print it.
        let is_multiplexed = ["TMUX", "STY"].iter().any(|it| env::var_os(it).is_some());
        let kitty = if is_multiplexed { "" } else { kitty::QUESTION };
        let questions = format!(
            "\x1b7{kitty}{CELL_SIZE_QUESTION}{}\x1b8\x1b[K",
            sixel::QUESTION
        );
        let (answers, typed) = console.inquire(&questions)?;
        machine.send(typed);
        let sixel = Protocol::Sixel(sixel::colors(&answers));
        let protocol = match chosen.as_str() {
            "kitty" => Protocol::Kitty,
            "sixel" => sixel,
            _ if kitty::is_offered(&answers) => Protocol::Kitty,
            _ if sixel::is_offered(&answers) => sixel,
            _ => return Ok(None),
        };
        let cell = match answers.numbers("[6;", "t")[..] {
            [height @ 1..=MAX_SIDE, width @ 1..=MAX_SIDE] => (width, height),
            _ => USUAL_CELL,
        };
        Ok(Some(Self { protocol, cell }))
    }

    /// The font may have changed since the terminal was asked.
    fn cell(&self) -> (u32, u32) {
        modes::cell_size().unwrap_or(self.cell)
    }

    /// Whole multiples where the frame fits, since they are sharp; else all of it, smaller.
    fn size(&self, frame: &Frame, (columns, rows): (u16, u16)) -> (u32, u32) {
        let side = |cells: u16, pixels: u32| (u32::from(cells) * pixels).min(MAX_SIDE);
        let room = (side(columns, self.cell().0), side(rows, self.cell().1));
        match (room.0 / frame.width()).min(room.1 / frame.height()) {
            0 => fit(frame, room),
            times => (times * frame.width(), times * frame.height()),
        }
    }

    /// The columns and rows that `frame` takes, of so many at most.
    pub fn area(&self, frame: &Frame, room: (u16, u16)) -> (u16, u16) {
        let ((width, height), cell) = (self.size(frame, room), self.cell());
        (
            width.div_ceil(cell.0) as u16,
            height.div_ceil(cell.1) as u16,
        )
    }

    /// What draws it at the cursor.
    pub fn draw(&self, frame: &Frame, room: (u16, u16)) -> String {
        let size = self.size(frame, room);
        let times = (size.0 / frame.width()).max(1);
        let size = (size.0 / times, size.1 / times);
        let (pixels, width, times) = (resample(frame, size), size.0 as usize, times as usize);
        match self.protocol {
            Protocol::Kitty => kitty::draw(&pixels, width, times),
            Protocol::Sixel(colors) => sixel::draw(&pixels, width, times, colors),
        }
    }
}
