//! A game in a terminal: held keys, the mouse, and pictures of real pixels.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::pictures::{CARD, card};
use crate::support::{ANSWERS, Picture, Run, mp64};

/// Prints each key that goes down or up, and each click, until Q.
pub const SPY: &str = r#"REQUIRE input.f  CREATE was 256 ALLOT
    : keys  256 0 DO I KEY-HELD? 1 AND DUP I was + C@ <> IF
        DUP IF ." +" ELSE ." -" THEN I . THEN I was + C! LOOP ;
    : clicks  MOUSE-PRESSED IF MOUSE ROT . SWAP . . THEN  MOUSE-WHEEL ?DUP IF ." wheel " . THEN ;
    : spy  0 KEY-HELD? DROP 40 MS ." go " BEGIN 17 MS keys clicks KEY-Q KEY-HELD? UNTIL ;"#;

const KITTY_KEYS: &str = "\x1b[?0u\x1b[?62c";
const PUSH: &str = "\x1b[>31u";
const POP: &str = "\x1b[<1u";

fn spy(arguments: &[&str]) -> Run {
    mp64(&[&["-e", SPY], arguments].concat())
}

#[test]
fn a_plain_terminal_lets_keys_go_by_itself_and_the_prompt_gets_none_of_them() {
    for repl in spy(&["-i"]).in_terminal(24) {
        repl.enter("spy");
        repl.expect("go");
        for (key, seen) in [("w", "+26 -26"), ("\x1b[D", "+80 -80"), ("\x1b", "+41 -41")] {
            repl.press(key);
            repl.expect(seen);
        }
        repl.press("\rq");
        repl.expect("+20 +40  ok\n>");
        repl.enter("1 .");
        repl.expect("> 1 .\n1  ok\n>");
        assert!(!repl.codes().contains(PUSH));
    }
}

#[test]
fn the_kitty_protocol_gives_positions_and_releases() {
    for mut game in spy(&["-e", "spy"]).env(ANSWERS, KITTY_KEYS).in_terminal(24) {
        game.expect("go");
        // Z on an AZERTY keyboard, the right Shift, and an arrow.
        for (report, seen) in [
            ("\x1b[122::119;;122u", "go +26"),
            ("\x1b[57447;2u", "+26 +229"),
            ("\x1b[1;2A", "+229 +82"),
            ("\x1b[122::119;2:2;90u\x1b[1;2:3A", "+82 -82"),
            ("\x1b[O", "-82 -26 -229"),
        ] {
            game.press(report);
            game.expect(seen);
        }
        // Ctrl-C on a Russian keyboard.
        game.press("\x1b[1089::99;5u");
        assert_eq!(game.finish().code(), Some(130));
        let codes = game.codes();
        assert!(codes.contains(PUSH));
        assert_eq!(codes.matches(PUSH).count(), codes.matches(POP).count());
    }
}

#[test]
fn key_gets_the_usual_bytes_under_the_kitty_protocol() {
    let code = ": t 0 KEY-HELD? DROP 40 MS .\" go \" BEGIN 0 KEY-HELD? DROP KEY . AGAIN ; t";
    for game in spy(&["-e", code]).env(ANSWERS, KITTY_KEYS).in_terminal(24) {
        game.expect("go");
        game.press("\x1b[97;2;65u\x1b[97;2:3u\x1b[57442;5u\x1b[97;5u\x1b[13u\x1b[1;129D\x1b[27u");
        game.expect("go 65 1 13 27 91 68 27");
    }
}

#[test]
fn the_mouse_points_into_the_terminal_display() {
    let run = spy(&["--display=terminal", "-e", CARD, "-e", "160 80 card spy"]);
    for mut game in run.in_terminal(24) {
        game.expect("go");
        game.press("\x1b[<2;11;6M");
        game.expect("21 22 2");
        game.press("\x1b[<65;11;6M");
        game.expect("wheel -1");
        game.press("q");
        assert!(game.finish().success());
        assert_eq!(game.screen().mouse_protocol_mode(), Default::default());
    }
}

/// What the command sends to a terminal of 10 by 20 pixels a character that answers so.
fn drawn_for(answers: &str) -> String {
    let run = mp64(&["--display=terminal", "-e", CARD, "-e", "300 150 card"]);
    let run = run.env(ANSWERS, &format!("\x1b[6;20;10t{answers}"));
    let mut terminal = run.in_terminal(24).next().unwrap();
    assert!(terminal.finish().success());
    terminal.codes()
}

fn doubled_card() -> Picture {
    let card = card(300, 150);
    Picture::drawn(600, 300, |x, y| card.pixel(x / 2, y / 2))
}

#[test]
fn a_terminal_with_kitty_graphics_gets_every_pixel() {
    let codes = drawn_for("\x1b_Gi=64;OK\x1b\\\x1b[?62c");
    let last = codes.rsplit("\x1b_Ga=T").next().unwrap();
    let chunks = last
        .split("\x1b_G")
        .map(|it| it.split([';', '\x1b']).nth(1).unwrap());
    let png = BASE64_STANDARD.decode(String::from_iter(chunks)).unwrap();
    assert_eq!(Picture::decode(&png), doubled_card());
}

#[test]
fn a_terminal_with_sixels_gets_them_and_another_does_not() {
    assert!(drawn_for("\x1b[?62;4;22c").contains("\x1bP0;1q\"1;1;600;300#0;2;"));
    assert!(!drawn_for("\x1b[?4;22c").contains("\x1bP"));
}

#[test]
fn drawing_that_cannot_be_seen_gets_a_hint() {
    for repl in mp64(&[]).in_terminal(24) {
        repl.enter("REQUIRE graphics.f  8 8 0 GFX-INIT");
        repl.enter("1 GFX-CLEAR 40 MS 7 .");
        repl.expect("7  ok\n>");
        assert_eq!(repl.text().matches("start mp64 with --display").count(), 1);
    }
    let game = "REQUIRE gamekit.f
        : t 8 8 0 GFX-INIT GFX-DOUBLE-BUFFER  9 0 DO GFX-FLIP LOOP 7 . BEGIN GFX-FLIP AGAIN ; t";
    for repl in mp64(&["--display=terminal", "-i", "-e", game]).in_terminal(80) {
        repl.expect("7");
        repl.press("\x03");
        let hints = |it: &vt100::Screen| it.contents().matches("GFX-SINGLE-BUFFER").count();
        repl.await_screen("a hint", |it| hints(it) == 1);
        repl.enter(": u 9 0 DO GFX-FLIP LOOP 1 0 / ; u");
        repl.await_screen("another", |it| hints(it) == 2);
    }
}
