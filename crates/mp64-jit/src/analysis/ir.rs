//! What the analysis hands to a back end: operations that each take a few host instructions, and
//! the exits through which they give up.

use std::ops::Range;

use mp64_core::tile::Kernels;
use mp64_isa::{MathOp, StringOp};

use super::flags::Header;
use super::floats::{Float, FloatSet, Floats};
use super::habits::Habit;
use super::key::{Key, Mode};
use super::operators::{Binary, Test, Unary};
use super::shortcuts::Shortcut;
use super::value::{Slot, Term};

/// An index below [`Plan::labels`].
pub type Label = u32;
/// An index into [`Plan::exits`].
pub type ExitId = u32;

/// The translation of one region.
#[derive(Default)]
pub struct Plan {
    pub ops: Vec<Op>,
    pub labels: u32,
    pub exits: Vec<Exit>,
    /// The values that [`Exit::owed`] refers to.
    pub owed: Vec<(Slot, Term)>,
    pub tiles: Vec<TileWork>,
    /// Where the region may be entered with every slot up to date.
    pub entries: Vec<(u32, Label)>,
    /// The guest code that the translation depends on.
    pub sources: Vec<Range<u32>>,
    /// The bytes that it stores to without a check, because they have no marks.
    pub variables: Vec<Range<u32>>,
}

