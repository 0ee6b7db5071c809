//! Tile instructions: their operands, and the calls of their kernels.

use std::mem::offset_of;

use mp64_core::Cpu;
use mp64_core::tile::TILE_BYTES;

use super::Region;
use super::memory::marks_of;
use crate::aarch64::asm::*;
use crate::aarch64::places::*;
use crate::aarch64::transfer::{Operand, Pair, at};
use crate::aarch64::vector::{Export, Import, V, VECTOR_BYTES, Vector};
use crate::analysis::flags::NONZERO;
use crate::analysis::ir::{TileInput, TileWork};
use crate::frame::Frame;

/// The registers that hold one tile.
pub(super) type Tile = [V; 4];

/// As many registers in a row as are wanted.
pub(super) const fn vectors<const N: usize>(first: u8) -> [V; N] {
    let mut all = [V(first); N];
    let mut index = 0;
    while index < N {
        all[index].0 += index as u8;
        index += 1;
    }
    all
}

/// They hold nothing for longer than one step.
pub(super) const SCRATCH: [V; 8] = vectors(0);

impl Region<'_> {
    pub fn call_kernel(&mut self, work: &TileWork) {
        // Finding an operand changes X0 and X1.
        if work.writes != 0 {
            let tile = self.tile_output(work);
            self.asm.address_of(X3, tile);
        }
        for (reg, input) in [(X2, work.inputs[1]), (X1, work.inputs[0])] {
            match input {
                TileInput::Unused => {}
                TileInput::Memory(tile) => {
                    let tile = self.locate_tile(work, tile, TILE_BYTES as u8);
                    self.asm.address_of(reg, tile);
                }
                TileInput::Words(_) | TileInput::Lanes(_) => {
                    let [one, other, ..] = SCRATCH;
                    self.spread(work, input, &[one, other]);
                    self.asm.address_of(reg, field!(tile));
                    for offset in [0, 2 * VECTOR_BYTES] {
                        self.asm.pair(Pair::STORE_VECTORS, one.0, at(reg, offset));
                    }
                }
            }
        }
        self.asm.load(X0, field!(cpu));
        let mode = self.register(work.mode, TEMPORARY);
        let (state, tmode) = (offset_of!(Cpu, tile), offset_of!(Cpu, tile.tmode));
        self.asm.store_part(1, at(X0, tmode as i32), mode);
        self.asm.address_of(X0, at(X0, state as i32));
        let kernels = work.kernels.as_ptr().expose_provenance();
        self.asm.mov_constant(SPARE, kernels as u64);
        self.asm.alu_shifted(Alu::Add, SPARE, SPARE, mode, 3);
        self.asm.load(SPARE, at(SPARE, 0));
        self.call_stub(self.call_out);
        if work.writes == 0 {
            // It tells in its lowest byte whether the result is zero.
            self.asm.alu_constant(Alu::And, X0, X0, 0xFF);
            self.asm.alu_constant(Alu::Xor, X0, X0, 1);
            self.commit(NONZERO, X0);
        }
    }

    /// Fills the registers with an input that is made from a value.
    fn spread(&mut self, work: &TileWork, input: TileInput, to: &[V]) {
        match input {
            TileInput::Words(word) => self.asm.mov_constant(X0, word),
            TileInput::Lanes(value) => {
                let mode = self.register(work.mode, X1);
                self.asm.bit_field(X1, mode, 64 - 3, 2);
                self.asm.alu(Alu::Add, X1, FRAME, X1);
                let value = self.register(value, X0);
                for (op, value, table) in [
                    (Alu::And, value, offset_of!(Frame, lane_masks)),
                    (Alu::Mul, X0, offset_of!(Frame, lane_ones)),
                ] {
                    self.asm.load(TEMPORARY, at(X1, table as i32));
                    self.asm.alu(op, X0, value, TEMPORARY);
                }
            }
            TileInput::Unused | TileInput::Memory(_) => return,
        }
        to.iter()
            .for_each(|&it| self.asm.import(Import::EachWord, it, X0));
    }

    /// Loads an input into these registers, or into the first if all would be the same.
    pub(super) fn tile_input(&mut self, work: &TileWork, number: usize, to: Tile) -> Tile {
        let TileInput::Memory(tile) = work.inputs[number] else {
            self.spread(work, work.inputs[number], &to[..1]);
            return [to[0]; 4];
        };
        let tile = self.locate_tile(work, tile, TILE_BYTES as u8);
        self.move_vectors(Pair::LOAD_VECTORS, &to, tile);
        to
    }

    /// Where the output's bytes go, until X0 changes.
    pub(super) fn tile_output(&mut self, work: &TileWork) -> Operand {
        let tile = self.locate_tile(work, work.output, work.writes);
        let marks = &SCRATCH[..usize::from(work.writes) / VECTOR_BYTES as usize];
        self.move_vectors(Pair::LOAD_VECTORS, marks, marks_of(tile));
        self.jump_unless_clear(marks, self.stub(work.exit));
        tile
    }

    /// Loads or stores an even number of registers in a row. Changes X1.
    pub(super) fn move_vectors(&mut self, op: Pair, registers: &[V], memory: Operand) {
        self.asm.address_of(X1, memory);
        for (index, first) in (0..).zip(registers).step_by(2) {
            self.asm.pair(op, first.0, at(X1, index * VECTOR_BYTES));
        }
    }

    /// Jumps if any of the registers has a bit set. Changes the first, and X1.
    pub(super) fn jump_unless_clear(&mut self, registers: &[V], target: Label) {
        let all = registers[0];
        self.asm.fold(Vector::OR, all, registers);
        self.asm.vector(Vector::MAX_OF_PAIRS, all, all, all);
        self.asm.export(Export::Bits, X1, all);
        self.asm.jump_if_zero(false, X1, target);
    }
}
