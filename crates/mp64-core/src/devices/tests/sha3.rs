//! The expected values are those of Python's `hashlib`.

use mp64_isa::map::sha3::*;

use super::Bench;

/// A unit that has hashed the bytes 0, 1, 2 and so on.
fn finished(mode: u64, length: u64) -> Bench {
    let mut unit = Bench::at(AT);
    unit.write(INPUT, 1, 0xFF);
    unit.write(MODE, 1, mode);
    unit.write(COMMAND, 1, COMMAND_START.into());
    (0..length).for_each(|byte| unit.write(INPUT, 1, byte % 256));
    assert_eq!(unit.read(STATUS, 1), 0);
    unit.write(COMMAND, 1, COMMAND_FINISH.into());
    assert_eq!(unit.read(STATUS, 1), DONE.into());
    unit
}

fn sixteen_bytes(unit: &mut Bench, offset: u64) -> String {
    let hex = |at| format!("{:02x}", unit.read(OUTPUT + at, 1));
    (offset..offset + 16).map(hex).collect()
}

#[test]
fn each_function_gives_its_digest() {
    for (mode, length, start) in [
        (0, 0, "a7ffc6f8bf1ed76651c14756a061d662"),
        (0, 135, "fded8fd9d6551c601eeb3b7c6bc5e5cf"),
        (1, 0, "a69f73cca23a9ac5c8b567dc185a756e"),
        (1, 72, "5d63f2bbe971a983ac6847480106e4e1"),
        (2, 0, "7f9c2ba4e88f827d616045507605853e"),
        (2, 500, "9ae12ebc45c0911ebf810ac3d6fb1be6"),
        (3, 0, "46b9dd2b0ba88d13233b3feb743eeb24"),
        (3, 137, "01d90952c642a5eb2a8fc9d713f843a4"),
    ] {
        assert_eq!(sixteen_bytes(&mut finished(mode, length), 0), start);
    }
}

#[test]
fn the_window_moves_along_the_output() {
    let mut unit = finished(3, 3);
    unit.write(COMMAND, 1, COMMAND_NEXT_BLOCK.into());
    assert_eq!(
        sixteen_bytes(&mut unit, 0),
        "4d93fea5019346c8d8ed259bf3c4f229"
    );

    let mut unit = finished(3, 3);
    (0..7).for_each(|_| unit.write(COMMAND, 1, COMMAND_SLIDE.into()));
    assert_eq!(
        sixteen_bytes(&mut unit, 48),
        "12914b0f9ab2e59b626bc5aee7b7ed5d"
    );
}
