use crate::*;

/// Bytes, their meaning and their cycles.
const EXAMPLES: &[(&[u8], &str, u8)] = &[
    (&[0x0E], "ret.l", 2),
    (&[0xF1, 0x0D, 0x01], "call.l r17", 3),
    (&[0xF4, 0x14], "inc r20", 2),
    (&[0x2F], "dec r15", 1),
    (&[0x30, 0xFE], "br -2", 1),
    (&[0x41, 0x01, 0x02], "lbreq 258", 1),
    (&[0xF6, 0x32], "skip.ne", 2),
    (&[0x55, 0x10], "stxd r1", 1),
    (&[0xF3, 0x5F, 0x12, 0xFF], "ld.d r17, r18, -1", 3),
    (
        &[0xF0, 0x60, 0x10, 1, 2, 3, 4, 5, 6, 7, 8],
        "ldi64 r1, 0x807060504030201",
        2,
    ),
    (&[0x61, 0x10, 0x01, 0x02], "lhi r1, 0x201", 1),
    (&[0x62, 0x10, 0xFF], "addi r1, -1", 1),
    (&[0x63, 0x10, 0xFF], "andi r1, 255", 1),
    (&[0x6A, 0x1F], "asri r1, 15", 1),
    (&[0xF2, 0x77, 0x12], "cmp r17, r2", 2),
    (&[0x8F], "ldxa.d", 1),
    (&[0x91], "out1", 1),
    (&[0x9F], "inp7", 1),
    (&[0xA4], "sep r4", 1),
    (&[0xBE], "sex r14", 1),
    (&[0xC4, 0x12], "div r1, r2", 4),
    (&[0xCE, 0x10, 13], "rori r1, 13", 1),
    (&[0xD7, 0x68], "csrr r7, 0x68", 1),
    (&[0xD8, 0x04], "csrw 0x04, r0", 1),
    (&[0xE5, 0x01, 0x07], "t.dot r7", 4),
    (&[0xE8, 0x09], "t.add 9", 1),
    (&[0xED, 0x06], "t.amac inplace", 1),
    (&[0xE3, 0x07, 0x21], "t.rrot 33", 2),
    (&[0xF8, 0xE0, 0x01], "t.vshl", 3),
    (&[0xF9, 0x01, 0x12], "cmove> r1, r2", 3),
    (&[0xFA, 0x03, 0x00], "dclr", 67),
    (&[0xFB, 0x02, 0x12], "crc.q r1, r2", 2),
    (&[0xFB, 0x04, 0x02], "crc.mode 2", 2),
    (&[0xFB, 0x88, 0x1F], "f.add f1, f15", 2),
    (
        &[0xFB, 0x98, 0x20, 0, 0, 0, 0, 0, 0, 0xF0, 0x3F],
        "f.ldi f2, 0x3ff0000000000000",
        1,
    ),
    (&[0xF1, 0xFB, 0x99, 0x12, 0xFF], "f.ld f1, r18, -1", 3),
    (&[0xF2, 0xFB, 0x9A, 0x12, 0x03], "f.st r17, f2, 3", 3),
    (&[0xFB, 0x9D, 0x30, 0x02], "f.peek f3, 2", 2),
    (&[0xF2, 0xFB, 0x9E, 0x40], "f.rdsp r20", 2),
    (&[0xFB, 0xB2, 0x12], "udiv128 r1, r2", 4),
    (&[0xFB, 0xC0, 0x12], "f.sin f1, f2", 20),
];

#[test]
fn an_example_of_each_form() {
    for &(bytes, text, cycles) in EXAMPLES {
        let decoded = InstructionSet::WithMath.decode(bytes).unwrap();
        assert_eq!(decoded.instruction.to_string(), text);
        assert_eq!(
            (decoded.length.into(), decoded.cycles()),
            (bytes.len(), cycles),
            "{text}"
        );
        assert_eq!(decoded.instruction.encode().unwrap(), bytes);
    }
}

#[test]
fn illegal_encodings_have_a_length_and_a_cost() {
    let examples: [(&[u8], u8); 6] = [
        (&[0xF1, 0xF2], 0),
        (&[0xF9, 0x05, 0x12], 0),
        (&[0xFB, 0x06], 0),
        (&[0xE1, 0x07], 2),
        (&[0xE9, 0x06], 2),
        (&[0xF8, 0xE3, 0x0A], 1),
    ];
    for (bytes, cycles) in examples {
        let decoded = decode(&[bytes, &[0; 8]].concat()).unwrap();
        assert_eq!(decoded.instruction, Instruction::Illegal { cycles });
        assert_eq!(usize::from(decoded.length), bytes.len());
    }
}

#[test]
fn the_math_unit_takes_only_encodings_that_the_original_refuses() {
    for &op in MathOp::ALL {
        let bytes = Instruction::Math(MathInstruction::new(op))
            .encode()
            .unwrap();
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.instruction, Instruction::Illegal { cycles: 0 });
        assert_eq!(decoded.length, 2);
    }
}

#[test]
fn operands_out_of_reach_are_refused() {
    let refusal = |instruction: Instruction| instruction.encode().unwrap_err().to_string();
    let (r8, r16) = (Reg::wrapping(8), Reg::wrapping(16));
    let tile = |op, source| {
        Instruction::Tile(TileInstruction {
            op,
            source,
            control: 0,
        })
    };
    assert!(refusal(Instruction::ReadCsr(r8, 0)).ends_with("r0 to r7 only, not r8"));
    assert!(refusal(Instruction::LoadImmediate64(r16, 0)).ends_with("r15 only, not r16"));
    assert!(refusal(Instruction::Shift(ShiftOp::Lsl, r8, 16)).ends_with("not 16"));
    assert!(refusal(Instruction::Output(0)).ends_with("not 0"));
    assert!(refusal(tile(TileOp::Add, TileSource::Broadcast(r16))).ends_with("not r16"));
    assert!(refusal(tile(TileOp::Sub, TileSource::Splat(1))).starts_with("t.sub does not"));
    assert!(refusal(tile(TileOp::Mul, TileSource::Splat(6))).starts_with("t.mul does not"));
}
