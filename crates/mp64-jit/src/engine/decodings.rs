//! The instructions that were left to the CPU last, so that few have to be decoded twice.

use mp64_core::Memory;
use mp64_isa::{Decoded, MAX_LENGTH, decode};

const ENTRIES: usize = 1024;

/// Enough bytes for any instruction.
type Bytes = [u8; MAX_LENGTH.next_power_of_two()];

/// Each entry holds the bytes that it was decoded from, so none ever goes stale.
pub struct Decodings(Box<[(Bytes, Option<Decoded>); ENTRIES]>);

impl Decodings {
    pub fn new() -> Self {
        let zeros = Bytes::default();
        Self(Box::new([(zeros, decode(&zeros)); ENTRIES]))
    }

    /// The instruction at `address`, unless that is outside memory or near a window's end.
    pub fn fetch(&mut self, memory: &Memory, address: u64) -> Option<&Decoded> {
        let bytes: &Bytes = memory.bytes_from(address).first_chunk()?;
        let entry = &mut self.0[address as usize % ENTRIES];
        if entry.0 != *bytes {
            *entry = (*bytes, memory.instruction_set().decode(bytes));
        }
        entry.1.as_ref()
    }
}
