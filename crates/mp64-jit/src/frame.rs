//! What translated code and the engine share.

use mp64_core::cpu::Flags;
use mp64_core::memory::Sizes;
use mp64_core::tile::{Input, Tile};
use mp64_core::{Cpu, Memory};
use mp64_isa::{FLOAT_REGISTERS, Reg};

use crate::analysis::flags;
use crate::analysis::value::{SIGN_BIT, Slot, Values};
use crate::analysis::{Key, Mode};

/// Where the guest's memory lies. Translations have it built in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Layout {
    pub base: usize,
    pub shadow_distance: i32,
    pub sizes: Sizes,
}

impl Layout {
    pub fn of(memory: &mut Memory) -> Self {
        Self {
            base: memory.base().expose_provenance(),
            shadow_distance: memory.shadow_distance() as i32,
            sizes: memory.sizes(),
        }
    }
}

/// A window of guest memory, for code that has to search them all.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Window {
    pub start: u64,
    /// An access fits if its offset from the start is below this.
    pub safe_offsets: u64,
}

impl Window {
    /// No access but a string is wider.
    const WIDEST: u64 = 128;

    /// Whether these bytes lie in the window, and do not start at its very end.
    pub fn holds(&self, address: u64, length: u64) -> bool {
        let offset = address.wrapping_sub(self.start);
        offset < self.safe_offsets && length <= self.safe_offsets - offset + Self::WIDEST
    }
}

/// An entry of the table in which indirect jumps look for their targets.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Recent {
    pub address: u64,
    /// [`Mode::bits`], or 0 if the entry is empty.
    pub mode: u32,
    /// The offset of the host code.
    pub code: u32,
}

pub const RECENT_ENTRIES: usize = 4096;

/// The room in [`Frame::trail`], and how far ahead it is read. A link takes four bytes.
pub const TRAIL_BYTES: i32 = 512 << 10;
pub const TRAIL_LEAD: i32 = 4 * 24;

/// The longest block that a string instruction handles without a call.
pub const SHORT_STRING: usize = 32;

/// Pointers are held as numbers, since only translated code follows them.
#[repr(C)]
pub struct Frame {
    pub slots: Values,
    /// See [`Charge`](crate::analysis::ir::Charge).
    pub budget: i64,
    /// [`Layout::base`].
    pub memory: usize,
    pub shadow_distance: usize,
    pub cpu: usize,
    /// What the offsets of host code count from.
    pub code: usize,
    /// The top of the stack that translated code makes its calls on.
    pub stack: usize,
    /// The top of the thread's own stack.
    pub host_stack: usize,
    /// The function that serves exits, and its first argument.
    pub service: usize,
    pub context: usize,
    pub windows: [Window; 4],
    /// The greatest address at which eight bytes are RAM, if there is one.
    pub last_cell: u64,
    /// The addresses that a loop has come to by following links, in order. A list tends to be
    /// walked again, and the host cannot foresee its links; so each round also prefetches what
    /// the walk before came to a little later. That is only ever a hint.
    pub trail: usize,
    pub trail_position: usize,
    /// For the next function that translated code calls.
    pub arguments: [usize; 4],
    /// A tile that is made from a value.
    pub tile: Tile,
    /// For each lane type of TMODE, the bits of the lowest lane, and a word with 1 in every lane.
    pub lane_masks: [u64; 8],
    pub lane_ones: [u64; 8],
    /// Masks for the top bit and for the others, as wide as a vector instruction reads them.
    pub sign_bits: [u64; 2],
    pub magnitude_bits: [u64; 2],
    /// Holds a mask for each length of a short string.
    pub ones_then_zeros: [[u8; SHORT_STRING]; 2],
    /// The position of each byte in one.
    pub byte_numbers: [u8; SHORT_STRING],
    /// What the host's floating-point registers held at the latest exit that had any fetched.
    pub floats: [u64; FLOAT_REGISTERS],
    /// Indexed by the low bits of the address.
    pub recent: [Recent; RECENT_ENTRIES],
}

