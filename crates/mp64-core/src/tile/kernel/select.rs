//! What each function computes in each mode.

use std::cmp::Ordering::{Greater, Less};

use super::format::{Bf16, Format, Fp16};
use super::fp16::MAGNITUDE;
use super::integer::{self, Integer};
use super::lanes::{generate, map, zip};
use super::operands::{Kernel, Operands};
use super::simd::{Portable, Simd};
use super::{float, permute};
use crate::tile::acc::Zero;
use crate::tile::backend::Backend;
use crate::tile::mode::{Element, Mode};
use crate::tile::state::TileState;
use crate::tile::{TILE_BYTES, Tile};

/// What a kernel computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Function {
    Add, Sub, And, Or, Xor, Min, Max, Abs,
    ShiftRight, ShiftLeft, LeadingZeros,
    Mul, WideMul, MulAdd, Dot, DotQuarters, Tamac,
    Sum, Least, Greatest, CountOnes, SumMagnitudes, SumSquares, LeastIndex, GreatestIndex,
    Transpose, Shuffle, Copy, Pack, Unpack, Rotate, Zero,
}

impl Function {
    pub const COUNT: usize = Self::Zero as usize + 1;
}

pub fn kernel(host: Backend, function: Function, mode: Mode) -> Kernel {
    let special = match mode.element() {
        Element::Fp16 | Element::Bf16 => float_kernel(host, function, mode),
        Element::Int8 => byte_kernel(host, function, mode),
        _ => None,
    };
    special.unwrap_or_else(|| integer_kernel(host, function, mode))
}

/// The functions that know of floating point; the rest see 16-bit integers.
#[rustfmt::skip]
fn float_kernel(host: Backend, function: Function, mode: Mode) -> Option<Kernel> {
    use Function as F;
    Some(match function {
        F::Add => by_format!(host, mode, |k, simd| k.store(float::zip::<T>(simd, k.a(), k.b(), |a, b| a + b))),
        F::Sub => by_format!(host, mode, |k, simd| k.store(float::zip::<T>(simd, k.a(), k.b(), |a, b| a - b))),
        F::Mul => by_format!(host, mode, |k, simd| k.store(float::zip::<T>(simd, k.a(), k.b(), |a, b| a * b))),
        F::Min => by_format!(host, mode, |k, simd| k.store(float::zip::<T>(simd, k.a(), k.b(), float::min))),
        F::Max => by_format!(host, mode, |k, simd| k.store(float::zip::<T>(simd, k.a(), k.b(), float::max))),
        F::Abs => compile!(host, |k, _| k.store(map(k.a(), |a: u16| a & MAGNITUDE))),
        F::WideMul => by_format!(host, mode, |k, simd| k.store(float::multiply_wide::<T>(simd, k.a(), k.b()))),
        F::MulAdd => by_format!(host, mode, |k, simd| k.store(float::multiply_add::<T>(simd, k.a(), k.b(), k.dst()))),

        F::Dot => by_format!(host, mode, |k, simd| k.state.add_float(float::dot::<T>(simd, k.a(), k.b()))),
        F::Sum => by_format!(host, mode, |k, simd| k.state.add_float(float::sum::<T>(simd, k.a()))),
        F::SumSquares => by_format!(host, mode, |k, simd| k.state.add_float(float::dot::<T>(simd, k.a(), k.a()))),
        F::DotQuarters => by_format!(host, mode, |k, simd| {
            k.state.add_four_floats(float::dot_quarters::<T>(simd, k.a(), k.b()))
        }),
        F::Least => by_format!(host, mode, |k, simd| k.state.replace_acc([float::locate::<T>(simd, k.a(), Less)[1], 0])),
        F::Greatest => by_format!(host, mode, |k, simd| k.state.replace_acc([float::locate::<T>(simd, k.a(), Greater)[1], 0])),
        F::LeastIndex => by_format!(host, mode, |k, simd| k.state.replace_acc(float::locate::<T>(simd, k.a(), Less))),
        F::GreatestIndex => by_format!(host, mode, |k, simd| k.state.replace_acc(float::locate::<T>(simd, k.a(), Greater))),
        F::Tamac => by_format!(host, mode, |k, simd| {
            let (a, b) = (k.a(), k.b());
            float::accumulate::<T>(simd, &mut k.state.tacc.image, a, b);
            Zero::Unchanged
        }),

        F::Pack if mode.element() == Element::Fp16 => {
            compile!(host, |k, simd| k.store(Bf16::narrow(simd, &Fp16::widen(simd, k.a()))))
        }
        F::Pack => compile!(host, |k, simd| k.store(Fp16::narrow(simd, &Bf16::widen(simd, k.a())))),
        F::Unpack => by_format!(host, mode, |k, simd| k.store(float::singles::<TILE_BYTES>(&T::widen(simd, k.a())))),
        _ => return None,
    })
}

