//! The SHA-2 unit. Its block is in memory at TSRC0, R0 counts the bytes in it, and the hash is in
//! the tile accumulator, with R16 to R19 for the second half of a wide one.

use std::array;

use serde::{Deserialize, Serialize};
use sha2::block_api::{compress256, compress512};

use super::{Cpu, Fault};
use crate::memory::Memory;

/// SHA-256 starts from the upper halves of these.
const START_512: [u64; 8] = [
    0x6A09_E667_F3BC_C908,
    0xBB67_AE85_84CA_A73B,
    0x3C6E_F372_FE94_F82B,
    0xA54F_F53A_5F1D_36F1,
    0x510E_527F_ADE6_82D1,
    0x9B05_688C_2B3E_6C1F,
    0x1F83_D9AB_FB41_BD6B,
    0x5BE0_CD19_137E_2179,
];
const START_384: [u64; 8] = [
    0xCBBB_9D5D_C105_9ED8,
    0x629A_292A_367C_D507,
    0x9159_015A_3070_DD17,
    0x152F_ECD8_F70E_5939,
    0x6733_2667_FFC0_0B31,
    0x8EB4_4A87_6858_1511,
    0xDB0C_2E0D_64F9_8FA7,
    0x47B5_481D_BEFA_4FA4,
];

/// Room for a block of either size.
type Block = [u8; 128];

/// The unit's CSRs.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Sha2 {
    /// 0 for SHA-256, 1 for SHA-384, else SHA-512.
    pub mode: u8,
    /// The message's length in bits, low half first.
    pub length: [u64; 2],
}

impl Sha2 {
    fn is_wide(&self) -> bool {
        self.mode != 0
    }

    fn block_size(&self) -> usize {
        if self.is_wide() { 128 } else { 64 }
    }

    fn bits(&self) -> u128 {
        u128::from(self.length[1]) << 64 | u128::from(self.length[0])
    }

    /// Where the message's length starts in its last block.
    fn length_at(&self) -> usize {
        self.block_size() - self.block_size() / 8
    }

    fn append_length(&self, block: &mut Block) {
        let field = &mut block[self.length_at()..self.block_size()];
        field.copy_from_slice(&self.bits().to_be_bytes()[16 - field.len()..]);
    }
}

impl Cpu {
    pub(super) fn sha_init(&mut self, mode: u8) {
        self.sha2 = Sha2 {
            mode: mode & 3,
            length: [0; 2],
        };
        self.set_hash(match self.sha2.mode {
            0 => START_512.map(|word| word >> 32),
            1 => START_384,
            _ => START_512,
        });
        self.cycles += 1;
    }

    pub(super) fn sha_round(&mut self, memory: &Memory) -> Result<(), Fault> {
        self.compress(&self.load_block(memory)?);
        // The instruction's own cycle is the first of the rounds.
        self.cycles -= 1;
        Ok(())
    }

    /// Takes one byte of the message, and gives the new count of bytes in the block.
    pub(super) fn sha_feed(&mut self, memory: &mut Memory, byte: u8) -> Result<u64, Fault> {
        let count = self.regs[0].wrapping_add(1);
        let is_full = count >= self.sha2.block_size() as u64;
        if is_full {
            // So that a fault comes before any change.
            self.load_block(memory)?;
        }
        self.store_bytes(memory, self.regs[0], &[byte])?;
        let bits = self.sha2.bits().wrapping_add(8);
        self.sha2.length = [bits as u64, (bits >> 64) as u64];
        self.regs[0] = if is_full { 0 } else { count };
        if is_full {
            self.compress(&self.load_block(memory)?);
        }
        Ok(self.regs[0])
    }

    /// Ends the message in the block. C tells that its length needs another.
    pub(super) fn sha_pad(&mut self, memory: &mut Memory) -> Result<Block, Fault> {
        let size = self.sha2.block_size();
        let (mut block, end) = (self.load_block(memory)?, self.regs[0] as usize % size);
        block[end..].fill(0);
        block[end] = 0x80;
        let overflows = end >= self.sha2.length_at();
        if !overflows {
            self.sha2.append_length(&mut block);
        }
        self.store_bytes(memory, 0, &block[..size])?;
        self.flags.carry = overflows;
        self.cycles += 2;
        Ok(block)
    }

    pub(super) fn sha_final(&mut self, memory: &mut Memory) -> Result<(), Fault> {
        let mut block = self.sha_pad(memory)?;
        if self.flags.carry {
            self.compress(&block);
            block.fill(0);
            self.sha2.append_length(&mut block);
            self.store_bytes(memory, 0, &block[..self.sha2.block_size()])?;
        }
        self.compress(&block);
        Ok(())
    }

    /// The eight words of the hash so far.
    pub(super) fn hash(&self) -> [u64; 8] {
        array::from_fn(|word| match (self.sha2.is_wide(), word) {
            (true, 0..4) => self.tile.acc[word],
            (true, _) => self.regs[12 + word],
            (false, _) => self.tile.acc[word / 2] >> (32 - word % 2 * 32) & 0xFFFF_FFFF,
        })
    }

    fn set_hash(&mut self, words: [u64; 8]) {
        if self.sha2.is_wide() {
            self.tile.acc.copy_from_slice(&words[..4]);
            self.regs[16..20].copy_from_slice(&words[4..]);
        } else {
            self.tile.acc = array::from_fn(|pair| words[2 * pair] << 32 | words[2 * pair + 1]);
        }
    }

    fn compress(&mut self, block: &Block) {
        let mut words = self.hash();
        if self.sha2.is_wide() {
            compress512(&mut words, &[*block]);
            self.cycles += 80;
        } else {
            let mut narrow = words.map(|word| word as u32);
            compress256(&mut narrow, &block.as_chunks().0[..1]);
            words = narrow.map(u64::from);
            self.cycles += 64;
        }
        self.set_hash(words);
        self.flags.set_zero(true);
    }

    fn load_block(&self, memory: &Memory) -> Result<Block, Fault> {
        let (mut block, address, size) = ([0; 128], self.tile.tsrc0, self.sha2.block_size());
        self.check_mpu(address, size as u64)?;
        let loaded = memory.load(address, &mut block[..size]);
        loaded.map(|()| block).map_err(|_| Fault::bus(address))
    }

    fn store_bytes(&self, memory: &mut Memory, offset: u64, bytes: &[u8]) -> Result<(), Fault> {
        let address = self.tile.tsrc0.wrapping_add(offset);
        self.check_mpu(address, bytes.len() as u64)?;
        let stored = memory.store(address, bytes);
        stored.map_err(|_| Fault::bus(address))
    }
}
