//! Random calls on random screens, checked against the model. Every byte near the frame is compared.

use fastrand::Rng;
use mp64::Machine;
use mp64_isa::map::memory::{HBW_BASE, HBW_SIZE, VRAM_BASE};

use super::model::{self, Model, Point, Rect, little_endian, outline};
use crate::support::forth::cells;
use crate::support::machines;

/// Where images lie: off alignment, and out of the frame's way.
const IMAGE: u64 = VRAM_BASE + 3;
const MARGIN: usize = 200;

pub struct Trial {
    pub machine: Machine,
    pub random: Rng,
    font: Vec<u8>,
    pub model: Model,
    /// The address of the model's memory.
    origin: u64,
    /// The code that made the screen.
    setup: String,
}

impl Trial {
    fn new_screen(&mut self, mode: usize) {
        let random = &mut self.random;
        let widest = if random.bool() { 20 } else { 200 };
        let (w, h, pixel_size) = (
            random.usize(1..=widest),
            random.usize(1..=30),
            [1, 2, 2, 4][mode],
        );
        let stride = w * pixel_size
            + if random.bool() {
                0
            } else {
                random.usize(1..70)
            };
        let size = (h - 1) * stride + w * pixel_size;
        // A frame may touch either end of memory, where one byte too far is a fault.
        let (start, after) = random
            .choice([(0, MARGIN), (MARGIN, 0), (MARGIN, MARGIN)])
            .unwrap();
        let length = start + size + after;
        self.origin = match (start, after) {
            (0, _) => HBW_BASE,
            (_, 0) => HBW_BASE + HBW_SIZE - length as u64,
            _ => HBW_BASE + random.u64(0..64),
        };
        let screen = Rect {
            x: 0,
            y: 0,
            w: w as i128,
            h: h as i128,
        };
        let base = self.origin + start as u64;
        self.setup = format!("{w} {h} {mode} GFX-INIT {base} FB-BASE! {stride} FB-STRIDE!");
        let clip = if self.random.u8(..3) == 0 {
            self.rect()
        } else {
            screen
        };
        if clip.to_string() != screen.to_string() {
            self.setup += &format!(" {clip} GFX-CLIP");
        }
        self.machine.eval(&self.setup).unwrap();
        let memory = self.noise(self.origin, length, 256);
        self.model = Model {
            memory,
            start,
            stride,
            pixel_size,
            screen,
            clip,
        };
    }

    fn noise(&mut self, address: u64, length: usize, values: u16) -> Vec<u8> {
        let bytes: Vec<_> = (0..length)
            .map(|_| self.random.u16(..values) as u8)
            .collect();
        self.machine
            .memory_mut(address, length as u64)
            .unwrap()
            .copy_from_slice(&bytes);
        bytes
    }

    /// Mostly on or near a side of `size` pixels, but sometimes close to `far` or its negative.
    fn coordinate(&mut self, size: i128, far: i64) -> i128 {
        match self.random.u8(..16) {
            0 => i128::from(far) - self.random.i128(0..9),
            1 => -i128::from(far) - 1 + self.random.i128(0..9),
            2..6 => self.random.i128(-size - 9..2 * size + 9),
            _ => self.random.i128(-1..=size),
        }
    }

    pub fn point(&mut self, far: i64) -> Point {
        let Rect { w, h, .. } = self.model.screen;
        (self.coordinate(w, far), self.coordinate(h, far))
    }

    fn rect(&mut self) -> Rect {
        let ((x, y), (w, h)) = (self.point(i64::MAX), self.point(i64::MAX));
        Rect { x, y, w, h }
    }

    /// A place for an image, and its pixels, each byte of them below `values`.
    fn image(&mut self, values: u16) -> (Rect, Vec<u64>) {
        let ((x, y), (w, h)) = (self.point(i64::MAX), self.point(100));
        let size = self.model.pixel_size;
        let bytes = self.noise(IMAGE, (w.max(0) * h.max(0)) as usize * size, values);
        (
            Rect { x, y, w, h },
            bytes.chunks(size).map(little_endian).collect(),
        )
    }

