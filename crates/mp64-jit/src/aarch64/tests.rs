//! Checks every form that the assembler can encode against yaxpeax-arm's decoder.

use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::InstDecoder;

use super::asm::*;
use super::transfer::{Operand, Pair, Transfer, at};
use super::vector::{Export, Import, Unary, V, Vector};

const ORIGIN: u32 = 8 << 20;

const CONDITIONS: [(Cc, &str, &str); 7] = [
    (Cc::EQUAL, "eq", "ne"),
    (Cc::BELOW, "lo", "hs"),
    (Cc::NEGATIVE, "mi", "pl"),
    (Cc::OVERFLOW, "vs", "vc"),
    (Cc::ABOVE, "hi", "ls"),
    (Cc::LESS, "lt", "ge"),
    (Cc::GREATER, "gt", "le"),
];

fn conditions() -> impl Iterator<Item = (Cc, &'static str)> {
    (CONDITIONS.into_iter()).flat_map(|(cc, holds, fails)| [(cc, holds), (!cc, fails)])
}

fn decode(emit: impl FnOnce(&mut Assembler)) -> Vec<String> {
    let mut asm = Assembler::default();
    asm.start(ORIGIN, 0);
    emit(&mut asm);
    let decode = |word| InstDecoder::default().decode(&mut U8Reader::new(word));
    let words = asm.finish().chunks(4);
    // The decoder sometimes spells out that an index is not shifted.
    let text = |word| decode(word).unwrap().to_string().replace("sxtw #0", "sxtw");
    words.map(text).collect()
}

/// Tries every register in each place. In the text, `%` and a digit stand for a register's number,
/// and semicolons lie between instructions.
#[track_caller]
fn check(expected: &str, emit: impl Fn(&mut Assembler, [u8; 4])) {
    for first in 0..31 {
        let numbers = [0, 7, 13, 22].map(|step| (first + step) % 31);
        let fill = |text: String, (place, number): (usize, &u8)| {
            text.replace(&format!("%{place}"), &number.to_string())
        };
        let expected = numbers.iter().enumerate().fold(expected.into(), fill);
        assert_eq!(decode(|asm| emit(asm, numbers)).join("; "), expected);
    }
}

#[test]
fn operations_on_registers() {
    for (op, name) in [
        (Alu::Add, "add"),
        (Alu::AddWithFlags, "adds"),
        (Alu::Sub, "sub"),
        (Alu::SubWithFlags, "subs"),
        (Alu::And, "and"),
        (Alu::AndWithFlags, "ands"),
        (Alu::Or, "orr"),
        (Alu::Xor, "eor"),
        (Alu::Mul, "mul"),
        (Alu::MulHigh, "smulh"),
        (Alu::MulHighUnsigned, "umulh"),
        (Alu::Divide, "sdiv"),
        (Alu::DivideUnsigned, "udiv"),
        (Alu::ShiftLeft, "lsl"),
        (Alu::ShiftRight, "lsr"),
        (Alu::ShiftRightSigned, "asr"),
        (Alu::RotateRight, "ror"),
    ] {
        check(&format!("{name} x%0, x%1, x%2"), |asm, [to, a, b, _]| {
            asm.alu(op, Reg(to), Reg(a), Reg(b));
        });
    }
    for (op, name) in [
        (Single::ReverseBits, "rbit"),
        (Single::ReverseBytes, "rev"),
        (Single::LeadingZeros, "clz"),
    ] {
        check(&format!("{name} x%0, x%1"), |asm, [to, from, ..]| {
            asm.single(op, Reg(to), Reg(from));
        });
    }
    let others = "mov x%0, x%1; cmp x%0, x%1; sub x%0, x%1, x%2, lsl #19; \
        msub x%0, x%2, x%3, x%1; ubfx x%0, x%1, #0x8, #0x8; ubfiz x%0, x%1, #0x3, #0x3";
    check(others, |asm, numbers| {
        let [to, a, b, c] = numbers.map(Reg);
        asm.mov(to, to);
        asm.mov(to, a);
        asm.compare(to, a);
        asm.alu_shifted(Alu::Sub, to, a, b, 19);
        asm.subtract_product(to, a, b, c);
        asm.bit_field(to, a, 8, 15);
        asm.bit_field(to, a, 61, 2);
    });
}

