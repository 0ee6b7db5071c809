use mp64_isa::map::ntt::*;

use super::Bench;

fn compute(modulus: u64, command: u8, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut unit = Bench::at(AT);
    unit.write(MODULUS, 8, modulus);
    run(&mut unit, command, a, b)
}

fn run(unit: &mut Bench, command: u8, a: &[u64], b: &[u64]) -> Vec<u64> {
    for (port, coefficients) in [(A, a), (B, b)] {
        unit.write(INDEX, 2, 0);
        coefficients.iter().for_each(|&it| unit.write(port, 4, it));
    }
    unit.write(COMMAND, 1, command.into());
    assert_eq!(unit.read(STATUS, 1), 2);
    unit.write(INDEX, 2, 0);
    (0..256).map(|_| unit.read(RESULT, 4)).collect()
}

#[test]
fn the_transform_is_the_polynomials_value_at_each_power_of_the_root() {
    let mut random = fastrand::Rng::with_seed(1);
    for (q, root) in [
        (3329, 3061),
        (8_380_417, 5_801_164),
        (2_013_265_921, 1_734_697_937),
    ] {
        let a: Vec<_> = (0..256).map(|_| random.u64(..q)).collect();
        let points = std::iter::successors(Some(1), |x| Some(x * root % q)).take(256);
        let values: Vec<_> = points
            .map(|x| a.iter().rfold(0, |sum, it| (sum * x + it) % q))
            .collect();
        assert_eq!(compute(q, COMMAND_FORWARD, &a, &[1, 2, 3]), values);
        assert_eq!(compute(q, COMMAND_INVERSE, &values, &[]), a);
    }
}

#[test]
fn loads_are_reduced_and_sums_and_products_too() {
    let (a, b) = ([3330, 3000], [5, 400]);
    assert_eq!(compute(3329, COMMAND_ADD, &a, &b)[..3], [6, 71, 0]);
    assert_eq!(
        compute(3329, COMMAND_MULTIPLY | 0xF8, &a, &b)[..3],
        [5, 1560, 0]
    );
}

#[test]
fn the_ports_share_an_index_that_their_last_byte_steps() {
    let mut unit = Bench::at(AT);
    unit.write(INDEX, 2, 0x1FE);
    unit.write_all(A, &[1, 0, 0]);
    assert_eq!(unit.read(INDEX, 2), 0x1FE);
    unit.write(A + 3, 1, 0);
    unit.write(B, 4, 0);
    unit.read(RESULT, 4);
    unit.write(COMMAND, 1, 2);
    assert_eq!((unit.read(INDEX, 2), unit.read(STATUS, 1)), (1, 0));
}

#[test]
fn a_modulus_without_a_root_gives_no_result() {
    for modulus in [0, 1, 2, 3331, u64::MAX] {
        for command in [
            COMMAND_FORWARD,
            COMMAND_INVERSE,
            COMMAND_MULTIPLY,
            COMMAND_ADD,
        ] {
            assert_eq!(compute(modulus, command, &[1, 1], &[1, 1]), [0; 256]);
        }
    }
}

#[test]
fn only_the_last_byte_of_the_modulus_changes_the_root() {
    let mut unit = Bench::at(AT);
    unit.write(MODULUS, 4, 8_380_417);
    assert_eq!(run(&mut unit, COMMAND_FORWARD, &[0, 1], &[])[1], 3061);
    unit.write(MODULUS + 7, 1, 0);
    assert_eq!(run(&mut unit, COMMAND_FORWARD, &[0, 1], &[])[1], 5_801_164);
}
