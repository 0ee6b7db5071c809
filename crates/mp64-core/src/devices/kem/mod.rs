//! The unit for ML-KEM-512 of FIPS 203. All its randomness is the guest's.

pub(super) mod unchecked;

#[allow(deprecated, reason = "the unit keeps a secret key in the long form")]
use ml_kem::ExpandedKeyEncoding;
use ml_kem::kem::Decapsulate;
use ml_kem::{DecapsulationKey512, EncapsulationKey512};
use mp64_isa::map::kem::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of};
use crate::state::{self, State, StateError};

const DONE: u8 = 2;

/// Five buffers, of which one is open at a time.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Kem {
    #[serde(with = "state::bytes")]
    seed: [u8; 64],
    #[serde(with = "state::bytes")]
    public_key: [u8; 800],
    #[serde(with = "state::bytes")]
    secret_key: [u8; 1632],
    #[serde(with = "state::bytes")]
    ciphertext: [u8; 768],
    #[serde(with = "state::bytes")]
    secret: [u8; 32],
    choice: u8,
    position: u16,
    done: bool,
}

impl Default for Kem {
    fn default() -> Self {
        Self {
            seed: [0; _],
            public_key: [0; _],
            secret_key: [0; _],
            ciphertext: [0; _],
            secret: [0; _],
            choice: 0,
            position: 0,
            done: false,
        }
    }
}

#[allow(deprecated, reason = "the unit keeps a secret key in the long form")]
impl Kem {
    fn buffer(&mut self) -> &mut [u8] {
        match self.choice {
            0 => &mut self.seed,
            1 => &mut self.public_key,
            2 => &mut self.secret_key,
            3 => &mut self.ciphertext,
            _ => &mut self.secret,
        }
    }

    fn next_byte(&mut self) -> Option<&mut u8> {
        let position = usize::from(self.position);
        self.position += u16::from(position < self.buffer().len());
        self.buffer().get_mut(position)
    }

    fn make_keys(&mut self) {
        let key = DecapsulationKey512::from_seed(self.seed.into());
        self.secret_key = key.to_expanded_bytes().into();
        (self.public_key).copy_from_slice(&self.secret_key[unchecked::PUBLIC_KEY]);
    }

    fn encapsulate(&mut self) {
        let message: [u8; 32] = std::array::from_fn(|index| self.seed[index]);
        (self.ciphertext, self.secret) = match EncapsulationKey512::new(&self.public_key.into()) {
            Ok(key) => {
                let (ciphertext, secret) = key.encapsulate_deterministic(&message.into());
                (ciphertext.into(), secret.into())
            }
            Err(_) => unchecked::encapsulate(&self.public_key, &message),
        };
    }

    fn decapsulate(&mut self) {
        self.secret = match DecapsulationKey512::from_expanded(&self.secret_key.into()) {
            Ok(key) => key.decapsulate(&self.ciphertext.into()).into(),
            Err(_) => unchecked::decapsulate(&self.secret_key, &self.ciphertext),
        };
    }

    fn command(&mut self, command: u8, access: &mut Access) {
        match command {
            COMMAND_KEYS => self.make_keys(),
            COMMAND_ENCAPSULATE => self.encapsulate(),
            COMMAND_DECAPSULATE => self.decapsulate(),
            _ => return,
        }
        self.done = true;
        access.worked_hard();
    }
}

impl Device for Kem {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        match offset {
            STATUS if self.done => DONE,
            OUTPUT => self.next_byte().map_or(0, |byte| *byte),
            LENGTH.. => byte_of(self.buffer().len() as u64, offset - LENGTH),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            COMMAND => self.command(byte, access),
            BUFFER => (self.choice, self.position) = (byte, 0),
            INPUT => self.next_byte().into_iter().for_each(|it| *it = byte),
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        *self = state.read()?;
        Ok(())
    }
}
