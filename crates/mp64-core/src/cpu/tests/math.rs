//! The math unit, against the host's functions and against values from IEEE 754 and Python.

use mp64_isa::map::vector;
use mp64_isa::{InstructionSet, MathOp};

use super::{MIN, Machine, ONES};
use crate::cpu::math::evaluate;

const INVALID: u64 = 0xFFF8_0000_0000_0000;
const TEXT: u64 = 0x1_0000;

fn machine(source: &str, regs: &[(usize, u64)]) -> Machine {
    let mut machine = Machine::new(source, regs);
    machine.memory.set_instruction_set(InstructionSet::WithMath);
    machine
}

fn of(op: MathOp, a: f64, b: f64) -> u64 {
    evaluate(op, a.to_bits(), b.to_bits())
}

#[test]
fn the_unit_is_off_unless_it_is_asked_for() {
    let machine = Machine::new("f.ldi f1, 5", &[]).trapped(vector::ILLEGAL);
    assert_eq!(machine.cell(machine.cpu.regs[15]), 2);
}

#[test]
fn arithmetic_takes_its_operands_in_order() {
    for (mnemonic, result) in [
        ("add", 5.5),
        ("sub", 9.5),
        ("mul", -15.0),
        ("div", -3.75),
        ("min", -2.0),
        ("max", 7.5),
        ("rem", 1.5),
        ("copysign", -7.5),
        ("neg", 2.0),
        ("abs", 2.0),
        ("mov", -2.0),
    ] {
        let source = format!("f.set f9, r1 | f.set f3, r20 | f.{mnemonic} f9, f3 | f.get r17, f9");
        let regs = [(1, 7.5_f64.to_bits()), (20, (-2.0_f64).to_bits())];
        let cpu = machine(&source, &regs).finish().cpu;
        assert_eq!(f64::from_bits(cpu.regs[17]), result, "{mnemonic}");
    }
}

#[test]
fn rounding_to_whole_numbers() {
    let ops = [MathOp::Floor, MathOp::Ceil, MathOp::Trunc, MathOp::Round];
    for (value, results) in [
        (2.5, [2.0, 3.0, 2.0, 2.0]),
        (-3.5, [-4.0, -3.0, -3.0, -4.0]),
        (-0.25, [-1.0, -0.0, -0.0, -0.0]),
        (0.499_999_999_999_999_94, [0.0, 1.0, 0.0, 0.0]),
    ] {
        assert_eq!(ops.map(|op| of(op, 0.0, value)), results.map(f64::to_bits));
    }
}

