//! TACC, the accumulator with a wide lane for each lane of a tile.

use mp64_isa::map::vector;
use mp64_isa::{TileInstruction, TileOp};

use super::access::Port;
use super::kernel::{self, Function};
use super::mode::{Element, Mode};
use super::{Input, TILE_BYTES, TileState};
use crate::cpu::{Counters, Fault};

const IMAGE_BYTES: usize = 4 * TILE_BYTES;

/// The image moves a tile a cycle, but only a 64-bit word a cycle in external RAM.
const IMAGE_TILES: u8 = (IMAGE_BYTES / TILE_BYTES) as u8;
const IMAGE_WORDS: u8 = (IMAGE_BYTES / 8) as u8;

/// The part of TMODE that gives TACC's lanes their meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Format {
    width_code: u8,
    signed: bool,
    /// How much of the image its lanes fill.
    bytes: usize,
    multiply_cycles: u8,
}

impl Format {
    fn of(mode: Mode) -> Result<Self, Fault> {
        let (bytes, multiply_cycles) = match mode.element() {
            _ if mode.is_reserved() => return Err(Fault::ILLEGAL),
            Element::Int8 => (IMAGE_BYTES, 4),
            Element::Int16 => (IMAGE_BYTES, 2),
            Element::Int32 => (IMAGE_BYTES / 2, 1),
            Element::Int64 => return Err(Fault::ILLEGAL),
            Element::Fp16 | Element::Bf16 => (IMAGE_BYTES / 2, 4),
        };
        let signed = mode.signed() && !mode.element().is_float();
        Ok(Self {
            width_code: mode.width_code(),
            signed,
            bytes,
            multiply_cycles,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Tacc {
    pub image: [u8; IMAGE_BYTES],
    claimed: bool,
    format: Option<Format>,
    dirty: bool,
}

impl Tacc {
    pub const FREE: Self = Self {
        image: [0; IMAGE_BYTES],
        claimed: false,
        format: None,
        dirty: false,
    };

    /// TACC_STATUS.
    pub fn status(&self) -> u64 {
        const CLAIMED_AND_MINE: u64 = 0b11;
        const NO_OWNER: u64 = 31 << 16;
        const VALID: u64 = 1 << 2;
        let owner = if self.claimed {
            CLAIMED_AND_MINE
        } else {
            NO_OWNER
        };
        let format = self.format.map_or(0, |format| {
            VALID | u64::from(format.width_code) << 5 | u64::from(format.signed) << 8
        });
        owner | format | u64::from(self.dirty) << 3
    }

    /// Claimed, with the lanes of `format` taken from the start of `bytes`.
    fn holding(format: Format, bytes: &[u8], dirty: bool) -> Self {
        let mut image = [0; IMAGE_BYTES];
        image[..format.bytes].copy_from_slice(&bytes[..format.bytes]);
        Self {
            image,
            claimed: true,
            format: Some(format),
            dirty,
        }
    }
}

fn check_alignment(address: u64) -> Result<(), Fault> {
    if address.is_multiple_of(TILE_BYTES as u64) {
        Ok(())
    } else {
        Err(Fault::at(vector::ALIGNMENT, address))
    }
}

/// The cycles that moving the image takes.
fn count_transfer(port: &Port, address: u64, counters: &mut Counters) -> u8 {
    if !port.is_external(address) {
        return IMAGE_TILES;
    }
    counters.external_transfers += u64::from(IMAGE_WORDS);
    counters.stalls += u64::from(IMAGE_WORDS - IMAGE_TILES);
    IMAGE_WORDS
}

impl TileState {
    /// Runs one of TACC's six instructions, and gives its extra cycles.
    pub(super) fn execute_tacc(
        &mut self,
        instruction: TileInstruction,
        scalar: u64,
        port: &mut Port,
        counters: &mut Counters,
    ) -> Result<u8, Fault> {
        match instruction.op {
            TileOp::AccTry => self.tacc.claimed = true,
            _ if !self.tacc.claimed => return Err(Fault::ILLEGAL),
            TileOp::AccClear => {
                self.tacc = Tacc::holding(Format::of(self.mode())?, &[0; IMAGE_BYTES], true);
            }
            TileOp::AccRelease => self.tacc = Tacc::FREE,
            TileOp::AccLoad => return self.load_tacc(port, counters),
            TileOp::AccStore => return self.store_tacc(port, counters),
            _ => return self.multiply_into_tacc(Input::pair(instruction.source), scalar, port),
        }
        Ok(0)
    }

    fn load_tacc(&mut self, port: &Port, counters: &mut Counters) -> Result<u8, Fault> {
        let format = Format::of(self.mode())?;
        check_alignment(self.tsrc0)?;
        self.tacc = Tacc::holding(format, port.read(self.tsrc0, IMAGE_BYTES)?, false);
        Ok(count_transfer(port, self.tsrc0, counters))
    }

    fn store_tacc(&mut self, port: &mut Port, counters: &mut Counters) -> Result<u8, Fault> {
        self.tacc.format.ok_or(Fault::ILLEGAL)?;
        check_alignment(self.tdst)?;
        port.write(self.tdst, &self.tacc.image)?;
        self.tacc.dirty = false;
        Ok(count_transfer(port, self.tdst, counters))
    }

    fn multiply_into_tacc(
        &mut self,
        inputs: [Input; 2],
        scalar: u64,
        port: &Port,
    ) -> Result<u8, Fault> {
        let format = Format::of(self.mode())?;
        if self.tacc.format != Some(format) {
            return Err(Fault::ILLEGAL);
        }
        let addresses = inputs
            .map(|input| self.address_of(input))
            .into_iter()
            .flatten();
        addresses.clone().try_for_each(check_alignment)?;
        for address in addresses.clone() {
            port.read(address, TILE_BYTES)?;
        }
        let (mut made_a, mut made_b) = (None, None);
        let a = self.fetch(inputs[0], scalar, port, &mut made_a)?;
        let b = self.fetch(inputs[1], scalar, port, &mut made_b)?;
        kernel::call(
            self.backend.kernels(Function::Tamac),
            self,
            a,
            b,
            &mut [[0; TILE_BYTES]; 2],
        );
        self.tacc.dirty = true;
        Ok(addresses.count() as u8 + format.multiply_cycles)
    }
}
