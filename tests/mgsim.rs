//! `mgsim.f`, and what the host does for the MGSim display.

use std::fs;

use crate::support::{eval, eval_error, mp64, picture};

const ONE_PIXEL: &str = "REQUIRE mgsim.f  1 1 32 MGSIM-INIT  $010203 0 0 MGSIM-PIXEL!";

fn dump(key: u32) -> String {
    format!(
        "P3\n#key: {key}\n10 10\n255\n1 2 3\n{}",
        "0 0 0\n".repeat(99)
    )
}

#[test]
fn a_mode_is_rounded_up_or_refused() {
    let code = "REQUIRE mgsim.f  300 201 16 MGSIM-MODE!  MGSIM-WIDTH . MGSIM-HEIGHT . 3 MGSIM@ .";
    assert_eq!(eval(code), "320 240 16 ");
    for mode in ["1281 1 32", "1 -1 32", "10 10 15", "10 10 $100000020"] {
        let report = eval_error(&format!("REQUIRE mgsim.f {mode} MGSIM-INIT"));
        assert!(report.message.contains("cannot show"), "{report}");
    }
}

#[test]
fn a_color_is_the_same_in_every_mode() {
    for mode in ["RGB233", "RGB565", "RGB888", "XRGB8888"] {
        let shown = picture(&format!(
            "REQUIRE mgsim.f  10 10 MGSIM-{mode} MGSIM-INIT
             255 0 0 MGSIM-RGB 0 9 MGSIM-PIXEL!  0 255 255 MGSIM-RGB 1 9 MGSIM-PIXEL!
             1 9 MGSIM-PIXEL@ 3 9 MGSIM-PIXEL!  -1 10 8 MGSIM-PIXEL!  -1 -1 9 MGSIM-PIXEL!"
        ));
        let (red, cyan, black) = ([255, 0, 0], [0, 255, 255], [0; 3]);
        assert_eq!(
            shown.pixels[89..95],
            [black, red, cyan, black, cyan, black],
            "{mode}"
        );
    }
}

#[test]
fn the_palette_can_be_read_and_is_shown() {
    let code = "REQUIRE mgsim.f  1 2 3 0 MGSIM-PAL!  10 10 MGSIM-INDEXED MGSIM-INIT";
    assert_eq!(eval(&format!("{code} 0 MGSIM-PAL@ . . .")), "3 2 1 ");
    assert_eq!(picture(code).pixel(5, 5), [1, 2, 3]);
}

#[test]
fn the_screen_shows_the_device_that_spoke_last() {
    let code = format!("8 8 0 FB-SETUP FB-ENABLE {ONE_PIXEL}");
    assert_eq!(picture(&code).width, 10);
    assert_eq!(picture(&format!("{code} FB-ENABLE")).width, 8);
}

#[test]
fn the_demo_mixes_three_lamps() {
    let shown = picture("REQUIRE mgsim.f MGSIM-DEMO");
    let spots = [(5, 5), (160, 50), (160, 165), (160, 130)].map(|(x, y)| shown.pixel(x, y));
    assert_eq!(spots, [[0; 3], [255, 0, 0], [0, 255, 255], [255; 3]]);
}

#[test]
fn dumps_keep_their_place_in_the_streams() {
    let code =
        format!("{ONE_PIXEL} 1 .  4 MGSIM-STDOUT MGSIM-DUMP  2 .  5 MGSIM-STDERR MGSIM-DUMP");
    let ran = mp64(&["-e", &code]).run();
    assert_eq!(
        (ran.stdout, ran.stderr),
        (format!("1 {}2 ", dump(4)), dump(5))
    );
}

#[test]
fn a_dump_is_written_only_to_a_writable_folder() {
    let code =
        format!("{ONE_PIXEL} 7 MGSIM-FILE MGSIM-DUMP  1000 MS 8 MGSIM-TIMED-FILE MGSIM-DUMP");
    let ran = mp64(&["--dir", ".", "-e", &code]).run().prints("");
    assert_eq!(fs::read_to_string(ran.path("gfx.7.ppm")).unwrap(), dump(7));
    let names = fs::read_dir(ran.path(".")).unwrap();
    let ticks = names.into_iter().find_map(|entry| {
        let name = entry.unwrap().file_name().into_string().unwrap();
        name.strip_prefix("gfx.8.")?
            .strip_suffix(".ppm")?
            .parse::<u64>()
            .ok()
    });
    assert!(ticks > Some(100_000_000));

    let ran = mp64(&["-e", &code])
        .run()
        .ends(0, "gfx.7.ppm was not written");
    assert!(!ran.stderr.contains("--disk"), "a disk would not help");
    assert!(ran.stderr.contains("--dir") && !ran.path("gfx.7.ppm").exists());
}
