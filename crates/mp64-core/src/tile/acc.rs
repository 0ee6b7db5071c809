//! ACC, the 256-bit accumulator, and the ways in which a reduction lands in it.

use std::ops::Add;

use super::state::TileState;

/// TCTRL: combine the result with ACC instead of replacing it.
const ACCUMULATE: u8 = 1;
/// TCTRL: clear ACC before the next reduction, and then this bit.
const ZERO_FIRST: u8 = 2;

/// What an instruction does to the Z flag.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zero {
    /// Z becomes 0.
    Clear = 0,
    /// Z becomes 1.
    Set = 1,
    /// Z keeps its value.
    Unchanged = 2,
}

impl From<bool> for Zero {
    #[inline(always)]
    fn from(zero: bool) -> Self {
        if zero { Self::Set } else { Self::Clear }
    }
}

/// A 256-bit two's complement number, low word first.
#[derive(Clone, Copy, Default)]
pub struct I256([u64; 4]);

impl Add for I256 {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        for (word, addend) in self.0.iter_mut().zip(other.0) {
            (*word, carry) = word.carrying_add(addend, carry);
        }
        self
    }
}

impl From<u128> for I256 {
    #[inline(always)]
    fn from(value: u128) -> Self {
        Self([value as u64, (value >> 64) as u64, 0, 0])
    }
}

macro_rules! sign_extend {
    ($($narrow:ty),*) => {$(
        impl From<$narrow> for I256 {
            #[inline(always)]
            fn from(value: $narrow) -> Self {
                let value = i128::from(value);
                let sign = (value >> 127) as u64;
                Self([value as u64, (value >> 64) as u64, sign, sign])
            }
        }
    )*};
}
sign_extend!(i32, i64, u64, i128);

impl I256 {
    pub fn low_word(self) -> u64 {
        self.0[0]
    }
}

/// Each method is the last step of one kind of reduction.
impl TileState {
    /// Obeys TCTRL's request to clear ACC, and tells whether to accumulate.
    #[inline(always)]
    fn begin_reduction(&mut self) -> bool {
        if self.tctrl & ZERO_FIRST != 0 {
            std::hint::cold_path();
            self.acc = [0; 4];
            self.tctrl &= !ZERO_FIRST;
        }
        self.tctrl & ACCUMULATE != 0
    }

    #[inline(always)]
    fn acc_is_zero(&self) -> Zero {
        (self.acc.iter().fold(0, |bits, word| bits | word) == 0).into()
    }

    #[inline(always)]
    pub(super) fn add_integer(&mut self, value: impl Into<I256>) -> Zero {
        let mut total = value.into();
        if self.begin_reduction() {
            total = total + I256(self.acc);
        }
        self.acc = total.0;
        self.acc_is_zero()
    }

    /// Each word of ACC is a sum of its own, with no carry into the next.
    #[inline(always)]
    pub(super) fn add_four_integers(&mut self, values: [u64; 4]) -> Zero {
        let accumulate = self.begin_reduction();
        for (word, value) in self.acc.iter_mut().zip(values) {
            *word = if accumulate {
                word.wrapping_add(value)
            } else {
                value
            };
        }
        self.acc_is_zero()
    }

    /// ACC1 takes `value` and ACC0 its lane; when accumulating, only if it `beats` ACC1.
    #[inline(always)]
    pub(super) fn keep_best(
        &mut self,
        lane: usize,
        value: u64,
        beats: impl Fn(u64) -> bool,
    ) -> Zero {
        if !self.begin_reduction() || beats(self.acc[1]) {
            self.acc[0] = lane as u64;
            self.acc[1] = value;
        }
        (self.acc[0] == 0).into()
    }

    /// Z tells of the total before it is rounded to binary32.
    #[inline(always)]
    pub(super) fn add_float(&mut self, mut total: f64) -> Zero {
        if self.begin_reduction() {
            total += word_to_float(self.acc[0]);
        }
        self.acc = [float_to_word(total), 0, 0, 0];
        (total == 0.0).into()
    }

    #[inline(always)]
    pub(super) fn add_four_floats(&mut self, values: [f64; 4]) -> Zero {
        let accumulate = self.begin_reduction();
        for (word, value) in self.acc.iter_mut().zip(values) {
            *word = float_to_word(if accumulate {
                word_to_float(*word) + value
            } else {
                value
            });
        }
        self.acc_is_zero()
    }

    /// The floating-point extremes never accumulate, and leave Z alone.
    #[inline(always)]
    pub(super) fn replace_acc(&mut self, [acc0, acc1]: [u64; 2]) -> Zero {
        self.begin_reduction();
        self.acc = [acc0, acc1, 0, 0];
        Zero::Unchanged
    }
}

/// The only binary32 NaN that the engine produces, whatever the host's would be.
pub(super) const NAN_BITS: u32 = 0x7FC0_0000;

#[inline(always)]
fn word_to_float(word: u64) -> f64 {
    f32::from_bits(word as u32).into()
}

/// Rounds to binary32, in the low half of a word.
#[inline(always)]
pub(super) fn float_to_word(value: f64) -> u64 {
    if value.is_nan() {
        std::hint::cold_path();
        return NAN_BITS.into();
    }
    (value as f32).to_bits().into()
}
