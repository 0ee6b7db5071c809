//! How two pictures differ.

use super::snapshots::Difference;
use crate::picture::{Picture, Pixel};

const MARK: Pixel = [255, 0, 0, 255];

pub fn compare(expected: &Picture, actual: &Picture) -> Option<Difference> {
    let width = expected.width.max(actual.width);
    let height = expected.height.max(actual.height);
    let places = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let differs = |&(x, y): &(u32, u32)| expected.get(x, y) != actual.get(x, y);
    let (x, y) = places().find(differs)?;

    let (mut count, mut left, mut right, mut bottom) = (0, x, x, y);
    for (x, y) in places().filter(differs) {
        (count, left, right, bottom) = (count + 1, left.min(x), right.max(x), y);
    }
    let mut description = match count {
        1 => format!("1 pixel differs, at ({x}, {y})"),
        _ => format!("{count} pixels differ, from ({left}, {y}) to ({right}, {bottom})"),
    };
    let size = |picture: &Picture| format!("{}x{}", picture.width, picture.height);
    description += &match (expected.get(x, y), actual.get(x, y)) {
        (Some(old), Some(new)) if size(expected) == size(actual) => {
            format!(
                "\nat ({x}, {y}): expected {}, actual {}",
                hex(old),
                hex(new)
            )
        }
        _ => format!(
            "\nsize: expected {}, actual {}",
            size(expected),
            size(actual)
        ),
    };
    let mark = |place: (u32, u32)| match actual.get(place.0, place.1) {
        Some(pixel) if !differs(&place) => faded(pixel),
        _ => MARK,
    };
    let pixels = places().map(mark).collect();
    Some(Difference {
        description,
        picture: Some(Picture {
            width,
            height,
            pixels,
        }),
    })
}

fn hex([red, green, blue, alpha]: Pixel) -> String {
    let remark = if alpha == 255 { "" } else { " (transparent)" };
    format!("#{red:02X}{green:02X}{blue:02X}{remark}")
}

/// A dark grey, against which the marks stand out.
fn faded([red, green, blue, _]: Pixel) -> Pixel {
    let level = red / 8 + green / 4 + blue / 16;
    [level, level, level, 255]
}
