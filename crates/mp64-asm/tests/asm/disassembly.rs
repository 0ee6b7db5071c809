use mp64_asm::disassemble;

use crate::bytes;

#[test]
fn every_pair_of_first_bytes_survives_the_round_trip() {
    for first in 0..=255 {
        let padded = |second| [first, second, 0x12, 1, 1, 1, 1, 1, 1, 1, 1, 1];
        let program: Vec<u8> = (0..=255).flat_map(padded).collect();
        assert!(
            bytes(&disassemble(&program).to_string()) == program,
            "{first:#04x}"
        );
    }
}
