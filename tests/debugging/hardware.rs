//! What the monitor shows of the machine itself, and of other ROMs.

use super::{drive, says};
use crate::profiling::ROM;
use crate::support::mp64;

#[test]
fn tiles_are_shown_as_lanes_of_their_mode() {
    let source = "HBW-BASE DUP TSRC0! $BC003C00 SWAP !  -64 TDST!  BREAK
        $11 TMODE! BREAK  FP16-MODE TSUMSQ BREAK";
    let ran = drive(
        mp64(&["-e", source]),
        "tile; c; tile hbw; t 0xffd00000; c; t",
    );
    says(
        &ran,
        &[
            "64 unsigned 8-bit lanes",
            "TSRC0 0xffd00000\n    0  60   0 188   0",
            "TDST 0xffffffffffffffc0\n  outside RAM",
            "error: hbw is no number",
            "   15360 -17408      0",
            "32 FP16 lanes",
            "   1.0 -1.0  0.0",
            "of which the first is 2\n",
        ],
    );
}

#[test]
fn a_black_screen_has_its_reason() {
    let source = "BREAK  FB-ENABLE -64 FB-BASE! BREAK  HBW-BASE FB-BASE! 1 FB-MODE! BREAK
        640 FB-STRIDE! BREAK";
    let ran = drive(mp64(&["-e", source]), "fb; c; fb; c; fb; c; fb");
    says(
        &ran,
        &[
            "not enabled",
            "outside RAM",
            "stride is too small",
            "so is every pixel",
        ],
    );
}

#[test]
fn a_rom_without_names_is_debugged_by_address() {
    let rom = mp64_asm::assemble("a", ROM).unwrap().bytes;
    let run = mp64(&["--debug", "--bios", "a.rom"]).file("a.rom", rom);
    let ran = drive(
        run,
        "s 2; n; si 3; bt; rs; .s; b bump; dis 0x10 2; w sp 1; d; r; c; r",
    );
    says(
        &ran,
        &[
            "=> 0x00000e",
            "=> 0x000010",
            "=> 0x000016",
            "0x16\n0xe\n",
            "0x0ffff8  0x0000000000000010  from 0xe\n",
            "error: that needs the built-in Forth",
            "error: bump is no number",
            "brne 0xe\n",
            "flags ------C-",
            "the program has ended",
            " r1 0x3 ",
        ],
    );
}

#[test]
fn a_roms_faults_and_crashes_open_the_monitor() {
    let faulty = "ldi64 r0, table\n csrw CSR_IVT_BASE, r0\n ldi r1, 0\n div r0, r1\n\
        caught: csrw CSR_IVT_BASE, r1\n div r0, r1\n table: .dq 0, 0, 0, 0, caught";
    let run = mp64(&["--debug", "--bios", "a.asm"]).file("a.asm", faulty);
    let ran = drive(run, "c; s; c; x pc 1; c").ends(1, "");
    says(
        &ran,
        &[
            "a division fault at 0x10",
            "caught ",
            "caught+0x2",
            "crashed",
            "(debug) x",
        ],
    );
}

#[test]
fn watchpoints_see_the_tile_engine_and_files_being_read() {
    let source = r#": t S" seven" R/O OPEN-FILE THROW >R BREAK  HBW-BASE 1 R> READ-FILE THROW DROP
        HBW-BASE 64 + TDST!  HBW-BASE DUP TSRC0! TSRC1!  TADD ;  t"#;
    let run = mp64(&["-e", source]).file("seven", [7]);
    let ran = drive(run, "watch 0xffd00000 128; c; c");
    says(
        &ran,
        &["0xffd00000 was 0, is 7,", "0xffd00000+64 was 0, is 14,"],
    );
}

#[test]
fn registers_are_set_and_those_of_the_math_unit_are_shown() {
    let source =
        "CODE peek  R1 PUSH,  R1 F14 F.TOINT,  R1 R29 ADD,  END-CODE  : t BREAK peek . ; t";
    let commands = "set f14 -2.5e3; set R29 $10; set f13 0x7ff0000000000000; floats; \
        set f16 1; set f1 x; c";
    let ran = drive(mp64(&["-e", source]), commands);
    assert_eq!(ran.stdout, "-2484 ");
    says(
        &ran,
        &[
            "f13 0x7ff0000000000000  inf\nf14 0xc0a3880000000000  -2500.0",
            "f16 is no register",
            "x is no floating-point number",
        ],
    );
}
