//! The performance counters.

use std::array;

use serde::{Deserialize, Serialize};

/// Events since power-on, and the guest's counters of them, which it can stop and clear.
///
/// The guest's counters are worked out when they are read, so that they cost an engine nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Counters {
    /// Cycles spent waiting for memory.
    pub stalls: u64,
    /// Tile instructions that completed.
    pub tile_operations: u64,
    /// The TACC's 64-bit transfers with external RAM.
    pub external_transfers: u64,
    stopped: bool,
    /// The guest's counters at the latest write to PERF_CTRL.
    held: [u64; 4],
    /// The totals at that time.
    origins: [u64; 4],
}

impl Counters {
    const RUN: u64 = 1;
    const CLEAR: u64 = 2;

    fn totals(&self, cycles: u64) -> [u64; 4] {
        [
            cycles,
            self.stalls,
            self.tile_operations,
            self.external_transfers,
        ]
    }

    /// The guest's counters, in the order of their CSRs.
    pub(crate) fn read(&self, cycles: u64) -> [u64; 4] {
        let totals = if self.stopped {
            self.origins
        } else {
            self.totals(cycles)
        };
        array::from_fn(|at| self.held[at].wrapping_add(totals[at].wrapping_sub(self.origins[at])))
    }

    pub(crate) fn control(&self) -> u64 {
        if self.stopped { 0 } else { Self::RUN }
    }

    pub(crate) fn set_control(&mut self, value: u64, cycles: u64) {
        self.held = if value & Self::CLEAR != 0 {
            [0; 4]
        } else {
            self.read(cycles)
        };
        self.origins = self.totals(cycles);
        self.stopped = value & Self::RUN == 0;
    }
}
