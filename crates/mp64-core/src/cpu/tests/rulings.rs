//! The cases on which the original's two cores disagree; docs/cpu.md lists the choices.

use mp64_isa::map::vector;

use super::*;

#[test]
fn signed_division_truncates_and_is_exact() {
    let large = (1 << 62) + 1;
    for (a, b, quotient, remainder) in [
        (-7, 2, -3, -1),
        (7, -2, -3, 1),
        (-7, -2, 3, -1),
        (large, -1, -large, 0_i64),
    ] {
        let machine = run(
            "div r1, r2 | mod r4, r2",
            &[(1, a as u64), (2, b as u64), (4, a as u64)],
        );
        let results = [1, 0, 4].map(|number| machine.cpu.regs[number] as i64);
        assert_eq!(results, [quotient, remainder, remainder]);
    }
}

#[test]
fn the_least_number_by_minus_one_has_a_remainder_but_no_quotient() {
    check("mod r1, r2", [MIN, ONES], 0, "Z");
    Machine::new("div r1, r2", &[(1, MIN), (2, ONES)]).trapped(vector::DIVIDE);
}

#[test]
fn adc_of_all_ones_and_a_carry_carries() {
    check("csrw CSR_DF, r2 | adc r1, r2", [5, ONES], 5, "PC");
}

#[test]
fn a_call_through_the_stack_pointer_pushes_first() {
    // The return address, 2, is also the opcode of HALT.
    assert_eq!(run("call.l r15", &[]).cpu.pc(), STACK - 8 + 1);
    let mut machine = Machine::new("ldi64 r15, 0x208 | call.l r15", &[]);
    Interpreter::default().run(&mut machine.cpu, &mut machine.memory, 4);
    assert_eq!((machine.cpu.pc(), machine.cell(0x200)), (0x200, 13));
}

#[test]
fn skip_passes_over_a_whole_instruction() {
    for skipped in [
        "lhi r1, 0x1111",
        "t.add r1",
        "t.rrot 0x11",
        "t.vshl r1",
        "ldi64 r1, 0x1111111111111111",
        "addi r17, 0x11",
        "cmove r17, r1",
        "crc.b r1, r1",
        "crc.init",
        "skip",
    ] {
        let machine = run(&format!("skip | {skipped} | inc r1"), &[]);
        assert_eq!(
            (machine.cpu.regs[1], machine.cpu.cycles),
            (1, 5),
            "{skipped}"
        );
    }
    check("skip.eq | inc r1", [0, 0], 1, "");
}

#[test]
fn csrs_keep_the_bits_that_they_have() {
    for (name, written, read) in [
        ("SB", ONES, 0xF),
        ("SR", ONES, 0xF_FFFF),
        ("SC", ONES, 0xF_FFFF),
        ("SW", ONES, 0xF_FFFF),
        ("TMODE", ONES, 0xFF),
        ("TCTRL", ONES, 0xFF),
        ("TSTRIDE_R", ONES, ONES),
        ("TSTRIDE_C", ONES, ONES),
        ("TTILE_H", 0x100, 1),
        ("TTILE_H", 9, 8),
        ("TTILE_W", 0, 1),
        ("TTILE_W", 65, 64),
        ("IVEC_ID", 0x1234, 0x34),
        ("CPUID", 0, 0x4D50_3634_0001_0000),
        ("MEGAPAD_SZ", ONES, 0),
        ("NCORES", 4, 1),
        ("ICACHE_CTRL", 3, 1),
        ("ICACHE_CTRL", 2, 0),
        ("ICACHE_HITS", 5, 0),
        ("SHA_MODE", 6, 2),
        ("QOS_BWLIMIT", 7, 7),
    ] {
        check(
            &format!("csrw CSR_{name}, r2 | csrr r1, CSR_{name}"),
            [9, written],
            read,
            "",
        );
    }
}

#[test]
fn the_performance_counters_stop_clear_and_count_every_instruction() {
    let cycles = |source: &str, control, count| {
        let source = format!("nop | csrw CSR_PERF_CTRL, r2 | {source} | csrr r1, CSR_PERF_CYCLES");
        check(&source, [0, control], count, "");
    };
    cycles("crc.init | dclr | cmove r4, r5", 1, 2 + 2 + 67 + 3);
    cycles("crc.init", 3, 1 + 2);
    cycles("crc.init", 0, 1);
    cycles("crc.init", 2, 0);
    cycles("inc r2 | csrw CSR_PERF_CTRL, r2 | crc.init", 0, 1 + 1 + 2);
    check(
        "csrw CSR_TDST, r2 | t.zero | t.zero | csrr r1, CSR_PERF_TILE_OPS",
        [0, 0x100],
        2,
        "",
    );
}

#[test]
fn the_memory_self_test_passes_and_leaves_memory_alone() {
    let source = "csrr r4, CSR_BIST_STATUS | csrw CSR_BIST_CMD, r1 | csrr r5, CSR_BIST_STATUS";
    let machine = Machine::new(source, &[(1, 1)])
        .with(0x100, b"kept")
        .finish();
    assert_eq!(
        (&machine.cpu.regs[4..6], machine.bytes(0x100, 4)),
        (&[0, 2][..], &b"kept"[..])
    );
}

#[test]
fn reset_empties_the_dictionary_and_keeps_the_clock() {
    let source = "ldi r2, 255 | dfind r1, r2 | csrr r4, CSR_PERF_CYCLES | cmpi r4, 10 | brgt done \
                  | dins r2, r2 | reset | done:";
    let machine = run(source, &[]);
    assert_eq!(
        (
            machine.cpu.regs[1],
            machine.cpu.regs[15],
            machine.cpu.ivt_base
        ),
        (0, 0, 0)
    );
}
