//! Runs the instructions of TACC.

use mp64_isa::map::vector;
use mp64_isa::{TileInstruction, TileOp};

use super::TILE_BYTES;
use super::access::Port;
use super::kernel::{self, Function};
use super::plan::Input;
use super::state::TileState;
use super::tacc::{Format, IMAGE_BYTES, Tacc};
use crate::counters::Counters;
use crate::fault::Fault;

/// The image moves a tile a cycle, but only a 64-bit word a cycle in external RAM.
const IMAGE_TILES: u8 = (IMAGE_BYTES / TILE_BYTES) as u8;
const IMAGE_WORDS: u8 = (IMAGE_BYTES / 8) as u8;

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
    pub(crate) fn execute_tacc(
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
