//! The screen at the top of the terminal, while the console scrolls below it.

mod blocks;
mod graphics;
mod kitty;
mod sixel;

use mp64::{Frame, Machine};

use super::picture;
use crate::console::{Console, Output, modes};
use crate::status::Outcome;
use blocks::Cell;
use graphics::Graphics;

/// The size to draw for when output goes elsewhere than to a terminal.
const DEFAULT_SIZE: (u16, u16) = (80, 24);

/// The console keeps at least this share of the rows.
const CONSOLE_SHARE: u16 = 6;

/// Where row numbers start, so that `AT-XY` stays below the picture. It is saved with the cursor.
const COUNT_FROM_MARGIN: &str = "\x1b[?6h";
const COUNT_FROM_TOP: &str = "\x1b[?6l";
const SAVE_CURSOR: &str = "\x1b7";
const RESTORE_CURSOR: &str = "\x1b8";

pub struct Terminal {
    /// How it draws pixels, if it can.
    graphics: Option<Graphics>,
    /// The size of the terminal and of the picture, in characters, when room was last made.
    layout: Option<[(u16, u16); 2]>,
    /// What it shows, unless something has drawn over that.
    shown: Option<Frame>,
    cells: Vec<Cell>,
}

impl Terminal {
    pub fn new(console: &mut Console, machine: &mut Machine) -> Outcome<Self> {
        Ok(Self {
            graphics: Graphics::find(console, machine)?,
            layout: None,
            shown: None,
            cells: Vec::new(),
        })
    }

    /// The size of the picture in characters and in the guest's pixels.
    pub fn extent(&self) -> Option<[(u32, u32); 2]> {
        let ([_, (columns, rows)], frame) = (self.layout?, self.shown.as_ref()?);
        let cells = (columns.max(1).into(), rows.max(1).into());
        Some([cells, (frame.width(), frame.height())])
    }

    /// Draws what has changed.
    pub fn show(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        let Some(size) = modes::size().filter(|&(_, rows)| rows > 2) else {
            return Ok(());
        };
        let Some(frame) = picture(machine, self.layout.is_some()) else {
            return Ok(());
        };
        let area = match &self.graphics {
            Some(graphics) => graphics.area(&frame, room(size)),
            None => blocks::area(&frame, room(size)),
        };
        if self.layout.replace([size, area]) != Some([size, area]) {
            modes::note_scrolling_limited();
            output.write(make_room(size.1, area.1).as_bytes())?;
            output.note_cleared();
        }
        if output.take_escapes_seen() {
            (self.shown, self.cells) = Default::default();
        }
        if self.shown.as_ref() == Some(&frame) {
            return Ok(());
        }
        let drawing = match &self.graphics {
            Some(graphics) => format!("\x1b[H{}", graphics.draw(&frame, room(size))),
            None => {
                let drawn = std::mem::replace(&mut self.cells, blocks::cells(&frame, area));
                blocks::changes(&self.cells, &drawn, area.0)
            }
        };
        self.shown = Some(frame);
        if drawing.is_empty() {
            return Ok(());
        }
        output.write_aside(
            format!("{SAVE_CURSOR}{COUNT_FROM_TOP}{drawing}{RESTORE_CURSOR}").as_bytes(),
        )
    }

    /// Has the next picture laid out and drawn from scratch.
    pub fn start_afresh(&mut self) {
        self.layout = self.layout.map(|_| Default::default());
    }

    /// Leaves the last frame in sight. Output that is no terminal gets only this one, as lines.
    pub fn finish(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        let (None, Ok(frame)) = (modes::size(), machine.frame()) else {
            return self.show(machine, output);
        };
        let area = blocks::area(&frame, room(DEFAULT_SIZE));
        output.start_line()?;
        output.write(blocks::lines(&blocks::cells(&frame, area), area.0).as_bytes())
    }
}

/// The columns and rows that the picture may take in a terminal of this size.
fn room((columns, rows): (u16, u16)) -> (u16, u16) {
    (columns, rows - (rows / CONSOLE_SHARE).max(2))
}

/// Scrolls what is there into the terminal's history, and keeps text below the picture.
fn make_room(rows: u16, picture_rows: u16) -> String {
    let (scroll, first) = ("\n".repeat(rows.into()), picture_rows + 1);
    format!("\x1b[0m\x1b7\x1b[r\x1b8{scroll}\x1b[{first};{rows}r{COUNT_FROM_MARGIN}")
}
