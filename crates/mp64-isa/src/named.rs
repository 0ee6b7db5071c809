//! Opcodes by mnemonic, for code generators that are not written in Rust.

use crate::math::MathOp;
use crate::opcode::*;
use crate::ops::*;
use crate::tile::TileOp;

/// Each mnemonic, with the bytes of its instruction that come before the operands. Where the
/// first byte holds a register or a condition, that field is 0.
///
/// ```
/// assert!(mp64_isa::opcodes().contains(&("add", vec![0x70])));
/// ```
pub fn opcodes() -> Vec<(&'static str, Vec<u8>)> {
    let mut opcodes = vec![
        ("call.l", vec![CALL]),
        ("br", vec![BRANCH]),
        ("lbr", vec![LONG_BRANCH]),
        ("ld.d", vec![LOAD_DISPLACED]),
        ("ldi", vec![LOAD_IMMEDIATE]),
        ("ldi64", vec![PREFIX_IMM64, LOAD_IMMEDIATE]),
        ("lhi", vec![LOAD_HIGH]),
        ("rori", vec![ROTATE_RIGHT]),
        ("csrr", vec![READ_CSR]),
        ("csrw", vec![WRITE_CSR]),
    ];
    macro_rules! families {
        ($($type:ident: $op:ident => $bytes:expr;)*) => {
            $(opcodes.extend($type::ALL.iter().map(|&$op| ($op.mnemonic(), $bytes)));)*
        };
    }
    families! {
        SystemOp: op => vec![SYSTEM | op as u8];
        RegisterOp: op => vec![op as u8];
        MemoryOp: op => vec![MEMORY | op as u8];
        ImmediateOp: op => vec![IMMEDIATE | op as u8];
        ShiftOp: op => vec![IMMEDIATE | op as u8];
        ByteOp: op => vec![IMMEDIATE | op as u8];
        AluOp: op => vec![ALU | op as u8];
        AccumulatorOp: op => vec![ACCUMULATOR | op as u8];
        MulDivOp: op => vec![MUL_DIV | op as u8];
        StringOp: op => vec![STRING, op as u8];
        DictionaryOp: op => vec![DICTIONARY, op as u8];
        CryptoOp: op => vec![CRYPTO, op as u8];
        CryptoRegisterOp: op => vec![CRYPTO, op as u8];
        CryptoImmediateOp: op => vec![CRYPTO, op as u8];
        MathOp: op => vec![MATH, op as u8];
        TileOp: op => tile(op);
    }
    opcodes
}

/// The prefixes that add 16 to a register's number, by the field that holds it. They can be
/// combined with a bitwise or.
pub const REGISTER_PREFIXES: [(&str, u8); 3] = [
    ("source", PREFIX | REX_SOURCE),
    ("destination", PREFIX | REX_DESTINATION),
    ("nibble", PREFIX | REX_NIBBLE),
];

fn tile(op: TileOp) -> Vec<u8> {
    let prefix = op.is_prefixed().then_some(PREFIX_TILE);
    [prefix.as_slice(), &[TILE | op.group(), op.function()]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{InstructionSet, MAX_LENGTH};

    #[test]
    fn each_opcode_decodes_to_its_mnemonic() {
        for (mnemonic, mut bytes) in opcodes() {
            bytes.resize(MAX_LENGTH, 0);
            let decoded = InstructionSet::WithMath.decode(&bytes).unwrap();
            let text = decoded.instruction.to_string();
            assert_eq!(text.split(' ').next(), Some(mnemonic));
        }
    }
}
