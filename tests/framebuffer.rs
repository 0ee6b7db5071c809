//! The framebuffer, through the ROM's `FB-` words.

use mp64::Error;

use crate::support::{eval, eval_error, machines, picture};

/// Defines `.FB`, which prints base, width, height, stride and mode.
const REGISTERS: &str = ": .FB  $FFFFFF0000000A00 DUP @ HEX.  40 8 DO DUP I + @ . 8 +LOOP DROP ;";

fn registers_after(code: &str) -> String {
    eval(&format!("{REGISTERS} {code} .FB"))
}

#[test]
fn each_word_sets_its_register() {
    let code = "$1234 FB-BASE! 160 FB-WIDTH! 120 FB-HEIGHT! 700 FB-STRIDE! 2 FB-MODE! FB-MODE@ .";
    assert_eq!(registers_after(code), "2 $1234 160 120 700 2 ");
    assert_eq!(eval("7 FB-MODE! FB-MODE@ ."), "3 ");
}

#[test]
fn setup_puts_the_frame_in_bank_3_or_as_high_as_it_fits() {
    for (arguments, registers) in [
        ("320 240 0", "$FFF00000 320 240 320 0 "),
        ("321 240 1", "$FFF00000 321 240 642 1 "),
        ("1024 512 2", "$FFF00000 1024 512 2048 2 "),
        ("640 480 3", "$FFED4000 640 480 2560 3 "),
        ("1025 1025 0", "$FFEFF7C0 1025 1025 1025 0 "),
        ("1024 768 3", "$FFD00000 1024 768 4096 3 "),
    ] {
        assert_eq!(registers_after(&format!("{arguments} FB-SETUP")), registers);
    }
}

#[test]
fn a_refused_setup_says_why_and_changes_no_register() {
    for (arguments, cause) in [
        ("320 240 4", "pixel mode 4 is not"),
        ("320 240 -1", "pixel mode -1 is not"),
        ("0 240 0", "0x240; each side must be 1 to 4096"),
        ("320 -1 0", "320x-1; each side"),
        ("$100000140 1 0", "each side"),
        (
            "1024 769 3",
            "takes 3149824 bytes, and HBW has 3145728 free",
        ),
        ("$200001 HBW-ALLOT DROP 1024 1024 0", "HBW has 1048575 free"),
    ] {
        let report = eval_error(&format!("{arguments} FB-SETUP"));
        assert!(
            report.code == -24 && report.message.contains(cause),
            "{report}"
        );
        let code = format!("{arguments} ' FB-SETUP CATCH .");
        assert_eq!(registers_after(&code), "-24 $0 320 240 320 0 ");
    }
}

#[test]
fn hbw_allot_and_the_frame_never_overlap() {
    assert_eq!(eval("8 8 0 FB-SETUP HBW-FREE HEX."), "$200000 ");
    assert_eq!(
        eval("$280000 HBW-ALLOT DROP 8 8 0 FB-SETUP HBW-FREE HEX."),
        "$7FFC0 "
    );
    assert_eq!(eval_error("8 8 0 FB-SETUP $200001 HBW-ALLOT").code, -59);
}

#[test]
fn status_and_the_count_follow_the_frames() {
    let code = "FB-STATUS@ .  1000 MS FB-VSYNC@ .  FB-ENABLE FB-STATUS@ .
        1001 MS FB-VSYNC@ . FB-STATUS@ .  FB-VSYNC-ACK FB-STATUS@ .
        FB-DISABLE FB-STATUS@ .  1000 MS FB-VSYNC@ .";
    assert_eq!(eval(code), "0 0 1 60 3 1 0 60 ");
}

#[test]
fn the_vsync_interrupt_runs_a_handler_once_a_frame() {
    let code = "VARIABLE seen  :NONAME 1 seen +! ; 11 ISR!
        3 $FFFFFF0000000A28 C!  EI! 505 MS DI!  seen ? FB-VSYNC@ .";
    assert_eq!(eval(code), "30 30 ");
}

#[test]
fn the_palette_colors_the_pixels_in_hbw() {
    let shown = picture(
        "3 1 0 FB-SETUP FB-ENABLE  255 128 0 1 FB-PAL!  $101 -1 $200 2 FB-PAL!
         $070201 $FFF00000 L!",
    );
    assert_eq!(shown.pixels, [[255, 128, 0], [1, 255, 0], [7, 7, 7]]);
}

#[test]
fn a_stride_skips_the_bytes_between_rows() {
    let shown = picture("1 2 1 FB-SETUP 6 FB-STRIDE! FB-ENABLE  $07E0FFFFFFFFF800 $FFF00000 !");
    assert_eq!(shown.pixels, [[255, 0, 0], [0, 255, 0]]);
}

#[test]
fn a_black_screen_has_a_reason() {
    for (code, reason) in [
        ("8 8 0 FB-SETUP", "not enabled"),
        ("8 8 0 FB-SETUP FB-ENABLE -1 FB-BASE!", "outside RAM"),
        (
            "8 8 3 FB-SETUP FB-ENABLE 31 FB-STRIDE!",
            "stride is too small",
        ),
    ] {
        for mut machine in machines() {
            machine.eval(code).unwrap();
            assert!(matches!(machine.frame(), Err(Error::NoFrame(it)) if it.contains(reason)));
        }
    }
}
