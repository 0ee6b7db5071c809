//! Runs an instruction against guest memory.

use std::ops::Range;

use super::acc::Zero;
use super::access::Port;
use super::kernel::{self, Output};
use super::plan::{Input, Plan};
use super::state::TileState;
use super::{TILE_BYTES, Tile};
use crate::fault::Fault;

impl TileState {
    /// Runs an instruction that has a plan.
    #[inline(always)]
    pub(crate) fn follow(
        &mut self,
        plan: Plan,
        scalar: u64,
        port: &mut Port,
    ) -> Result<Zero, Fault> {
        let (mut made_a, mut made_b) = (None, None);
        let a = self.fetch(plan.a, scalar, port, &mut made_a)?;
        let b = self.fetch(plan.b, scalar, port, &mut made_b)?;
        let mut output: Output = [[0; TILE_BYTES]; 2];
        if plan.updates {
            output[0] = *port.tile(self.tdst)?;
        }
        let zero = kernel::call(plan.kernels, self, a, b, &mut output);
        match plan.writes / TILE_BYTES {
            0 => {}
            1 => port.write_tiles(self.tdst, &output[..1])?,
            _ => port.write_tiles(self.tdst, &output)?,
        }
        Ok(zero)
    }

    /// Where an input lies, if it is in memory.
    #[inline]
    pub(super) fn address_of(&self, input: Input) -> Option<u64> {
        match input {
            Input::Source0 => Some(self.tsrc0),
            Input::Source1 => Some(self.tsrc1),
            Input::Destination => Some(self.tdst),
            Input::Cursor => Some(self.cursor()),
            Input::Unused | Input::Broadcast(_) | Input::Bytes(_) => None,
        }
    }

    /// An input's tile, which is kept in `made` if it is not in memory.
    #[inline(always)]
    pub(super) fn fetch<'a>(
        &self,
        input: Input,
        scalar: u64,
        port: &'a Port,
        made: &'a mut Option<Tile>,
    ) -> Result<&'a Tile, Fault> {
        match (self.address_of(input), input) {
            (Some(address), _) => port.tile(address),
            (_, Input::Broadcast(_)) => Ok(made.insert(Input::broadcast(scalar, self.tmode))),
            (_, Input::Bytes(byte)) => Ok(made.insert([byte; TILE_BYTES])),
            _ => Ok(&[0; TILE_BYTES]),
        }
    }

    /// For each row of the patch at the cursor, its address and its place in a tile.
    fn patch_rows(&self) -> impl Iterator<Item = (u64, Range<usize>)> {
        let width = usize::from(self.patch_width);
        let stride = if self.row_stride == 0 {
            width as u64
        } else {
            self.row_stride
        };
        let starts = (0..TILE_BYTES).step_by(width);
        (0..self.patch_height.into())
            .zip(starts)
            .map(move |(row, start)| {
                let address = self.cursor().wrapping_add(stride.wrapping_mul(row));
                (address, start..TILE_BYTES.min(start + width))
            })
    }

    /// LOAD2D; gives its extra cycles.
    pub(crate) fn load_patch(&self, port: &mut Port) -> Result<u8, Fault> {
        let mut tile = [0; TILE_BYTES];
        for (address, place) in self.patch_rows() {
            port.read_row(address, &mut tile[place])?;
        }
        port.write_tiles(self.tdst, &[tile])?;
        Ok(self.patch_height)
    }

    /// STORE2D; gives its extra cycles.
    pub(crate) fn store_patch(&self, port: &mut Port) -> Result<u8, Fault> {
        let tile = *port.tile(self.tsrc0)?;
        for (address, place) in self.patch_rows() {
            port.check_row(address, place.len())?;
        }
        for (address, place) in self.patch_rows() {
            port.write_row(address, &tile[place])?;
        }
        Ok(self.patch_height)
    }
}
