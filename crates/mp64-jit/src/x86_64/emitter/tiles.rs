//! Tile instructions: their operands, and the calls of their kernels.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_core::tile::TILE_BYTES;

use super::Region;
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::{TileInput, TileWork};
use crate::x86_64::asm::*;
use crate::x86_64::places::*;
use crate::x86_64::vector::{Vector, Ymm};

/// The bytes in a vector register.
pub(super) const HALF: i32 = TILE_BYTES as i32 / 2;
/// Holds nothing for longer than one step.
pub(super) const SCRATCH: Ymm = Ymm(7);

impl Region<'_> {
    pub fn call_kernel(&mut self, work: &TileWork) {
        for (number, input) in (1..).zip(work.inputs) {
            if let Some(tile) = self.tile_input(work, input) {
                self.asm.lea(RAX, tile);
                self.asm.store(8, argument(number), RAX);
            }
        }
        if work.writes != 0 {
            let tile = self.tile_output(work);
            self.asm.lea(RAX, tile);
            self.asm.store(8, argument(3), RAX);
        }
        self.load(RDX, work.mode);
        self.asm.mov(RAX, field!(cpu));
        self.asm
            .store(1, at(RAX, offset_of!(Cpu, tile.tmode) as i32), RDX);
        self.asm.lea(RAX, at(RAX, offset_of!(Cpu, tile) as i32));
        self.asm.store(8, argument(0), RAX);
        self.asm.shift_constant(Shift::Shl, RDX, 3);
        self.asm
            .mov_constant(RAX, work.kernels.as_ptr().expose_provenance() as u64);
        self.asm.mov(RAX, at(RAX, 0).indexed(RDX));
        self.asm.call(self.call_out);
        if work.writes == 0 {
            self.asm.load(1, false, RAX, RAX.into());
            self.asm.alu_constant(Alu::Xor, RAX, 1);
            self.asm.store(8, home(NONZERO), RAX);
        }
    }

    /// Where the input's bytes are, until RAX changes.
    pub fn tile_input(&mut self, work: &TileWork, input: TileInput) -> Option<Operand> {
        match input {
            TileInput::Unused => return None,
            TileInput::Memory(tile) => return Some(self.locate_tile(work, tile, TILE_BYTES as u8)),
            TileInput::Words(word) => self.asm.mov_constant(RAX, word),
            TileInput::Lanes(value) => {
                self.load(RDX, work.mode);
                self.asm.alu_constant(Alu::And, RDX, 7);
                self.asm.shift_constant(Shift::Shl, RDX, 3);
                self.load(RAX, value);
                self.asm.alu(Alu::And, RAX, field!(lane_masks).indexed(RDX));
                self.asm.imul(RAX, field!(lane_ones).indexed(RDX));
            }
        }
        self.asm.vector_unary(Vector::FROM_GENERAL, SCRATCH, RAX);
        self.asm.vector_unary(Vector::SPREAD_WORD, SCRATCH, SCRATCH);
        for offset in [0, HALF] {
            self.asm
                .vector_unary(Vector::STORE, SCRATCH, field!(tile).plus(offset));
        }
        Some(field!(tile))
    }

    /// Where the output's bytes go, until RAX changes.
    pub fn tile_output(&mut self, work: &TileWork) -> Operand {
        let tile = self.locate_tile(work, work.output, work.writes);
        let marks = tile.plus(self.layout.shadow_distance);
        self.asm.vector_unary(Vector::LOAD, SCRATCH, marks);
        for half in 1..i32::from(work.writes) / HALF {
            self.asm
                .vector(Vector::OR, SCRATCH, SCRATCH, marks.plus(half * HALF));
        }
        self.asm.vector_unary(Vector::TEST, SCRATCH, SCRATCH);
        self.asm.jump_if(!Cc::EQUAL, self.stub(work.exit));
        tile
    }
}
