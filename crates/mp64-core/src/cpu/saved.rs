//! How a core's fields are saved where serde does not know their types, and which values they can have.

use serde::{Deserialize, Deserializer, Serializer};

use super::Cpu;
use crate::clock::END_OF_TIME;
use crate::state::{self, StateError};

impl Cpu {
    /// Refuses a core that would later panic.
    pub(crate) fn check(&self) -> Result<(), StateError> {
        let counts = [
            self.cycles,
            self.instructions,
            self.counters.stalls,
            self.counters.tile_operations,
            self.counters.external_transfers,
        ];
        state::check(counts.iter().all(|&it| it < END_OF_TIME / 2), "a counter")?;
        state::check(self.tile.is_possible(), "a register of the tile engine")?;
        state::check(self.crc.is_possible(), "the mode of the CRC unit")?;
        state::check(self.dictionary.is_possible(), "the dictionary unit's table")
    }
}

pub mod reg {
    use mp64_isa::Reg;

    use super::*;

    pub fn serialize<S: Serializer>(reg: &Reg, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u8(reg.number())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Reg, D::Error> {
        u8::deserialize(from).map(Reg::wrapping)
    }
}

pub mod flags {
    use super::*;
    use crate::cpu::Flags;

    pub fn serialize<S: Serializer>(flags: &Flags, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u8(flags.bits())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Flags, D::Error> {
        u8::deserialize(from).map(Flags::from_bits)
    }
}

/// 32 bytes, lowest first.
pub mod wide {
    use crypto_bigint::U256;

    use super::*;

    pub fn serialize<S: Serializer>(number: &U256, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_bytes(number.to_le_bytes().as_slice())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<U256, D::Error> {
        let bytes: [u8; U256::BYTES] = state::bytes::deserialize(from)?;
        Ok(U256::from_le_slice(&bytes))
    }
}
