//! The game modules by example.

use crate::support::forth::{cells, loaded, refuses, run};

#[test]
fn each_module_loads_alone() {
    for module in ["color", "shapes", "copy", "sprites", "print", "frames"] {
        let mut machine = loaded(&format!("graphics/{module}.f"));
        assert_eq!(cells(&mut machine, "8 4 0 GFX-INIT GFX-WIDTH"), [8]);
    }
}

#[test]
fn rgb_gives_a_color_of_the_current_mode() {
    let mut machine = loaded("gamekit.f");
    let colors = "255 85 85 GFX-RGB  300 300 300 GFX-RGB  -1 0 0 GFX-RGB  12 GFX-COLOR";
    let expected = [
        [12, 15, 0, 12],
        [0xFAAA, 0xFFFF, 0, 0xFAAA],
        [0x3844, 0x3C00, 0, 0x3844],
        [0xFF55_55FF, 0xFFFF_FFFF, 0xFF00_0000, 0xFF55_55FF],
    ];
    for (mode, expected) in expected.into_iter().enumerate() {
        assert_eq!(
            cells(&mut machine, &format!("8 8 {mode} GFX-INIT {colors}")),
            expected
        );
    }
    let cube = "8 8 0 GFX-INIT GFX-PAL-CUBE 250 100 5 GFX-RGB GFX-PAL@";
    assert_eq!(cells(&mut machine, cube), [255, 102, 0]);
}

#[test]
fn every_grey_survives_fp16() {
    let mut machine = loaded("gamekit.f");
    run(
        &mut machine,
        "256 1 2 GFX-INIT :NONAME 256 0 DO I I I GFX-RGB I 0 GFX-PIXEL! LOOP ; EXECUTE",
    );
    assert!(
        machine
            .frame()
            .unwrap()
            .rgba()
            .iter()
            .step_by(4)
            .copied()
            .eq(0..=255)
    );
}

#[test]
fn printing_wraps_and_scrolls_inside_the_clip_rectangle() {
    let mut machine = loaded("gamekit.f");
    let mut picture = |code| {
        run(
            &mut machine,
            &format!("48 32 1 GFX-INIT 7 GFX-CLEAR 8 8 32 16 GFX-CLIP 0 GFX-CLEAR {code}"),
        );
        machine.frame().unwrap().rgba().to_vec()
    };
    let printed = picture(r#"8 8 GFX-AT S\" gone\nabcde" -1 GFX-PRINT -12 -1 GFX-."#);
    assert!(printed == picture(r#"S" e-12" 8 8 -1 GFX-TYPE"#));
}

#[test]
fn a_hidden_frame_is_shown_by_the_flip() {
    let mut machine = loaded("gamekit.f");
    run(&mut machine, "2 2 0 GFX-INIT GFX-PAL-GRAY 1 GFX-CLEAR");
    for (code, shown, drawn) in [
        ("GFX-DOUBLE-BUFFER", 1, 1),
        ("2 GFX-CLEAR", 1, 2),
        ("GFX-FLIP", 2, 1),
        ("GFX-DOUBLE-BUFFER 3 GFX-CLEAR", 2, 3),
        ("GFX-SINGLE-BUFFER", 2, 2),
        ("GFX-DOUBLE-BUFFER 4 GFX-CLEAR", 2, 4),
        ("GFX-FLIP GFX-SINGLE-BUFFER 5 GFX-CLEAR GFX-FLIP", 5, 5),
    ] {
        assert_eq!(
            cells(&mut machine, &format!("{code} 1 1 GFX-PIXEL@")),
            [drawn],
            "{code}"
        );
        assert_eq!(machine.frame().unwrap().rgba()[12], shown, "{code}");
    }
}

#[test]
fn a_bad_sprite_is_refused_with_the_reason_and_not_defined() {
    let mut machine = loaded("gamekit.f");
    refuses(&mut machine, "0 1 GFX-SPRITE bad", "1 to 4096");
    refuses(&mut machine, "2 2 GFX-SPRITE bad 1G", "hexadecimal");
    refuses(&mut machine, "1 2 GFX-RGB-SPRITE bad 112233", "ends before");
    refuses(&mut machine, "bad", "undefined");
}
