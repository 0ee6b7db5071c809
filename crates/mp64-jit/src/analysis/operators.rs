//! What can be computed from terms, and what can be asked about them.

use super::floats::Comparison;
use super::value::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    And,
    Or,
    Xor,
    Mul,
    MulHigh,
    MulHighUnsigned,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// Only by a constant.
    RotateRight,
}

impl Binary {
    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Add | Self::And | Self::Or | Self::Xor | Self::Mul
        )
    }

    pub fn evaluate(self, a: u64, b: u64) -> u64 {
        match self {
            Self::Add => a.wrapping_add(b),
            Self::Sub => a.wrapping_sub(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::Mul => a.wrapping_mul(b),
            Self::MulHigh => ((i128::from(a as i64) * i128::from(b as i64)) >> 64) as u64,
            Self::MulHighUnsigned => ((u128::from(a) * u128::from(b)) >> 64) as u64,
            Self::ShiftLeft => a.wrapping_shl(b as u32),
            Self::ShiftRight => a.wrapping_shr(b as u32),
            Self::ShiftRightSigned => (a as i64).wrapping_shr(b as u32) as u64,
            Self::RotateRight => a.rotate_right(b as u32),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    CountOnes,
    LeadingZeros,
    TrailingZeros,
    SwapBytes,
    /// Bits 15 to 8.
    SecondByte,
}

/// Whether `a` and `b` are in the `relation`, or the opposite if `holds` is false.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub relation: Relation,
    pub a: Term,
    pub b: Term,
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Below,
    Above,
    /// Signed.
    Less,
    Greater,
    DifferenceIsNegative,
    DifferenceOverflows,
    SumCarries,
    SumOverflows,
    ShareNoBits,
    /// It ignores the terms.
    Float(Comparison),
}

impl Test {
    pub fn new(a: Term, relation: Relation, b: Term) -> Self {
        let (relation, (a, b)) = match (relation, Term::unbiased(a, b)) {
            (Relation::Equal, Some(terms)) => (relation, terms),
            (Relation::Below, Some(terms)) => (Relation::Less, terms),
            (Relation::Above, Some(terms)) => (Relation::Greater, terms),
            _ => (relation, (a, b)),
        };
        Self {
            relation,
            a,
            b,
            holds: true,
        }
    }
}

impl std::ops::Not for Test {
    type Output = Self;
    fn not(self) -> Self {
        Self {
            holds: !self.holds,
            ..self
        }
    }
}
