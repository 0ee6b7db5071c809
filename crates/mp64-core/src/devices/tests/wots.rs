//! The expected values are those of Python's `hashlib`.

use mp64_isa::map::sha3;
use mp64_isa::map::wots::*;

use super::{Bench, RAM, bytes};

/// A unit that has walked steps 3 to 7 on the bytes 0 to 63, which wrap around the end of Bank 0.
fn walked() -> Bench {
    let mut unit = Bench::at(AT);
    for byte in 0..64 {
        let address = (RAM - 20 + byte) % RAM;
        unit.board.memory.write(address, &[byte as u8]).unwrap();
    }
    for (register, address) in [(SEED, RAM - 20), (ADDRESS, RAM - 4), (INPUT, 3 * RAM + 28)] {
        unit.write(register, 4, address);
    }
    unit.write_all(STEPS, &[0xF5, 0x13, 1]);
    unit
}

#[test]
fn a_chain_is_walked_without_a_change_to_memory() {
    let mut unit = walked();
    assert_eq!(
        unit.read_all(OUTPUT, 16),
        bytes("245d1ae470f0a6d15867c7cd58042152")
    );
    assert_eq!(unit.read_all(GO, 2), [2, 42]);
    assert_eq!(unit.ram(0, 44), Vec::from_iter(20..64));
}

#[test]
fn it_leaves_its_last_step_in_the_sha3_unit() {
    let mut unit = walked();
    let state = unit.board.save();
    unit = Bench::at(sha3::AT);
    unit.board.restore(&state).unwrap();
    assert_eq!(unit.read_all(sha3::STATUS, 2), [6, 3]);
    assert_eq!(
        unit.read_all(sha3::OUTPUT + 16, 16),
        bytes("89e36a6ececbeaf041233f6c47a90600")
    );
    unit.write(sha3::COMMAND, 1, sha3::COMMAND_START.into());
    assert_eq!(unit.read(sha3::STATUS, 1), sha3::LENT.into());
}

#[test]
fn a_chain_of_no_steps_only_clears_the_status() {
    let mut unit = walked();
    unit.write_all(STEPS, &[0x10, 0, 1]);
    assert_eq!((unit.read(GO, 1), unit.read(OUTPUT, 1)), (0, 0x24));
    unit.device = sha3::AT;
    assert_eq!(unit.read(sha3::STATUS, 1), sha3::DONE.into());
}
