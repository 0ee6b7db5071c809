//! Checks every form that the assembler can encode against iced-x86's decoder.

use iced_x86::{Decoder, DecoderOptions, Instruction, OpKind, Register};

use super::asm::*;
use super::vector::{Vector, Ymm};

const ORIGIN: u32 = 0x1000;
const WIDTHS: [u8; 4] = [1, 2, 4, 8];
/// Both sides of each limit of a displacement or an immediate.
const NUMBERS: [i32; 9] = [0, 1, -1, 127, 128, -128, -129, i32::MAX, i32::MIN];

const CONDITIONS: [(Cc, &str, &str); 8] = [
    (Cc::OVERFLOW, "o", "no"),
    (Cc::BELOW, "b", "ae"),
    (Cc::EQUAL, "e", "ne"),
    (Cc::ABOVE, "a", "be"),
    (Cc::SIGN, "s", "ns"),
    (Cc::UNORDERED, "p", "np"),
    (Cc::LESS, "l", "ge"),
    (Cc::GREATER, "g", "le"),
];

fn conditions() -> impl Iterator<Item = (Cc, &'static str)> {
    (CONDITIONS.into_iter()).flat_map(|(cc, holds, fails)| [(cc, holds), (!cc, fails)])
}

fn registers() -> impl Iterator<Item = Reg> {
    (0..16).map(Reg)
}

/// Every base with every index, and with every size of displacement.
fn addresses() -> impl Iterator<Item = Operand> {
    registers().flat_map(|base| {
        let indices = registers().filter(|&index| index != RSP);
        let indexed = indices.flat_map(move |it| [0, -8, 128].map(|by| at(base, by).indexed(it)));
        NUMBERS.map(|by| at(base, by)).into_iter().chain(indexed)
    })
}

fn operands() -> impl Iterator<Item = Operand> {
    registers().map(Operand::Reg).chain(addresses())
}

/// Every pair of registers, and every address with a low and a high register.
fn pairs() -> impl Iterator<Item = (Reg, Operand)> {
    let plain = registers().flat_map(|a| registers().map(move |b| (a, b.into())));
    let with_memory = (addresses().zip((0..7).cycle()))
        .flat_map(|(address, number)| [number, 15 - number].map(|it| (Reg(it), address)));
    plain.chain(with_memory)
}

/// A general register or memory of `width` bytes, as [`describe`] writes it.
fn name(operand: impl Into<Operand>, width: u8) -> String {
    const LOW: [&str; 8] = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"];
    match operand.into() {
        Operand::Reg(Reg(number @ ..8)) => match (LOW[number as usize], width) {
            (name, 1) => format!("{}l", name.trim_end_matches('x')),
            (name, 2) => name.to_owned(),
            (name, 4) => format!("e{name}"),
            (name, _) => format!("r{name}"),
        },
        Operand::Reg(Reg(number)) => {
            format!("r{number}{}", ["l", "w", "d", ""][width.ilog2() as usize])
        }
        Operand::Memory(base, index, by) => {
            let index = index.map_or(String::new(), |it| format!("+{}*1", name(it, 8)));
            format!("{width}[{}{index}{by:+}]", name(base, 8))
        }
    }
}

/// Intel's order of operands, with the size of memory in bytes and numbers in signed decimal.
fn describe(decoded: &Instruction) -> String {
    let operand = |number| match decoded.op_kind(number) {
        OpKind::Register => format!("{:?}", decoded.op_register(number)),
        OpKind::Memory => {
            let index = match decoded.memory_index() {
                Register::None => String::new(),
                index => format!("+{index:?}*{}", decoded.memory_index_scale()),
            };
            let (size, base) = (decoded.memory_size().size(), decoded.memory_base());
            let by = decoded.memory_displacement64() as i64;
            format!("{size}[{base:?}{index}{by:+}]")
        }
        OpKind::NearBranch64 => (decoded.near_branch64() as i64).to_string(),
        OpKind::Immediate8 => (decoded.immediate8() as i8).to_string(),
        OpKind::Immediate16 => (decoded.immediate16() as i16).to_string(),
        OpKind::Immediate32 => (decoded.immediate32() as i32).to_string(),
        _ => (decoded.immediate(number) as i64).to_string(),
    };
    let operands: Vec<_> = (0..decoded.op_count()).map(operand).collect();
    let text = format!("{:?} {}", decoded.mnemonic(), operands.join(", "));
    text.trim_end().to_lowercase()
}

fn decode(origin: u32, emit: impl FnOnce(&mut Assembler)) -> Vec<Instruction> {
    let mut asm = Assembler::default();
    asm.start(origin, 0);
    emit(&mut asm);
    let decoder = Decoder::with_ip(64, asm.finish(), origin.into(), DecoderOptions::NONE);
    decoder.into_iter().collect()
}