#[test]
fn operations_under_a_condition() {
    for (cc, name) in conditions() {
        let expected = "csel x%0, x%1, x%2, ?; csinc x%0, x%1, x%2, ?; csinv x%0, x%1, x%2, ?; \
            cset x%0, ?; ccmp x%1, x%2, #0x0, ?; fcsel d%0, d%1, d%2, ?";
        check(&expected.replace('?', name), |asm, [to, a, b, _]| {
            for otherwise in [Otherwise::Same, Otherwise::Incremented, Otherwise::Inverted] {
                asm.select(cc, Reg(to), Reg(a), otherwise, Reg(b));
            }
            asm.set(cc, Reg(to));
            asm.compare_if(cc, Reg(a), Reg(b));
            asm.select_double(cc, V(to), V(a), V(b));
        });
    }
}

#[test]
fn every_pattern_of_bits_is_one_instruction() {
    let mut count = 0;
    for size in [2, 4, 8, 16, 32, 64] {
        let each_element = u64::MAX / (u64::MAX >> (64 - size));
        for (ones, rotation) in (1..size).flat_map(|it| (0..size).map(move |by| (it, by))) {
            let value = (((1_u64 << ones) - 1) * each_element).rotate_left(rotation);
            let (op, name) = [
                (Alu::And, "and"),
                (Alu::AndWithFlags, "ands"),
                (Alu::Or, "orr"),
                (Alu::Xor, "eor"),
            ][count % 4];
            let actual = decode(|asm| asm.alu_constant(op, X2, X3, value));
            assert_eq!(actual, [format!("{name} x2, x3, #{value:#x}")]);
            count += 1;
        }
    }
    assert_eq!(count, 5334);
}

#[test]
fn constants_take_their_shortest_form() {
    for (value, expected) in [
        (0, "mov x%0, #0x0"),
        (0xFFFF, "mov x%0, #0xffff"),
        (1 << 63, "mov x%0, #0x8000000000000000"),
        (!0, "mov x%0, #0xffffffffffffffff"),
        (!0x1234_0000, "mov x%0, #0xffffffffedcbffff"),
        (0x1_FFFF, "mov x%0, #0x1ffff"),
        (0x5_0000_0007, "mov x%0, #0x7; movk x%0, #0x5, lsl #32"),
        (
            !0x5_0007,
            "mov x%0, #0xfffffffffffffff8; movk x%0, #0xfffa, lsl #16",
        ),
    ] {
        check(expected, |asm, [to, ..]| asm.mov_constant(Reg(to), value));
    }
    for (op, value, expected) in [
        (Alu::Add, 0xFFF, "add x%0, x%1, #0xfff"),
        (Alu::Add, -0x1000, "sub x%0, x%1, #0x1, lsl #12"),
        (
            Alu::Sub,
            0xFF_FFFF,
            "sub x%0, x%1, #0xfff, lsl #12; sub x%0, x%0, #0xfff",
        ),
        (Alu::Sub, 1 << 24, "mov x17, #0x1000000; sub x%0, x%1, x17"),
        (Alu::SubWithFlags, 0, "subs x%0, x%1, #0x0"),
        (Alu::SubWithFlags, -1, "adds x%0, x%1, #0x1"),
        (
            Alu::SubWithFlags,
            0x1001,
            "mov x17, #0x1001; subs x%0, x%1, x17",
        ),
        (
            Alu::SubWithFlags,
            i64::MIN,
            "mov x17, #0x8000000000000000; subs x%0, x%1, x17",
        ),
        (Alu::And, 0, "mov x17, #0x0; and x%0, x%1, x17"),
        (
            Alu::And,
            -1,
            "mov x17, #0xffffffffffffffff; and x%0, x%1, x17",
        ),
        (Alu::Or, 5, "mov x17, #0x5; orr x%0, x%1, x17"),
        (Alu::Mul, 3, "mov x17, #0x3; mul x%0, x%1, x17"),
    ] {
        check(expected, |asm, [to, a, ..]| {
            asm.alu_constant(op, Reg(to), Reg(a), value as u64);
        });
    }
    let in_two_steps = decode(|asm| asm.subtract_and_test(X0, X1, -0x2003));
    assert_eq!(
        in_two_steps,
        ["add x17, x1, #0x2, lsl #12", "adds x0, x17, #0x3"]
    );
}

