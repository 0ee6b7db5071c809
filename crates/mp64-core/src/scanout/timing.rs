//! How long a frame and its vertical blanking last.

use mp64_isa::map::clock::HZ;
use mp64_isa::map::timing::*;
use serde::{Deserialize, Serialize};

/// One direction of a raster, in pixels or lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sweep {
    pub visible: u16,
    pub before_sync: u16,
    pub sync: u16,
    pub after_sync: u16,
}

impl Sweep {
    const fn total(self) -> u64 {
        self.visible as u64 + self.before_sync as u64 + self.sync as u64 + self.after_sync as u64
    }

    const fn is_usable(self) -> bool {
        self.visible != 0 && self.sync != 0
    }
}

/// A video signal, as a modeline gives it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Raster {
    pub pixel_hz: u32,
    pub across: Sweep,
    pub down: Sweep,
    pub polarity: u8,
}

impl Raster {
    pub const VGA: Self = Self {
        pixel_hz: VGA_PIXEL_HZ,
        across: Sweep {
            visible: VGA_COLUMNS,
            before_sync: VGA_RIGHT,
            sync: VGA_HSYNC,
            after_sync: VGA_LEFT,
        },
        down: Sweep {
            visible: VGA_LINES,
            before_sync: VGA_LOWER,
            sync: VGA_VSYNC,
            after_sync: VGA_UPPER,
        },
        polarity: 0,
    };

    /// `None` without a picture, sync pulses and a frame rate within the limits.
    pub const fn timing(self) -> Option<Timing> {
        let (pixel_hz, line) = (self.pixel_hz as u64, self.across.total());
        let pixels = line * self.down.total();
        let in_range = pixels * MIN_RATE <= pixel_hz && pixel_hz <= pixels * MAX_RATE;
        if !(self.across.is_usable() && self.down.is_usable() && in_range) {
            return None;
        }
        let blank_pixels = pixels - line * self.down.visible as u64;
        Some(Timing {
            frame: (pixels * HZ).div_ceil(pixel_hz),
            blanking: (blank_pixels * HZ).div_ceil(pixel_hz),
        })
    }
}

/// The rhythm of a video signal, in clock ticks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Timing {
    /// From one frame to the next; never 0.
    pub frame: u64,
    /// The vertical blanking at the end of each frame.
    pub blanking: u64,
}

impl Timing {
    pub const VGA: Self = Raster::VGA.timing().unwrap();
}
