//! The flags register.

use std::fmt;

use mp64_isa::map::flag::*;

const SIGN: u64 = 1 << 63;

/// The flags, kept in the form that is cheapest to set, since few are ever read.
#[derive(Clone, Copy)]
pub struct Flags {
    /// Z is set if this is 0.
    zero: u64,
    /// N is the top bit of this, and P the even parity of its low byte.
    sign_and_parity: u64,
    /// C: an addition carried, or a subtraction did not borrow.
    pub carry: bool,
    /// V: the result overflowed as a signed number.
    pub overflow: bool,
    /// G: the latest comparison found its first operand greater, unsigned.
    pub greater: bool,
    /// I: interrupts are enabled.
    pub interrupts: bool,
    /// S: only software sets it.
    pub saturated: bool,
}

impl Flags {
    /// From the bits of [`mp64_isa::map::flag`].
    #[inline]
    pub fn from_bits(bits: u8) -> Self {
        let has = |flag| bits & flag != 0;
        Self {
            zero: u64::from(!has(Z)),
            sign_and_parity: u64::from(has(N)) << 63 | u64::from(!has(P)),
            carry: has(C),
            overflow: has(V),
            greater: has(G),
            interrupts: has(I),
            saturated: has(S),
        }
    }

    /// As the bits of [`mp64_isa::map::flag`].
    #[inline]
    pub fn bits(&self) -> u8 {
        let bit = |flag, set| flag * u8::from(set);
        bit(Z, self.zero())
            | bit(C, self.carry)
            | bit(N, self.negative())
            | bit(V, self.overflow)
            | bit(P, self.even_parity())
            | bit(G, self.greater)
            | bit(I, self.interrupts)
            | bit(S, self.saturated)
    }

    /// Z: the result is zero.
    #[inline]
    pub fn zero(&self) -> bool {
        self.zero == 0
    }

    /// N: the result is negative.
    #[inline]
    pub fn negative(&self) -> bool {
        self.sign_and_parity & SIGN != 0
    }

    /// P: the result's low byte has an even number of bits set.
    #[inline]
    pub fn even_parity(&self) -> bool {
        (self.sign_and_parity as u8).count_ones().is_multiple_of(2)
    }

    /// Sets or clears Z.
    #[inline]
    pub fn set_zero(&mut self, zero: bool) {
        self.zero = u64::from(!zero);
    }

    /// Sets Z, N and P from `result`, and returns it.
    #[inline]
    pub(super) fn describe(&mut self, result: u64) -> u64 {
        self.zero = result;
        self.sign_and_parity = result;
        result
    }

    /// Sets Z and N from `result`.
    #[inline]
    pub(super) fn describe_but_parity(&mut self, result: u64) {
        self.zero = result;
        self.sign_and_parity = result & SIGN | self.sign_and_parity & !SIGN;
    }
}

impl PartialEq for Flags {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for Flags {}

/// The letters of the flags that are set, and a dash for each of the others: `-I-P---Z`.
impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut letters = "SIGPVNCZ".chars().zip([S, I, G, P, V, N, C, Z]);
        letters.try_for_each(|(letter, flag)| {
            write!(f, "{}", if self.bits() & flag != 0 { letter } else { '-' })
        })
    }
}