#[test]
fn functions_are_close_to_the_hosts() {
    use MathOp::*;
    type Function = fn(f64, f64) -> f64;
    // The standard library has its own, less exact, inverse hyperbolic functions.
    let functions: [(MathOp, Function); 18] = [
        (Sqrt, |_, x| x.sqrt()),
        (Sin, |_, x| x.sin()),
        (Cos, |_, x| x.cos()),
        (Tan, |_, x| x.tan()),
        (Asin, |_, x| x.asin()),
        (Acos, |_, x| x.acos()),
        (Atan, |_, x| x.atan()),
        (Sinh, |_, x| x.sinh()),
        (Cosh, |_, x| x.cosh()),
        (Tanh, |_, x| x.tanh()),
        (Exp, |_, x| x.exp()),
        (Expm1, |_, x| x.exp_m1()),
        (Exp10, |_, x| 10_f64.powf(x)),
        (Ln, |_, x| x.ln()),
        (Lnp1, |_, x| x.ln_1p()),
        (Log10, |_, x| x.log10()),
        (Pow, f64::powf),
        (Atan2, f64::atan2),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for (op, function) in functions {
        for _ in 0..2000 {
            let [a, b] = [0; 2].map(|_| (random.f64() - 0.3) * 2_f64.powi(random.i32(-8..8)));
            let (actual, expected) = (of(op, a, b), function(a, b));
            let agree = match expected.is_nan() {
                true => actual == INVALID,
                false => actual.abs_diff(expected.to_bits()) <= 4,
            };
            assert!(agree, "{op:?} of {a:e} and {b:e}");
        }
    }
    for (op, value, expected) in [
        (Asinh, 1.0, 0.881_373_587_019_543_f64),
        (Acosh, 2.0, 1.316_957_896_924_816_6),
        (Atanh, 0.5, 0.549_306_144_334_054_8),
    ] {
        assert!(
            of(op, 0.0, value).abs_diff(expected.to_bits()) <= 1,
            "{op:?}"
        );
    }
}

#[test]
fn a_nan_is_the_first_operand_that_is_one() {
    let (signalling, quiet) = (0x7FF0_0000_0000_0001, 0x7FF8_0000_0000_0001);
    let (other, one) = (0xFFF8_0000_0000_0002, 1_f64.to_bits());
    assert_eq!(evaluate(MathOp::Add, signalling, other), quiet);
    assert_eq!(evaluate(MathOp::Mul, one, signalling), quiet);
    assert_eq!(evaluate(MathOp::Sin, other, signalling), quiet);
    assert_eq!(evaluate(MathOp::Neg, 0, signalling), signalling | MIN);
    assert_eq!(of(MathOp::Div, 0.0, 0.0), INVALID);
    assert_eq!(
        evaluate(MathOp::To32, 0, 0xFFF0_0000_2000_0000),
        0xFFC0_0001
    );
    assert_eq!(
        evaluate(MathOp::From32, 0, 0xFF80_0001),
        0xFFF8_0000_2000_0000
    );
}

#[test]
fn comparisons_set_the_flags_and_never_hold_for_a_nan() {
    for (a, b, holds) in [
        (1.0, 2.0, [true, true, false]),
        (0.0, -0.0, [false, true, true]),
        (2.0, 1.0, [false; 3]),
        (f64::NAN, f64::NAN, [false; 3]),
    ] {
        for (mnemonic, holds) in ["lt", "le", "eq"].into_iter().zip(holds) {
            let source = format!("f.set f1, r1 | f.set f2, r4 | f.{mnemonic} f1, f2");
            let machine = machine(&source, &[(1, a.to_bits()), (4, f64::to_bits(b))]).finish();
            assert_eq!(machine.flags(), if holds { "PN" } else { "PCZ" });
        }
    }
}

#[test]
fn integers_that_do_not_fit_are_the_least() {
    let limit = 2_f64.powi(63);
    for (value, integer) in [
        (-2.9, ONES - 1),
        (limit.next_down(), MIN - 1024),
        (limit, MIN),
        (f64::NAN, MIN),
    ] {
        assert_eq!(of(MathOp::ToInt, 0.0, value), integer);
    }
    let source = "f.from128 f1, r1 | f.get r4, f1 | f.to128 r5, f1";
    let cpu = machine(source, &[(0, ONES - 1), (1, 1)]).finish().cpu;
    assert_eq!(f64::from_bits(cpu.regs[4]), -4.0 * limit);
    assert_eq!([cpu.regs[0], cpu.regs[5]], [ONES - 1, 0]);
}

#[test]
fn fp16_is_rounded_once() {
    let exact = |bits: u16| half::f16::from_bits(bits).to_f64();
    for bits in 0..0x7C00_u16 {
        let value = exact(bits);
        assert_eq!(evaluate(MathOp::From16, 0, bits.into()), value.to_bits());
        let tie = value.midpoint(exact(bits + 1).min(65536.0));
        let results = [tie.next_down(), tie, -tie.next_up()].map(|it| of(MathOp::To16, 0.0, it));
        let expected = [bits, (bits + 1) & !1, (bits + 1) | 0x8000];
        assert_eq!(results, expected.map(u64::from));
    }
    assert_eq!(
        [1e300, 1e-300].map(|it| of(MathOp::To16, 0.0, it)),
        [0x7C00, 0]
    );
}

#[test]
fn the_stack_grows_down_and_a_fault_leaves_it_alone() {
    let source = "f.wrsp r1 | f.ldi f1, 5 | f.push f1 | f.ldi f1, 6 | f.push f1 | f.peek f2, 1
        f.pop f3 | f.st r1, f3, 2 | f.ld f4, r1, -1 | f.rdsp r4";
    let ran = machine(source, &[(1, TEXT)]).finish();
    assert_eq!(ran.cpu.math.regs[2..5], [5, 6, 5]);
    assert_eq!([ran.cpu.regs[4], ran.cell(TEXT + 16)], [TEXT - 8, 6]);
    let faulted = machine("f.push f1", &[]).trapped(vector::BUS);
    assert_eq!(faulted.cpu.math.stack_pointer, 0);
}

#[test]
fn numerals_are_rounded_correctly_at_any_length() {
    let zeros = "0".repeat(70_000);
    for (text, power, bits) in [
        (".1", 0.0, 0x3FB9_9999_9999_999A),
        ("2.2250738585072011", -308.0, 0x000F_FFFF_FFFF_FFFF),
        ("9007199254740993", 0.0, 0x4340_0000_0000_0000),
        (
            &format!("9007199254740993.{zeros}1"),
            0.0,
            0x4340_0000_0000_0001,
        ),
        (&format!("0.{zeros}1"), 70_001.0, 1_f64.to_bits()),
        ("1.", 1e300, f64::INFINITY.to_bits()),
        ("1", -1e300, 0),
        ("00", 1e300, 0),
        (".", 0.0, INVALID),
        ("1.2.", 0.0, INVALID),
        ("+1", 0.0, INVALID),
    ] {
        let regs = [(0, text.len() as u64), (1, TEXT), (4, f64::to_bits(power))];
        let machine = machine("f.set f1, r4 | f.parse f1, r1", &regs).with(TEXT, text.as_bytes());
        assert_eq!(machine.finish().cpu.math.regs[1], bits, "{text:.30}");
    }
}

#[test]
fn digits_are_rounded_correctly() {
    for (value, count, digits, power) in [
        (0.1, 20, "10000000000000000555", 0),
        (-999.96, 4, "1000", 4),
        (2.5, 1, "2", 1),
        (0.375, 2, "38", 0),
        (5e-324, 3, "494", -323),
        (0.0, 2, "00", 1),
        (7.0, 0, "7", 1),
        (f64::INFINITY, 5, "", 0),
    ] {
        let regs = [(0, count), (1, TEXT), (4, f64::to_bits(value))];
        let machine = machine("f.set f1, r4 | f.digits r1, f1", &regs).finish();
        let written = machine.bytes(TEXT, digits.len() as u64 + 1);
        assert_eq!(written, format!("{digits}\0").as_bytes());
        assert_eq!(machine.cpu.regs[0] as i64, power);
    }
}

#[test]
fn wide_division_traps_unless_the_quotient_fits() {
    // 10^30 by 10^12 + 39.
    let regs = [
        (0, 0xC_9F2C_9CD0),
        (1, 0x4674_EDEA_4000_0000),
        (4, 1_000_000_000_039),
    ];
    let cpu = machine("udiv128 r1, r4", &regs).finish().cpu;
    assert_eq!(
        [cpu.regs[1], cpu.regs[0]],
        [999_999_999_961_000_000, 1_521_000_000]
    );
    for divisor in [0, 5] {
        let regs = [(0, 5), (1, 9), (4, divisor)];
        let cpu = machine("udiv128 r1, r4", &regs).trapped(vector::DIVIDE).cpu;
        assert_eq!(cpu.regs[..2], [5, 9]);
    }
}