/// The call emits these instructions and not a byte more.
macro_rules! check {
    ($method:ident($($argument:expr),*) => $($expected:tt)*) => {{
        let decoded = decode(ORIGIN, |asm| asm.$method($($argument),*));
        let described: Vec<_> = decoded.iter().map(describe).collect();
        assert_eq!(described.join("; "), format!($($expected)*));
    }};
}

#[test]
fn moves_of_every_width() {
    for (reg, operand) in pairs() {
        let [r, o] = [reg.into(), operand].map(|it| name(it, 8));
        if operand == reg.into() {
            check!(mov(reg, operand) => "");
            check!(store(8, operand, reg) => "");
        } else {
            check!(mov(reg, operand) => "mov {r}, {o}");
            check!(load(8, false, reg, operand) => "mov {r}, {o}");
            check!(load(8, true, reg, operand) => "mov {r}, {o}");
            for width in WIDTHS {
                let (to, from) = (name(operand, width), name(reg, width));
                check!(store(width, operand, reg) => "mov {to}, {from}");
            }
        }
        for width in [1, 2] {
            check!(load(width, false, reg, operand) => "movzx {r}, {}", name(operand, width));
            check!(load(width, true, reg, operand) => "movsx {r}, {}", name(operand, width));
        }
        check!(load(4, false, reg, operand) => "mov {}, {}", name(reg, 4), name(operand, 4));
        check!(load(4, true, reg, operand) => "movsxd {r}, {}", name(operand, 4));
        if operand.reg().is_none() {
            check!(prefetch(operand) => "prefetcht0 {}", name(operand, 1));
            check!(lea(reg, operand) => "lea {r}, {}", name(operand, 0));
        }
    }
}

#[test]
fn constants_take_their_shortest_form() {
    for reg in registers() {
        for value in [0, 0x7FFF_FFFF, 0x8000_0000, 0xFFFF_FFFF] {
            check!(mov_constant(reg, value) => "mov {}, {}", name(reg, 4), value as i32);
        }
        for (value, length) in [
            (-1, 7),
            (-1 << 31, 7),
            (-1 << 31 ^ 1 << 31, 10),
            (1 << 32, 10),
        ] {
            let bits = i64::cast_unsigned(value);
            check!(mov_constant(reg, bits) => "mov {}, {value}", name(reg, 8));
            let decoded = decode(ORIGIN, |asm| asm.mov_constant(reg, bits));
            assert_eq!(decoded[0].len(), length);
        }
    }
    for (to, value) in operands().zip(NUMBERS.into_iter().cycle()) {
        check!(store_constant(1, to, value) => "mov {}, {}", name(to, 1), value as i8);
        check!(store_constant(2, to, value) => "mov {}, {}", name(to, 2), value as i16);
        check!(store_constant(4, to, value) => "mov {}, {value}", name(to, 4));
        check!(store_constant(8, to, value) => "mov {}, {value}", name(to, 8));
    }
}

#[test]
fn the_alu_family() {
    use Alu::*;
    let family = [Add, Or, And, Sub, Xor, Cmp];
    for (op, text) in family.into_iter().zip("add or and sub xor cmp".split(' ')) {
        for (reg, operand) in pairs() {
            let names = |width| format!("{}, {}", name(reg, width), name(operand, width));
            check!(alu(op, reg, operand) => "{text} {}", names(8));
            check!(sized_alu(4, op, reg, operand) => "{text} {}", names(4));
        }
        for (to, value) in operands().flat_map(|to| NUMBERS.map(|value| (to, value))) {
            check!(alu_constant(op, to, value) => "{text} {}, {value}", name(to, 8));
            check!(sized_alu_constant(4, op, to, value) => "{text} {}, {value}", name(to, 4));
        }
    }
    for (operand, width) in operands().flat_map(|it| WIDTHS.map(|width| (it, width))) {
        check!(compare_small(width, operand, 127) => "cmp {}, 127", name(operand, width));
    }
}

#[test]
fn shifts_products_and_counts() {
    let shifts = [
        (Shift::Shl, "shl"),
        (Shift::Shr, "shr"),
        (Shift::Sar, "sar"),
    ];
    for ((reg, operand), count) in pairs().zip((0..17).cycle()) {
        let (r, o, count) = (name(reg, 8), name(operand, 8), Reg(count % 16));
        for (op, text) in shifts {
            let by = name(count, 8);
            check!(shift_by_register(op, reg, operand, count) => "{text}x {r}, {o}, {by}");
        }
        check!(imul(reg, operand) => "imul {r}, {o}");
        check!(imul_constant(reg, operand, -129) => "imul {r}, {o}, -129");
        check!(count(Count::Popcnt, reg, operand) => "popcnt {r}, {o}");
        check!(count(Count::Tzcnt, reg, operand) => "tzcnt {r}, {o}");
        check!(count(Count::Lzcnt, reg, operand) => "lzcnt {r}, {o}");
    }
    for (op, text) in shifts.into_iter().chain([(Shift::Ror, "ror")]) {
        for reg in registers() {
            check!(shift_constant(op, reg, 63) => "{text} {}, 63", name(reg, 8));
        }
    }
}

