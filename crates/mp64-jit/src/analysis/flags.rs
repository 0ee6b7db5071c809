//! Flags that are described and not computed.
//!
//! An instruction that sets flags leaves a *recipe*: its kind and two operands. Some instructions
//! set only some flags, so there are four *layers*, each overriding part of those below it:
//! Z C N V P; Z C N P from shifts; Z N from multiplications; Z from reductions. G stands apart. Where code from
//! elsewhere may need the flags, the recipes are written to slots, as the *record*.

use mp64_isa::map::flag;

use super::floats::Comparison;
use super::operators::{Binary, Relation, Test};
use super::value::{SIGN_BIT, Slot, Slots, Term, Values};

pub const LAYERS: usize = 4;

const Z: u64 = flag::Z as u64;
const C: u64 = flag::C as u64;
const N: u64 = flag::N as u64;
const V: u64 = flag::V as u64;
const P: u64 = flag::P as u64;
/// The position of G in the flags register, above the flags that the layers hold.
const G_BIT: u32 = flag::G.trailing_zeros();
/// The part of the flags register that translated code keeps in its own way.
pub const RECORDED: u8 = (2 << G_BIT) - 1;

/// How flags follow from a recipe's operands `x` and `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `y` holds the flags themselves. In a recorded upper layer, this means that it is absent.
    Settled,
    /// `x` is the result of adding `y`.
    Add,
    /// `x` is the result of adding `y` and [`Slot::CARRY_IN`].
    AddWithCarry,
    /// `x` is the result of subtracting `y`.
    Sub,
    /// `x` is the result of subtracting `y` and a borrow from `y`.
    Borrow,
    /// Of subtracting `y` from `x`.
    Compare,
    /// The same, with the top bits of both flipped. Only the record has this kind.
    BiasedCompare,
    /// `x` is the result of a bitwise operation.
    Logic,
    /// Of shifting `x` by `y`.
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// `x` is a result that decides only Z and N.
    Sign,
    /// `x` is a result that decides only Z.
    Zero,
}

impl Kind {
    const ALL: [Self; 13] = [
        Self::Settled,
        Self::Add,
        Self::AddWithCarry,
        Self::Sub,
        Self::Borrow,
        Self::Compare,
        Self::BiasedCompare,
        Self::Logic,
        Self::ShiftLeft,
        Self::ShiftRight,
        Self::ShiftRightSigned,
        Self::Sign,
        Self::Zero,
    ];

    pub const fn layer(self) -> usize {
        match self {
            Self::ShiftLeft | Self::ShiftRight | Self::ShiftRightSigned => 1,
            Self::Sign => 2,
            Self::Zero => 3,
            _ => 0,
        }
    }

    /// The layers that an instruction of this kind replaces.
    pub fn replaces(self) -> Slots {
        (self.layer()..LAYERS).fold(Slots::NONE, |set, layer| set | layer_slot(layer).set())
    }

    /// The flags after this recipe, given those `below` it. Below them all is the carry taken in.
    fn apply(self, x: u64, y: u64, below: u64) -> u64 {
        let bit = |flag: u64, set: bool| if set { flag } else { 0 };
        let sign = |result: u64| bit(Z, result == 0) | bit(N, (result as i64) < 0);
        let logic =
            |result: u64| sign(result) | bit(P, (result as u8).count_ones().is_multiple_of(2));
        let overflow = |a: u64, b: u64| bit(V, (a as i64).checked_sub(b as i64).is_none());
        let shift = |shift: Binary, last_out: u64| {
            let carry = !y.is_multiple_of(64) && x >> (last_out % 64) & 1 == 1;
            logic(shift.evaluate(x, y)) | bit(C, carry) | below & V
        };
        match self {
            Self::Settled => y,
            Self::Add => logic(x) | bit(C, x < y) | overflow(x, y),
            Self::AddWithCarry => {
                let (y, wrapped) = y.overflowing_add(below & 1);
                Self::Add.apply(x, y, 0) | bit(C, wrapped)
            }
            Self::Sub => Self::Compare.apply(x.wrapping_add(y), y, below),
            Self::Borrow => Self::Compare.apply(y, y.wrapping_sub(x), below),
            Self::Compare => logic(x.wrapping_sub(y)) | bit(C, x >= y) | overflow(x, y),
            Self::BiasedCompare => Self::Compare.apply(x ^ SIGN_BIT, y ^ SIGN_BIT, below),
            Self::Logic => logic(x),
            Self::ShiftLeft => shift(Binary::ShiftLeft, y.wrapping_neg()),
            Self::ShiftRight => shift(Binary::ShiftRight, y.wrapping_sub(1)),
            Self::ShiftRightSigned => shift(Binary::ShiftRightSigned, y.wrapping_sub(1)),
            Self::Sign => sign(x) | below & !(Z | N),
            Self::Zero => bit(Z, x == 0) | below & !Z,
        }
    }
}

/// The slot that stands for a whole layer in a set of live slots.
pub fn layer_slot(layer: usize) -> Slot {
    Slot::operands(layer)[0]
}

