//! Each family at work. The tile engine has its own tests.

use mp64_isa::map::memory::MMIO_BASE;

use super::*;
use crate::{Bus, BusFault};

#[test]
fn calls_and_the_1802s_subroutines() {
    let called = run(
        "ldi r1, twice | call.l r1 | call.l r1 | halt | twice: inc r4 | ret.l",
        &[],
    );
    assert_eq!((called.cpu.regs[4], called.cpu.regs[15]), (2, STACK));
    assert_eq!(
        (
            called.cpu.instructions,
            called.cpu.cycles,
            called.cell(STACK - 8)
        ),
        (8, 12, 7)
    );

    let source = "ldi r20, sub | sex r5 | mark | sep r20 | halt | sub: sex r6 | sav | seq | dis";
    let marked = run(source, &[(6, 0x100)]);
    assert_eq!((marked.cpu.psel.number(), marked.cpu.xsel.number()), (3, 5));
    assert_eq!(
        (marked.cell(0x100), marked.cpu.q, marked.cpu.pc()),
        (0x0503, true, 9)
    );
}

#[test]
fn idl_and_halt_stop_the_engine() {
    let mut machine = Machine::new("idl | inc r1", &[]);
    assert_eq!([machine.exit(), machine.exit()], [Exit::Idle; 2]);
    machine.cpu.resume();
    assert_eq!([machine.exit(), machine.exit()], [Exit::Halted; 2]);
    assert_eq!(machine.cpu.cycles, 3);
}

#[test]
fn each_condition_tests_its_flag() {
    let pairs = [
        ("eq", "ne", 1),
        ("cs", "cc", 2),
        ("mi", "pl", 4),
        ("vs", "vc", 8),
        ("gt", "le", 32),
    ];
    let taken = |branch: &str, flags| {
        let machine = run(
            &format!("csrw 0, r1 | {branch} over | inc r4 | over:"),
            &[(1, flags)],
        );
        assert_eq!(machine.cpu.cycles, 4);
        machine.cpu.regs[4] == 0
    };
    for (set, clear, bit) in pairs {
        for flags in [bit, !bit] {
            assert_eq!(taken(&format!("br{set}"), flags), flags == bit);
            assert_eq!(taken(&format!("lbr{clear}"), flags), flags != bit);
        }
    }
    let others = ["br", "brsat", "brbnq", "brbq", "bref", "brnv"];
    assert_eq!(
        others.map(|branch| taken(branch, 0xFF)),
        [true, true, true, false, false, false]
    );
}

#[test]
fn loads_extend_and_stores_truncate() {
    let cell = 0x8182_8384_8586_8788;
    for (load, result) in [
        ("ldn r1, r2", cell),
        ("ld.b r1, r2", 0x88),
        ("ld.h r1, r2", 0x8788),
        ("ld.w r1, r2", 0x8586_8788),
        ("ld.sb r1, r2", 0xFFFF_FFFF_FFFF_FF88),
        ("ld.sh r1, r2", 0xFFFF_FFFF_FFFF_8788),
        ("ld.sw r1, r2", 0xFFFF_FFFF_8586_8788),
        ("lda r1, r2 | mov r1, r2", 0x109),
        ("ldxar r4 | ld.d r1, r2, -1", cell),
        ("stxd r2 | ld.d r1, r2, 1", 0x101),
        ("st.b r2, r0 | ldxr r1", cell >> 8 << 8),
        ("st.h r2, r0 | ldxr r1", cell >> 16 << 16),
        ("st.w r2, r0 | ldxr r1", cell >> 32 << 32),
    ] {
        check(
            &format!("str r2, r1 | ldi r1, 0 | {load}"),
            [cell, 0x101],
            result,
            "",
        );
    }
}

#[test]
fn immediates() {
    check("dec r1 | dec r1 | inc r1", [0, 0], ONES, "");
    check(
        "ldi r1, 255 | lhi r1, 0x1234",
        [ONES, 0],
        0x1234_0000_0000_00FF,
        "",
    );
    check("addi r1, -1", [1, 0], 0, "PCZ");
    check("subi r1, -1", [1, 0], 2, "");
    check("cmpi r1, -2", [ONES, 0], ONES, "GC");
    check(
        "andi r1, 0x81 | ori r1, 6 | xori r1, 3",
        [ONES, 0],
        0x84,
        "P",
    );
    check(
        "asri r1, 3 | lsri r1, 1 | lsli r1, 1 | roli r1, 4",
        [MIN, 0],
        0xF,
        "",
    );
    check(
        "glo r2 | phi r1 | ghi r2 | plo r1",
        [MIN, 0x1234],
        MIN | 0x3412,
        "",
    );
    check("mov r1, r3", [0, 0], 2, "");
}

