//! graphics.f by example: registers, palette, timing, and the bytes in HBW.

use mp64::{Job, Machine};

use crate::support::forth::{cells, loaded, machine, refuses, run};
use crate::support::images::{assert_shows, docs};
use crate::support::{Picture, mp64};

const BANK_3: u64 = 0xFFF0_0000;

fn screen(geometry: &str) -> Machine {
    let mut machine = loaded("graphics.f");
    run(&mut machine, &format!("{geometry} GFX-INIT"));
    machine
}

/// The first rows of a screen in mode 0, a hexadecimal digit for each pixel.
fn rows(machine: &Machine, width: u64, count: u64) -> Vec<String> {
    let bytes = machine.memory(BANK_3, width * count).unwrap();
    let digit = |&pixel: &u8| {
        if pixel == 0 {
            ".".into()
        } else {
            format!("{pixel:X}")
        }
    };
    bytes
        .chunks(width as usize)
        .map(|row| row.iter().map(digit).collect())
        .collect()
}

#[test]
fn init_sets_the_registers_and_clears_the_screen() {
    let mut machine = loaded("graphics.f");
    machine.memory_mut(BANK_3, 1 << 20).unwrap().fill(0xAA);
    let state = cells(
        &mut machine,
        "100 50 1 GFX-INIT FB-MODE@ FB-STATUS@ 0 1 GFX-ADDR",
    );
    assert_eq!(state, [1, 1, BANK_3 as i64 + 200]);
    let frame = machine.frame().unwrap();
    assert_eq!((frame.width(), frame.height()), (100, 50));
    let bytes = machine.memory(BANK_3, 10_001).unwrap();
    assert_eq!(bytes.iter().position(|&byte| byte != 0), Some(10_000));
}

#[test]
fn a_refused_init_leaves_the_screen_as_it_was() {
    let mut machine = screen("8 2 0");
    refuses(&mut machine, "5 GFX-CLEAR 8 8 4 GFX-INIT", "pixel mode 4");
    assert_eq!(cells(&mut machine, "GFX-HEIGHT 7 1 GFX-PIXEL@"), [2, 5]);
}

#[test]
fn drawing_before_init_is_an_error_that_says_so() {
    let mut machine = loaded("gamekit.f");
    let words = "CLEAR SYNC PIXEL! PIXEL@ HLINE VLINE RECT BOX BLIT SCROLL-UP CHAR TYPE CR CLIP \
        RGB LINE TRIANGLE DISC CIRCLE COPY GRAB XOR DRAW BLIT-KEY EMIT PRINT . BANNER FLIP";
    for word in words.split_whitespace() {
        refuses(
            &mut machine,
            &format!("0 0 0 0 0 0 0 GFX-{word}"),
            "call GFX-INIT",
        );
    }
}