/// Operations that decide nothing but Z leave 0 here to set it.
pub const NONZERO: Slot = Slot::operands(Kind::Zero.layer())[0];

/// A flag that a branch can test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Zero,
    Carry,
    Negative,
    Overflow,
    Greater,
    /// The outcome of a comparison that is made together with the branch.
    Float(Comparison),
}

impl Flag {
    /// How many layers, from the bottom, can set the flag.
    fn layers(self) -> usize {
        match self {
            Self::Zero => 4,
            Self::Negative => 3,
            Self::Carry => 2,
            Self::Overflow => 1,
            Self::Greater | Self::Float(_) => 0,
        }
    }

    pub fn reads(self) -> Slots {
        match self {
            Self::Greater => Slot::GREATER.set(),
            Self::Float(_) => Slots::NONE,
            _ => Kind::Settled.replaces(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub kind: Kind,
    pub x: Term,
    pub y: Term,
}

impl Recipe {
    /// The flags just after [`settle`] or [`record`].
    pub const SETTLED: Self = Self::settled(Slot::operands(0)[1].term());

    /// The flags just after an operation has set [`NONZERO`].
    pub const ONLY_ZERO: Self = Self {
        kind: Kind::Zero,
        x: NONZERO.term(),
        y: Term::ZERO,
    };

    const fn settled(flags: Term) -> Self {
        Self {
            kind: Kind::Settled,
            x: Term::ZERO,
            y: flags,
        }
    }

    /// A recipe for the same flags whose operands need no computing, if there is one.
    fn simplified(self) -> Self {
        let (kind, (x, y)) = match (self.kind, self.x, Term::unbiased(self.x, self.y)) {
            (Kind::Compare, _, Some(operands)) => (Kind::BiasedCompare, operands),
            (Kind::Compare, Term::Slot(slot, offset), _) if self.y == Term::ZERO.plus(offset) => {
                (Kind::Sub, (slot.term(), self.y))
            }
            _ => return self,
        };
        Self { kind, x, y }
    }

    /// `y`, if the header has room for it.
    fn small_y(&self) -> Option<i8> {
        match self.y {
            Term::Constant(y) if self.kind.layer() == 0 => i8::try_from(y as i64).ok(),
            _ => None,
        }
    }

    fn test(&self, flag: Flag) -> Option<Test> {
        let Self { kind, x, y } = *self;
        let of = |relation| Test::new(x, relation, y);
        let of_x = |relation| Test::new(x, relation, Term::ZERO);
        let bit = |flag| !Test::new(y, Relation::ShareNoBits, Term::Constant(flag));
        Some(match (kind, flag) {
            (Kind::Settled, Flag::Zero) => bit(Z),
            (Kind::Settled, Flag::Carry) => bit(C),
            (Kind::Settled, Flag::Negative) => bit(N),
            (Kind::Settled, Flag::Overflow) => bit(V),
            (Kind::ShiftLeft | Kind::ShiftRight | Kind::ShiftRightSigned, _) => return None,
            (Kind::Compare, Flag::Zero) => of(Relation::Equal),
            (Kind::Compare, Flag::Negative) => of(Relation::DifferenceIsNegative),
            (_, Flag::Zero) => of_x(Relation::Equal),
            (_, Flag::Negative) => of_x(Relation::DifferenceIsNegative),
            (Kind::AddWithCarry | Kind::Borrow, _) => return None,
            (Kind::Compare, Flag::Carry) => !of(Relation::Below),
            (Kind::Add, Flag::Carry) => of(Relation::Below),
            (Kind::Sub, Flag::Carry) => !of(Relation::SumCarries),
            // An operation overflows just when undoing it does.
            (Kind::Compare | Kind::Add, Flag::Overflow) => of(Relation::DifferenceOverflows),
            (Kind::Sub, Flag::Overflow) => of(Relation::SumOverflows),
            _ => !Test::new(Term::ZERO, Relation::Equal, Term::ZERO),
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Greater {
    #[default]
    Recorded,
    Known(bool),
    Above(Term, Term),
}

/// The first bytes of [`Slot::HEADER`]: a small `y` for the bottom layer, then each layer's kind.
/// The bytes before `first` are to be left as they are.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub first: u8,
    pub bytes: [u8; 1 + LAYERS],
}

impl Header {
    /// Marks the bottom layer's kind when its `y` is in the header.
    const SMALL: u8 = 0x80;

    pub fn write(self, slots: &mut Values) {
        let (header, first) = (&mut slots[Slot::HEADER.index()], usize::from(self.first));
        let mut bytes = header.to_le_bytes();
        bytes[first..self.bytes.len()].copy_from_slice(&self.bytes[first..]);
        *header = u64::from_le_bytes(bytes);
    }
}

/// How the flags differ from the record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// Layers below the lowest recipe are as recorded. Above it, `None` means absent.
    pub layers: [Option<Recipe>; LAYERS],
    pub greater: Greater,
}

impl Flags {
    pub fn set(&mut self, recipe: Recipe) {
        let layer = recipe.kind.layer();
        self.layers[layer..].fill(None);
        self.layers[layer] = Some(recipe);
    }

    /// Forgets what will be replaced before anything can see it.
    pub fn keep(&mut self, live: Slots) {
        for (layer, recipe) in self.layers.iter_mut().enumerate() {
            recipe.take_if(|_| !live.has(layer_slot(layer)));
        }
        if !live.has(Slot::GREATER) {
            self.greater = Greater::Recorded;
        }
    }

    /// Each operand of each recipe, with the slot that records it.
    pub fn operands(&mut self) -> impl Iterator<Item = (Slot, &mut Term)> {
        self.layers.iter_mut().flatten().flat_map(|recipe| {
            let [x, y] = Slot::operands(recipe.kind.layer());
            [(x, &mut recipe.x), (y, &mut recipe.y)]
        })
    }

    /// Brings the record's layers up to date: `write` is called for each slot that is behind, and
    /// the header is returned.
    pub fn record(&self, mut write: impl FnMut(Slot, Term)) -> Option<Header> {
        let lowest = self.layers.iter().position(Option::is_some)?;
        let mut header = Header {
            first: [0, 2, 3, 4][lowest],
            bytes: [0; 1 + LAYERS],
        };
        for recipe in self.layers.into_iter().flatten().map(Recipe::simplified) {
            let layer = recipe.kind.layer();
            let [x, y] = Slot::operands(layer);
            header.bytes[1 + layer] = recipe.kind as u8;
            if recipe.kind != Kind::Settled && recipe.x != x.term() {
                write(x, recipe.x);
            }
            if let Some(small) = recipe.small_y() {
                header.bytes[0] = small as u8;
                header.bytes[1] |= Header::SMALL;
            } else if layer < Kind::Sign.layer() && recipe.y != y.term() {
                write(y, recipe.y);
            }
        }
        Some(header)
    }

    /// A test for `flag`, unless the flags have to be settled first.
    pub fn test(&self, flag: Flag) -> Option<Test> {
        let nonzero = |term| !Test::new(term, Relation::Equal, Term::ZERO);
        match (flag, self.greater) {
            (Flag::Greater, Greater::Recorded) => Some(nonzero(Slot::GREATER.term())),
            (Flag::Greater, Greater::Known(known)) => Some(nonzero(Term::Constant(known.into()))),
            (Flag::Greater, Greater::Above(a, b)) => Some(Test::new(a, Relation::Above, b)),
            (Flag::Float(it), _) => Some(Test::new(Term::ZERO, Relation::Float(it), Term::ZERO)),
            _ => self.deciding(flag)?.test(flag),
        }
    }

    fn deciding(&self, flag: Flag) -> Option<&Recipe> {
        self.layers[..flag.layers()].iter().flatten().last()
    }

    /// Notes what a branch has found out, which often frees the flags from their operands.
    pub fn learn(&mut self, flag: Flag, set: bool) {
        if let Flag::Float(_) = flag {
            let flags = Kind::Compare.apply(0, set.into(), 0);
            self.greater = Greater::Known(false);
            return self.set(Recipe::settled(Term::Constant(flags)));
        }
        if flag == Flag::Greater && self.greater != Greater::Recorded {
            self.greater = Greater::Known(set);
        }
        let Some(&Recipe { kind, x, y }) = self.deciding(flag) else {
            return;
        };
        let equal = flag == Flag::Zero && set;
        let below = flag == Flag::Carry && !set;
        if kind == Kind::Compare && (equal || below) && self.greater == Greater::Above(x, y) {
            self.greater = Greater::Known(false);
        }
        let above_zero = flag == Flag::Zero && !set && y == Term::ZERO;
        if kind == Kind::Compare && above_zero && self.greater == Greater::Above(x, y) {
            self.greater = Greater::Known(true);
        }
        if equal && matches!(kind, Kind::Compare | Kind::Sub | Kind::Logic) {
            self.set(Recipe::settled(Term::Constant(kind.apply(0, 0, 0))));
        }
    }
}

/// The flags that the record in `slots` describes, as bits of the flags register.
pub fn settle(slots: &Values) -> u8 {
    let header = slots[Slot::HEADER.index()].to_le_bytes();
    let mut flags = slots[Slot::CARRY_IN.index()];
    for layer in 0..LAYERS {
        let [x, mut y] = Slot::operands(layer).map(|slot| slots[slot.index()]);
        let byte = header[1 + layer];
        if byte & Header::SMALL != 0 {
            y = header[0] as i8 as u64;
        }
        let kind = Kind::ALL[usize::from(byte & !Header::SMALL)];
        if kind.layer() == layer {
            flags = kind.apply(x, y, flags);
        }
    }
    (flags & (Z | C | N | V | P) | slots[Slot::GREATER.index()] << G_BIT) as u8
}

/// Makes the record in `slots` describe the flags register `flags`.
pub fn record(slots: &mut Values, flags: u8) {
    slots[Slot::HEADER.index()] = 0;
    slots[Slot::operands(0)[1].index()] = flags.into();
    slots[Slot::GREATER.index()] = (flags >> G_BIT & 1).into();
}
