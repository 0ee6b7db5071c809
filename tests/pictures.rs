//! `--screenshot`, `--record`, and `--display` where there is nothing to display on.

use std::fs::File;
use std::path::Path;

use crate::support::{Picture, agreed, machines, mp64};

/// `width height card` shows [`card`].
pub const CARD: &str = "
    : card {: w h :}  w h 3 FB-SETUP  FB-ENABLE
       h 0 DO  w 0 DO
          I 255 AND  J 255 AND 8 LSHIFT OR  I J XOR 7 * 255 AND 16 LSHIFT OR
          J w * I + 4 *  $FFD00000 + L!
       LOOP LOOP  $FFD00000 FB-BASE! ;";

/// A picture in which every pixel differs from its neighbours.
pub fn card(width: u32, height: u32) -> Picture {
    Picture::drawn(width, height, |x, y| [x, y, (x ^ y) * 7].map(|it| it as u8))
}

#[test]
fn the_library_gives_the_frame_or_the_reason_for_none() {
    let frames = machines().map(|mut machine| {
        let reason = machine.frame().unwrap_err().to_string();
        assert!(reason.contains("not enabled"), "{reason}");
        machine.eval(&format!("{CARD} 33 7 card")).unwrap();
        Picture::from(machine.frame().unwrap())
    });
    assert_eq!(agreed(frames), card(33, 7));
}

#[test]
fn a_screenshot_has_one_pixel_for_each_of_the_guests() {
    for name in ["a.png", "a.PPM"] {
        let run = mp64(&[
            "-e",
            CARD,
            "-e",
            "100 30 card",
            "--scale=3",
            "--screenshot",
            name,
        ]);
        assert_eq!(
            Picture::open(run.run().prints("").path(name)),
            card(100, 30)
        );
    }
}

#[test]
fn a_screenshot_is_saved_however_the_run_ends() {
    for (ending, status) in [("BYE", 0), ("nosuch", 1), (": t BEGIN AGAIN ; t", 124)] {
        let options = ["--max-cycles=30000000", "--screenshot=a.png"];
        let run = mp64(&[&options[..], &["-e", CARD, "-e", "8 8 card", "-e", ending]].concat());
        assert_eq!(
            Picture::open(run.run().ends(status, "").path("a.png")),
            card(8, 8)
        );
    }
}

#[test]
fn a_black_screenshot_says_why() {
    let ran = mp64(&["--screenshot=a.png"]).run();
    let picture = Picture::open(ran.ends(0, "scanout is not enabled").path("a.png"));
    assert_eq!(picture, Picture::drawn(320, 240, |_, _| [0; 3]));
}

#[test]
fn a_screenshot_that_cannot_be_saved_fails_the_run() {
    let run = mp64(&["--screenshot=a.png"]).file("a.png/in-the-way", "");
    run.run().ends(2, "error: a.png: is a directory");
}

/// Each picture of a GIF as a viewer shows it, and its time in hundredths of a second.
pub fn play(path: &Path) -> Vec<(Picture, u16)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(File::open(path).unwrap()).unwrap();
    let mut shown = Picture::drawn(decoder.width().into(), decoder.height().into(), |_, _| {
        [0; 3]
    });
    let pictures = decoder.into_iter().map(|part| {
        let part = part.unwrap();
        let [left, top, width, height] =
            [part.left, part.top, part.width, part.height].map(u32::from);
        let patch = Picture::from_samples(width, height, &part.buffer);
        shown = Picture::drawn(shown.width, shown.height, |x, y| {
            match (x.wrapping_sub(left), y.wrapping_sub(top)) {
                (across, down) if across < width && down < height => patch.pixel(across, down),
                _ => shown.pixel(x, y),
            }
        });
        (shown.clone(), part.delay)
    });
    pictures.collect()
}

#[test]
fn a_recording_has_the_guests_pictures_and_timing() {
    let film = "500 MS  16 8 card 1000 MS  0 $FFD00000 35 4 * + L! 2000 MS  8 8 card 500 MS";
    let ran = mp64(&["--record=a.gif", "-e", CARD, "-e", film]).run();
    let pictures = play(&ran.prints("").path("a.gif"));

    let mut spotted = card(16, 8);
    spotted.pixels[35] = [0; 3];
    let narrow = card(8, 8);
    let boxed = Picture::drawn(16, 8, |x, y| match x {
        4..12 => narrow.pixel(x - 4, y),
        _ => [0; 3],
    });
    assert_eq!(pictures.len(), 3);
    for (got, wanted) in pictures
        .iter()
        .zip([(card(16, 8), 100), (spotted, 200), (boxed, 50)])
    {
        assert_eq!(got.0, wanted.0);
        assert!(
            got.1.abs_diff(wanted.1) <= 4,
            "{got:?} is not within a frame of {wanted:?}"
        );
    }
}

#[test]
fn a_pause_longer_than_a_gifs_longest_delay_is_kept() {
    let film = "4 4 card 1400000 MS  0 $FFD00004 L! 700000 MS";
    let run = mp64(&["--record=a.gif", "--display-fps=1", "-e", CARD, "-e", film]);
    let pictures = play(&run.run_once().prints("").path("a.gif"));
    let seconds = |first: bool| {
        let shown = pictures.iter().filter(|it| (it.0 == card(4, 4)) == first);
        shown.map(|it| u32::from(it.1)).sum::<u32>() / 100
    };
    let times = [seconds(true), seconds(false)];
    assert!(
        times[0].abs_diff(1400) <= 2 && times[1].abs_diff(700) <= 2,
        "{times:?}"
    );
}

#[test]
fn without_a_display_server_there_is_one_warning_and_the_run_goes_on() {
    let ran = mp64(&["--display", "-e", "60000 MS 1 ."]).run();
    let ran = ran.ends(0, "warning: cannot open a window: ");
    assert_eq!((ran.stdout.as_str(), ran.stderr.lines().count()), ("1 ", 1));
}

#[test]
fn the_terminal_display_prints_the_last_frame_to_a_pipe() {
    let run = || mp64(&["--display=terminal", "-e", CARD, "-e", "80 40 card"]);
    let colored = run().run().stdout;
    assert!(
        colored.starts_with("\x1b[38;2;0;0;0;48;2;0;1;7m▀"),
        "{colored:?}"
    );
    assert_eq!(
        (colored.matches('▀').count(), colored.lines().count()),
        (1600, 20)
    );
    let plain = run().env("NO_COLOR", "1").run().stdout;
    assert!(
        plain.chars().all(|it| " ░▒▓█\n".contains(it)) && plain.contains('░'),
        "{plain:?}"
    );
}
