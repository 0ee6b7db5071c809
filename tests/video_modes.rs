//! Video timings: `FBSET`, the `fb.modes` format, and the recipes for a monitor.

use std::fs;

use crate::fbdev::PRELUDE;
use crate::support::{eval, eval_error, mp64, skip};

/// `monitor ( hfmin hfmax vfmin vfmax top-clock clocks -- )` fills in `m`, and
/// `recipe ( width height xt -- )` prints what a recipe makes of it.
const MONITOR: &str = "FB_MONSPECS BUFFER: m
    : monitor  m MONSPECS.CLOCKS ! m MONSPECS.DCLKMAX !
       m MONSPECS.VFMAX ! m MONSPECS.VFMIN ! m MONSPECS.HFMAX ! m MONSPECS.HFMIN ! ;
    : recipe  >R 8 mode  m v R> EXECUTE ?DUP IF .ior ELSE v .MODELINE THEN ;
    CREATE two 60000000 , 50000000 , 0 ,  CREATE vga 28322000 , 25175000 , 0 ,";

#[track_caller]
fn recipe(monitor: &str, size: &str, name: &str) -> String {
    eval(&format!(
        "{PRELUDE} {MONITOR} {monitor} monitor {size} ' {name} recipe"
    ))
}

#[test]
fn the_rates_of_a_mode_come_from_its_totals() {
    let code = "640 480 8 mode  35242 v VAR.PIXCLOCK !  272 v VAR.HSYNC_LEN !  49 v VAR.VSYNC_LEN !
        v FB_DOTCLOCK . v FB_HFREQ . v FB_VFREQ .  FB0 put  10000 MS FB-VSYNC@ .";
    assert_eq!(
        eval(&format!("{PRELUDE} {code}")),
        "28375234 31113 58815 0 588 "
    );
}

#[test]
fn the_multisync_recipe_gives_the_worked_examples() {
    for (card, size, modeline) in [
        (
            "0 two",
            "640 480",
            "50.000 640 664 728 768 480 496 498 528 # 65.104 kHz 123.303 Hz",
        ),
        (
            "0 0",
            "1280 1024",
            "145.900 1280 1320 1448 1536 1024 1058 1060 1126 # 94.987 kHz 84.358 Hz",
        ),
        (
            "130000000 0",
            "1280 1024",
            "129.988 1280 1320 1448 1536 1024 1058 1060 1126 # 84.628 kHz 75.158 Hz",
        ),
    ] {
        let found = recipe(&format!("31000 95000 50 130 {card}"), size, "FB_MULTISYNC");
        assert_eq!(found, format!("\"{}\" {modeline}", size.replace(' ', "x")));
    }
}

#[test]
fn the_fixed_frequency_recipe_gives_the_worked_example() {
    let found = recipe("31500 31500 60 60 0 vga", "640 480", "FB_MONOSYNC");
    let modeline = "25.175 640 664 744 800 480 495 497 525 # 31.469 kHz 59.940 Hz";
    assert_eq!(found, format!("\"640x480\" {modeline}"));
    let at_70_hz = recipe("31500 31500 60 70 0 vga", "640 400", "FB_MONOSYNC");
    assert!(
        at_70_hz.ends_with("450 # 31.469 kHz 69.930 Hz"),
        "{at_70_hz}"
    );
}

#[test]
fn a_size_that_the_monitor_cannot_show_is_refused() {
    for (monitor, size, name) in [
        ("31000 95000 50 130 0 0", "2000 1800", "FB_MULTISYNC"),
        ("31000 95000 50 130 0 vga", "1280 1024", "FB_MULTISYNC"),
        ("0 0 0 0 0 0", "640 480", "FB_MULTISYNC"),
        ("31500 31500 60 60 0 vga", "640 600", "FB_MONOSYNC"),
        ("31500 31500 60 60 0 vga", "1024 480", "FB_MONOSYNC"),
    ] {
        assert_eq!(recipe(monitor, size, name), "EINVAL ", "{monitor}, {size}");
    }
}