#[test]
fn arithmetic_and_its_flags() {
    check("add r1, r2", [MIN, MIN], 0, "PVCZ");
    check("add r1, r2 | adc r1, r0", [ONES, 2], 2, "");
    check("sub r1, r2", [MIN, 1], MIN - 1, "PVC");
    check("sub r1, r2 | sbb r1, r0", [0, 1], negative(2), "NC");
    check("cmp r1, r2", [1, 2], 1, "PN");
    check("cmp r1, r2 | and r1, r2", [6, 3], 2, "G");
    check("or r1, r2 | xor r1, r2", [6, 3], 4, "");
    check("not r1, r2", [0, 0], ONES, "PN");
    check("neg r1, r2", [0, MIN], MIN, "PVN");
    check("shl r1, r2", [MIN | 1, 65], 2, "C");
    check("shr r1, r2", [MIN | 2, 2], MIN >> 2, "PC");
    check("sar r1, r2", [MIN, 63], ONES, "PN");
    check("rol r1, r2", [MIN, 1], 1, "");
    check("ror r1, r2", [1, 1], MIN, "PN");
}

#[test]
fn the_accumulator() {
    for (instruction, result, flags) in [
        ("ldx", 0x91, ""),
        ("or.x", 0xD3, ""),
        ("and.x", 0x81, ""),
        ("xor.x", 0x52, ""),
        ("add.x", 0x54, "C"),
        ("add.x | adc.x", 0xE6, ""),
        ("sd.x", 0xCE, ""),
        ("sm.x", 0x32, "C"),
        ("shr.d | shrc.d", 0xB0, "C"),
        ("shl.d | shlc.d", 0x0D, "C"),
        ("stxi | stxd.d | ldxa.d | irx | and.x", 0, "Z"),
    ] {
        let source = format!("st.b r2, r1 | ghi r1 | {instruction} | csrr r1, CSR_D");
        check(&source, [0xC391, 0x100], result, flags);
    }
}

#[test]
fn products_and_bit_fields() {
    check("mul r1, r2", [negative(3), 5], negative(15), "N");
    check("umul r1, r2", [MIN, 2], 0, "Z");
    check("mulh r1, r2", [ONES, 2], ONES, "N");
    check("umulh r1, r2", [ONES, 2], 1, "");
    check("udiv r1, r2 | mul r1, r0", [47, 10], 28, "");
    check("umod r1, r2", [ONES, 10], 5, "");
    check("popcnt r1, r2", [0, 0xF1], 5, "");
    check("clz r1, r2", [0, 0], 64, "");
    check("ctz r1, r2", [0, 8], 3, "");
    check("bitrev r1, r2", [0, 1], MIN, "N");
    check("bswap r1, r2", [0, MIN], 0x80, "");
    check("bext r1, r2", [0xABCD, 0xF0F0], 0xAC, "");
    check("bdep r1, r2", [0xF0F0, 0xAC], 0xA0C0, "");
    check("rori r1, 65", [1, 0], MIN, "N");
}

#[test]
fn strings() {
    for (source, text, regs, flags, cycles) in [
        ("cmove r1, r2", b"abababag", [0, 0x107, 0x105], "", 8),
        ("cmove> r1, r2", b"ababcdeg", [0, 0x107, 0x105], "", 8),
        ("bfill r1, r0", b"abeeeeeg", [0, 0x107, 0x100], "", 8),
        ("bcomp r1, r2", b"abcdefhg", [5, 0x102, 0x100], "G", 4),
        ("bcomp r1, r1", b"abcdefhg", [0, 0x107, 0x100], "Z", 8),
        ("bsrch r1, r2", b"abcdefhg", [3, 0x104, 2], "Z", 6),
    ] {
        let mut machine = Machine::new(source, &[(0, 5), (1, 0x102), (2, 0x100)]);
        machine.cpu.d = b'e';
        let machine = machine.with(0x100, b"abcdefhg").finish();
        assert_eq!(
            (machine.bytes(0x100, 8), &machine.cpu.regs[..3]),
            (&text[..], &regs[..])
        );
        assert_eq!(
            (&*machine.flags(), machine.cpu.cycles - 1),
            (flags, cycles),
            "{source}"
        );
    }
}

