//! The framebuffer: registers, palette and vertical sync.

mod signal;

use mp64_isa::map::fb::*;
use mp64_isa::map::{timing, vector};
use serde::{Deserialize, Serialize};

use super::{Access, Device, Interrupt, Screen, byte_of, with_byte, write_bytes};
use crate::scanout::{Frame, Palette, PixelFormat, Scanout, Timing, saved_palette};
use crate::state::{self, State, StateError};
use signal::Signal;

/// Where the timing registers are, counted from the framebuffer's own.
const SIGNAL: u64 = timing::AT - AT;
const APPLY: u64 = SIGNAL + timing::APPLY;

/// The pixel format of each mode.
const FORMATS: [PixelFormat; 4] = [
    PixelFormat::Indexed,
    PixelFormat::Rgb565,
    PixelFormat::Fp16Grey,
    PixelFormat::Rgba8888,
];

/// A scanout engine: it shows memory, and draws nothing.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Framebuffer {
    base: u64,
    width: u32,
    height: u32,
    stride: u32,
    mode: u8,
    enable: u8,
    #[serde(with = "saved_palette")]
    palette: Palette,
    palette_index: u8,
    /// The color being assembled in `PAL_DATA`.
    color: u32,
    /// The address being assembled in `BASE_PUSH`, and how many of its bytes have come.
    pushed: (u64, u64),

    signal: Signal,
    /// When the first vertical blanking that is not yet counted starts.
    next_blanking: u64,
    /// The status register shows vertical blanking until this time.
    blanking_until: u64,
    frames: u32,
    pending: bool,
}

impl Default for Framebuffer {
    fn default() -> Self {
        let (width, height) = Frame::DEFAULT_SIZE;
        Self {
            base: 0,
            width,
            height,
            stride: width,
            mode: MODE_INDEXED,
            enable: 0,
            palette: Palette::default(),
            palette_index: 0,
            color: 0,
            pushed: (0, 0),
            signal: Signal::default(),
            next_blanking: Timing::VGA.frame,
            blanking_until: 0,
            frames: 0,
            pending: false,
        }
    }
}

impl Framebuffer {
    /// Bytes of registers, those of the timing included.
    pub const SIZE: u64 = SIGNAL + timing::SIZE;

    /// What the registers say to show.
    pub fn scanout(&self) -> Scanout<'_> {
        Scanout {
            enabled: self.is_enabled(),
            base: self.base,
            width: self.width,
            height: self.height,
            stride: self.stride,
            format: FORMATS[usize::from(self.mode)],
            palette: &self.palette,
        }
    }

    /// When vertical blanking first starts after `now`.
    pub fn blanking_after(&self, now: u64) -> u64 {
        self.next_blanking + self.uncounted_frames(now) * self.signal.timing().frame
    }

    fn is_enabled(&self) -> bool {
        self.enable & ENABLE_SCANOUT != 0
    }

    fn interrupts(&self) -> bool {
        self.enable & ENABLE_INTERRUPT != 0
    }

    fn uncounted_frames(&self, now: u64) -> u64 {
        let since = now.checked_sub(self.next_blanking);
        since.map_or(0, |ticks| ticks / self.signal.timing().frame + 1)
    }

    fn catch_up(&mut self, now: u64) {
        let Timing { frame, blanking } = self.signal.timing();
        let frames = self.uncounted_frames(now);
        self.next_blanking += frames * frame;
        if frames != 0 && self.is_enabled() {
            self.frames = self.frames.wrapping_add(frames as u32);
            self.blanking_until = self.next_blanking - frame + blanking;
            self.pending |= self.interrupts();
        }
    }

    fn start_frame(&mut self, now: u64) {
        self.next_blanking = now + self.signal.timing().frame;
        self.blanking_until = 0;
    }

    fn status(&self, now: u64) -> u8 {
        match (self.is_enabled(), now < self.blanking_until) {
            (false, _) => 0,
            (true, false) => STATUS_ENABLED,
            (true, true) => STATUS_ENABLED | STATUS_VBLANK,
        }
    }

    fn set_enable(&mut self, bits: u8, access: &mut Access) {
        self.catch_up(access.now());
        if bits & ENABLE_SCANOUT != 0 {
            access.signals.screen = Screen::Framebuffer;
            if !self.is_enabled() {
                self.start_frame(access.now());
            }
        }
        self.enable = bits & (ENABLE_SCANOUT | ENABLE_INTERRUPT);
    }

    fn apply_timing(&mut self, now: u64) {
        self.catch_up(now);
        if self.signal.apply() {
            self.start_frame(now);
        }
    }

    fn acknowledge(&mut self, now: u64) {
        self.catch_up(now);
        (self.pending, self.blanking_until) = (false, 0);
    }

    fn push_base(&mut self, byte: u8) {
        let (address, count) = self.pushed;
        self.pushed = (with_byte(address, count, byte), (count + 1) % 8);
        if let (address, 0) = self.pushed {
            self.base = address;
        }
    }

    fn write_color(&mut self, index: u64, byte: u8) {
        self.color = with_byte(self.color, index, byte) as u32;
        if index == 3 {
            self.palette.set(self.palette_index, self.color);
            self.palette_index = self.palette_index.wrapping_add(1);
        }
    }
}