/// The 8-bit reductions for which hosts have instructions of their own.
#[rustfmt::skip]
fn byte_kernel(host: Backend, function: Function, mode: Mode) -> Option<Kernel> {
    use Function as F;
    Some(match function {
        F::Sum => by_byte!(host, mode, |k, simd| k.state.add_integer(simd.sum_bytes(k.a(), T::MIN != 0))),
        F::Dot => by_byte!(host, mode, |k, simd| k.state.add_integer(simd.dot_bytes(k.a(), k.b(), T::MIN != 0))),
        F::SumSquares => by_byte!(host, mode, |k, simd| k.state.add_integer(simd.dot_bytes(k.a(), k.a(), T::MIN != 0))),
        _ => return None,
    })
}

#[rustfmt::skip]
fn integer_kernel(host: Backend, function: Function, mode: Mode) -> Kernel {
    use Function as F;
    let bytes = mode.element().bytes();
    match function {
        F::Add if mode.saturating() => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::saturating_add))),
        F::Sub if mode.saturating() => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::saturating_sub))),
        F::Add => by_width!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::wrapping_add))),
        F::Sub => by_width!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::wrapping_sub))),
        F::And => compile!(host, |k, _| k.store(zip(k.a(), k.b(), |a: u64, b| a & b))),
        F::Or => compile!(host, |k, _| k.store(zip(k.a(), k.b(), |a: u64, b| a | b))),
        F::Xor => compile!(host, |k, _| k.store(zip(k.a(), k.b(), |a: u64, b| a ^ b))),
        F::Min => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::min))),
        F::Max => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::max))),
        F::Abs => by_integer!(host, mode, |k, _| k.store(map(k.a(), |a: T| a.magnitude() as T))),

        F::ShiftRight if mode.rounding() => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::shift_right_rounded))),
        F::ShiftRight => by_integer!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::shift_right))),
        F::ShiftLeft => by_width!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::shift_left))),
        F::LeadingZeros => by_width!(host, mode, |k, _| k.store(map(k.a(), |a: T| a.leading_zeros() as T))),

        F::Mul => by_width!(host, mode, |k, _| k.store(zip(k.a(), k.b(), T::wrapping_mul))),
        F::MulAdd => by_width!(host, mode, |k, _| {
            k.store(zip(&zip(k.a(), k.b(), T::wrapping_mul), k.dst(), T::wrapping_add))
        }),
        F::WideMul => by_integer!(host, mode, |k, _| {
            k.store::<{ 2 * TILE_BYTES }>(generate(|lane| integer::product::<T>(k.a(), k.b(), lane)))
        }),
        F::Tamac => by_narrow_integer!(host, mode, bytes, |k, _| {
            let (a, b) = (k.a(), k.b());
            integer::accumulate::<T>(&mut k.state.tacc.image, a, b);
            Zero::Unchanged
        }),

        F::Dot => by_integer!(host, mode, |k, _| k.state.add_integer(integer::dot::<T>(k.a(), k.b()))),
        F::DotQuarters => by_integer!(host, mode, |k, _| k.state.add_four_integers(integer::dot_quarters::<T>(k.a(), k.b()))),
        F::Sum => by_integer!(host, mode, |k, _| k.state.add_integer(integer::sum::<T>(k.a()))),
        F::SumSquares => by_integer!(host, mode, |k, _| k.state.add_integer(integer::dot::<T>(k.a(), k.a()))),
        F::SumMagnitudes => by_integer!(host, mode, |k, _| k.state.add_integer(integer::sum_of_magnitudes::<T>(k.a()))),
        F::CountOnes => compile!(host, |k, _| k.state.add_integer(integer::count_ones(k.a()))),
        F::Least => by_integer!(host, mode, |k, _| k.state.add_integer(integer::extreme(k.a(), T::min))),
        F::Greatest => by_integer!(host, mode, |k, _| k.state.add_integer(integer::extreme(k.a(), T::max))),
        F::LeastIndex => by_integer!(host, mode, |k, _| integer::locate::<T>(k.a(), Less, k.state)),
        F::GreatestIndex => by_integer!(host, mode, |k, _| integer::locate::<T>(k.a(), Greater, k.state)),

        F::Transpose => compile!(host, |k, _| k.store(permute::transpose(k.a()))),
        F::Shuffle => by_width!(host, mode, |k, _| k.store(permute::shuffle::<T>(k.a(), k.b()))),
        F::Rotate => by_width!(host, mode, |k, _| k.store(permute::rotate::<T>(k.a(), k.b()[0]))),
        F::Pack if bytes > 1 && mode.saturating() => by_narrow_integer!(host, mode, bytes / 2, |k, _| {
            k.store(integer::pack::<T>(k.a(), |wide| wide.clamp(T::MIN.into(), T::MAX.into()) as T))
        }),
        F::Pack if bytes > 1 => by_narrow_integer!(host, mode, bytes / 2, |k, _| k.store(integer::pack::<T>(k.a(), |wide| wide as T))),
        F::Unpack if bytes < 8 => by_narrow_integer!(host, mode, bytes, |k, _| k.store(integer::unpack::<T>(k.a()))),
        F::Copy | F::Pack | F::Unpack => compile!(host, |k, _| k.store(*k.a())),
        F::Zero => compile!(host, |k, _| k.store([0; TILE_BYTES])),
    }
}
