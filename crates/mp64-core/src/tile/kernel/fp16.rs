//! One FP16 number to and from binary32.
//!
//! The conversions have no branches, so that they vectorise on hosts with no instruction for them.

pub const FRACTION_BITS: u32 = 10;
/// All the bits of a lane but its sign.
pub const MAGNITUDE: u16 = 0x7FFF;
pub(super) const INFINITY: u16 = 0x7C00;
pub(super) const NAN: u16 = 0x7E00;

/// Drops the low `count` bits, rounding to nearest and ties to even.
#[inline(always)]
pub fn round_off(bits: u32, count: u32) -> u32 {
    bits.wrapping_add((1 << (count - 1)) - 1 + (bits >> count & 1)) >> count
}

/// How many more fraction bits binary32 has than FP16.
pub(super) const EXTRA_BITS: u32 = 23 - FRACTION_BITS;
/// The difference between the two exponent biases, in binary32's exponent field.
pub(super) const REBIAS: u32 = (127 - 15) << 23;
pub(super) const SMALLEST_NORMAL: f32 = 1.0 / 16384.0;
/// The last place of 0.5 is worth the smallest FP16, so its fraction field counts subnormals.
pub(super) const SUBNORMAL_ANCHOR: f32 = 0.5;

#[inline(always)]
pub fn widen(bits: u16) -> f32 {
    let magnitude = u32::from(bits & MAGNITUDE);
    let wide = if magnitude < 1 << FRACTION_BITS {
        (f32::from_bits(SUBNORMAL_ANCHOR.to_bits() | magnitude) - SUBNORMAL_ANCHOR).to_bits()
    } else if magnitude < INFINITY.into() {
        (magnitude << EXTRA_BITS) + REBIAS
    } else {
        magnitude << EXTRA_BITS | f32::INFINITY.to_bits()
    };
    f32::from_bits(u32::from(bits & !MAGNITUDE) << 16 | wide)
}

#[inline(always)]
pub fn round(value: f32) -> u16 {
    let magnitude = value.abs();
    let narrow = if magnitude.is_nan() {
        NAN.into()
    } else if magnitude < SMALLEST_NORMAL {
        (magnitude + SUBNORMAL_ANCHOR)
            .to_bits()
            .wrapping_sub(SUBNORMAL_ANCHOR.to_bits())
    } else {
        round_off(magnitude.to_bits().wrapping_sub(REBIAS), EXTRA_BITS).min(INFINITY.into())
    };
    (value.to_bits() >> 16) as u16 & !MAGNITUDE | narrow as u16
}
