//! From guest code to a [`Plan`], which any back end can turn into host code.
//!
//! `lift` makes an action of each instruction, `region` gathers those that belong together, and
//! `planner` walks them.

mod action;
pub mod flags;
pub mod ir;
mod lift;
mod planner;
mod region;
mod state;
pub mod tiles;
pub mod usage;
pub mod value;

use mp64_core::{Cpu, Memory};
use mp64_isa::Reg;
use rustc_hash::{FxHashMap, FxHashSet};

use ir::{Plan, Window};
use region::Region;

/// The most cycles that pass between two checks of the budget, but for one more instruction's.
const UNCHECKED_CYCLES: u32 = 100;
/// Once a check of the budget has passed, the next one comes within this many cycles, and so does
/// the end of any instructions that were relied on to replace a register or a flag.
pub const MARGIN: u64 = UNCHECKED_CYCLES as u64 + 16;

/// What code means besides its bytes: the numbers of the registers with special roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode {
    pub pc: u8,
    pub x: u8,
    pub sp: u8,
    /// Regions are one instruction long, and never lead to each other.
    pub stepping: bool,
}

impl Mode {
    /// Set in [`Self::bits`], which are thus neither 0 nor the number of an exit.
    const MARK: u32 = 1 << 31;

    pub fn of(cpu: &Cpu) -> Self {
        let [pc, x, sp] = [cpu.psel, cpu.xsel, cpu.spsel].map(Reg::number);
        Self {
            pc,
            x,
            sp,
            stepping: false,
        }
    }

    pub fn bits(self) -> u32 {
        u32::from_le_bytes([self.pc, self.x, self.sp, self.stepping.into()]) | Self::MARK
    }

    pub fn from_bits(bits: u32) -> Option<Self> {
        let [pc, x, sp, stepping] = (bits & !Self::MARK).to_le_bytes();
        (bits & Self::MARK != 0).then_some(Self {
            pc,
            x,
            sp,
            stepping: stepping != 0,
        })
    }
}

/// A place where the guest can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub address: u32,
    pub mode: Mode,
}

impl std::hash::Hash for Key {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.mode.bits()) << 32 | u64::from(self.address));
    }
}

/// The addresses of instructions about which a guess has been wrong.
#[derive(Default)]
pub struct Strays {
    /// Those that reached outside RAM, with the window that they went to.
    pub accesses: FxHashMap<u32, Window>,
    /// Calls, returns and switches that went elsewhere than to the code in line.
    pub transfers: FxHashSet<u32>,
}

/// The window that holds `address`, or else the RAM.
pub fn window_of(memory: &Memory, address: u64) -> Window {
    let windows = memory.sizes().windows();
    windows
        .iter()
        .position(|window| window.contains(&address))
        .unwrap_or(0) as Window
}

/// What the analysis may look at.
#[derive(Clone, Copy)]
pub struct Guest<'a> {
    /// Good only for guesses.
    pub cpu: &'a Cpu,
    pub memory: &'a Memory,
    pub mode: Mode,
    pub strays: &'a Strays,
    /// Whether to depend only on bytes that branches lead to: not on callees, nor on what follows
    /// a call, which may be data.
    pub cautious: bool,
}

impl Guest<'_> {
    /// Whether to guess where the instruction at `address` leads.
    fn may_guess(&self, address: u32) -> bool {
        !self.cautious && !self.strays.transfers.contains(&address)
    }

    fn is_mapped(&self, address: u64, width: u8) -> bool {
        self.memory.bytes(address, width.into()).is_some()
    }
}

/// Plans regions, and keeps its buffers from one to the next.
#[derive(Default)]
pub struct Analyser {
    region: Region,
    plan: Plan,
}

impl Analyser {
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
