//! The keys that save, load and rewind, and recording what is played.

use std::fs;

use super::{Server, Window};
use crate::support::{Picture, eventually, mp64};

/// Counts the keys that it is given, and prints each with the count. It saves data at an `s`.
const COUNTER: &str = r#"
    REQUIRE gamekit.f  REQUIRE saves.f  8 8 0 GFX-INIT  VARIABLE keys
    : frames ( u -- )  0 DO GFX-SYNC LOOP ;
    : take ( key -- )
       DUP 's' = IF PAD 1 S" a" SAVE-DATA THEN  1 keys +!  EMIT keys ?  30 frames ;
    : main  BEGIN GFX-SYNC GFX-KEY ?DUP IF take THEN AGAIN ;  .( ready ) main"#;

impl Window<'_> {
    #[track_caller]
    fn expect_notice(&self, notice: &str) {
        eventually(|| {
            let title = self
                .server
                .tool(&format!("xdotool getwindowname {}", self.id))?;
            let title = String::from_utf8_lossy(&title);
            (title.contains(notice).then_some(())).ok_or(format!("the title is {title}"))
        });
    }
}

#[test]
fn keys_save_load_and_rewind_to_the_last_write() {
    let Some(server) = Server::start() else {
        return;
    };
    let run = mp64(&["--display", "--mute", "-e", COUNTER]).env("DISPLAY", &server.display);
    let mut process = run.spawn().next().unwrap();
    let window = server.window();
    process.expect("ready ");
    let mut press = |key: &str, printed: &str| {
        window.press(key);
        process.expect(printed);
    };
    press("a", "a1 ");
    window.press("shift+F12");
    window.expect_notice("saved ");
    press("b", "b2 ");
    window.press("ctrl+F12");
    window.expect_notice("loaded ");
    press("s", "s2 ");
    press("c", "c3 ");
    press("d", "d4 ");
    server.tool("xdotool keydown alt keydown F12").unwrap();
    window.expect_notice("rewinding stops: the program saved data here");
    server.tool("xdotool keyup F12 keyup alt").unwrap();
    press("e", "e3 ");
    window.press("alt+q");
    let ran = process.finish(b"").ends(0, "rewinding stops");
    let states = fs::read_dir(ran.path(".local/share/mp64/states")).unwrap();
    assert_eq!(states.count(), 1);
}

#[test]
fn what_was_played_in_the_window_is_replayed_without_one() {
    let Some(server) = Server::start() else {
        return;
    };
    let game = "REQUIRE demos/saucer.f REQUIRE graphics/randomize.f GFX-RANDOMIZE 999 GFX-RANDOM . .( ready) SAUCER";
    let common = ["--mute", "--screenshot=end.png", "-e", game];
    let run = mp64(&[&["--display", "--record-input=r"], &common[..]].concat());
    let process = run.env("DISPLAY", &server.display).spawn().next().unwrap();
    let window = server.window();
    window.expect_notice("every flip");
    window.press("--delay 90 space space space space alt+q");
    let played = process.finish(b"").ends(0, "");
    let recording = fs::read_to_string(played.path("r")).unwrap();
    assert!(recording.contains(" press key space\n"), "{recording}");

    let replay = mp64(&[&["--replay=r"], &common[..]].concat()).file("r", recording);
    let replayed = replay.run().prints(&played.stdout);
    let [first, second] = [played, replayed].map(|ran| Picture::open(ran.path("end.png")));
    assert_eq!(first, second);
}
