//! The unit that walks a hash chain of WOTS+. It borrows the SHA-3 unit's sponge.

use mp64_isa::map::memory::BANK_SIZE;
use mp64_isa::map::wots::*;
use serde::{Deserialize, Serialize};

use super::sha3::shake256;
use super::{Access, Device, with_byte};
use crate::memory::Memory;
use crate::state::{self, State, StateError};

const DONE: u8 = 2;

/// A step is SHAKE256 of the seed, the hash address with the step's number, and the value.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Wots {
    /// `SEED`, `ADDRESS` and `INPUT`.
    pointers: [u32; 3],
    steps: u8,
    first: u8,
    cost: u8,
    #[serde(with = "state::bytes")]
    output: [u8; 16],
}

impl Wots {
    fn walk(&mut self, access: &mut Access) {
        let loan = &mut access.signals.sponge;
        loan.is_lent = self.steps != 0;
        if self.steps == 0 {
            return;
        }
        let [seed, address, input] = self.pointers;
        let seed: [u8; 16] = fetch(access.memory, seed);
        let address: [u8; 28] = fetch(access.memory, address);
        self.output = fetch(access.memory, input);
        for step in (u32::from(self.first)..).take(self.steps.into()) {
            loan.message = [&seed[..], &address, &step.to_be_bytes(), &self.output].concat();
            self.output = shake256(&[&loan.message]);
        }
        self.cost = ((64 + 530 * u32::from(self.steps)) / 64) as u8;
        access.worked_hard();
    }
}

fn fetch<const N: usize>(memory: &Memory, address: u32) -> [u8; N] {
    let ram = memory.bytes_from(0);
    let bank = &ram[..ram.len().min(BANK_SIZE as usize)];
    std::array::from_fn(|index| bank[address.wrapping_add(index as u32) as usize % bank.len()])
}

impl Device for Wots {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        match offset {
            GO if access.signals.sponge.is_lent => DONE,
            COST => self.cost,
            OUTPUT.. => self.output[(offset - OUTPUT) as usize],
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            SEED..STEPS => {
                let pointer = &mut self.pointers[offset as usize / 4];
                *pointer = with_byte(*pointer, offset % 4, byte) as u32;
            }
            STEPS => self.steps = byte & 0xF,
            FIRST => self.first = byte & 0xF,
            GO => self.walk(access),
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
