//! The assembler and the disassembler, through their public interface.

mod dialect;
mod disassembly;
mod errors;

use mp64_asm::assemble;

/// The bytes of a source that draws no warning.
fn bytes(source: &str) -> Vec<u8> {
    let assembly = assemble("t.asm", source).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(assembly.warnings, []);
    assembly.bytes
}
