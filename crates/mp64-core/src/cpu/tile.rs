//! What a tile instruction needs of the CPU: a register, the Z flag, the MPU and the counters.

use mp64_isa::{TileInstruction, TileOp, TileSource};

use super::{Cpu, Fault};
use crate::memory::Memory;
use crate::tile::{Plan, Port, Zero};

impl Cpu {
    /// Runs an instruction, and counts the cycles beyond its fixed cost. After a fault, memory and
    /// the tile registers are as they were.
    pub(crate) fn execute_tile(
        &mut self,
        memory: &mut Memory,
        instruction: TileInstruction,
    ) -> Result<(), Fault> {
        let port = &mut Port {
            memory,
            mpu: self.mpu(),
        };
        let scalar = match instruction.source {
            TileSource::Broadcast(register) => self.regs[register],
            _ => 0,
        };
        if let Some(plan) = Plan::of(instruction, self.tile.backend) {
            match self.tile.follow(plan, scalar, port)? {
                Zero::Unchanged => {}
                zero => self.flags.set_zero(zero == Zero::Set),
            }
        } else {
            self.cycles += u64::from(match instruction.op {
                TileOp::Load2d => self.tile.load_patch(port)?,
                TileOp::Store2d => self.tile.store_patch(port)?,
                op => {
                    let counters = &mut self.counters;
                    let result = self.tile.execute_tacc(instruction, scalar, port, counters);
                    result.inspect_err(|_| self.cycles += u64::from(op.refusal_cycles()))?
                }
            });
        }
        self.counters.tile_operations += 1;
        Ok(())
    }
}