#[test]
fn shifts_by_a_constant() {
    for (op, name) in [
        (Alu::ShiftLeft, "lsl"),
        (Alu::ShiftRight, "lsr"),
        (Alu::ShiftRightSigned, "asr"),
        (Alu::RotateRight, "ror"),
    ] {
        for count in 1..64 {
            check(
                &format!("{name} x%0, x%1, #{count:#x}"),
                |asm, [to, a, ..]| {
                    asm.alu_constant(op, Reg(to), Reg(a), 64 + count);
                },
            );
        }
    }
}

#[test]
fn loads_and_stores() {
    for (op, width, name) in [
        (Transfer::load(1, false), 1, "ld?rb w"),
        (Transfer::load(2, false), 2, "ld?rh w"),
        (Transfer::load(4, false), 4, "ld?r w"),
        (Transfer::load(8, false), 8, "ld?r x"),
        (Transfer::load(1, true), 1, "ld?rsb x"),
        (Transfer::load(2, true), 2, "ld?rsh x"),
        (Transfer::load(4, true), 4, "ld?rsw x"),
        (Transfer::load(8, true), 8, "ld?r x"),
        (Transfer::store(1), 1, "st?rb w"),
        (Transfer::store(2), 2, "st?rh w"),
        (Transfer::store(4), 4, "st?r w"),
        (Transfer::store(8), 8, "st?r x"),
        (Transfer::LOAD_SINGLE, 4, "ld?r s"),
        (Transfer::LOAD_DOUBLE, 8, "ld?r d"),
        (Transfer::STORE_DOUBLE, 8, "st?r d"),
    ] {
        let (plain, unscaled) = (name.replace('?', ""), name.replace('?', "u"));
        let (last, far) = (4095 * width, 4096 * width);
        let expected = format!(
            "{plain}%0, [x%1]; {plain}%0, [x%1, #{last:#x}]; {unscaled}%0, [x%1, #-0x100]; \
             mov x17, #{far:#x}; {plain}%0, [x%1, w17, sxtw]; {plain}%0, [x%1, w%2, sxtw]; \
             {plain}%0, [x%1, #-0x8]!; {plain}%0, [x%1], #0x8"
        );
        check(&expected, |asm, numbers| {
            let [reg, base, index, _] = numbers.map(Reg);
            let others = [
                Operand::Indexed(base, index),
                Operand::Push(base, 8),
                Operand::Pop(base, 8),
            ];
            let offsets = [0, last, -256, far].map(|offset| at(base, offset));
            (offsets.into_iter().chain(others)).for_each(|it| asm.transfer(op, reg.0, it));
        });
    }
    let others = "ldur x%0, [x%1, #0xff]; mov x17, #0x101; ldr x%0, [x%1, w17, sxtw]; \
        prfm pldl1keep, [x%1]; prfum pldl1keep, [x%1, #0xf]; add x%0, x%1, w%2, sxtw";
    check(others, |asm, numbers| {
        let [reg, base, index, _] = numbers.map(Reg);
        asm.load(reg, at(base, 255));
        asm.load(reg, at(base, 257));
        asm.transfer(Transfer::PREFETCH, 0, at(base, 0));
        asm.transfer(Transfer::PREFETCH, 0, at(base, 15));
        asm.address_of(reg, Operand::Indexed(base, index));
    });
}

