//! The field ALU. The points are the generators of SEC 2, and the X25519 values those of RFC 7748.

use crypto_bigint::U256;
use mp64_isa::map::vector;

use super::Machine;

const OPERANDS: u64 = 0x1000;
const HIGH_HALF: u64 = 0x2000;
const ALL_ONES: U256 = U256::MAX;

fn hex(digits: &str) -> U256 {
    U256::from_be_hex(&format!("{digits:0>64}"))
}

fn n(value: u64) -> U256 {
    U256::from_u64(value)
}

fn p25519() -> U256 {
    (ALL_ONES >> 1u32).wrapping_sub(&n(18))
}

/// Runs each line with its operand at TSRC0. `load` moves that to the accumulator.
fn compute(lines: &[(&str, U256)]) -> Machine {
    let mut source = format!("ldi r6, 1 | ldi64 r1, {HIGH_HALF} | csrw CSR_TDST, r1");
    let mut operands = Vec::new();
    for (line, operand) in lines {
        let address = OPERANDS + operands.len() as u64;
        let line = line.replace("load", "gf.cmov r6, r0");
        source += &format!("| ldi64 r1, {address} | csrw CSR_TSRC0, r1 | {line}");
        operands.extend_from_slice(operand.to_le_bytes().as_slice());
    }
    Machine::new(&source, &[])
        .with(OPERANDS, &operands)
        .finish()
}

fn accumulator(machine: &Machine) -> U256 {
    U256::from_le_slice(machine.cpu.tile.acc.map(u64::to_le_bytes).as_flattened())
}

fn result(lines: &[(&str, U256)]) -> U256 {
    accumulator(&compute(lines))
}

#[test]
fn the_generators_lie_on_their_curves() {
    let x = hex("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");
    let y = hex("483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8");
    let cubic = result(&[("gf.prime 1 | load", x), ("gf.pow", n(3)), ("gf.add", n(7))]);
    assert_eq!(cubic, result(&[("gf.prime 1 | load | gf.sqr", y)]));

    let x = hex("6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296");
    let y = hex("4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5");
    let b = hex("5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b");
    let start = ("gf.prime 2 | load | gf.sqr", x);
    let cubic = result(&[start, ("gf.sub", n(3)), ("gf.mul", x), ("gf.add", b)]);
    assert_eq!(cubic, result(&[("gf.prime 2 | load | gf.sqr", y)]));
    assert_eq!(result(&[("gf.prime 2 | load | gf.inv | gf.mul", y)]), n(1));
}

#[test]
fn x25519_clamps_drops_the_top_bit_and_ignores_the_chosen_prime() {
    for case in [
        [
            "a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4",
            "e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c",
            "c3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552",
        ],
        [
            "4b66e9d4d1b4673c5ad22691957d6af5c11b6421e0ea01d42ca4169e7918ba0d",
            "e5210f12786811d3f4b7959d0538ae2c31dbe7106fc03c3efc4cd549c715a493",
            "95cbde9476e8907d7aade45cb4b873f88b595a68799fa152e6f8f7647aac7957",
        ],
    ] {
        let [scalar, u, shared] = case.map(U256::from_le_hex);
        assert_eq!(
            result(&[("gf.prime 2 | load", scalar), ("gf.x25519", u)]),
            shared
        );
    }
    assert_eq!(result(&[("load", n(8)), ("gf.x25519", p25519())]), n(0));
}

#[test]
fn only_multiplication_reduces_large_operands_fully() {
    let (p, large) = (p25519(), ("load", ALL_ONES));
    assert_eq!(result(&[large, ("gf.mul", n(1))]), n(37));
    assert_eq!(result(&[large, ("gf.add", n(0))]), p.wrapping_add(&n(37)));
    assert_eq!(result(&[large, ("gf.add", n(1))]), p.wrapping_add(&n(38)));
    assert_eq!(
        result(&[("load", n(0)), ("gf.sub", ALL_ONES)]),
        p.wrapping_add(&n(1))
    );
    assert_eq!(result(&[("load | gf.inv", n(0))]), n(0));
    assert_eq!(result(&[("load", n(0)), ("gf.pow", n(0))]), n(1));
}