#[test]
fn primitives_set_exactly_their_pixels() {
    let mut machine = screen("12 5 0");
    run(
        &mut machine,
        "1 0 0 GFX-PIXEL!  2 2 0 4 GFX-HLINE  3 0 2 9 GFX-VLINE  4 2 2 3 2 GFX-RECT  5 8 1 4 4 GFX-BOX
         CREATE image 10 C, 11 C, 12 C, 13 C,  image 6 3 2 2 GFX-BLIT",
    );
    insta::assert_snapshot!(rows(&machine, 12, 5).join("\n"), @r"
    1.2222......
    ........5555
    3.444...5..5
    3.444.AB5..5
    3.....CD5555
    ");
}

#[test]
fn a_glyph_keeps_its_background() {
    let mut machine = screen("8 8 0");
    run(&mut machine, "1 GFX-CLEAR  CHAR F 0 0 15 GFX-CHAR");
    let stem = "1FF11111";
    assert_eq!(
        rows(&machine, 8, 8),
        [
            "1FFFFFF1", stem, stem, "1FFFFF11", stem, stem, stem, "11111111"
        ]
    );
}

#[test]
fn every_printable_character_has_a_glyph_of_its_own() {
    let mut machine = loaded("graphics.f");
    let font = cells(&mut machine, "GFX-FONT")[0] as u64;
    let glyphs: std::collections::HashSet<_> =
        machine.memory(font, 768).unwrap().chunks(8).collect();
    assert_eq!(glyphs.len(), 96);
}

#[test]
fn a_new_line_scrolls_at_the_bottom() {
    let mut machine = screen("16 16 0");
    let cursor = "GFX-CX @ GFX-CY @";
    assert_eq!(
        cells(
            &mut machine,
            &format!(r#"S" _" 8 0 1 GFX-TYPE GFX-CR {cursor}"#)
        ),
        [0, 8]
    );
    assert_eq!(
        cells(
            &mut machine,
            &format!(r#"S" _" 0 8 2 GFX-TYPE GFX-CR {cursor}"#)
        ),
        [0, 8]
    );
    let mut drawn = rows(&machine, 16, 16);
    assert_eq!(drawn.remove(7), "22222222........");
    assert!(drawn.concat().chars().all(|pixel| pixel == '.'));
}

#[test]
fn the_palette_words_reach_the_screen() {
    let mut machine = screen("3 1 0");
    let mut shown = |code| {
        run(&mut machine, code);
        machine.frame().unwrap().rgba().to_vec()
    };
    let pixels = "6 0 0 GFX-PIXEL!  14 1 0 GFX-PIXEL!  200 2 0 GFX-PIXEL!";
    assert_eq!(
        shown(pixels),
        [170, 85, 0, 255, 255, 255, 85, 255, 200, 200, 200, 255]
    );
    assert_eq!(
        shown("GFX-PAL-GRAY 1 2 3 200 GFX-PAL-SET"),
        [6, 6, 6, 255, 14, 14, 14, 255, 1, 2, 3, 255]
    );
    assert_eq!(
        shown("$000010 $204000 5 3 GFX-PAL-FADE")[..3],
        [0x10, 0x20, 0x08]
    );
}

#[test]
fn sync_sleeps_until_the_next_frame() {
    let mut machine = screen("320 240 0");
    let before = machine.stats().instructions;
    assert_eq!(
        cells(
            &mut machine,
            "FB-VSYNC@ GFX-SYNC GFX-SYNC GFX-SYNC FB-VSYNC@ SWAP - FB-STATUS@"
        ),
        [3, 3]
    );
    assert!(machine.stats().instructions - before < 50_000);
    refuses(&mut machine, "FB-DISABLE GFX-SYNC", "FB-ENABLE");
}

#[test]
fn an_interrupted_sync_turns_the_vsync_interrupt_off() {
    let mut machine = screen("320 240 0");
    machine.start(Job::text("loop", ":NONAME BEGIN GFX-SYNC AGAIN ; EXECUTE"));
    machine.run_frames(3).unwrap();
    machine.interrupt();
    machine.finish().unwrap_err();
    assert_eq!(cells(&mut machine, "$FFFFFF0000000A28 C@"), [1]);
}

#[test]
fn wide_drawing_uses_the_tile_engine_and_keeps_its_mode() {
    let mut machine = screen("320 240 0");
    for (call, tiles) in [
        ("7 0 0 256 GFX-HLINE", 4..=5),
        ("VRAM-BASE 0 0 64 9 GFX-BLIT", 9..=9),
    ] {
        let code =
            format!("FP16-MODE 3 TCTRL!  PERF-TILEOPS {call} PERF-TILEOPS SWAP - TMODE@ TCTRL@");
        let state = cells(&mut machine, &code);
        assert!(
            tiles.contains(&state[0]) && state[1..] == [4, 3],
            "{call}: {state:?}"
        );
    }
}

#[test]
fn the_demo_is_the_same_however_the_system_is_set_up() {
    for setup in ["", "HEX", "OPTIMIZE OFF", ": DUP ; : width 1 ; : TOR ;"] {
        let mut machine = machine();
        assert_eq!(
            run(
                &mut machine,
                &format!("{setup} REQUIRE graphics.f GFX-DEMO GFX-DEMO")
            ),
            ""
        );
        assert_shows(&machine, "demo.png");
    }
}

#[test]
fn the_command_in_the_readme_makes_the_picture_in_it() {
    let ran = mp64(&[
        "-e",
        "REQUIRE graphics.f GFX-DEMO",
        "--screenshot",
        "demo.png",
    ])
    .run()
    .prints("");
    assert_eq!(
        Picture::open(ran.path("demo.png")),
        Picture::open(docs().join("images/demo.png"))
    );
}