#[test]
fn every_multisync_mode_is_within_the_limits_and_can_be_set() {
    let code = "VARIABLE made
        : check  8 mode  m v FB_MULTISYNC IF EXIT THEN  1 made +!
           v FB_HFREQ 31000 95001 WITHIN  v FB_VFREQ 50000 130001 WITHIN AND
           v FB0 FBIOPUT_VSCREENINFO 0= AND 0= IF v .MODELINE CR THEN ;
        : sweep  1600 1 DO 1600 1 DO I J check 131 +LOOP 97 +LOOP ;
        31000 95000 50 130 0 0 monitor sweep  made ?  made OFF
        31000 95000 50 130 0 two monitor sweep  made @ 100 > .";
    assert_eq!(eval(&format!("{PRELUDE} {MONITOR} {code}")), "221 -1 ");
}

#[test]
fn fbset_needs_no_require_and_sets_size_and_rate() {
    assert_eq!(eval("FBSET 640x480-75  2001 MS FB-VSYNC@ ."), "150 ");
    let code = "FBSET \"800x600-60\" FB0 .mode  now VAR.SYNC ?  now .MODELINE";
    let modeline = "\"800x600\" 40.000 800 840 968 1056 600 601 605 628 # 37.879 kHz 60.317 Hz";
    assert_eq!(
        eval(&format!("{PRELUDE} {code}")),
        format!("800 600 800 600 0 0 8 3 {modeline}")
    );
    let report = eval_error("FBSET nosuch");
    assert_eq!(
        report.message,
        "invalid argument: fb.modes has no mode nosuch"
    );
}

#[test]
fn the_built_in_modes_have_the_rates_of_their_names() {
    let listing = eval("REQUIRE fbdev.f FB_MODES");
    assert_eq!(listing.lines().count(), 6);
    for line in listing.lines() {
        let fields: Vec<_> = line.split_whitespace().collect();
        let (size, rate) = fields[0].split_once('-').unwrap();
        let found = fields[4].parse::<f64>().unwrap().round().to_string();
        assert_eq!((fields[1], &*found), (&*format!("{size}x8"), rate));
    }
}

#[test]
fn a_file_of_ones_own_may_use_every_option() {
    let modes = "mode \"my mode\" # note\r\n geometry 8 8 16 8 16\r\n timings 1000000 9 9 9 9 9 9
        hsync high vsync low csync low gsync low extsync false bcast false laced false double false
        accel true nonstd 0 grayscale false rgba 5/11,6/5,5,0/0\nendmode";
    let code = format!("{PRELUDE} FBSET \"my mode\" FB0 .mode now VAR.SYNC ?");
    mp64(&["-e", &code])
        .file("fb.modes", modes)
        .run()
        .prints("8 8 16 8 0 0 16 1 ");
}

#[test]
fn an_error_in_the_file_has_its_line() {
    for (modes, complaint) in [
        ("\n\nmood", "fb.modes:3: expected mode, not mood"),
        ("mode a", "fb.modes:1: expected a name in quotes, not a"),
        ("mode \"a\n", "fb.modes:1: expected a name in quotes"),
        (
            "mode \"a\"\ngeometry 1 2x",
            "fb.modes:2: expected a number, not 2x",
        ),
        (
            "mode \"a\"\nlaced maybe",
            "fb.modes:2: expected true, false, high or low",
        ),
        (
            "mode \"a\"",
            "expected an option or endmode, not the end of the file",
        ),
    ] {
        mp64(&["-e", "FBSET a"])
            .file("fb.modes", modes)
            .run()
            .ends(1, complaint);
    }
}

#[test]
fn the_file_of_debians_fbset_parses_whole() {
    let Ok(modes) = fs::read_to_string("/etc/fb.modes") else {
        return skip("Debian's fbset package is not installed");
    };
    let code = "REQUIRE fbdev.f FB_MODES  FBSET 1024x768-75  2000 MS FB-VSYNC@ .";
    let ran = mp64(&["-e", code]).file("fb.modes", &modes).run();
    let in_file = modes.lines().filter(|line| line.starts_with("mode"));
    let mut lines = ran.stdout.lines();
    for (entry, line) in in_file.zip(&mut lines) {
        assert!(line.starts_with(entry.split('"').nth(1).unwrap()), "{line}");
    }
    assert_eq!(
        (lines.collect::<Vec<_>>(), &*ran.stderr),
        (vec!["150 "], "")
    );
}
