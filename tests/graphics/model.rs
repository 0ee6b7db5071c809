//! What the drawing words should do, said one pixel at a time.

pub type Point = (i128, i128);

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub x: i128,
    pub y: i128,
    pub w: i128,
    pub h: i128,
}

impl Rect {
    pub fn contains(self, (x, y): Point) -> bool {
        (self.x..self.x + self.w).contains(&x) && (self.y..self.y + self.h).contains(&y)
    }

    /// The number of a pixel among the rectangle's packed rows.
    pub fn index(self, (x, y): Point) -> Option<usize> {
        self.contains((x, y))
            .then(|| ((y - self.y) * self.w + x - self.x) as usize)
    }

    pub fn points(self) -> impl Iterator<Item = Point> {
        (self.y..self.y + self.h).flat_map(move |y| (self.x..self.x + self.w).map(move |x| (x, y)))
    }
}

impl std::fmt::Display for Rect {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} {} {} {}", self.x, self.y, self.w, self.h)
    }
}

/// A frame, within the bytes around it.
#[derive(Clone)]
pub struct Model {
    pub memory: Vec<u8>,
    pub start: usize,
    pub stride: usize,
    pub pixel_size: usize,
    pub screen: Rect,
    pub clip: Rect,
}

impl Model {
    fn place(&self, (x, y): Point) -> std::ops::Range<usize> {
        let at = self.start + y as usize * self.stride + x as usize * self.pixel_size;
        at..at + self.pixel_size
    }

    pub fn get(&self, point: Point) -> Option<u64> {
        self.screen
            .contains(point)
            .then(|| little_endian(&self.memory[self.place(point)]))
    }

    /// Gives each pixel that may be drawn on the color that `shader` has for it, if any.
    pub fn shade(&mut self, shader: impl Fn(&Self, Point) -> Option<u64>) {
        let before = self.clone();
        for point in before
            .screen
            .points()
            .filter(|&point| before.clip.contains(point))
        {
            if let Some(color) = shader(&before, point) {
                self.memory[before.place(point)]
                    .copy_from_slice(&color.to_le_bytes()[..before.pixel_size]);
            }
        }
    }

    pub fn fill(&mut self, color: u64, shape: impl Fn(Point) -> bool) {
        self.shade(|_, point| shape(point).then_some(color));
    }

    pub fn scroll(&mut self, rows: i128) {
        self.shade(|old, (x, y)| {
            let below = (x, y + rows.max(0));
            Some(
                old.get(below)
                    .filter(|_| old.clip.contains(below))
                    .unwrap_or(0),
            )
        });
    }
}

pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .rfold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// The pixels of a shape that have a neighbour outside it.
pub fn outline(shape: impl Fn(Point) -> bool) -> impl Fn(Point) -> bool {
    move |(x, y)| {
        shape((x, y))
            && ![(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
                .into_iter()
                .all(&shape)
    }
}

pub fn disc(center: Point, radius: i128) -> impl Fn(Point) -> bool {
    move |(x, y)| {
        radius >= 0 && (x - center.0).pow(2) + (y - center.1).pow(2) <= radius * (radius + 1)
    }
}

/// The nearest x in row `y` of the edge that runs down from `top`; halves go away from `top`.
fn crossing(top: Point, bottom: Point, y: i128) -> i128 {
    let (dx, dy) = (bottom.0 - top.0, bottom.1 - top.1);
    top.0 + dx.signum() * ((2 * dx.abs() * (y - top.1) + dy) / (2 * dy))
}

/// The leftmost and rightmost points of an edge in row `y`.
fn crossings(a: Point, b: Point, y: i128) -> Option<[i128; 2]> {
    let (top, bottom) = if a.1 <= b.1 { (a, b) } else { (b, a) };
    let ends = || {
        if a.1 == b.1 {
            [a.0, b.0]
        } else {
            [crossing(top, bottom, y); 2]
        }
    };
    (top.1..=bottom.1).contains(&y).then(ends)
}

pub fn line(a: Point, b: Point) -> impl Fn(Point) -> bool {
    let steep = (a.0 - b.0).abs() < (a.1 - b.1).abs();
    let turn = move |(x, y): Point| if steep { (x, y) } else { (y, x) };
    move |point| {
        let (across, along) = turn(point);
        crossings(turn(a), turn(b), along).is_some_and(|ends| ends[0] == across)
    }
}

pub fn triangle([a, b, c]: [Point; 3]) -> impl Fn(Point) -> bool {
    move |(x, y)| {
        let edges = [(a, b), (b, c), (c, a)].map(|(from, to)| crossings(from, to, y));
        let mut ends = edges.into_iter().flatten().flatten();
        ends.clone().any(|end| end <= x) && ends.any(|end| end >= x)
    }
}

/// Characters side by side from `corner`, with each pixel of the font `size` times as wide.
pub fn text(font: &[u8], text: &[u8], corner: Point, size: i128) -> impl Fn(Point) -> bool {
    move |(x, y)| {
        let (x, y) = (
            (x - corner.0).div_euclid(size),
            (y - corner.1).div_euclid(size),
        );
        let inside = (0..8 * text.len() as i128).contains(&x) && (0..8).contains(&y);
        inside
            && text[x as usize / 8]
                .min(127)
                .checked_sub(b' ')
                .is_some_and(|glyph| font[usize::from(glyph) * 8 + y as usize] >> (x % 8) & 1 != 0)
    }
}