#[test]
fn pairs() {
    for (op, width, name, kind) in [
        (Pair::LOAD, 8, "ldp", 'x'),
        (Pair::STORE, 8, "stp", 'x'),
        (Pair::LOAD_VECTORS, 16, "ldp", 'q'),
        (Pair::STORE_VECTORS, 16, "stp", 'q'),
    ] {
        for first in 0..30 {
            for (memory, text) in [
                (at(X1, 63 * width), format!("[x1, #{:#x}]", 63 * width)),
                (at(X2, -64 * width), format!("[x2, #-{:#x}]", 64 * width)),
                (Operand::Push(SP, 16), "[sp, #-0x10]!".into()),
                (Operand::Pop(SP, 16), "[sp], #0x10".into()),
            ] {
                let expected = format!("{name} {kind}{first}, {kind}{}, {text}", first + 1);
                assert_eq!(decode(|asm| asm.pair(op, first, memory)), [expected]);
            }
        }
    }
}

#[test]
fn jumps() {
    let towards = |distance: i32, emit: &dyn Fn(&mut Assembler, Label)| {
        decode(|asm| {
            let target = asm.label_at(ORIGIN.wrapping_add_signed(distance));
            emit(asm, target);
        })
    };
    for (distance, text) in [(0xF_FFFC, "$+0xffffc"), (-0x10_0000, "$-0x100000")] {
        for (cc, name) in conditions() {
            let actual = towards(distance, &|asm, to| asm.jump_if(cc, to));
            assert_eq!(actual, [format!("b.{name} {text}")]);
        }
        for (zero, name) in [(true, "cbz"), (false, "cbnz")] {
            let actual = towards(distance, &|asm, to| asm.jump_if_zero(zero, LINK, to));
            assert_eq!(actual, [format!("{name} x30, {text}")]);
        }
    }
    assert_eq!(towards(16 << 20, &Assembler::jump), ["b $+0x1000000"]);
    assert_eq!(towards(-8 << 20, &Assembler::call), ["bl $-0x800000"]);
    let long = towards(2 << 20, &|asm, to| {
        asm.is_long = true;
        asm.jump_if(Cc::EQUAL, to);
        asm.jump_if_zero(true, X1, to);
    });
    assert_eq!(
        long,
        [
            "b.ne $+0x8",
            "b $+0x1ffffc",
            "cbnz x1, $+0x8",
            "b $+0x1ffff4"
        ]
    );
    check(
        "br x%0; blr x%0; ret; isb; nop; nop; nop; nop",
        |asm, [to, ..]| {
            asm.jump_to(Reg(to));
            asm.call_to(Reg(to));
            asm.ret();
            asm.synchronise();
            asm.align(32);
        },
    );
}

#[test]
fn vector_operations() {
    let three = |op: Vector, name: &str, [wide, lanes]: [&str; 2]| {
        let expected = format!("{name} v%0.{wide}, v%1.{lanes}, v%2.{lanes}");
        check(&expected, |asm, [to, a, b, _]| {
            asm.vector(op, V(to), V(a), V(b))
        });
    };
    for (op, name, widest) in [
        (Vector::AND, "and", 1),
        (Vector::OR, "orr", 1),
        (Vector::OR_NOT, "orn", 1),
        (Vector::XOR, "eor", 1),
        (Vector::INSERT, "bit", 1),
        (Vector::ADD, "add", 8),
        (Vector::SUB, "sub", 8),
        (Vector::MUL, "mul", 4),
        (Vector::EQUAL, "cmeq", 8),
        (Vector::ABOVE, "cmhi", 8),
        (Vector::MAX_OF_PAIRS, "umaxp", 4),
        (Vector::ADD_SATURATING[0], "uqadd", 8),
        (Vector::ADD_SATURATING[1], "sqadd", 8),
        (Vector::SUB_SATURATING[0], "uqsub", 8),
        (Vector::SUB_SATURATING[1], "sqsub", 8),
        (Vector::MIN[0], "umin", 4),
        (Vector::MIN[1], "smin", 4),
        (Vector::MAX[0], "umax", 4),
        (Vector::MAX[1], "smax", 4),
    ] {
        let lanes = [(1, "16b"), (2, "8h"), (4, "4s"), (8, "2d")];
        for (bytes, lanes) in lanes.into_iter().filter(|it| it.0 <= widest) {
            three(op.lanes(bytes), name, [lanes; 2]);
        }
    }
    three(Vector::MUL_WIDE[0], "umull", ["8h", "8b"]);
    three(Vector::MUL_WIDE[1], "umull2", ["8h", "16b"]);
    three(Vector::ADD_SINGLES, "fadd", ["4s"; 2]);
    three(Vector::SUB_SINGLES, "fsub", ["4s"; 2]);
    three(Vector::MUL_SINGLES, "fmul", ["4s"; 2]);
    three(Vector::MAX_SINGLES, "fmax", ["4s"; 2]);
    three(Vector::ADD_DOUBLES, "fadd", ["2d"; 2]);
    for (op, name) in [
        (Vector::ADD_DOUBLE, "fadd"),
        (Vector::SUB_DOUBLE, "fsub"),
        (Vector::MUL_DOUBLE, "fmul"),
        (Vector::DIV_DOUBLE, "fdiv"),
    ] {
        check(&format!("{name} d%0, d%1, d%2"), |asm, [to, a, b, _]| {
            asm.vector(op, V(to), V(a), V(b));
        });
    }
}

