//! The SHA-3 unit: a Keccak sponge that is fed a byte at a time.

use std::collections::VecDeque;

use mp64_isa::map::sha3::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device};
use crate::state::{self, State, StateError};

const WINDOW: usize = (SIZE - OUTPUT) as usize;
const SHAKE256: u8 = 3;

/// A function of FIPS 202.
#[derive(Debug, Clone, Copy)]
struct Function {
    /// Bytes absorbed or squeezed between two permutations.
    rate: usize,
    /// The first byte of its padding.
    suffix: u8,
    /// Bytes of output shown once the message is finished.
    shown: usize,
}

/// By `MODE`: SHA3-256, SHA3-512, SHAKE128 and SHAKE256.
const FUNCTIONS: [Function; 4] = [
    Function::new(136, 0x06, 32),
    Function::new(72, 0x06, 64),
    Function::new(168, 0x1F, WINDOW),
    Function::new(136, 0x1F, WINDOW),
];

impl Function {
    const fn new(rate: usize, suffix: u8, shown: usize) -> Self {
        Self {
            rate,
            suffix,
            shown,
        }
    }
}

/// A unit whose commands finish at once.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sha3 {
    mode: u8,
    lanes: [u64; 25],
    absorbed: usize,
    /// The output from the start of the window on; empty until the message is finished.
    #[serde(with = "state::bytes")]
    squeezed: VecDeque<u8>,
    shown: usize,
}

impl Sha3 {
    fn finished(mode: u8, parts: &[&[u8]]) -> Self {
        let mut unit = Self {
            mode,
            ..Self::default()
        };
        parts.concat().into_iter().for_each(|it| unit.absorb(it));
        unit.command(COMMAND_FINISH);
        unit
    }

    /// Leaves the sponge as the WOTS+ unit's last step has, if it took one since the last access.
    fn take_sponge_back(&mut self, access: &mut Access) {
        let message = &mut access.signals.sponge.message;
        if !message.is_empty() {
            *self = Self::finished(SHAKE256, &[&std::mem::take(message)]);
        }
    }

    fn function(&self) -> Function {
        FUNCTIONS[usize::from(self.mode)]
    }

    fn mix_in(&mut self, position: usize, byte: u8) {
        self.lanes[position / 8] ^= u64::from(byte) << (position % 8 * 8);
    }

    fn permute(&mut self) {
        keccak::Keccak::new().with_f1600(|permute| permute(&mut self.lanes));
        self.absorbed = 0;
    }

    fn absorb(&mut self, byte: u8) {
        self.mix_in(self.absorbed, byte);
        self.absorbed += 1;
        if self.absorbed >= self.function().rate {
            self.permute();
        }
    }

    /// Drops `count` bytes of output, and shows `shown` of those that follow.
    fn advance(&mut self, count: usize, shown: usize) {
        self.squeezed.drain(..count.min(self.squeezed.len()));
        while self.squeezed.len() < WINDOW {
            self.permute();
            let bytes = self.lanes.into_iter().flat_map(u64::to_le_bytes);
            self.squeezed.extend(bytes.take(self.function().rate));
        }
        self.shown = shown;
    }

    fn command(&mut self, command: u8) {
        let function = self.function();
        match command {
            COMMAND_START => {
                *self = Self {
                    mode: self.mode,
                    ..Self::default()
                }
            }
            COMMAND_FINISH => {
                self.mix_in(self.absorbed, function.suffix);
                self.mix_in(function.rate - 1, 0x80);
                self.advance(usize::MAX, function.shown);
            }
            COMMAND_NEXT_BLOCK => self.advance(usize::MAX, WINDOW),
            COMMAND_SLIDE => self.advance(WINDOW / 2, WINDOW),
            _ => {}
        }
    }
}

/// The first `N` bytes of output for the message that `parts` make up.
fn hash<const N: usize>(mode: u8, parts: &[&[u8]]) -> [u8; N] {
    let mut unit = Sha3::finished(mode, parts);
    std::array::from_fn(|_| {
        let byte = unit.squeezed[0];
        unit.advance(1, 0);
        byte
    })
}

pub(super) fn sha3_256(parts: &[&[u8]]) -> [u8; 32] {
    hash(0, parts)
}

pub(super) fn sha3_512(parts: &[&[u8]]) -> [u8; 64] {
    hash(1, parts)
}

pub(super) fn shake128<const N: usize>(parts: &[&[u8]]) -> [u8; N] {
    hash(2, parts)
}

pub(super) fn shake256<const N: usize>(parts: &[&[u8]]) -> [u8; N] {
    hash(SHAKE256, parts)
}

impl Device for Sha3 {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        self.take_sponge_back(access);
        match offset {
            STATUS => {
                let lent = if access.signals.sponge.is_lent {
                    LENT
                } else {
                    0
                };
                lent | if self.shown != 0 { DONE } else { 0 }
            }
            MODE => self.mode,
            OUTPUT.. if offset - OUTPUT < self.shown as u64 => {
                self.squeezed[(offset - OUTPUT) as usize]
            }
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        self.take_sponge_back(access);
        match offset {
            COMMAND => self.command(byte),
            MODE => self.mode = byte & 3,
            INPUT => self.absorb(byte),
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let unit: Self = state.read()?;
        state::check(usize::from(unit.mode) < FUNCTIONS.len(), "the mode")?;
        state::check(
            FUNCTIONS.iter().any(|it| unit.absorbed < it.rate),
            "the count of input",
        )?;
        state::check(unit.shown <= unit.squeezed.len(), "the count of output")?;
        *self = unit;
        Ok(())
    }
}