#[test]
fn equality_is_of_the_bits() {
    let machine = compute(&[("load", p25519()), ("gf.ceq", n(0))]);
    assert_eq!((accumulator(&machine), &*machine.flags()), (n(0), ""));
    let machine = compute(&[("load | gf.ceq", p25519())]);
    assert_eq!((accumulator(&machine), &*machine.flags()), (n(1), "Z"));
}

#[test]
fn a_custom_prime_is_plain_unless_it_has_a_constant() {
    let minus_one = |prime| {
        result(&[
            ("load", prime),
            ("gf.ldprime | gf.prime 3 | load", n(0)),
            ("gf.sub", n(1)),
        ])
    };
    assert_eq!(minus_one(n(101)), n(100));
    assert_eq!(minus_one(n(0)), p25519().wrapping_sub(&n(1)));

    // 2^256 is 38 modulo this prime, so that is its 1 in Montgomery form.
    let constant = hex("2f286bca1af286bca1af286bca1af286bca1af286bca1af286bca1af286bca1b");
    assert_eq!(constant.wrapping_mul(&p25519()), ALL_ONES);
    let with = |choice, line, operand| {
        let load = [("load", p25519()), ("gf.ldprime", constant)];
        result(&[&load[..], &[(choice, n(76)), (line, operand)]].concat())
    };
    let custom = "gf.prime 3 | load";
    assert_eq!(with(custom, "gf.mul", n(5)), n(10));
    assert_eq!(with(custom, "gf.sqr", n(5)), n(152));
    assert_eq!(with(custom, "gf.mac", n(5)), n(86));
    assert_eq!(with(custom, "gf.pow", n(2)), n(76 * 76));
    assert_eq!(with("gf.prime 0 | load", "gf.mul", n(5)), n(380));
}

#[test]
fn the_multiply_adds_add_to_the_latest_result() {
    let stays = ("gf.cmov r7, r6 | gf.prime 0 | gf.ldprime", n(9));
    assert_eq!(
        result(&[("load", n(3)), ("gf.add", n(1)), stays, ("gf.mac", n(10))]),
        n(44)
    );
    let wide = |lines: &[_]| {
        let machine = compute(lines);
        [
            accumulator(&machine),
            U256::from_le_slice(machine.bytes(HIGH_HALF, 32)),
        ]
    };
    let twice = [("load", ALL_ONES), ("gf.mulr", n(2))];
    assert_eq!(wide(&twice), [ALL_ONES.wrapping_sub(&n(1)), n(1)]);
    // The sum of the low halves carries.
    let sum = wide(&[twice[0], twice[1], ("gf.macr", n(1))]);
    assert_eq!(sum, [ALL_ONES.wrapping_sub(&n(3)), n(2)]);
}

#[test]
fn slow_operations_cost_their_cycles() {
    let cycles = |line| compute(&[(line, n(1))]).cpu.cycles - compute(&[("nop", n(1))]).cpu.cycles;
    assert_eq!(
        ["gf.mul", "gf.inv", "gf.pow", "gf.x25519"].map(cycles),
        [1, 767, 767, 4335]
    );
}

#[test]
fn an_operand_outside_memory_changes_nothing() {
    for line in ["csrw CSR_TSRC0, r1 | gf.add", "csrw CSR_TDST, r1 | gf.mulr"] {
        let source = format!("csrw CSR_ACC0, r1 | {line}");
        let machine = Machine::new(&source, &[(1, 1 << 40)]).trapped(vector::BUS);
        assert_eq!(
            (accumulator(&machine), machine.cpu.trap_address),
            (n(1 << 40), 1 << 40)
        );
    }
}
