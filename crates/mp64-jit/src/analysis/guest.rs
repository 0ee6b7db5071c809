//! The guest as the analysis sees it, and what is known of its habits.

use mp64_core::{Cpu, Memory};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ir::Window;
use super::key::Mode;

/// The addresses of instructions about which a guess has been wrong.
#[derive(Default)]
pub struct Strays {
    /// Those that reached outside RAM, with the window that they went to.
    pub accesses: FxHashMap<u32, Window>,
    /// Calls, returns and switches that went elsewhere than to the inlined code.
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
    /// Whether code is translated before it has run.
    pub eager: bool,
}

impl Guest<'_> {
    /// Whether to guess where the instruction at `address` leads.
    pub fn may_guess(&self, address: u32) -> bool {
        !self.cautious && !self.strays.transfers.contains(&address)
    }

    /// The `width` bytes at `address`, zero-extended.
    pub fn read(&self, address: u64, width: u8) -> Option<u64> {
        let mut bytes = [0; 8];
        bytes[..width.into()].copy_from_slice(self.memory.bytes(address, width.into())?);
        Some(u64::from_le_bytes(bytes))
    }

    /// Whether these bytes are RAM without marks.
    pub fn is_unmarked(&self, address: u64, width: u8) -> bool {
        let unmarked = self.memory.unmarked_around(address, width.into());
        address < unmarked.end && unmarked.end - address == u64::from(width)
    }

    /// Whether the code at `address` may have run. Both engines mark what they run.
    pub fn may_have_run(&self, address: u32) -> bool {
        self.eager || !self.is_unmarked(address.into(), 1)
    }

    pub fn is_mapped(&self, address: u64, width: u8) -> bool {
        self.memory.bytes(address, width.into()).is_some()
    }
}
