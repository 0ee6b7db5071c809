//! The keys that save, load and rewind.

use std::fs;

use super::{Server, Window};
use crate::support::{eventually, mp64};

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