    fn string(&mut self) -> Vec<u8> {
        let (length, values) = (
            self.random.usize(0..6),
            self.random.choice([128, 256]).unwrap(),
        );
        self.noise(IMAGE, length, values)
    }

    fn color(&mut self) -> u64 {
        self.random.u64(..1 << 40)
    }

    /// Runs `code`, and gives what it left on the stack.
    fn check(&mut self, code: String) -> Vec<i64> {
        let context = format!("{}  {code}", self.setup);
        let results = cells(&mut self.machine, &code);
        let expected = &self.model.memory;
        let memory = self
            .machine
            .memory(self.origin, expected.len() as u64)
            .unwrap();
        let wrong = memory
            .iter()
            .zip(expected)
            .position(|(got, expected)| got != expected);
        assert_eq!(
            wrong.map(|at| at as i64 - self.model.start as i64),
            None,
            "{context}"
        );
        results
    }

    pub fn draw(&mut self, code: String) {
        assert_eq!(self.check(code), []);
    }

    fn draw_shape(&mut self, operands: String, shape: impl Fn(Point) -> bool) {
        let color = self.color();
        self.model.fill(color, shape);
        self.draw(format!("{color} {operands}"));
    }
}

/// Runs `step` a few times on each of many screens, with other ones for each engine.
pub fn holds(seed: u64, step: impl Fn(&mut Trial)) {
    for (engine, machine) in (0..).zip(machines()) {
        holds_on(machine, seed << 8 | engine, &step);
    }
}

fn holds_on(mut machine: Machine, seed: u64, step: impl Fn(&mut Trial)) {
    let font = cells(&mut machine, "REQUIRE gamekit.f GFX-FONT")[0] as u64;
    let screen = Rect {
        x: 0,
        y: 0,
        w: 50,
        h: 20,
    };
    let mut trial = Trial {
        font: machine.memory(font, 768).unwrap().to_vec(),
        model: Model {
            memory: Vec::new(),
            start: 0,
            stride: 0,
            pixel_size: 1,
            screen,
            clip: screen,
        },
        random: Rng::with_seed(seed),
        machine,
        origin: 0,
        setup: String::new(),
    };
    for round in 0..120 {
        trial.new_screen(round % 4);
        (0..4).for_each(|_| step(&mut trial));
    }
}

#[test]
fn pixels() {
    holds(1, |trial| {
        let (x, y) = trial.point(i64::MAX);
        let expected = trial.model.get((x, y)).unwrap_or(0) as i64;
        assert_eq!(trial.check(format!("{x} {y} GFX-PIXEL@")), [expected]);
        trial.draw_shape(format!("{x} {y} GFX-PIXEL!"), |point| point == (x, y));
    });
}

#[test]
fn rectangles() {
    holds(2, |trial| {
        let rect @ Rect { x, y, w, h } = trial.rect();
        trial.draw_shape(format!("{rect} GFX-RECT"), |at| rect.contains(at));
        trial.draw_shape(format!("{rect} GFX-BOX"), outline(|at| rect.contains(at)));
        trial.draw_shape(format!("{x} {y} {w} GFX-HLINE"), |at| {
            Rect { h: 1, ..rect }.contains(at)
        });
        trial.draw_shape(format!("{x} {y} {h} GFX-VLINE"), |at| {
            Rect { w: 1, ..rect }.contains(at)
        });
        trial.draw_shape("GFX-CLEAR".into(), |_| true);
    });
}

#[test]
fn blits() {
    holds(3, |trial| {
        let (rect, image) = trial.image(256);
        trial.model.shade(|_, at| Some(image[rect.index(at)?]));
        trial.draw(format!("{IMAGE} {rect} GFX-BLIT"));
        let (rect, image) = trial.image(2);
        trial
            .model
            .shade(|_, at| Some(image[rect.index(at)?]).filter(|&color| color != 1));
        trial.draw(format!("{IMAGE} {rect} 1 GFX-BLIT-KEY"));
    });
}

#[test]
fn scrolling() {
    holds(4, |trial| {
        let rows = trial.coordinate(6, i64::MAX);
        trial.model.scroll(rows);
        trial.draw(format!("{rows} GFX-SCROLL-UP"));
    });
}

