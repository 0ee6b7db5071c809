//! CODE ... END-CODE.

use mp64_isa::{Instruction, InstructionSet, MathOp, TileSource, decode};

use crate::support::forth::{cells, machine, refuses, run};

/// The instruction as the inline assembler spells it, if it has a mnemonic there.
fn in_forth(instruction: Instruction) -> Option<String> {
    use Instruction::*;
    let text = instruction.to_string().replace(',', "");
    let (mnemonic, operands) = text.split_once(' ').unwrap_or((&text, ""));
    let operands = match instruction {
        Branch(..) | LongBranch(..) | Skip(_) | Input(_) | Output(_) | Illegal { .. } => {
            return None;
        }
        Dictionary(..) | Crypto(_) | CryptoRegister(..) | CryptoImmediate(..) => return None,
        Memory(op, _, second) if op.is_indexed() && second.number() != 0 => return None,
        Tile(tile) => match tile.source {
            TileSource::Splat(_) => return None,
            TileSource::Broadcast(register) => {
                operands.replacen(&register.to_string(), &format!("{register} BROADCAST"), 1)
            }
            _ => operands.replace("inplace", "IN-PLACE"),
        },
        _ => operands.into(),
    };
    Some(format!("{operands} {mnemonic},"))
}

#[test]
fn every_mnemonic_assembles_as_the_host_does() {
    let mut spellings = std::collections::BTreeMap::new();
    for prefix in [&[][..], &[0xF0], &[0xF3], &[0xF4], &[0xF8]] {
        for (first, second) in
            (0..=255).flat_map(|first| (0..8).chain([0x50, 0x9C]).map(move |it| (first, it)))
        {
            let bytes = [prefix, &[first, second, 0x85, 2, 3, 4, 5, 6, 7, 8, 9]].concat();
            let instruction = decode(&bytes).unwrap().instruction;
            if let Some(text) = in_forth(instruction) {
                spellings.insert(text, instruction.encode().unwrap());
            }
        }
    }
    for &op in MathOp::ALL {
        for registers in [&[0xFB, op as u8, 0x9A][..], &[0xF3, 0xFB, op as u8, 0xF0]] {
            let bytes = [registers, &[0x85; 8]].concat();
            let instruction = InstructionSet::WithMath.decode(&bytes).unwrap().instruction;
            if let Some(text) = in_forth(instruction) {
                spellings.insert(text, instruction.encode().unwrap());
            }
        }
    }
    assert!(spellings.len() > 1000);
    let mut machine = machine();
    for (text, bytes) in spellings {
        let entry = cells(
            &mut machine,
            &format!("CODE it {text} END-CODE ' it @ 32 RSHIFT"),
        )[0];
        let code = machine
            .memory(entry as u64, bytes.len() as u64 + 1)
            .unwrap();
        assert_eq!(code, [&bytes[..], &[0x0E]].concat(), "{text}");
    }
}

#[test]
fn control_structures_and_calls_work() {
    let mut machine = machine();
    run(
        &mut machine,
        "CODE gcd ( u1 u2 -- u )
            R4 POP,  BEGIN, R1 R4 CMP, NE WHILE,  GT IF, R1 R4 SUB, ELSE, R4 R1 SUB, THEN,  REPEAT,
         END-CODE
         7 CONSTANT seven
         CODE more ( n -- n 7+n )  R1 PUSH,  ' seven CALL,  ' + CALL,  $01 1 BYTES,  END-CODE",
    );
    let used = ": use {: n :} 2 0 DO n 18 gcd more I + LOOP ; 12 use";
    assert_eq!(cells(&mut machine, used), [6, 13, 6, 14]);
}

#[test]
fn the_assembler_can_load_in_the_middle_of_a_definition() {
    let code = ": next CREATE , ;CODE R1 R1 LDN, R1 INC, END-CODE  4 next five
        five  :NONAME five ; EXECUTE";
    assert_eq!(cells(&mut machine(), code), [5, 5]);
}

#[test]
fn an_error_leaves_no_word_and_no_change_to_the_search_order() {
    let mut machine = machine();
    let order = cells(&mut machine, "GET-ORDER");
    for (body, reason) in [
        ("R1 5 ADD, END-CODE", "a register is expected"),
        ("R1 128 ADDI, END-CODE", "out of range"),
        ("R1 16 LSLI, END-CODE", "out of range"),
        ("$16 R8 CSRW, END-CODE", "does not reach"),
        ("R1 IF, THEN, END-CODE", "a condition is expected"),
        ("EQ IF, END-CODE", "control structure"),
        ("BEGIN, THEN, END-CODE", "control structure"),
        ("R1 FROB, END-CODE", "FROB,"),
        ("NOP,", "no END-CODE"),
    ] {
        refuses(&mut machine, &format!("CODE broken {body}"), reason);
        refuses(&mut machine, "broken", "undefined");
        assert_eq!(cells(&mut machine, "GET-ORDER"), order);
    }
    refuses(
        &mut machine,
        "ALSO ASSEMBLER NOP,",
        "between CODE and END-CODE",
    );
}

#[test]
fn the_names_of_float_registers_hide_no_word_and_no_number() {
    let source = ": f1 7 ;  CODE a  R1 PUSH,  R1 f1 LDI,  END-CODE
        HEX CODE b  R1 PUSH,  R1 F0 LDI,  F2 R1 F.FROMINT,  F2 F2 F.ADD,  R1 F2 F.TOINT,  END-CODE
        a b";
    assert_eq!(cells(&mut machine(), source), [7, 2 * 0xF0]);
}
