//! From a plan to host code, as far as that is the same on every host.
//!
//! A back end adds its instructions to [`Assembler`], and to [`Region`] the methods that
//! `region.rs` calls. What rarely runs comes last, out of the way.

mod assembler;
pub mod places;
mod region;

pub use assembler::{Assembler, Label};
pub use places::Swaps;
pub use region::{Region, evaluate};

use crate::analysis::ir::{ExitId, Plan};
use crate::analysis::usage::Usage;
use crate::backend::REACH;
use crate::frame::Layout;
use crate::runtime::Stubs;

/// Emits one region after another, and knows where the parts of the latest one are.
#[derive(Default)]
pub struct Emitter {
    asm: Assembler,
    /// The labels of the plan come first, then two for each exit: its stub and its site.
    first_exit_label: u32,
    swaps: Swaps,
    entries: Vec<u32>,
    /// Where the code of each operation starts, and then where that of the last ends.
    bounds: Vec<u32>,
}

impl Emitter {
    /// The code to put at `origin`. Its exits are numbered from `first_exit`.
    pub fn emit(
        &mut self,
        plan: &Plan,
        origin: u32,
        first_exit: u32,
        layout: Layout,
        stubs: Stubs,
    ) -> &[u8] {
        self.first_exit_label = plan.labels;
        self.swaps = Swaps::choose(Usage::of(plan));
        self.asm.is_long = false;
        loop {
            let labels = plan.labels as usize + 2 * plan.exits.len();
            self.asm.start(origin, labels);
            self.assemble(plan, first_exit, layout, stubs);
            if self.asm.is_long || self.asm.here() - origin < REACH {
                return self.asm.finish();
            }
            self.asm.is_long = true;
        }
    }

    fn assemble(&mut self, plan: &Plan, first_exit: u32, layout: Layout, stubs: Stubs) {
        self.asm.align(16);
        let mut region = Region::new(&mut self.asm, plan, layout, self.swaps, stubs);
        self.bounds.clear();
        self.bounds.push(region.asm.here());
        for op in &plan.ops {
            region.op(op);
            self.bounds.push(region.asm.here());
        }
        self.entries.clear();
        let labels = plan.entries.iter().map(|&(_, label)| Label(label));
        self.entries.extend(labels.map(|label| region.entry(label)));
        region.finish(first_exit);
    }

    /// The code of each of the plan's operations, and then all that follows them.
    pub fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        let ends = self.bounds[1..].iter().copied().chain([self.asm.here()]);
        (self.bounds.iter().zip(ends)).map(|(&start, end)| self.asm.between(start, end))
    }

    /// Where other code enters for one of the plan's entries.
    pub fn entry_offset(&self, entry: usize) -> u32 {
        self.entries[entry]
    }

    pub fn swaps(&self) -> Swaps {
        self.swaps
    }

    /// Where an exit's stub is, and where it resumes or its link ends, if it does either.
    pub fn exit_places(&self, exit: ExitId) -> (u32, u32) {
        let stub = self.first_exit_label + 2 * exit;
        (
            self.asm.offset_of(Label(stub)),
            self.asm.bound(Label(stub + 1)).unwrap_or(0),
        )
    }
}
