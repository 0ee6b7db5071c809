//! Instructions of the tile engine.

use mp64_core::tile::{self, Input};
use mp64_isa::TileInstruction;

use super::Planner;
use crate::analysis::flags::Recipe;
use crate::analysis::ir::{Op, Reason, TileAddress, TileInput, TileWork};
use crate::analysis::shortcuts::Shortcut;
use crate::analysis::value::{Slot, Term};

impl Planner<'_> {
    pub(super) fn tile(&mut self, instruction: TileInstruction, plan: tile::Plan) {
        self.give_up_floats();
        let now = &self.guest.cpu.tile;
        let mode = self.state.value(Slot::TMODE.term());
        let likely_mode = match mode {
            Term::Constant(mode) => mode as u8,
            _ => now.tmode,
        };
        let work = TileWork {
            kernels: plan.kernels,
            inputs: [plan.a, plan.b].map(|input| self.tile_input(input)),
            output: self.tile_address(Slot::TDST, now.tdst),
            writes: plan.writes as u8,
            mode,
            shortcut: Shortcut::of(instruction.op, likely_mode).map(|it| (likely_mode, it)),
            exit: self.exit(Reason::Unusual),
        };
        self.state.close_checks();
        self.state.note_store(work.output.address, work.writes);
        self.push(Op::Tile(self.plan.tiles.len()));
        self.plan.tiles.push(work);
        if plan.writes == 0 {
            self.state.flags.set(Recipe::ONLY_ZERO);
        }
        self.advance(Slot::TILE_OPERATIONS.term(), 1);
    }

    fn tile_input(&self, input: Input) -> TileInput {
        let now = &self.guest.cpu.tile;
        match input {
            Input::Source0 => TileInput::Memory(self.tile_address(Slot::TSRC0, now.tsrc0)),
            Input::Source1 => TileInput::Memory(self.tile_address(Slot::TSRC1, now.tsrc1)),
            Input::Destination => TileInput::Memory(self.tile_address(Slot::TDST, now.tdst)),
            Input::Broadcast(register) => {
                TileInput::Lanes(self.state.value(Slot::register(register.number()).term()))
            }
            Input::Bytes(byte) => TileInput::Words(u64::from_le_bytes([byte; 8])),
            Input::Unused | Input::Cursor => TileInput::Unused,
        }
    }

    /// Code is translated while it runs, so a register's value `now` is a good guess.
    fn tile_address(&self, register: Slot, now: u64) -> TileAddress {
        let address = self.state.value(register.term());
        let guess = if let Term::Constant(address) = address {
            address
        } else {
            now
        };
        TileAddress {
            address,
            likely: crate::analysis::window_of(self.guest.memory, guess),
        }
    }
}