#[test]
fn instructions_with_one_operand_or_none() {
    use Single::*;
    for operand in operands() {
        let family = [Not, Neg, Mul, Imul, Div, Idiv].into_iter();
        for (op, text) in family.zip("not neg mul imul div idiv".split(' ')) {
            check!(single(op, operand) => "{text} {}", name(operand, 8));
        }
        for (cc, text) in conditions() {
            check!(set(cc, operand) => "set{text} {}", name(operand, 1));
        }
        check!(jump_to(operand) => "jmp {}", name(operand, 8));
        check!(call_to(operand) => "call {}", name(operand, 8));
    }
    for reg in registers() {
        let r = name(reg, 8);
        check!(bswap(reg) => "bswap {r}");
        check!(spread_carry(reg) => "sbb {r}, {r}");
        check!(push(reg) => "push {r}");
        check!(pop(reg) => "pop {r}");
    }
    check!(cqo() => "cqo");
    check!(ret() => "ret");
    check!(set_carry(true) => "stc");
    check!(set_carry(false) => "clc");
    check!(clear_upper_halves() => "vzeroupper");
}

#[test]
fn jumps_reach_labels_before_behind_and_outside() {
    for (cc, text) in conditions() {
        let decoded = decode(100, |asm| {
            let (back, ahead) = (asm.here_label(), asm.label());
            let [low, high] = [0, 1 << 24].map(|offset| asm.label_at(offset));
            asm.jump_if(cc, ahead);
            asm.jump(back);
            asm.bind(ahead);
            asm.call(low);
            asm.jump(high);
        });
        let described: Vec<_> = decoded.iter().map(describe).collect();
        let expected = format!("j{text} 111; jmp 100; call 0; jmp 16777216");
        assert_eq!(described.join("; "), expected);
    }
}

#[test]
fn padding_is_no_operations_up_to_the_boundary() {
    for gap in 0..16_u32 {
        let decoded = decode(ORIGIN - gap, |asm| asm.align(16));
        assert!(decoded.iter().all(|it| describe(it).starts_with("nop")));
        assert_eq!(decoded.len() as u32, gap.div_ceil(8));
        assert_eq!(decoded.iter().map(|it| it.len() as u32).sum::<u32>(), gap);
    }
}

