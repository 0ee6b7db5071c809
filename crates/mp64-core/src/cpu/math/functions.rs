//! What each operation makes of its operands, with the same bits on every host.

use mp64_isa::MathOp;

use super::convert;

const SIGN: u64 = 1 << 63;
/// The bit that makes a NaN quiet.
pub const QUIET: u64 = 1 << 51;
/// The NaN of an invalid operation.
pub const INVALID: u64 = SIGN | f64::INFINITY.to_bits() | QUIET;

/// The result of an operation that takes `b` alone, or `a` and `b`, to one value. A comparison
/// gives 0 or 1, and `f.from128` has its high cell in `a`. Any other operation gives `b`.
#[inline(always)]
pub fn evaluate(op: MathOp, a: u64, b: u64) -> u64 {
    use MathOp::*;
    let (x, y) = (f64::from_bits(a), f64::from_bits(b));
    match op {
        Neg => b ^ SIGN,
        Abs => b & !SIGN,
        CopySign => a & !SIGN | b & SIGN,
        Min if x < y => a,
        Max if x < y => b,
        Max => a,
        Less => (x < y).into(),
        LessOrEqual => (x <= y).into(),
        Equal => (x == y).into(),

        Add => settle(x + y, a, b),
        Sub => settle(x - y, a, b),
        Mul => settle(x * y, a, b),
        Div => settle(x / y, a, b),
        Sqrt => settle(y.sqrt(), b, b),
        Pow => settle(libm::pow(x, y), a, b),
        Atan2 => settle(libm::atan2(x, y), a, b),
        Rem => settle(libm::fmod(x, y), a, b),

        ToInt => convert::to_integer(y) as u64,
        To32 => convert::to_single(y).into(),
        To16 => convert::to_half(y).into(),
        FromInt => (b as i64 as f64).to_bits(),
        From128 => ((i128::from(a) << 64 | i128::from(b)) as f64).to_bits(),
        From32 => convert::from_single(b as u32),
        From16 => convert::from_half(b as u16),

        _ => function(op).map_or(b, |function| settle(function(y), b, b)),
    }
}

/// The host's own functions differ in their last bit from one system to the next.
#[inline(always)]
fn function(op: MathOp) -> Option<fn(f64) -> f64> {
    use MathOp::*;
    Some(match op {
        Floor => libm::floor,
        Ceil => libm::ceil,
        Trunc => libm::trunc,
        Round => libm::roundeven,
        Sin => libm::sin,
        Cos => libm::cos,
        Tan => libm::tan,
        Asin => libm::asin,
        Acos => libm::acos,
        Atan => libm::atan,
        Sinh => libm::sinh,
        Cosh => libm::cosh,
        Tanh => libm::tanh,
        Asinh => libm::asinh,
        Acosh => libm::acosh,
        Atanh => libm::atanh,
        Exp => libm::exp,
        Expm1 => libm::expm1,
        Exp10 => libm::exp10,
        Ln => libm::log,
        Lnp1 => libm::log1p,
        Log10 => libm::log10,
        _ => return None,
    })
}

/// The bits of `result`. Hosts differ in which NaN they give, so it is chosen here, by the rule of
/// x86-64, which thus costs translated code nothing: the first operand that is one, made quiet.
#[inline(always)]
fn settle(result: f64, a: u64, b: u64) -> u64 {
    if !result.is_nan() {
        return result.to_bits();
    }
    std::hint::cold_path();
    let nan = [a, b].into_iter().find(|&it| f64::from_bits(it).is_nan());
    nan.map_or(INVALID, |bits| bits | QUIET)
}
