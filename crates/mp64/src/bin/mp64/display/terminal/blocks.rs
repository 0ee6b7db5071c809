//! A picture in half blocks, two pixels to a character.

use crossterm::Command;
use crossterm::cursor::MoveTo;
use crossterm::style::{Color, Colored, Colors, ResetColor, SetColors};
use mp64::Frame;

use crate::display::{fit, resample};

/// What stands for color under `NO_COLOR`, darkest first.
const SHADES: [char; 5] = [' ', '░', '▒', '▓', '█'];

/// The colors of the upper and the lower half of a character.
pub type Cell = [[u8; 3]; 2];

/// The columns and rows that `frame` takes, of so many at most.
pub fn area(frame: &Frame, (columns, rows): (u16, u16)) -> (u16, u16) {
    let (width, height) = fit(frame, (columns.into(), 2 * u32::from(rows)));
    (width as u16, height.div_ceil(2) as u16)
}

pub fn cells(frame: &Frame, (columns, rows): (u16, u16)) -> Vec<Cell> {
    let pixels = resample(frame, (columns.into(), 2 * u32::from(rows)));
    let cells = pixels.chunks(2 * usize::from(columns)).flat_map(|pair| {
        let (upper, lower) = pair.split_at(columns.into());
        (upper.iter().zip(lower)).map(|(&upper, &lower)| [upper, lower])
    });
    cells.collect()
}

/// Draws, from the top left, those of the cells that are not yet `drawn`.
pub fn changes(cells: &[Cell], drawn: &[Cell], columns: u16) -> String {
    let (mut painter, mut cursor) = (Painter::default(), None);
    for (at, &cell) in cells.iter().enumerate() {
        let place = (
            (at % columns as usize) as u16,
            (at / columns as usize) as u16,
        );
        if drawn.get(at) != Some(&cell) {
            if cursor.replace((place.0 + 1, place.1)) != Some(place) {
                painter.command(MoveTo(place.0, place.1));
            }
            painter.paint(cell);
        }
    }
    painter.reset();
    painter.text
}

/// The cells as lines of text.
pub fn lines(cells: &[Cell], columns: u16) -> String {
    let mut painter = Painter::default();
    for line in cells.chunks(columns.into()) {
        line.iter().for_each(|&cell| painter.paint(cell));
        painter.reset();
        painter.text.push('\n');
    }
    painter.text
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