impl Plan {
    pub fn clear(&mut self) {
        self.ops.clear();
        self.labels = 0;
        self.exits.clear();
        self.owed.clear();
        self.tiles.clear();
        self.entries.clear();
        self.sources.clear();
        self.variables.clear();
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// `depth` counts the loops around what follows, and `heads` tells if one starts here.
    Label {
        label: Label,
        depth: u8,
        heads: bool,
    },
    Move {
        to: Slot,
        from: Term,
    },
    Binary {
        operator: Binary,
        to: Slot,
        a: Term,
        b: Term,
    },
    Unary {
        operator: Unary,
        to: Slot,
        a: Term,
    },
    /// `by` is neither 0 nor, if signed, -1. The remainder goes to [`Slot::TEMPORARY`].
    Divide {
        signed: bool,
        /// The cell above `a` in an unsigned dividend. It is below `by`.
        high: Term,
        quotient: Option<Slot>,
        a: Term,
        by: Slot,
    },
    /// Sets [`Slot::TEMPORARY`] to -1 if the test holds, else 0.
    Mask(Test),
    /// Sets [`Slot::GREATER`] to whether the test holds.
    SetGreater(Test),
    SetHeader(Header),
    /// Calls [`settle_flags`](crate::frame::settle_flags).
    Settle,

    /// Exits unless the bytes `from..to`, counted from the address in `base`, are in RAM.
    CheckRam {
        base: Slot,
        from: i32,
        to: i32,
        exit: ExitId,
    },
    /// Exits unless the shadow of these bytes of mapped memory is clear.
    CheckShadow {
        address: Term,
        width: u8,
        exit: ExitId,
    },
    Load {
        to: Slot,
        signed: bool,
        access: Access,
    },
    Store {
        value: Term,
        access: Access,
    },
    /// Reads from this offset in the [`Cpu`](mp64_core::Cpu).
    ReadState {
        to: Slot,
        offset: u16,
        width: u8,
    },
    WriteState {
        value: Term,
        offset: u16,
        width: u8,
    },
    Float(FloatOp),
    /// A loop is about to follow a chain of links. See [`Frame::trail`](crate::frame::Frame::trail).
    StartTrail,
    /// It has come to the address in the slot.
    ExtendTrail(Slot),
    /// An index into [`Plan::tiles`].
    Tile(usize),
    /// Calls the operation's [`Function`](crate::strings::Function), and charges a cycle for each
    /// byte that it has looked at. Exits if it declines.
    String {
        op: StringOp,
        arguments: [Slot; 3],
        exit: ExitId,
    },

    /// Subtracts from the budget, and exits if that leaves it negative.
    Charge {
        amount: Charge,
        exit: Option<ExitId>,
    },
    Guard {
        unless: Test,
        exit: ExitId,
    },
    Exit(ExitId),
    Branch {
        test: Test,
        to: Label,
    },
    Jump(Label),
    /// Goes on in another region.
    Leave(Target),
    /// Like `Leave`, but comes back here if the guest returns to `returns_to`.
    Call {
        target: Target,
        returns_to: Key,
    },
    /// Returns to the address in [`Slot::TEMPORARY`].
    Return(Mode),
}

impl Op {
    /// The terms whose comparison the host's flags hold afterwards, if its moves leave them alone.
    pub fn leaves_compared(&self, before: Option<(Term, Term)>) -> Option<(Term, Term)> {
        match *self {
            Self::SetGreater(test) => Some((test.a, test.b)),
            Self::SetHeader(_) => before,
            Self::Move { to, from } => {
                before.filter(|(a, b)| !(a.reads() | b.reads() | from.reads()).has(to))
            }
            _ => None,
        }
    }
}

/// The registers that these read have been fetched.
#[derive(Clone, Copy, Debug)]
pub enum FloatOp {
    Fetch(FloatSet),
    Save(FloatSet),
    /// The next three are for operations that are [inline](super::floats::is_inline).
    Compute {
        op: MathOp,
        to: Float,
        from: Float,
    },
    FromInteger {
        op: MathOp,
        to: Float,
        from: Term,
    },
    ToInteger {
        op: MathOp,
        to: Slot,
        from: Float,
    },
    /// Calls [`evaluate`](mp64_core::cpu::math::evaluate) for a result in [`Slot::TEMPORARY`].
    /// No register stays fetched.
    Evaluate(MathOp, [Bits; 2]),
    Load {
        to: Float,
        access: Access,
    },
    Store {
        value: Float,
        access: Access,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Bits {
    Float(Float),
    Integer(Term),
}

#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub address: Term,
    pub width: u8,
    /// `None` if the access is known to be safe.
    pub check: Option<Check>,
}

/// Makes sure, as part of an access, that it is a plain one to RAM or a high window.
#[derive(Clone, Copy, Debug)]
pub struct Check {
    /// The window to try first.
    pub likely: Window,
    pub exit: ExitId,
}

/// An index into [`Sizes::windows`](mp64_core::memory::Sizes::windows).
pub type Window = u8;

#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// The address is that of the exit, which is taken until the jump has been linked.
    Direct(ExitId),
    Computed(Term, Mode),
}

/// A tile instruction: a kernel to call, and perhaps a shortcut.
#[derive(Clone, Copy)]
pub struct TileWork {
    pub kernels: &'static Kernels,
    pub inputs: [TileInput; 2],
    pub output: TileAddress,
    /// How many bytes go to the output. A reduction has none, and sets [`NONZERO`].
    ///
    /// [`NONZERO`]: super::flags::NONZERO
    pub writes: u8,
    /// TMODE.
    pub mode: Term,
    /// The likely TMODE, and what the kernel does in that mode.
    pub shortcut: Option<(u8, Shortcut)>,
    /// Taken, with nothing changed, unless all the tiles are plain memory.
    pub exit: ExitId,
}

#[derive(Clone, Copy, Debug)]
pub struct TileAddress {
    pub address: Term,
    pub likely: Window,
}

#[derive(Clone, Copy, Debug)]
pub enum TileInput {
    Unused,
    Memory(TileAddress),
    /// The low bits of a value in every lane.
    Lanes(Term),
    /// This value, eight times.
    Words(u64),
}

/// The most cycles that pass between two checks of the budget, but for one more instruction's.
pub const UNCHECKED_CYCLES: u32 = 100;
/// Once a check of the budget has passed, the next one comes within this many cycles, and so does
/// the end of any instructions that were relied on to replace a register or a flag.
pub const MARGIN: u64 = UNCHECKED_CYCLES as u64 + 16;

/// Cycles and instructions in one number, as the budget holds them: the cycles left count down in
/// its upper part while the instructions done count up in its lower part.
pub type Charge = i32;
/// The width of the budget's instruction count.
pub const COUNT_BITS: u32 = 19;
/// The most cycles in one budget, which keeps the count from overflowing.
pub const LARGEST_BUDGET: u64 = (1 << COUNT_BITS) - 2 * MARGIN;

/// The charge for one instruction.
pub const fn charge(cycles: u8) -> Charge {
    ((cycles as Charge) << COUNT_BITS) - 1
}

/// A way out of translated code, with what it takes to make the guest's state exact there.
#[derive(Clone, Debug)]
pub struct Exit {
    pub reason: Reason,
    /// The instruction that is next.
    pub at: Key,
    /// What has run but is not yet taken from the budget.
    pub uncharged: Charge,
    /// The slots that are behind.
    pub owed: Range<u32>,
    pub header: Option<Header>,
    /// G is whether [`Slot::GREATER`] is above [`Slot::TEMPORARY`], once those are up to date.
    pub greater_is_owed: bool,
    pub floats: Floats,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The budget ran out. Resumes if it can be refilled.
    Budget,
    /// The instruction is left to the CPU. Resumes, with every slot up to date, if the guest goes
    /// on `length` bytes further.
    Interpret { length: u8 },
    /// An access is not to plain memory. Resumes behind it, if it went to a device.
    Access(StrayAccess),
    /// An access at this offset from the address in a slot was wrongly assumed to be in RAM.
    NotRam(Slot, i32),
    /// A register has left the range of its habit. The guest goes on at the address in the term.
    OutOfRange(Habit, Term),
    /// A call, return or switch that was inlined goes elsewhere.
    Misjudged,
    /// The instruction may fault, or does something else that the code after it does not expect.
    Unusual,
    /// A direct jump or call is not linked.
    Link,
}

/// An instruction that does nothing but one access.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StrayAccess {
    pub address: Term,
    pub direction: Direction,
    pub width: u8,
    pub length: u8,
    pub cycles: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Load { to: Slot, signed: bool },
    Store(Term),
}