#[test]
fn the_dictionary() {
    let find = |source: &str| {
        let machine = Machine::new(source, &[(1, 42), (2, 0x100), (5, 0x104)]);
        let machine = machine.with(0x100, b"\x03dup\x03DUP").finish();
        (machine.cpu.regs[4], machine.flags())
    };
    assert_eq!(find("dins r1, r2 | dfind r4, r2"), (42, "Z".into()));
    assert_eq!(
        find("dins r1, r2 | dins r5, r2 | dfind r4, r2"),
        (0x104, "Z".into())
    );
    for between in ["mov r2, r5", "ddel r0, r2", "dclr"] {
        assert_eq!(
            find(&format!("dins r1, r2 | {between} | dfind r4, r2")),
            (0, "".into())
        );
    }
    // Four one-byte names that are 64 apart fill a set. One of 64 further names belongs there.
    let fill = "again: st.b r5, r1 | dins r1, r2 | addi r1, 64 | andi r1, 255 | brne again \
                | dins r1, r7";
    let overflowed = |byte| {
        let machine = Machine::new(fill, &[(2, 0x100), (5, 0x101), (7, 0x110)]);
        machine
            .with(0x100, &[1])
            .with(0x110, &[2, b'x', byte])
            .finish()
            .cpu
            .flags
            .overflow
    };
    assert_eq!((0..64).filter(|&byte| overflowed(byte)).count(), 1);
}

#[test]
fn the_crcs_give_their_check_values() {
    let digits = u64::from_le_bytes(*b"12345678");
    for (mode, value) in [0xFC89_1918, 0x0544_0F15, 0x62EC_59E3_F1A4_F00A]
        .into_iter()
        .enumerate()
    {
        let source = format!(
            "crc.mode {mode} | crc.init | crc.q r4, r1 | crc.init | crc.seed r0, r4 \
             | crc.b r0, r2 | crc.fin r1, r0"
        );
        check(&source, [digits, b'9'.into()], value, "");
    }
}

/// Records each write as where, what and when, and reads the sum of the first and the last.
struct Recorder(Memory, Vec<[u64; 3]>);

impl Bus for Recorder {
    fn memory(&mut self) -> &mut Memory {
        &mut self.0
    }

    fn read_device(&mut self, offset: u64, _: u8, cycles: u64) -> Result<u64, BusFault> {
        Ok(offset + cycles)
    }

    fn write_device(
        &mut self,
        offset: u64,
        _: u8,
        value: u64,
        cycles: u64,
    ) -> Result<(), BusFault> {
        self.1.push([offset, value, cycles]);
        Ok(())
    }

    fn input(&mut self, port: u8, cycles: u64) -> Result<u8, BusFault> {
        Ok(port + cycles as u8)
    }

    fn output(&mut self, port: u8, value: u8, cycles: u64) -> Result<(), BusFault> {
        self.write_device(port.into(), 1, value.into(), cycles)
    }

    fn take_attention(&mut self) -> bool {
        self.1.len() == 2
    }
}

#[test]
fn devices_and_ports_see_the_exact_time() {
    let source = "nop | nop | st.h r4, r1 | ldn r5, r4 | inp3 | out7 | nop";
    let Machine { mut cpu, memory } = Machine::new(source, &[(1, ONES), (4, MMIO_BASE + 100)]);
    let mut bus = Recorder(memory, Vec::new());
    assert_eq!(
        Interpreter::default().run(&mut cpu, &mut bus, 100),
        Exit::Attention
    );
    assert_eq!(bus.1, [[100, 0xFFFF, 2], [7, 7, 5]]);
    assert_eq!(
        (cpu.regs[5], cpu.d, cpu.regs[2], cpu.cycles),
        (103, 7, STACK + 1, 6)
    );
}
