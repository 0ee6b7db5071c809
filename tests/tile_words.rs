//! The tile engine from Forth.

use crate::support::forth::{cells, machine, refuses, run};

/// A counts from 0, B is all 3, and the result starts as all 1.
const TILES: &str = "TALIGN  64 BUFFER: a  64 BUFFER: b  256 BUFFER: d
    : fresh ( -- )  64 0 DO I a I + C! LOOP  b 3 TFILL  d 1 TFILL
       a TSRC0! b TSRC1! d TDST!  0 TMODE! 0 TCTRL! ;
    : lane ( -- x )  d 10 + C@ ;";

#[test]
fn each_word_does_its_operation_interpreted_and_compiled() {
    let mut machine = machine();
    run(&mut machine, TILES);
    #[rustfmt::skip]
    let cases = [
        ("TADD lane", 13), ("TSUB lane", 7), ("TAND lane", 2), ("TOR lane", 11), ("TXOR lane", 9),
        ("TEMIN lane", 3), ("TEMAX lane", 10), ("16 TMODE! a -5 TFILL TABS lane", 5),
        ("TRSHIFT lane", 1), ("TLSHIFT lane", 80), ("TCLZ lane", 4),
        ("TMUL lane", 30), ("TWMUL lane", 15), ("TMAC lane", 31), ("TFMA lane", 31),
        ("TDOT ACC@", 6048), ("TDOTACC ACC@", 360), ("TDOTACC ACC1@", 1128),
        ("TDOTACC ACC2@", 1896), ("TDOTACC ACC3@", 2664),
        ("TSUM ACC@", 2016), ("3 TCTRL! TSUM TSUM ACC@ TCTRL@ +", 4033), ("TSUMSQ ACC@", 85344),
        ("b TSRC0! TMIN ACC@", 3), ("TMAX ACC@", 63), ("TPOPCNT ACC@", 192),
        ("16 TMODE! a -5 TFILL TL1 ACC@", 320), ("9 a C! TMINIDX ACC@", 1), ("99 a C! TMAXIDX ACC1@", 99),
        ("TMOVBANK lane", 10), ("TMOVBANK TTRANS lane", 17), ("TSHUFFLE lane", 3), ("TZERO lane", 0),
        ("1 TMODE! TPACK lane", 20), ("TUNPACK lane", 5), ("b TCURSOR! TLOADC lane", 3),
        ("a TCURSOR! 4 TTILE-W! 3 TTILE-H! 16 TSTRIDE-R! TLOAD2D lane TSTRIDE-R@ +", 50),
        ("d TCURSOR! 4 TTILE-W! 2 TTILE-H! 9 TSTRIDE-R! TSTORE2D lane", 5),
        ("FP16-MODE TMODE@", 4), ("BF16-MODE TMODE@", 5), ("TILE-TEST TILE-TEST@ TILE-DETAIL@ +", 2),
        ("TACC-CLAIM? DROP TACC-CLEAR TAMAC TAMAC TACC-STORE TACC-RELEASE d 40 + L@", 60),
        ("TACC-TRY TACC-LOAD TACC-STATUS@ TACC-RELEASE", 7), ("TACC-CLAIM? TACC-RELEASE", -1),
    ];
    for (code, expected) in cases {
        let both = format!("fresh {code}  :NONAME fresh {code} ; EXECUTE");
        assert_eq!(cells(&mut machine, &both), [expected; 2], "{code}");
    }
}

#[test]
fn a_bad_tile_is_an_error_that_the_system_survives() {
    let mut machine = machine();
    run(&mut machine, TILES);
    refuses(
        &mut machine,
        "fresh $7000000000 TSRC0! TADD",
        "invalid memory address",
    );
    refuses(
        &mut machine,
        "fresh ' DUP TDST! TZERO",
        "invalid memory address",
    );
    refuses(&mut machine, "fresh TAMAC", "illegal");
    assert_eq!(cells(&mut machine, "fresh TADD lane"), [13]);
}

#[test]
fn ratios_become_the_nearest_fp16() {
    let ratios = "0 1 >FP16  1 1 >FP16  -5 2 >FP16  1 -3 >FP16  1 16777216 >FP16  65519 1 >FP16
        65520 1 >FP16  1 62 LSHIFT 3 >FP16";
    assert_eq!(
        cells(&mut machine(), ratios),
        [0, 0x3C00, 0xC100, 0xB555, 1, 0x7BFF, 0x7C00, 0x7C00]
    );
}

#[test]
fn tiles_and_registers_can_be_looked_at() {
    let mut machine = machine();
    let view = run(&mut machine, &format!("{TILES} fresh a TVIEW"));
    assert_eq!(
        view.lines().nth(3),
        Some("30 31 32 33 34 35 36 37 38 39 3A 3B 3C 3D 3E 3F ")
    );
    let registers = run(&mut machine, "TSUM 1 TSRC0! 2 TSRC1! 3 TDST! 16 TMODE! TI");
    assert!(registers.starts_with("TMODE=10 TCTRL=00\nSRC0=00000001 SRC1=00000002 DST=00000003\n"));
    assert!(registers.contains("\nACC: 00000000000007E0 0"));
}
