//! The control device of MGSim's graphical display.

use std::fmt::Write;

use mp64_isa::map::memory::{APERTURE_BASE, APERTURE_SIZE};
use mp64_isa::map::mgsim::*;
use serde::{Deserialize, Serialize};

use super::{Access, Destination, Device, Notice, Screen, Warning, byte_of, with_byte};
use crate::memory::Memory;
use crate::scanout::{Frame, Palette, PixelFormat, Scanout, Timing, saved_palette};
use crate::state::{self, State, StateError};

/// The sizes that can be shown. Each holds those before it.
const RESOLUTIONS: [(u32, u32); 11] = [
    (10, 10),
    (100, 100),
    (160, 100),
    (160, 120),
    (320, 200),
    (320, 240),
    (640, 400),
    (640, 480),
    (800, 600),
    (1024, 768),
    LARGEST,
];
const LARGEST: (u32, u32) = (1280, 1024);
const _: () = assert!(LARGEST.0 as u64 * LARGEST.1 as u64 * 4 <= APERTURE_SIZE);

/// A size and a `MODE_` value, as words 1 to 3 hold them.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Mode {
    width: u32,
    height: u32,
    pixels: u32,
}

impl Default for Mode {
    fn default() -> Self {
        Self {
            width: 640,
            height: 400,
            pixels: MODE_XRGB8888,
        }
    }
}

impl Mode {
    fn format(self) -> Option<PixelFormat> {
        Some(match self.pixels {
            MODE_RGB233 => PixelFormat::Rgb233,
            MODE_INDEXED => PixelFormat::Indexed,
            MODE_RGB565 => PixelFormat::Rgb565,
            MODE_RGB888 => PixelFormat::Rgb888,
            MODE_XRGB8888 => PixelFormat::Xrgb8888,
            _ => return None,
        })
    }

    fn rounded_up(self) -> Option<Self> {
        let holds = |&(width, height): &_| width >= self.width && height >= self.height;
        let (width, height) = RESOLUTIONS.into_iter().find(holds)?;
        Some(Self {
            width,
            height,
            ..self
        })
    }
}

/// A second video device, with a fixed list of sizes and its pixels in the aperture.
#[derive(Debug)]
pub struct Mgsim {
    /// Whether the host shows the screen to anyone, which the guest can ask.
    pub screen_connected: bool,
    saved: Saved,
    /// That of the current mode.
    format: PixelFormat,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    desired: Mode,
    current: Mode,
    #[serde(with = "saved_palette")]
    palette: Palette,
    key: u32,
    /// The word being assembled from its bytes.
    word: u32,
}

impl Default for Mgsim {
    fn default() -> Self {
        Self {
            screen_connected: false,
            saved: Saved::default(),
            format: PixelFormat::Xrgb8888,
        }
    }
}

impl Mgsim {
    pub(crate) fn scanout(&self) -> Scanout<'_> {
        Scanout {
            enabled: true,
            base: APERTURE_BASE,
            width: self.saved.current.width,
            height: self.saved.current.height,
            stride: self.saved.current.width * self.format.bytes(),
            format: self.format,
            palette: &self.saved.palette,
        }
    }

    fn commit(&mut self, clear: bool, access: &mut Access) {
        let Some(mode) = self
            .saved
            .desired
            .rounded_up()
            .zip(self.saved.desired.format())
        else {
            return;
        };
        (self.saved.current, self.format) = mode;
        access.signals.screen = Screen::Mgsim;
        if clear {
            clear_aperture(access.memory);
            access.worked_hard();
        }
    }

    fn dump(&self, request: u32, access: &mut Access) {
        let key = self.saved.key;
        let destination = match (request & 3, request & DUMP_TIMESTAMP) {
            (DUMP_FILE, 0) => Destination::File(format!("gfx.{key}.ppm")),
            (DUMP_FILE, _) => Destination::File(format!("gfx.{key}.{}.ppm", access.now())),
            (DUMP_STDOUT, _) => Destination::StandardOutput,
            (DUMP_STDERR, _) => Destination::StandardError,
            _ => return access.warn(Warning::BadDump("there is no destination 3")),
        };
        if self.saved.current.pixels != MODE_XRGB8888 {
            return access.warn(Warning::BadDump("it needs pixel mode 32"));
        }
        let mut frame = Frame::default();
        self.scanout().draw(access.memory, &mut frame);
        let image = plain_ppm(&frame, key);
        access.tell(Notice::Dump { destination, image });
    }
}

/// Pages that are clear already are only read, so that those never used still cost nothing.
fn clear_aperture(memory: &mut Memory) {
    const PAGE: [u8; 4096] = [0; 4096];
    for page in (APERTURE_BASE..APERTURE_BASE + APERTURE_SIZE).step_by(PAGE.len()) {
        if memory.bytes(page, PAGE.len() as u64) != Some(&PAGE) {
            // A page that the guest has protected stays as it is.
            _ = memory.write(page, &PAGE);
        }
    }
}

/// The text form of PPM, which can share a stream with other text.
fn plain_ppm(frame: &Frame, key: u32) -> String {
    let (width, height) = (frame.width(), frame.height());
    let mut image = format!("P3\n#key: {key}\n{width} {height}\n255\n");
    for [red, green, blue, _] in frame.rgba().as_chunks().0 {
        _ = writeln!(image, "{red} {green} {blue}");
    }
    image
}

fn palette_index(offset: u64) -> u8 {
    ((offset - PALETTE) / 4) as u8
}

impl Device for Mgsim {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        let word = match offset & !3 {
            COMMIT => self.screen_connected.into(),
            WIDTH => self.saved.current.width,
            HEIGHT => self.saved.current.height,
            MODE => self.saved.current.pixels,
            KEY => self.saved.key,
            MAX_WIDTH => LARGEST.0,
            MAX_HEIGHT => LARGEST.1,
            REFRESH => Timing::VGA.frame as u32,
            PIXELS => APERTURE_BASE as u32,
            PALETTE.. => self.saved.palette.get(palette_index(offset)),
            _ => 0,
        };
        byte_of(word, offset & 3)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        self.saved.word = with_byte(self.saved.word, offset & 3, byte) as u32;
        if offset & 3 != 3 {
            return;
        }
        let word = self.saved.word;
        match offset & !3 {
            COMMIT => self.commit(word != 0, access),
            WIDTH => self.saved.desired.width = word,
            HEIGHT => self.saved.desired.height = word,
            MODE => self.saved.desired.pixels = word,
            DUMP => self.dump(word, access),
            KEY => self.saved.key = word,
            PALETTE.. => self.saved.palette.set(palette_index(offset), word),
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(&self.saved)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let saved: Saved = state.read()?;
        let mode = saved.current;
        state::check(RESOLUTIONS.contains(&(mode.width, mode.height)), "the size")?;
        let unknown = || StateError::new("the pixel mode is unknown");
        (self.format, self.saved) = (mode.format().ok_or_else(unknown)?, saved);
        Ok(())
    }
}
