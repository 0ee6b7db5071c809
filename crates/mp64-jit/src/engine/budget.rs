//! How translated code is kept from passing the deadline.
//!
//! It checks its budget only at backward branches and between regions. The budget therefore ends
//! a [`MARGIN`] before the deadline, and the CPU interprets what is left.

use super::Run;
use crate::analysis::ir::{COUNT_BITS, Charge, LARGEST_BUDGET};
use crate::analysis::{MARGIN, Mode};

impl Run<'_> {
    /// Gives a budget to code that is yet to subtract `uncharged` for what the CPU has counted.
    /// Tells whether the deadline is far enough for that code to run.
    pub(super) fn grant(&mut self, mode: Mode, uncharged: Charge) -> bool {
        let spare = match mode.stepping {
            true => Some(MARGIN),
            false => self
                .deadline
                .checked_sub(self.cpu.cycles.saturating_add(MARGIN)),
        };
        self.granted = spare.unwrap_or(0).min(LARGEST_BUDGET) as i64;
        let frame = &mut self.cache.runtime.frame;
        frame.budget = (self.granted << COUNT_BITS) + i64::from(uncharged);
        frame.cpu = std::ptr::from_mut(self.cpu).expose_provenance();
        spare.is_some()
    }

    /// Adds to the CPU's counters what has run since the grant.
    pub(super) fn account(&mut self, uncharged: Charge) {
        let left = self.cache.runtime.frame.budget - i64::from(uncharged);
        self.cpu.cycles += (self.granted - (left >> COUNT_BITS)) as u64;
        self.cpu.instructions += left as u64 % (1 << COUNT_BITS);
    }
}