impl Frame {
    pub fn new(code: usize, trail: usize) -> Box<Self> {
        let lane_ones = std::array::from_fn(|mode| {
            u64::from_le_bytes(Input::broadcast(1, mode as u8).as_chunks().0[0])
        });
        Box::new(Self {
            arguments: [0; 4],
            tile: [0; _],
            lane_masks: lane_ones.map(|ones| u64::MAX / ones),
            lane_ones,
            sign_bits: [SIGN_BIT; _],
            magnitude_bits: [!SIGN_BIT; _],
            ones_then_zeros: [[!0; _], [0; _]],
            byte_numbers: std::array::from_fn(|number| number as u8),
            floats: [0; _],
            slots: [0; Slot::COUNT],
            budget: 0,
            memory: 0,
            shadow_distance: 0,
            cpu: 0,
            code,
            stack: 0,
            host_stack: 0,
            service: 0,
            context: 0,
            windows: Default::default(),
            last_cell: 0,
            trail,
            trail_position: 0,
            recent: [Recent::default(); RECENT_ENTRIES],
        })
    }

    pub fn adopt(&mut self, layout: Layout) {
        self.memory = layout.base;
        self.shadow_distance = layout.shadow_distance as usize;
        self.last_cell = layout.sizes.ram.saturating_sub(8);
        self.windows = layout.sizes.windows().map(|window| Window {
            start: window.start,
            safe_offsets: (window.end - window.start).saturating_sub(Window::WIDEST),
        });
    }

    pub fn remember(&mut self, Key { address, mode }: Key, code: u32) {
        if !mode.stepping {
            self.recent[address as usize % RECENT_ENTRIES] = Recent {
                address: address.into(),
                mode: mode.bits(),
                code,
            };
        }
    }

    /// Whether there is code for the address, in some mode, among the recent targets.
    #[inline]
    pub fn knows(&self, address: u64) -> bool {
        let recent = &self.recent[address as usize % RECENT_ENTRIES];
        recent.address == address && recent.mode != 0
    }

    pub fn forget(&mut self, key: Key) {
        self.recent[key.address as usize % RECENT_ENTRIES] = Recent::default();
    }
}

const REGISTERS: std::ops::RangeInclusive<usize> =
    Slot::register(0).index()..=Slot::register(31).index();

/// Works out the flags from their record, and makes that hold them as they are.
pub extern "C" fn settle_flags(frame: &mut Frame) {
    let settled = flags::settle(&frame.slots);
    flags::record(&mut frame.slots, settled);
}

/// Copies to the slots what they stand for.
pub fn load(slots: &mut Values, cpu: &Cpu) {
    slots[REGISTERS].copy_from_slice(&cpu.regs);
    slots[Slot::D.index()] = cpu.d.into();
    slots[Slot::TSRC0.index()] = cpu.tile.tsrc0;
    slots[Slot::TSRC1.index()] = cpu.tile.tsrc1;
    slots[Slot::TDST.index()] = cpu.tile.tdst;
    slots[Slot::TMODE.index()] = cpu.tile.tmode.into();
    slots[Slot::TILE_OPERATIONS.index()] = cpu.counters.tile_operations;
    slots[Slot::FSP.index()] = cpu.math.stack_pointer;
    flags::record(slots, cpu.flags.bits());
}

/// The reverse of [`load`], for a guest that is at `address`.
pub fn store(slots: &Values, address: u64, mode: Mode, cpu: &mut Cpu) {
    cpu.regs.copy_from_slice(&slots[REGISTERS]);
    cpu.d = slots[Slot::D.index()] as u8;
    cpu.tile.tsrc0 = slots[Slot::TSRC0.index()];
    cpu.tile.tsrc1 = slots[Slot::TSRC1.index()];
    cpu.tile.tdst = slots[Slot::TDST.index()];
    cpu.tile.tmode = slots[Slot::TMODE.index()] as u8;
    cpu.counters.tile_operations = slots[Slot::TILE_OPERATIONS.index()];
    cpu.math.stack_pointer = slots[Slot::FSP.index()];
    cpu.flags = Flags::from_bits(cpu.flags.bits() & !flags::RECORDED | flags::settle(slots));
    [cpu.psel, cpu.xsel, cpu.spsel] = [mode.pc, mode.x, mode.sp].map(Reg::wrapping);
    cpu.set_pc(address);
}