#[test]
fn text() {
    holds(5, |trial| {
        let (text, (x, y), color) = (trial.string(), trial.point(i64::MAX), trial.color());
        let length = text.len();
        trial
            .model
            .fill(color, model::text(&trial.font, &text, (x, y), 1));
        let cursor = trial.check(format!(
            "{IMAGE} {length} {x} {y} {color} GFX-TYPE GFX-CX @ GFX-CY @"
        ));
        assert_eq!(cursor, [(x + 8 * length as i128) as i64, y as i64]);

        let (char, (x, y), size) = (
            trial.random.u8(..),
            trial.point(1 << 40),
            trial.random.i128(1..4),
        );
        trial
            .model
            .fill(color, model::text(&trial.font, &[char], (x, y), 1));
        trial.draw(format!("{char} {x} {y} {color} GFX-CHAR"));
        trial
            .model
            .fill(0, model::text(&trial.font, &text, (x, y), size));
        trial.draw(format!("{IMAGE} {length} {x} {y} 0 {size} GFX-BANNER"));
    });
}

#[test]
fn shapes() {
    holds(6, |trial| {
        let corners @ [a, b, c] = [(); 3].map(|()| trial.point(999_999_999));
        let [at_a, at_b, at_c] = [a, b, c].map(|(x, y)| format!("{x} {y}"));
        trial.draw_shape(format!("{at_a} {at_b} GFX-LINE"), model::line(a, b));
        trial.draw_shape(
            format!("{at_a} {at_b} {at_c} GFX-TRIANGLE"),
            model::triangle(corners),
        );
        let radius = trial.coordinate(20, 1_000_000_000);
        trial.draw_shape(format!("{at_a} {radius} GFX-DISC"), model::disc(a, radius));
        trial.draw_shape(
            format!("{at_b} {radius} GFX-CIRCLE"),
            outline(model::disc(b, radius)),
        );
    });
}

#[test]
fn copies_and_inversions() {
    holds(7, |trial| {
        let (rect, color) = (trial.rect(), trial.color());
        let near = [rect.x, rect.y].map(|it| (it + trial.random.i128(-2..3)) as i64 as i128);
        let (x, y) = if trial.random.bool() {
            near.into()
        } else {
            trial.point(i64::MAX)
        };
        trial.model.shade(|old, at| {
            let source = (at.0 - x + rect.x, at.1 - y + rect.y);
            old.get(source).filter(|_| rect.contains(source))
        });
        trial.draw(format!("{rect} {x} {y} GFX-COPY"));
        trial
            .model
            .shade(|old, at| Some(old.get(at)? ^ color).filter(|_| rect.contains(at)));
        trial.draw(format!("{color} {rect} GFX-XOR"));
    });
}

#[test]
fn grabs() {
    holds(8, |trial| {
        let (rect, image) = trial.image(256);
        let size = trial.model.pixel_size;
        let end = IMAGE + (image.len() * size) as u64;
        let beyond = trial.noise(end, 8, 256);
        trial.draw(format!("{IMAGE} {rect} GFX-GRAB"));
        let grabbed = trial
            .machine
            .memory(IMAGE, end - IMAGE)
            .unwrap()
            .chunks(size)
            .map(little_endian);
        assert!(
            grabbed.eq(rect.points().map(|at| trial.model.get(at).unwrap_or(0))),
            "{rect}"
        );
        assert_eq!(trial.machine.memory(end, 8).unwrap(), beyond);
    });
}

#[test]
fn sprites() {
    holds(9, |trial| {
        let ((x, y), w, h) = (
            trial.point(i64::MAX),
            trial.random.i128(1..80),
            trial.random.i128(1..4),
        );
        let art: String = (0..w * h)
            .map(|_| trial.random.choice(['.', '0', '9']).unwrap())
            .collect();
        let blue = cells(&mut trial.machine, "9 GFX-COLOR 0 GFX-COLOR");
        trial.model.shade(|_, at| {
            let kind = "90".find(art.as_bytes()[Rect { x, y, w, h }.index(at)?] as char)?;
            Some(blue[kind] as u64)
        });
        trial.draw(format!(
            "MARKER gone {w} {h} GFX-SPRITE art {art} art {x} {y} GFX-DRAW gone"
        ));
    });
}
