//! The storage controller: sectors to and from memory by DMA.

#[cfg(feature = "os")]
mod file;
mod medium;

use std::collections::VecDeque;
use std::io;

use mp64_isa::map::storage::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::memory::Memory;
use crate::state::{self, State, StateError};
#[cfg(feature = "os")]
pub use file::FileMedium;
pub use medium::Medium;

/// Read, write, flush, precise results, and the completion, generation and guard registers.
const ALL_CAPABILITIES: u8 = 0x7F;

/// The most bytes that one command moves, and so the most that the `DATA` port holds.
const LONGEST_TRANSFER: usize = u8::MAX as usize * SECTOR_SIZE as usize;

/// A controller whose commands finish at once, so that it is never seen busy.
#[derive(Default)]
pub struct Storage {
    medium: Option<Box<dyn Medium>>,
    failure: Option<io::Error>,
    writes: u64,
    saved: Saved,
}

/// The controller without its medium, which is the host's.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    generation: u32,
    changed: bool,
    request: Request,
    outcome: Option<Outcome>,
    completed: u32,
}

/// What the guest sets up for a command.
#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    sector: u32,
    dma: u64,
    count: u8,
    expected_generation: u32,
    /// The byte of `dma` that `DMA_PUSH` writes next.
    push_index: u64,
    #[serde(with = "state::bytes")]
    data: VecDeque<u8>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            sector: 0,
            dma: 0,
            count: 1,
            expected_generation: 0,
            push_index: 0,
            data: VecDeque::new(),
        }
    }
}

/// The sectors that a command moved, or the `RESULT_` value that says why it failed.
type Outcome = Result<u8, u8>;

impl Storage {
    /// A drive that has this medium from power-on, and so reports no change.
    pub fn holding(medium: impl Medium + 'static) -> Self {
        Self {
            medium: Some(Box::new(medium)),
            failure: None,
            writes: 0,
            saved: Saved {
                generation: 1,
                ..Saved::default()
            },
        }
    }

    /// Puts a medium in the drive, or none, and returns what was there.
    pub fn replace_medium(&mut self, medium: Option<Box<dyn Medium>>) -> Option<Box<dyn Medium>> {
        self.saved.generation = self.saved.generation.wrapping_add(1);
        self.saved.changed = true;
        std::mem::replace(&mut self.medium, medium)
    }

    /// Whether there is a medium in the drive.
    pub fn has_medium(&self) -> bool {
        self.medium.is_some()
    }

    /// The medium, for the host to read or to exchange without the guest being told.
    pub fn medium_mut(&mut self) -> &mut Option<Box<dyn Medium>> {
        &mut self.medium
    }

    /// How many times the drive has written to a medium. No state takes that back.
    pub fn writes(&self) -> u64 {
        self.writes
    }

    /// The host's error behind the last command that the medium failed.
    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }

    fn status(&self) -> u8 {
        let read_only = self.medium.as_ref().is_some_and(|it| it.is_read_only());
        let bit = |bit, is_set| if is_set { bit } else { 0 };
        bit(STATUS_ERROR, matches!(self.saved.outcome, Some(Err(_))))
            | bit(STATUS_RESULT_VALID, self.saved.outcome.is_some())
            | bit(STATUS_CHANGED, self.saved.changed)
            | bit(STATUS_READ_ONLY, read_only)
            | bit(STATUS_PRESENT, self.has_medium())
    }

    fn submit(&mut self, command: u8, generation: u32, access: &mut Access) {
        self.saved.outcome = Some(self.execute(command, generation, access.memory));
        access.worked_hard();
        self.saved.completed = self.saved.completed.wrapping_add(1);
        self.saved.request.push_index = 0;
    }

    fn execute(&mut self, command: u8, generation: u32, memory: &mut Memory) -> Outcome {
        if !matches!(command, COMMAND_READ | COMMAND_WRITE | COMMAND_FLUSH) {
            return Err(RESULT_UNSUPPORTED);
        }
        if generation != self.saved.generation {
            return Err(RESULT_MEDIUM_CHANGED);
        }
        let medium = self.medium.as_deref_mut().ok_or(RESULT_NO_MEDIUM)?;
        let request = &mut self.saved.request;
        let mut check = |done: io::Result<()>, result| {
            done.map_err(|error| {
                self.failure = Some(error);
                result
            })
        };
        if command == COMMAND_FLUSH {
            check(medium.flush(), RESULT_FLUSH_FAILED | RESULT_PARTIAL)?;
            return Ok(0);
        }
        let buffer = request.buffer(medium.sectors(), memory)?;
        if command == COMMAND_READ {
            // Memory stays as it was unless the whole read succeeds.
            let mut data = vec![0; buffer.len()];
            check(medium.read(request.sector, &mut data), RESULT_MEDIUM_FAILED)?;
            let stored = memory.write(request.dma, &data);
            stored.map_err(|_| RESULT_DMA_FAILED)?;
            request.data = data.into();
        } else if medium.is_read_only() {
            return Err(RESULT_READ_ONLY);
        } else {
            self.writes += 1;
            let written = medium.write(request.sector, buffer);
            check(written, RESULT_MEDIUM_FAILED | RESULT_PARTIAL)?;
        }
        Ok(request.count)
    }
}

