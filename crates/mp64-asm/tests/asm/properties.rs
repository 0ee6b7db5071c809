use mp64_asm::{assemble, disassemble};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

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

const OPERATIONS: &str = "a: .b: ldi ldi64 br lbr t.add t.rrot ld.d csrw m .db .dq .ascii .equ \
    .set .reg .org .align .space .macro .endm out9 skip.";
const PIECES: &str = r#"a .b m r1 r31 , , , 1 0 63 0x8000000000000000 - ~ / % << ( ) $ ' " \ \@ \a \x é ; : strlen( inplace"#;

fn source() -> impl Strategy<Value = String> {
    let words = |text: &'static str| select(text.split(' ').chain([" "]).collect::<Vec<_>>());
    let line = (
        words(OPERATIONS),
        prop::collection::vec(words(PIECES), 0..5),
    );
    let line = line.prop_map(|(operation, pieces)| format!("{operation} {}\n", pieces.concat()));
    prop::collection::vec(line, 1..4).prop_map(|lines| lines.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(64),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_survive_the_round_trip(program in prop::collection::vec(any::<u8>(), 0..40)) {
        prop_assert_eq!(bytes(&disassemble(&program).to_string()), program);
    }

    #[test]
    fn any_source_gives_bytes_or_a_place(source in prop_oneof![source(), any::<String>()]) {
        match assemble("t", &source) {
            Ok(assembly) => prop_assert!(assembly.listing().to_string().len() >= 6 || source.is_empty()),
            Err(error) => {
                prop_assert!((1..=source.lines().count()).contains(&error.line));
                prop_assert!(error.to_string().starts_with("t:"));
            }
        }
    }
}