/// Each with its operands. `r` is the register and `a` the first source, of 256 bits in capitals.
/// `Y`, `x` and `g` are the last argument, if it is a register of 256 or 128 bits or a general
/// one; the number is its size if it is memory. `#` is a constant, and `G` the first argument as
/// a general register.
#[rustfmt::skip]
const VECTORS: &[(&[Vector], &str, &str)] = &[
    (&[Vector::LOAD], "vmovdqu", "R Y32"),
    (&[Vector::STORE], "vmovdqu", "Y32 R"),
    (&[Vector::FROM_GENERAL], "vmovq", "r g8"),
    (&[Vector::TO_GENERAL], "vmovq", "g8 r"),
    (&[Vector::SPREAD_WORD], "vpbroadcastq", "R x8"),
    (&[Vector::SPREAD_BYTE], "vpbroadcastb", "R x1"),
    (&[Vector::EQUAL_BYTES], "vpcmpeqb", "R A Y32"),
    (&[Vector::EXTRACT_HALF], "vextracti128", "x16 R #"),
    (&[Vector::CHOOSE_HALVES], "vperm2i128", "R A Y32 #"),
    (&[Vector::SHUFFLE_32], "vpshufd", "R Y32 #"),
    (&[Vector::TEST], "vptest", "R Y32"),
    (&[Vector::ONES], "vpcmpeqd", "R A Y32"),
    (&[Vector::AND, Vector::AND_NOT, Vector::OR, Vector::XOR], "vpand vpandn vpor vpxor", "R A Y32"),
    (&Vector::ADD, "vpaddb vpaddw vpaddd vpaddq", "R A Y32"),
    (&Vector::SUB, "vpsubb vpsubw vpsubd vpsubq", "R A Y32"),
    (&Vector::ADD_SATURATING, "vpaddusb vpaddusw vpaddsb vpaddsw", "R A Y32"),
    (&Vector::SUB_SATURATING, "vpsubusb vpsubusw vpsubsb vpsubsw", "R A Y32"),
    (&Vector::MIN, "vpminub vpminuw vpminud vpminsb vpminsw vpminsd", "R A Y32"),
    (&Vector::MAX, "vpmaxub vpmaxuw vpmaxud vpmaxsb vpmaxsw vpmaxsd", "R A Y32"),
    (&[Vector::MUL_16, Vector::MUL_32], "vpmullw vpmulld", "R A Y32"),
    (&[Vector::MUL_ADD_16, Vector::SUM_DIFFERENCES], "vpmaddwd vpsadbw", "R A Y32"),
    (&[Vector::WIDEN_HALVES, Vector::WIDEN_SINGLES], "vcvtph2ps vcvtps2pd", "R x16"),
    (&[Vector::NARROW_SINGLES], "vcvtps2ph", "x16 R #"),
    (&[Vector::ADD_SINGLES, Vector::ADD_DOUBLES], "vaddps vaddpd", "R A Y32"),
    (&[Vector::MUL_SINGLES, Vector::SUB_SINGLES], "vmulps vsubps", "R A Y32"),
    (&[Vector::COMPARE_SINGLES], "vcmpps", "R A Y32 #"),
    (&[Vector::WIDEN_SINGLE], "vcvtss2sd", "r a x4"),
    (&[Vector::NARROW_DOUBLE, Vector::ADD_DOUBLE], "vcvtsd2ss vaddsd", "r a x8"),
    (&[Vector::COMPARE_DOUBLE], "vucomisd", "r x8"),
    (&[Vector::SUB_DOUBLE, Vector::MUL_DOUBLE, Vector::DIV_DOUBLE], "vsubsd vmulsd vdivsd", "r a x8"),
    (&[Vector::MIN_DOUBLE, Vector::MAX_DOUBLE, Vector::SQRT_DOUBLE], "vminsd vmaxsd vsqrtsd", "r a x8"),
    (&[Vector::ROUND_DOUBLE], "vroundsd", "r a x8 #"),
    (&[Vector::COPY_DOUBLES], "vmovapd", "r x16"),
    (&[Vector::XOR_DOUBLES, Vector::AND_DOUBLES], "vxorpd vandpd", "r a x16"),
    (&[Vector::LOAD_DOUBLE], "vmovq", "r x8"),
    (&[Vector::STORE_DOUBLE], "vmovq", "x8 r"),
    (&[Vector::FROM_INTEGER], "vcvtsi2sd", "r a g8"),
    (&[Vector::TO_INTEGER], "vcvttsd2si", "G x8"),
];

fn check_vector(op: Vector, text: &str, form: &str, [reg, a]: [Ymm; 2], last: Operand) {
    let operand = |part: &str| match (part.split_at(1), last) {
        (("R", _), _) => format!("ymm{}", reg.0),
        (("r", _), _) => format!("xmm{}", reg.0),
        (("G", _), _) => name(Reg(reg.0), 8),
        (("A", _), _) => format!("ymm{}", a.0),
        (("a", _), _) => format!("xmm{}", a.0),
        (("#", _), _) => "3".to_owned(),
        (("Y", _), Operand::Reg(Reg(number))) => format!("ymm{number}"),
        (("x", _), Operand::Reg(Reg(number))) => format!("xmm{number}"),
        ((_, size), _) => name(last, size.parse().unwrap()),
    };
    let decoded = decode(ORIGIN, |asm| {
        match form.contains(['A', 'a']) {
            true => asm.vector(op, reg, a, last),
            false => asm.vector_unary(op, reg, last),
        }
        if form.ends_with('#') {
            asm.constant(3);
        }
    });
    let operands: Vec<_> = form.split(' ').map(operand).collect();
    let described: Vec<_> = decoded.iter().map(describe).collect();
    assert_eq!(described, [format!("{text} {}", operands.join(", "))]);
}

#[test]
fn vector_instructions() {
    for &(ops, texts, form) in VECTORS {
        assert_eq!(ops.len(), texts.split(' ').count());
        for (&op, text) in ops.iter().zip(texts.split(' ')) {
            for ((reg, last), a) in pairs().zip((0..17).cycle()) {
                check_vector(op, text, form, [Ymm(reg.0), Ymm(a % 16)], last);
            }
        }
    }
    for (to, from) in (0..16).flat_map(|to| (0..16).map(move |from| (to, from))) {
        let general = name(Reg(to), 4);
        check!(vector_unary(Vector::SIGNS_OF_BYTES, Ymm(to), Ymm(from)) => "vpmovmskb {general}, ymm{from}");
        check!(shift_16_right(Ymm(to), Ymm(from), 8) => "vpsrlw ymm{to}, ymm{from}, 8");
    }
}