#[test]
fn vector_operations_on_one_register() {
    for (op, expected) in [
        (Unary::COUNT_ONES, "cnt v%0.16b, v%1.16b"),
        (Unary::ACCUMULATE_PAIRS, "uadalp v%0.8h, v%1.16b"),
        (Unary::ACCUMULATE_PAIRS.lanes(2), "uadalp v%0.4s, v%1.8h"),
        (Unary::SUM, "uaddlv h%0, v%1.16b"),
        (Unary::SUM.lanes(2), "uaddlv s%0, v%1.8h"),
        (Unary::SUM.lanes(4), "uaddlv d%0, v%1.4s"),
        (Unary::LEAST, "uminv b%0, v%1.16b"),
        (Unary::LEAST.lanes(4), "uminv s%0, v%1.4s"),
        (Unary::GREATEST.lanes(4), "umaxv s%0, v%1.4s"),
        (Unary::WIDEN_HALVES[0], "fcvtl v%0.4s, v%1.4h"),
        (Unary::WIDEN_HALVES[1], "fcvtl2 v%0.4s, v%1.8h"),
        (Unary::WIDEN_SINGLES[0], "fcvtl v%0.2d, v%1.2s"),
        (Unary::WIDEN_SINGLES[1], "fcvtl2 v%0.2d, v%1.4s"),
        (Unary::NARROW_SINGLES[0], "fcvtn v%0.4h, v%1.4s"),
        (Unary::NARROW_SINGLES[1], "fcvtn2 v%0.8h, v%1.4s"),
        (Unary::GREATEST_SINGLE, "fmaxv s%0, v%1.4s"),
        (Unary::SUM_DOUBLES, "faddp d%0, v%1.2d"),
        (Unary::WIDEN_SINGLE, "fcvt d%0, s%1"),
        (Unary::NARROW_DOUBLE, "fcvt s%0, d%1"),
        (Unary::COPY, "fmov d%0, d%1"),
        (Unary::ABS, "fabs d%0, d%1"),
        (Unary::NEG, "fneg d%0, d%1"),
        (Unary::SQRT, "fsqrt d%0, d%1"),
        (Unary::ROUND, "frintn d%0, d%1"),
        (Unary::CEIL, "frintp d%0, d%1"),
        (Unary::FLOOR, "frintm d%0, d%1"),
        (Unary::TRUNC, "frintz d%0, d%1"),
    ] {
        check(expected, |asm, [to, from, ..]| {
            asm.vector_unary(op, V(to), V(from))
        });
    }
    let others = "fmov d%0, x%1; scvtf d%0, x%1; dup v%0.16b, w%1; dup v%0.2d, x%1; \
        fmov x%0, d%1; fcvtzs x%0, d%1; fcmp d%0, d%1";
    check(others, |asm, [to, from, ..]| {
        for way in [
            Import::Bits,
            Import::Integer,
            Import::EachByte,
            Import::EachWord,
        ] {
            asm.import(way, V(to), Reg(from));
        }
        for way in [Export::Bits, Export::Integer] {
            asm.export(way, Reg(to), V(from));
        }
        asm.compare_doubles(V(to), V(from));
    });
}
