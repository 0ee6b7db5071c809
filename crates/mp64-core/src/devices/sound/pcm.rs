//! The player of sampled sound: one voice, with no queue and no interrupt.

use mp64_isa::map::pcm::*;
use mp64_isa::map::sound;
use serde::{Deserialize, Serialize};

use super::{Sample, Source, Tape, position};
use crate::devices::{Access, Device, byte_of, with_byte};
use crate::state::{self, State, StateError};

/// The copy of a submission that is being played.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Clip {
    start: u64,
    rate: u32,
    is_stereo: bool,
    #[serde(with = "state::bytes")]
    bytes: Vec<u8>,
}

impl Clip {
    fn frames(&self) -> u64 {
        self.bytes.len() as u64 / (2 << u8::from(self.is_stereo))
    }

    fn level(&self, frame: u64, side: u64) -> i64 {
        let frame = frame.min(self.frames() - 1);
        let index = if self.is_stereo {
            2 * frame + side
        } else {
            frame
        };
        i16::from_le_bytes(self.bytes.as_chunks().0[index as usize]).into()
    }
}

impl Source for Clip {
    /// On the straight line between the two nearest frames.
    fn sample(&self, number: u64) -> Sample {
        if !(self.start..self.end()).contains(&number) {
            return [0; 2];
        }
        let scaled = (number - self.start) * u64::from(self.rate);
        let (frame, part) = (scaled / sound::RATE, (scaled % sound::RATE) as i64);
        [0, 1].map(|side| {
            let (from, to) = (self.level(frame, side), self.level(frame + 1, side));
            (from + (to - from) * part / sound::RATE as i64) as i16
        })
    }

    fn end(&self) -> u64 {
        self.start + (self.frames() * sound::RATE).div_ceil(self.rate.max(MIN_RATE).into())
    }
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pcm {
    format: u8,
    channels: u8,
    rate: u32,
    address: u64,
    frames: u32,
    generation: u32,
    error: u8,
    done: bool,
    pub(crate) clip: Clip,
    #[serde(skip)]
    pub(crate) tape: Tape,
}

impl Default for Pcm {
    fn default() -> Self {
        Self {
            format: SIGNED_16,
            channels: 1,
            rate: MIN_RATE,
            address: 0,
            frames: 0,
            generation: 0,
            error: 0,
            done: false,
            clip: Clip::default(),
            tape: Tape::default(),
        }
    }
}

impl Pcm {
    /// As on the original, nothing is ever playing unless the host listens.
    fn is_playing(&self, now: u64) -> bool {
        self.tape.is_running() && position(now) < self.clip.end()
    }

    fn status(&self, now: u64) -> u8 {
        STATUS_PRESENT
            | (STATUS_DONE * u8::from(self.done))
            | (STATUS_ERROR * u8::from(self.error != 0))
            | (STATUS_PLAYING * u8::from(self.is_playing(now)))
    }

    /// What the registers describe, or the first error that they have.
    fn capture(&self, access: &mut Access) -> Result<Clip, u8> {
        let size = u64::from(self.frames) * u64::from(self.channels) * 2;
        let checks = [
            (!self.is_playing(access.now()), ERROR_BUSY),
            (self.format == SIGNED_16, ERROR_FORMAT),
            ((1..=2).contains(&self.channels), ERROR_CHANNELS),
            ((MIN_RATE..=MAX_RATE).contains(&self.rate), ERROR_RATE),
            (self.frames != 0, ERROR_FRAMES),
            (size <= CAPACITY, ERROR_CAPACITY),
        ];
        if let Some((_, error)) = checks.into_iter().find(|(holds, _)| !holds) {
            return Err(error);
        }
        Ok(Clip {
            start: position(access.now()),
            rate: self.rate,
            is_stereo: self.channels == 2,
            bytes: (access
                .memory
                .bytes(self.address, size)
                .ok_or(ERROR_MEMORY)?)
            .to_vec(),
        })
    }

    fn obey(&mut self, command: u8, access: &mut Access) {
        self.tape.catch_up(&self.clip, access.now());
        match command {
            COMMAND_SUBMIT => match self.capture(access) {
                Ok(clip) => {
                    (self.clip, self.done, self.error) = (clip, true, 0);
                    self.generation = self.generation.wrapping_add(1);
                    access.worked_hard();
                }
                Err(error) if self.error == 0 => self.error = error,
                Err(_) => {}
            },
            COMMAND_STOP => self.clip = Clip::default(),
            COMMAND_CLEAR => (self.clip, self.done, self.error) = (Clip::default(), false, 0),
            _ => {}
        }
    }
}

impl Device for Pcm {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        match offset {
            STATUS => self.status(access.now()),
            FORMAT => self.format,
            CHANNELS => self.channels,
            RATE..DMA => byte_of(self.rate, offset - RATE),
            DMA..FRAMES => byte_of(self.address, offset - DMA),
            FRAMES..GENERATION => byte_of(self.frames, offset - FRAMES),
            GENERATION..ERROR => byte_of(self.generation, offset - GENERATION),
            ERROR => self.error,
            CAPABILITIES => CAN_CAPTURE | (CAN_PLAY * u8::from(self.tape.is_running())),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            COMMAND => self.obey(byte, access),
            FORMAT => self.format = byte,
            CHANNELS => self.channels = byte,
            RATE..DMA => self.rate = with_byte(self.rate, offset - RATE, byte) as u32,
            DMA..FRAMES => self.address = with_byte(self.address, offset - DMA, byte),
            FRAMES..GENERATION => {
                self.frames = with_byte(self.frames, offset - FRAMES, byte) as u32;
            }
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, now: u64) -> Result<(), StateError> {
        let mut restored: Self = state.read()?;
        let clip = &restored.clip;
        state::check(clip.bytes.len() as u64 <= CAPACITY, "the size of the clip")?;
        state::check(clip.start <= position(now), "the start of the clip")?;
        restored.tape = std::mem::take(&mut self.tape);
        restored.tape.clear(now);
        *self = restored;
        Ok(())
    }
}
