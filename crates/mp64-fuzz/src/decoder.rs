//! The decoder, against the encoder and the assembler.

use mp64_asm::{assemble, disassemble};
use mp64_isa::{Instruction, InstructionSet, MAX_LENGTH};

use crate::dice::Dice;

/// Any bytes decode, and their disassembly assembles to the same bytes.
pub fn decoder(input: &[u8]) {
    let mut dice = Dice::new(input);
    let program: Vec<u8> = (0..dice.below(64)).map(|_| dice.byte()).collect();
    for bytes in program.windows(MAX_LENGTH) {
        instruction(bytes);
    }
    let source = disassemble(&program).to_string();
    let assembly = assemble("t", &source).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!((assembly.bytes, assembly.warnings), (program, vec![]));
}

/// These bytes decode; no fewer would do; and the encoding is as short and means the same.
pub fn instruction(bytes: &[u8]) {
    instruction_of(InstructionSet::Original, bytes);
    instruction_of(InstructionSet::WithMath, bytes);
}

fn instruction_of(set: InstructionSet, bytes: &[u8]) {
    let decode = |bytes: &[u8]| set.decode(bytes);
    let decoded = decode(bytes).unwrap();
    let length = usize::from(decoded.length);
    assert_eq!(decode(&bytes[..length]), Some(decoded));
    assert_eq!(decode(&bytes[..length - 1]), None);
    if !matches!(decoded.instruction, Instruction::Illegal { .. }) {
        let encoded = decoded.instruction.encode().unwrap();
        let again = decode(&encoded).unwrap();
        assert_eq!(again.instruction, decoded.instruction, "{bytes:x?}");
        assert!(usize::from(again.length) == encoded.len() && encoded.len() <= length);
    }
}