/// Each register has eight bytes to itself. Those beyond its width read 0 and ignore writes.
impl Device for Framebuffer {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        let register: u64 = match offset & !7 {
            BASE => self.base,
            WIDTH => self.width.into(),
            HEIGHT => self.height.into(),
            STRIDE => self.stride.into(),
            MODE => self.mode.into(),
            ENABLE => self.enable.into(),
            VSYNC => {
                self.catch_up(access.now());
                self.frames.into()
            }
            STATUS => {
                self.catch_up(access.now());
                self.status(access.now()).into()
            }
            SIGNAL.. => return self.signal.read(offset - SIGNAL),
            _ => 0,
        };
        byte_of(register, offset & 7)
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match (offset & !7, offset & 7) {
            (BASE, index) => self.base = with_byte(self.base, index, byte),
            (WIDTH, index) => self.width = with_byte(self.width, index, byte) as u32,
            (HEIGHT, index) => self.height = with_byte(self.height, index, byte) as u32,
            (STRIDE, index) => self.stride = with_byte(self.stride, index, byte) as u32,
            (MODE, 0) => self.mode = byte & 3,
            (ENABLE, 0) => {
                self.set_enable(byte, access);
                access.ask_attention();
            }
            (VSYNC, 0) if byte & 1 != 0 => {
                self.acknowledge(access.now());
                access.ask_attention();
            }
            (PAL_IDX, 0) => self.palette_index = byte,
            (PAL_DATA, index) => self.write_color(index, byte),
            (APPLY, 0) if byte & 1 != 0 => {
                self.apply_timing(access.now());
                access.ask_attention();
            }
            (SIGNAL.., _) => self.signal.edit(offset - SIGNAL, byte),
            _ => {}
        }
    }

    /// `BASE_PUSH` lies in the upper half of `WIDTH`'s eight bytes, and answers only to a
    /// store of its own. Otherwise every eighth cell stored to `WIDTH` would clear the base.
    fn write(&mut self, offset: u64, width: u64, value: u64, access: &mut Access) {
        match (offset, width) {
            (BASE_PUSH, 1) => self.push_base(value as u8),
            _ => write_bytes(self, offset, width, value, access),
        }
    }

    #[inline]
    fn interrupt(&self, core: usize) -> Option<Interrupt> {
        let (at, vector) = (self.wake_up_at(core)?, vector::VSYNC);
        Some(Interrupt { at, vector })
    }

    #[inline]
    fn wake_up_at(&self, core: usize) -> Option<u64> {
        match (core == 0 && self.interrupts(), self.pending) {
            (false, _) => None,
            (true, true) => Some(0),
            (true, false) => self.is_enabled().then_some(self.next_blanking),
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, now: u64) -> Result<(), StateError> {
        let mut saved: Self = state.read()?;
        saved.signal.rebuild()?;
        let latest = now + saved.signal.timing().frame;
        state::check(saved.next_blanking <= latest, "the time of the next frame")?;
        state::check(usize::from(saved.mode) < FORMATS.len(), "the mode")?;
        state::check(saved.pushed.1 < 8, "the count of pushed bytes")?;
        *self = saved;
        Ok(())
    }
}
