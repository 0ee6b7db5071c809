//! The screen in half blocks at the top of the terminal, while the console scrolls below it.

use crossterm::Command;
use crossterm::cursor::{MoveTo, RestorePosition, SavePosition};
use crossterm::style::{Color, Colored, Colors, ResetColor, SetColors};
use mp64::{Frame, Machine};

use super::{fit, picture, resample};
use crate::console::{Output, modes};
use crate::status::Outcome;

/// The size to draw for when output goes elsewhere than to a terminal.
const DEFAULT_SIZE: (u16, u16) = (80, 24);

/// The console keeps at least this share of the rows.
const CONSOLE_SHARE: u16 = 6;

/// What stands for color under `NO_COLOR`, darkest first.
const SHADES: [char; 5] = [' ', '░', '▒', '▓', '█'];

/// Where row numbers start, so that `AT-XY` stays below the picture. It is saved with the cursor.
const COUNT_FROM_MARGIN: &str = "\x1b[?6h";
const COUNT_FROM_TOP: &str = "\x1b[?6l";

/// The colors of the upper and the lower half of a character.
type Cell = [[u8; 3]; 2];

#[derive(Default)]
pub struct Terminal {
    /// The size of the terminal and of the picture, in characters, when room was last made.
    layout: Option<[(u16, u16); 2]>,
    drawn: Vec<Cell>,
}

impl Terminal {
    /// Draws the characters that have changed.
    pub fn show(&mut self, machine: &Machine, output: &mut Output) -> Outcome {
        let Some(size) = modes::size().filter(|&(_, rows)| rows > 2) else {
            return Ok(());
        };
        let Some(frame) = picture(machine, self.layout.is_some()) else {
            return Ok(());
        };
        let (cells, area) = cells(&frame, size);
        let mut painter = Painter::default();
        if self.layout.replace([size, area]) != Some([size, area]) {
            modes::note_scrolling_limited();
            output.write(make_room(size.1, area.1).as_bytes())?;
            output.note_cleared();
        }
        if output.take_escapes_seen() {
            self.drawn.clear();
        }
        if cells == self.drawn {
            return Ok(());
        }
        painter.command(SavePosition);
        painter.text += COUNT_FROM_TOP;
        let mut cursor = None;
        for (at, &cell) in cells.iter().enumerate() {
            let place = ((at % area.0 as usize) as u16, (at / area.0 as usize) as u16);
            if self.drawn.get(at) != Some(&cell) {
                if cursor.replace((place.0 + 1, place.1)) != Some(place) {
                    painter.command(MoveTo(place.0, place.1));
                }
                painter.paint(cell);
            }
        }
        painter.reset();
        painter.command(RestorePosition);
        self.drawn = cells;
        output.write_aside(painter.text.as_bytes())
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
        let (cells, (columns, _)) = cells(&frame, DEFAULT_SIZE);
        let mut painter = Painter::default();
        for line in cells.chunks(columns.into()) {
            line.iter().for_each(|&cell| painter.paint(cell));
            painter.reset();
            painter.text.push('\n');
        }
        output.start_line()?;
        output.write(painter.text.as_bytes())
    }
}

/// `frame` as characters for a terminal of this size, and their columns and rows.
fn cells(frame: &Frame, (columns, rows): (u16, u16)) -> (Vec<Cell>, (u16, u16)) {
    let rows = rows - (rows / CONSOLE_SHARE).max(2);
    let (width, height) = fit(frame, (columns.into(), 2 * u32::from(rows)));
    let rows = height.div_ceil(2);
    let pixels = resample(frame, (width, 2 * rows));
    let cells = pixels.chunks(2 * width as usize).flat_map(|pair| {
        let (upper, lower) = pair.split_at(width as usize);
        upper
            .iter()
            .zip(lower)
            .map(|(&upper, &lower)| [upper, lower])
    });
    (cells.collect(), (width as u16, rows as u16))
}

/// Scrolls what is there into the terminal's history, and keeps text below the picture.
fn make_room(rows: u16, picture_rows: u16) -> String {
    let (scroll, first) = ("\n".repeat(rows.into()), picture_rows + 1);
    format!("\x1b[0m\x1b7\x1b[r\x1b8{scroll}\x1b[{first};{rows}r{COUNT_FROM_MARGIN}")
}

#[derive(Default)]
struct Painter {
    text: String,
    colors: Option<Cell>,
}

impl Painter {
    fn command(&mut self, command: impl Command) {
        _ = command.write_ansi(&mut self.text);
    }

    fn paint(&mut self, cell: Cell) {
        if Colored::ansi_color_disabled_memoized() {
            let light =
                |[r, g, b]: [u8; 3]| 2 * usize::from(r) + 5 * usize::from(g) + usize::from(b);
            let shade = (light(cell[0]) + light(cell[1])) * SHADES.len() / (16 * 256);
            return self.text.push(SHADES[shade]);
        }
        if self.colors.replace(cell) != Some(cell) {
            let [upper, lower] = cell.map(|[r, g, b]| Color::Rgb { r, g, b });
            self.command(SetColors(Colors::new(upper, lower)));
        }
        self.text.push('▀');
    }

    fn reset(&mut self) {
        if self.colors.take().is_some() {
            self.command(ResetColor);
        }
    }
}