impl Request {
    /// Checks the request against a medium of `sectors`, and returns the memory it names.
    fn buffer<'m>(&self, sectors: u32, memory: &'m Memory) -> Result<&'m [u8], u8> {
        let count = u64::from(self.count);
        let length = count * SECTOR_SIZE;
        if count == 0 {
            Err(RESULT_BAD_COUNT)
        } else if u64::from(self.sector) + count > u64::from(sectors) {
            Err(RESULT_BAD_SECTOR)
        } else if self.dma.checked_add(length - 1).is_none() {
            Err(RESULT_ADDRESS_OVERFLOW)
        } else {
            memory.bytes(self.dma, length).ok_or(RESULT_BAD_ADDRESS)
        }
    }
}

impl Device for Storage {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        let request = &mut self.saved.request;
        match offset {
            STATUS => self.status(),
            SECTOR..DMA => byte_of(request.sector, offset - SECTOR),
            DMA..COUNT => byte_of(request.dma, offset - DMA),
            COUNT => request.count,
            DATA => request.data.pop_front().unwrap_or(0),
            TOTAL..RESULT => {
                let sectors = self.medium.as_ref().map_or(0, |medium| medium.sectors());
                byte_of(sectors, offset - TOTAL)
            }
            RESULT => self
                .saved
                .outcome
                .and_then(Result::err)
                .unwrap_or(RESULT_OK),
            COMPLETED..GENERATION => byte_of(self.saved.completed, offset - COMPLETED),
            GENERATION..CAPABILITIES => byte_of(self.saved.generation, offset - GENERATION),
            CAPABILITIES => ALL_CAPABILITIES,
            TRANSFERRED => self.saved.outcome.and_then(Result::ok).unwrap_or(0),
            EXPECTED_GENERATION..GUARDED_COMMAND => {
                byte_of(request.expected_generation, offset - EXPECTED_GENERATION)
            }
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        let request = &mut self.saved.request;
        let expected = request.expected_generation;
        match offset {
            COMMAND => match byte {
                COMMAND_STATUS => {}
                COMMAND_RESET => {
                    (self.saved.request, self.saved.outcome) = (Request::default(), None)
                }
                _ => self.submit(byte, self.saved.generation, access),
            },
            STATUS if byte & STATUS_CHANGED != 0 => self.saved.changed = false,
            SECTOR..DMA => request.sector = with_byte(request.sector, offset - SECTOR, byte) as u32,
            DMA..COUNT => request.dma = with_byte(request.dma, offset - DMA, byte),
            COUNT => request.count = byte,
            DATA if request.data.len() < LONGEST_TRANSFER => request.data.push_back(byte),
            DMA_PUSH => {
                request.dma = with_byte(request.dma, request.push_index, byte);
                request.push_index = (request.push_index + 1) % 8;
            }
            EXPECTED_GENERATION..GUARDED_COMMAND => {
                let index = offset - EXPECTED_GENERATION;
                request.expected_generation = with_byte(expected, index, byte) as u32;
            }
            GUARDED_COMMAND => self.submit(byte, expected, access),
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(&self.saved)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let saved: Saved = state.read()?;
        let Request {
            push_index, data, ..
        } = &saved.request;
        state::check(*push_index < 8, "the count of pushed bytes")?;
        state::check(data.len() <= LONGEST_TRANSFER, "the length of the data")?;
        self.saved = saved;
        Ok(())
    }
}
