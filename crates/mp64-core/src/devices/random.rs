//! The source of random numbers.

use mp64_isa::map::random::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device};
use crate::state::{State, StateError};

/// The host's entropy under the real clock. Under the virtual clock, which promises the same
/// run every time, a fixed sequence that only `SEED` changes.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Random {
    pub(crate) state: u64,
}

impl Random {
    /// One step of SplitMix64.
    fn next_in_sequence(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}

impl Device for Random {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        match offset {
            BYTE | CELL..STATUS => {
                let entropy = access.clock.entropy(self.state).unwrap_or_else(|| {
                    access.refuse();
                    0
                });
                (entropy ^ self.next_in_sequence()) as u8
            }
            STATUS => access.clock.entropy(self.state).is_some().into(),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        if offset >= SEED {
            self.state = self.next_in_sequence() ^ u64::from(byte);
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
