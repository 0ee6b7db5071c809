//! The registers that shape the framebuffer's video signal.

use mp64_isa::map::timing::*;
use serde::{Deserialize, Serialize};

use crate::devices::{byte_of, with_byte};
use crate::scanout::{Raster, Timing};
use crate::state::StateError;

/// The guest edits a raster field by field, so only a whole one is judged and put in force.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Signal {
    edited: Raster,
    in_force: Raster,
    /// That of the raster in force.
    #[serde(skip)]
    timing: Timing,
    refused: bool,
}

impl Default for Signal {
    fn default() -> Self {
        Self {
            edited: Raster::VGA,
            in_force: Raster::VGA,
            timing: Timing::VGA,
            refused: false,
        }
    }
}

impl Signal {
    pub fn timing(&self) -> Timing {
        self.timing
    }

    /// Works out what is not saved.
    pub fn rebuild(&mut self) -> Result<(), StateError> {
        let unusable = || StateError::new("the video signal is unusable");
        self.timing = self.in_force.timing().ok_or_else(unusable)?;
        Ok(())
    }

    /// Puts the edited raster in force and returns true, or undoes the edits.
    pub fn apply(&mut self) -> bool {
        let timing = self.edited.timing();
        match timing {
            Some(timing) => (self.in_force, self.timing) = (self.edited, timing),
            None => self.edited = self.in_force,
        }
        self.refused = timing.is_none();
        !self.refused
    }

    pub fn read(&mut self, offset: u64) -> u8 {
        let register = match offset & !7 {
            PIXEL_HZ => self.edited.pixel_hz.into(),
            POLARITY => self.edited.polarity.into(),
            APPLY => self.refused.into(),
            FRAME => self.timing.frame,
            register => self.length(register).map_or(0, |length| (*length).into()),
        };
        byte_of(register, offset & 7)
    }

    pub fn edit(&mut self, offset: u64, byte: u8) {
        let raster = &mut self.edited;
        match (offset & !7, offset & 7) {
            (PIXEL_HZ, index) => raster.pixel_hz = with_byte(raster.pixel_hz, index, byte) as u32,
            (POLARITY, 0) => raster.polarity = byte & (HSYNC_HIGH | VSYNC_HIGH),
            (register, index) => {
                if let Some(length) = self.length(register) {
                    *length = with_byte(*length, index, byte) as u16;
                }
            }
        }
    }

    fn length(&mut self, register: u64) -> Option<&mut u16> {
        let Raster { across, down, .. } = &mut self.edited;
        Some(match register {
            COLUMNS => &mut across.visible,
            RIGHT => &mut across.before_sync,
            HSYNC => &mut across.sync,
            LEFT => &mut across.after_sync,
            LINES => &mut down.visible,
            LOWER => &mut down.before_sync,
            VSYNC => &mut down.sync,
            UPPER => &mut down.after_sync,
            _ => return None,
        })
    }
}
