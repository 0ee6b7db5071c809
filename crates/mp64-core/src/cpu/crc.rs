//! EXT.CRYPTO: the CRC unit, and the way to the others.

use mp64_isa::{CryptoImmediateOp, CryptoOp, CryptoRegisterOp};
use serde::{Deserialize, Serialize};

use super::{Cpu, Fault};
use crate::memory::Memory;

/// A CRC that takes the most significant bit first, and starts and ends by inverting every bit.
struct Algorithm {
    width: u32,
    /// What each value of the register's top byte adds as it is shifted out.
    table: [u64; 256],
}

static ALGORITHMS: [Algorithm; 3] = [
    Algorithm::new(32, 0x04C1_1DB7),
    Algorithm::new(32, 0x1EDC_6F41),
    Algorithm::new(64, 0x42F0_E1EB_A9EA_3693),
];

impl Algorithm {
    const fn new(width: u32, polynomial: u64) -> Self {
        let mut table = [0; 256];
        let mut byte = 1;
        while byte < 256 {
            // Each entry is that of half its index, shifted once more, plus that of its low bit.
            let half = table[byte / 2];
            let feedback = (half >> (width - 1) ^ byte as u64) & 1;
            table[byte] = half << 1 ^ (polynomial * feedback);
            byte += 1;
        }
        Self { width, table }
    }

    fn ones(&self) -> u64 {
        u64::MAX >> (64 - self.width)
    }

    fn feed(&self, value: u64, bytes: &[u8]) -> u64 {
        let next = |value: u64, &byte: &u8| {
            value << 8 ^ self.table[usize::from((value >> (self.width - 8)) as u8 ^ byte)]
        };
        bytes.iter().fold(value, next) & self.ones()
    }
}

/// The state of the CRC unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Crc {
    /// CRC_ACC.
    pub value: u64,
    mode: u8,
}

impl Default for Crc {
    fn default() -> Self {
        Self {
            value: ALGORITHMS[0].ones(),
            mode: 0,
        }
    }
}

impl Crc {
    /// CRC_MODE.
    pub fn mode(&self) -> u8 {
        self.mode
    }

    pub(super) fn is_possible(&self) -> bool {
        usize::from(self.mode) < ALGORITHMS.len()
    }

    pub(super) fn set_mode(&mut self, mode: u64) {
        self.mode = if mode < ALGORITHMS.len() as u64 {
            mode as u8
        } else {
            0
        };
    }

    fn algorithm(&self) -> &'static Algorithm {
        &ALGORITHMS[usize::from(self.mode)]
    }
}

impl Cpu {
    pub(super) fn crypto(&mut self, memory: &mut Memory, op: CryptoOp) -> Result<(), Fault> {
        use CryptoOp::*;
        match op {
            CrcInit => self.crc.value = self.crc.algorithm().ones(),
            ShaRound => self.sha_round(memory)?,
            ShaPad => _ = self.sha_pad(memory)?,
            ShaFinal => self.sha_final(memory)?,
            // Only a cluster shares the unit, and so has anything to release.
            ShaRelease => {}
            _ => self.field_alu(memory, op)?,
        }
        Ok(())
    }

    /// The result for the destination register, which holds `old`.
    pub(super) fn crypto_on(
        &mut self,
        memory: &mut Memory,
        op: CryptoRegisterOp,
        [old, operand]: [u64; 2],
    ) -> Result<u64, Fault> {
        use CryptoRegisterOp::*;
        let (algorithm, value) = (self.crc.algorithm(), self.crc.value);
        self.crc.value = match op {
            CrcByte => algorithm.feed(value, &[operand as u8]),
            CrcQuad => algorithm.feed(value, &operand.to_le_bytes()),
            CrcFinish => value ^ algorithm.ones(),
            CrcSeed => operand & algorithm.ones(),
            ShaDin => return self.sha_feed(memory, operand as u8),
            ShaDout => return Ok(self.hash()[operand as usize % 8]),
            GfCmov => return self.field_move(memory, old != 0).map(|()| old),
        };
        Ok(self.crc.value)
    }

    pub(super) fn crypto_select(&mut self, op: CryptoImmediateOp, choice: u8) {
        match op {
            CryptoImmediateOp::CrcMode => self.crc.set_mode(choice.into()),
            CryptoImmediateOp::ShaInit => self.sha_init(choice),
            CryptoImmediateOp::GfPrime => self.field.choice = choice & 3,
        }
    }
}
