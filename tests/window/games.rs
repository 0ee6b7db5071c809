//! Playing in the window, under a window manager.

use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::{ENDED, Server, Window, enlarged};
use crate::pictures::card;
use crate::play::SPY;
use crate::support::{Process, eventually};
use crate::watch::save;

impl Server {
    /// With Openbox, which lasts as long as the second result.
    fn managed() -> Option<(Self, Process)> {
        let (server, home) = (Self::start()?, TempDir::new().unwrap());
        let mut openbox = Command::new("openbox");
        openbox
            .args(["--startup", "touch started"])
            .current_dir(&home);
        openbox
            .env("DISPLAY", &server.display)
            .env("HOME", home.path());
        let started = home.path().join("started");
        let openbox = openbox.stdout(Stdio::null()).stderr(Stdio::null());
        let manager = Process::new(openbox.spawn().unwrap(), home);
        eventually(|| {
            started
                .metadata()
                .map_err(|_| "Openbox does not start".into())
        });
        Some((server, manager))
    }

    fn xdotool(&self, line: &str) -> Result<String, String> {
        let printed = self.tool(&format!("xdotool {line}"))?;
        Ok(String::from_utf8_lossy(&printed).trim().into())
    }

    /// Waits for a window whose title starts so, and leaves the focus alone.
    fn find(&self, title: &str) -> Window<'_> {
        let id = eventually(|| self.xdotool(&format!("search --onlyvisible --name ^{title}")));
        Window { server: self, id }
    }
}

impl Window<'_> {
    #[track_caller]
    fn expect_focus(&self) {
        eventually(|| match self.server.xdotool("getactivewindow")? {
            id if id == self.id => Ok(()),
            id => Err(format!("{id} has the focus")),
        });
    }
}

#[test]
fn keys_are_held_by_position_until_the_focus_goes() {
    let Some((server, _manager)) = Server::managed() else {
        return;
    };
    server.tool("setxkbmap fr").unwrap();
    let run = server.mp64(&["-e", SPY, "-e", "160 100 card spy"]);
    let mut game = run.spawn().next().unwrap();
    let window = server.find("mp64");
    window.expect_focus();
    window.expect(&enlarged(&card(160, 100), 2, (0, 0)));
    game.expect("go ");
    let mut does = |action: &str, seen| {
        server.xdotool(action).unwrap();
        game.expect(seen);
    };
    does("keydown z", "+26 ");
    does("keydown Up", "+82 ");
    does("keyup Up", "-82 ");
    does("key space", "+44 -44 ");
    does(
        &format!("mousemove --window {} 101 61 click 3", window.id),
        "50 30 2 ",
    );
    does("click 4", "wheel 1 ");
    let _other = server.mp64(&["b.f"]).file("b.f", "").spawn().next();
    game.expect("-26 ");
}

#[test]
fn the_prompt_keeps_the_focus_and_the_window_says_where_to_type() {
    let Some((server, _manager)) = Server::managed() else {
        return;
    };
    let _other = server.mp64(&["b.f"]).file("b.f", "").spawn().next();
    let other = server.find("mp64.b");
    other.expect_focus();
    let mut repl = server.mp64(&["-i"]).in_terminal(24).next().unwrap();
    repl.enter("8 8 card");
    repl.await_editor();
    let window = server.find("mp64.-.8x8");
    window.expect(&enlarged(&card(8, 8), 2, (0, 0)));
    assert_eq!(server.xdotool("getactivewindow"), Ok(other.id));

    server
        .xdotool(&format!("windowactivate --sync {}", window.id))
        .unwrap();
    window.press("a");
    window.expect_title("mp64 - 8x8, 30 fps - type in the terminal, where the prompt waits");
    window.press("alt+q");
    assert!(repl.finish().success());
}

#[test]
fn a_game_is_shown_at_its_own_rate_and_full_screen_and_says_when_it_has_ended() {
    let Some((server, _manager)) = Server::managed() else {
        return;
    };
    let game = "REQUIRE gamekit.f  160 100 0 GFX-INIT GFX-DOUBLE-BUFFER
        : t BEGIN GFX-FLIP GFX-KEY GFX-QUIT? UNTIL ; t  160 100 card";
    for (flags, rate) in [(&[][..], "every flip"), (&["--display-fps=30"], "30 fps")] {
        let process = server.mp64(&[flags, &["-e", game]].concat()).spawn().next();
        let window = server.find("mp64");
        window.expect_focus();
        window.expect_title(&format!("mp64 - 160x100, {rate}"));
        window.press("Escape");
        window.expect_title(&format!("mp64 - 160x100, {rate} - {ENDED}"));
        window.press("F11");
        window.expect(&enlarged(&card(160, 100), 8, (0, 112)));
        window.press("alt+Return");
        window.expect(&enlarged(&card(160, 100), 2, (0, 0)));
        window.resize(500, 310);
        window.expect(&enlarged(&card(160, 100), 3, (10, 5)));
        window.press("alt+0");
        window.expect(&enlarged(&card(160, 100), 3, (0, 0)));
        window.press("Escape");
        process.unwrap().finish(b"").prints("");
        eventually(|| {
            server
                .xdotool("search --name ^mp64")
                .err()
                .ok_or("it stays".into())
        });
    }
}

#[test]
fn a_watched_program_keeps_its_window_through_an_error() {
    let Some(server) = Server::start() else {
        return;
    };
    let folder = TempDir::new().unwrap();
    save(folder.path(), "a.f", "120 90 card");
    let file = folder.path().join("a.f");
    let run = server.mp64(&["--watch", file.to_str().unwrap()]);
    let (process, window) = (run.spawn().next().unwrap(), server.window());
    let first = enlarged(&card(120, 90), 2, (0, 0));
    window.expect(&first);
    save(folder.path(), "a.f", "oops");
    let error = format!("{}:1:1: error: undefined word: oops", file.display());
    window.expect_title(&format!("mp64 a.f - 120x90, 30 fps - {error}"));
    window.expect(&first);
    save(folder.path(), "a.f", "100 50 card");
    window.expect(&enlarged(&card(100, 50), 2, (0, 0)));
    window.press("Escape");
    process.finish(b"").ends(0, &error);
}

#[test]
fn an_exported_game_opens_its_window_and_closes_it_at_the_end() {
    let Some((server, _manager)) = Server::managed() else {
        return;
    };
    let game = "REQUIRE gamekit.f  160 100 0 GFX-INIT
        : t BEGIN GFX-SYNC GFX-KEY GFX-QUIT? UNTIL ; t .( over)";
    let made = crate::support::mp64(&["export", "-e", game, "-o", "Cave.img"]).run_once();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mp64"));
    command.arg(made.path("Cave.img")).arg("--mute").env_clear();
    command.env("DISPLAY", &server.display).stdin(Stdio::null());
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    let game = Process::new(child, TempDir::new().unwrap());
    let window = server.find("Cave.-.160x100");
    window.expect_focus();
    window.press("q");
    game.finish(b"").prints("over");
}
