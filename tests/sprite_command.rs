//! `mp64 sprite`.

use png::ColorType;

use crate::support::forth::{cells, machine};
use crate::support::images::encode;
use crate::support::{Ran, mp64};

fn convert(file: &[u8], options: &[&str]) -> Ran {
    mp64(&[&["sprite", "my ship.png"], options].concat())
        .file("my ship.png", file)
        .run_once()
}

/// The first four pixels after drawing the sprite `name` on a background of 1.
fn drawn(ran: Ran, name: &str) -> Vec<i64> {
    let source = ran.stdout;
    let pixels = "0 0 GFX-PIXEL@ 1 0 GFX-PIXEL@ 0 1 GFX-PIXEL@ 1 1 GFX-PIXEL@";
    cells(
        &mut machine(),
        &format!("{source} 2 2 3 GFX-INIT 1 GFX-CLEAR {name} 0 0 GFX-DRAW {pixels}"),
    )
}

#[test]
fn a_picture_is_drawn_with_its_colors_and_holes() {
    let file = encode(
        2,
        2,
        ColorType::Rgba,
        &[1, 2, 3, 255, 9, 9, 9, 127, 0, 0, 0, 128, 255, 0, 255, 255],
    );
    assert_eq!(
        drawn(convert(&file, &[]), "my-ship"),
        [0xFF03_0201, 1, 0xFF00_0000, 0xFFFF_00FF]
    );
    assert_eq!(
        drawn(convert(&file, &["--key", "ff00ff", "--name", "it"]), "it")[3],
        1
    );
    let grey = encode(1, 2, ColorType::Grayscale, &[7, 8]);
    assert_eq!(
        drawn(convert(&grey, &[]), "my-ship"),
        [0xFF07_0707, 1, 0xFF08_0808, 1]
    );
}

#[test]
fn a_numbered_picture_does_not_hide_the_number() {
    let run = mp64(&["sprite", "1.png"]).file("1.png", encode(1, 1, ColorType::Rgb, &[1, 2, 3]));
    assert_eq!(drawn(run.run_once(), "sprite-1"), [0xFF03_0201, 1, 1, 1]);
}

#[test]
fn a_name_that_would_hide_a_word_gets_a_prefix_and_a_note() {
    let convert = |arguments: &[&str]| {
        let run = mp64(&[&["sprite"], arguments].concat()).file("gamekit.f", "oops");
        (run.file(arguments[0], encode(1, 1, ColorType::Rgb, &[1, 2, 3]))).run_once()
    };
    for (stem, hidden) in [
        ("exit", "the word EXIT"),
        ("Key", "the word KEY"),
        ("gfx-draw", "the word GFX-DRAW"),
        ("$ff", "a number"),
    ] {
        let note = format!("note: the word is sprite-{stem}, as {stem} would hide {hidden}");
        let ran = convert(&[&format!("{stem}.png")]).ends(0, &note);
        assert_eq!(drawn(ran, &format!("sprite-{stem}"))[0], 0xFF03_0201);
    }
    let plain = convert(&["saucer.png"]);
    assert!(plain.stdout.contains("SPRITE saucer\n") && plain.stderr.is_empty());
    let chosen = convert(&["a.png", "--name", "i"]).ends(0, "warning: the sprite hides the word I");
    assert!(chosen.stdout.contains("SPRITE i\n"));
}

#[test]
fn bad_input_is_refused_with_the_reason() {
    let good = encode(1, 1, ColorType::Rgb, &[1, 2, 3]);
    let wide = encode(4097, 1, ColorType::Grayscale, &[0; 4097]);
    for (file, arguments, reason) in [
        (&b"GIF89a"[..], &[][..], "my ship.png: not a readable PNG"),
        (&good[..45], &[], "not a readable PNG"),
        (&wide, &[], "4097x1 is too large"),
        (&good, &["--key", "red"], "six hexadecimal digits"),
        (&good, &["--name", "a b"], "without spaces"),
        (&good, &["-o", "my ship.png"], "would replace an input"),
    ] {
        convert(file, arguments).ends(2, reason);
    }
}
