//! From guest code to a [`Plan`], which any back end can turn into host code.
//!
//! `lift` makes an action of each instruction, `region` gathers those that belong together, and
//! `planner` walks them.

mod action;
mod cells;
pub mod flags;
pub mod floats;
mod guest;
pub mod habits;
pub mod ir;
mod key;
mod lift;
pub mod operators;
mod planner;
mod region;
pub mod shortcuts;
mod state;
pub mod usage;
pub mod value;

pub use guest::{Guest, Strays, window_of};
pub use ir::MARGIN;
use ir::Plan;
pub use key::{Key, Mode};
use region::Region;

/// Plans regions, and keeps its buffers from one to the next.
#[derive(Default)]
pub struct Analyser {
    region: Region,
    plan: Plan,
}

impl Analyser {
    /// Forgets what it has learnt of routines, as some have been overwritten.
    pub fn forget(&mut self) {
        self.region.unfit.clear();
    }

    /// The plan of the region that starts at `start`, unless there is no instruction.
    pub fn plan(&mut self, guest: &Guest, start: u32) -> Option<&Plan> {
        guest.step(start)?;
        self.region.discover(guest, start);
        let start = self.region.start(start)?;
        self.plan.clear();
        self.region.add_sources(&mut self.plan.sources);
        planner::plan(guest, &self.region, start, &mut self.plan);
        Some(&self.plan)
    }
}
