//! Sixel graphics: bands of six rows, each drawn once for each of its colors.

use std::collections::HashMap;
use std::fmt::Write;

use crate::console::Answers;

/// How many colors a picture may have.
pub const QUESTION: &str = "\x1b[?1;1;0S";

pub fn is_offered(answers: &Answers) -> bool {
    // The first attribute is the terminal's class.
    answers.numbers("[?", "c").iter().skip(1).any(|&it| it == 4)
}

pub fn colors(answers: &Answers) -> u32 {
    let told = answers.numbers("[?1;0;", "S");
    told.first().map_or(256, |&count| count.clamp(8, 256))
}

/// Rows of `width` pixels, each shown `times` as large.
pub fn draw(pixels: &[[u8; 3]], width: usize, times: usize, colors: u32) -> String {
    let (palette, indices) = reduce(pixels, colors as usize);
    let height = pixels.len() / width * times;
    let mut text = format!("\x1bP0;1q\"1;1;{};{height}", width * times);
    for (index, color) in palette.iter().enumerate() {
        let [r, g, b] = color.map(|it| (u32::from(it) * 100 + 127) / 255);
        _ = write!(text, "#{index};2;{r};{g};{b}");
    }
    // For each color of the band, the rows that have it in each column.
    let mut band = vec![Vec::new(); palette.len()];
    for top in (0..height).step_by(6) {
        for y in top..height.min(top + 6) {
            for (x, &index) in indices[y / times * width..][..width].iter().enumerate() {
                let columns = &mut band[usize::from(index)];
                columns.resize(columns.len().max(x + 1), 0);
                columns[x] |= 1 << (y - top);
            }
        }
        for (index, columns) in band.iter_mut().enumerate().filter(|it| !it.1.is_empty()) {
            _ = write!(text, "#{index}");
            for run in columns.chunk_by(u8::eq) {
                let (sixel, count) = (char::from(b'?' + run[0]), run.len() * times);
                match count {
                    ..4 => text.extend(std::iter::repeat_n(sixel, count)),
                    _ => _ = write!(text, "!{count}{sixel}"),
                }
            }
            text.push('$');
            columns.clear();
        }
        text.extend((top + 6 < height).then_some('-'));
    }
    text + "\x1b\\"
}

/// A palette of `most` colors at most, and each pixel's place in it. Colors that differ only in
/// their lowest bits share a place if they must.
fn reduce(pixels: &[[u8; 3]], most: usize) -> (Vec<[u8; 3]>, Vec<u8>) {
    let without = |bits: u32| {
        let (mut palette, mut places) = (Vec::new(), HashMap::new());
        let mut indices = Vec::with_capacity(pixels.len());
        for run in pixels.chunk_by(|a, b| a == b) {
            let place = *places
                .entry(run[0].map(|it| it >> bits))
                .or_insert_with(|| {
                    palette.push(run[0]);
                    palette.len() - 1
                });
            (place < most).then(|| indices.resize(indices.len() + run.len(), place as u8))?;
        }
        Some((palette, indices))
    };
    (0..8)
        .find_map(without)
        .expect("one bit of each component makes eight colors")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_has_a_line_for_each_color() {
        let (red, blue) = ([255, 0, 0], [0, 0, 128]);
        let drawn = draw(&[red, blue, blue, blue], 2, 4, 256);
        let palette = "#0;2;100;0;0#1;2;0;0;50";
        let bands = "#0!4N$#1!4o!4~$-#1!8B$";
        assert_eq!(drawn, format!("\x1bP0;1q\"1;1;8;8{palette}{bands}\x1b\\"));
    }

    #[test]
    fn too_many_colors_become_near_ones() {
        let pixels = Vec::from_iter((0..=255).flat_map(|it| [[it, 0, 0], [0, it, 0]]));
        let (palette, indices) = reduce(&pixels, 256);
        for (pixel, index) in pixels.iter().zip(indices) {
            assert_eq!(palette[usize::from(index)], pixel.map(|it| it & !1));
        }
    }
}
