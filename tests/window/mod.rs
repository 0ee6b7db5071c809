//! The real window, on an X server of the test's own.

#[cfg(not(portable))]
mod games;
mod travel;

use std::io::{BufRead, BufReader};
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::pictures::{CARD, card};
use crate::support::{Picture, Run, eventually, mp64, skip};

const ENDED: &str = "the program has ended; Escape closes";

pub struct Server {
    process: Child,
    display: String,
}

impl Server {
    /// False, after saying so, if a tool is missing.
    pub fn is_available() -> bool {
        let runs = |tool| Command::new(tool).arg("-help").output().is_ok();
        let missing = ["Xvfb", "xdotool", "import", "setxkbmap", "openbox"]
            .into_iter()
            .find(|it| !runs(*it));
        missing
            .inspect(|it| skip(&format!("there is no {it}; tests/run installs it")))
            .is_none()
    }

    /// Starts one, and has `command` use it.
    pub fn for_run(command: &mut Command) -> Self {
        let server = Self::start().unwrap();
        command.env("DISPLAY", &server.display);
        server
    }

    fn start() -> Option<Self> {
        Self::is_available().then_some(())?;
        let mut command = Command::new("Xvfb");
        command.args("-displayfd 1 -nolisten tcp -noreset -screen 0 1280x1024x24".split(' '));
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let number = BufReader::new(process.stdout.take().unwrap())
            .lines()
            .next();
        let display = format!(":{}", number.expect("Xvfb did not start").unwrap());
        Some(Self { process, display })
    }

    fn mp64(&self, arguments: &[&str]) -> Run {
        let run = mp64(&[&["--display", "-e", CARD], arguments].concat());
        run.env("DISPLAY", &self.display)
    }

    /// What a tool prints, or why it failed.
    fn tool(&self, line: &str) -> Result<Vec<u8>, String> {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap());
        let output = command
            .args(words)
            .env("DISPLAY", &self.display)
            .output()
            .unwrap();
        let complaint = format!("{line}: {}", String::from_utf8_lossy(&output.stderr));
        output
            .status
            .success()
            .then_some(output.stdout)
            .ok_or(complaint)
    }

    /// Waits for the window, and gives it the keyboard.
    fn window(&self) -> Window<'_> {
        let id = eventually(|| self.tool("xdotool search --onlyvisible --name ^mp64"));
        let id = String::from_utf8(id).unwrap().trim().to_owned();
        self.tool(&format!("xdotool windowfocus --sync {id}"))
            .unwrap();
        Window { server: self, id }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Killed outright, it would leave its socket behind.
        _ = kill_process(Pid::from_child(&self.process), Signal::TERM);
        _ = self.process.wait();
    }
}

/// The ways to lose a window.
#[derive(Debug, Clone, Copy)]
pub enum Loss {
    Closed,
    Destroyed,
    ServerGone,
}

impl Loss {
    pub fn befall(self, server: &mut Option<Server>) {
        let window = server.as_ref().unwrap().window();
        match self {
            Self::Closed => window.press("alt+Escape"),
            Self::Destroyed => {
                let line = format!("xdotool windowclose {}", window.id);
                window.server.tool(&line).unwrap();
            }
            Self::ServerGone => *server = None,
        }
    }
}

struct Window<'a> {
    server: &'a Server,
    id: String,
}

impl Window<'_> {
    fn press(&self, keys: &str) {
        self.server.tool(&format!("xdotool key {keys}")).unwrap();
    }

    fn resize(&self, width: u32, height: u32) {
        let line = format!("xdotool windowsize {} {width} {height}", self.id);
        self.server.tool(&line).unwrap();
    }

    #[track_caller]
    fn expect_title(&self, wanted: &str) {
        eventually(|| {
            let title = self
                .server
                .tool(&format!("xdotool getwindowname {}", self.id))?;
            let title = String::from_utf8_lossy(&title);
            (title.trim() == wanted)
                .then_some(())
                .ok_or(format!("the title is {title}"))
        });
    }

    #[track_caller]
    fn expect(&self, wanted: &Picture) {
        eventually(|| {
            let capture = format!("import -silent -window {} -depth 8 ppm:-", self.id);
            let shown = Picture::decode(&self.server.tool(&capture)?);
            (shown == *wanted)
                .then_some(())
                .ok_or(format!("{shown:?} is not {wanted:?}"))
        });
    }
}

/// `picture` enlarged, with black borders of this width and height.
fn enlarged(picture: &Picture, scale: u32, (left, top): (u32, u32)) -> Picture {
    let (width, height) = (picture.width * scale, picture.height * scale);
    Picture::drawn(width + 2 * left, height + 2 * top, |x, y| {
        match (x.wrapping_sub(left), y.wrapping_sub(top)) {
            (x, y) if x < width && y < height => picture.pixel(x / scale, y / scale),
            _ => [0; 3],
        }
    })
}

/// Clock ticks of CPU time that a process has used, at 100 a second.
fn cpu_time(child: &Child) -> u32 {
    let status = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    let times = status.split(' ').skip(13).take(2);
    times.map(|it| it.parse::<u32>().unwrap()).sum()
}

#[test]
fn the_window_shows_the_frame_and_follows_the_repl() {
    let Some(server) = Server::start() else {
        return;
    };
    for mut repl in server.mp64(&["-i"]).in_terminal(24) {
        let window = server.window();
        repl.enter("320 240 card");
        window.expect(&enlarged(&card(320, 240), 2, (0, 0)));
        repl.enter("200 100 card");
        window.expect(&enlarged(&card(200, 100), 2, (0, 0)));
        // As a drag does, while the window is still drawing for the size before.
        (0..40).for_each(|step| window.resize(150 + 9 * step, 310));
        window.resize(700, 310);
        window.expect(&enlarged(&card(200, 100), 3, (50, 5)));

        let before = cpu_time(&repl.process.child);
        std::thread::sleep(std::time::Duration::from_secs(1));
        assert!(
            cpu_time(&repl.process.child) - before <= 2,
            "it does not idle"
        );

        window.press("alt+Escape");
        assert!(repl.finish().success());
    }
}

#[test]
fn host_keys_work_in_the_window_that_a_script_leaves() {
    let Some(server) = Server::start() else {
        return;
    };
    let run = server.mp64(&["a.f"]).file("a.f", "120 90 card");
    for process in run.spawn() {
        let (window, picture) = (server.window(), card(120, 90));
        let shows = |scale| window.expect(&enlarged(&picture, scale, (0, 0)));
        shows(2);
        for (key, scale) in [("Prior", 4), ("Home", 5), ("End", 4), ("Next", 2)] {
            window.press(&format!("alt+{key}"));
            shows(scale);
        }
        window.resize(1, 1);
        window.resize(400, 280);
        window.expect(&enlarged(&picture, 3, (20, 5)));
        window.press("alt+Tab alt+Up");
        shows(3);
        window.expect_title(&format!("mp64 a.f - 120x90, 20 fps - {ENDED}"));
        window.press("alt+r F12");
        shows(2);
        window.expect_title(&format!(
            "mp64 a.f - 120x90, 30 fps - {ENDED} - saved mp64-1.png"
        ));
        window.press("alt+Escape");
        let ran = process.finish(b"").prints("");
        assert_eq!(Picture::open(ran.path("mp64-1.png")), picture);
    }
}

#[test]
fn keys_reach_the_guest_as_a_terminal_sends_them() {
    let Some(server) = Server::start() else {
        return;
    };
    // On this layout @ [ ] need AltGr.
    server.tool("setxkbmap de").unwrap();
    let run = server.mp64(&["-e", ": t BEGIN KEY EMIT AGAIN ; t"]);
    for mut process in run.spawn() {
        process.child.stdin = None;
        let window = server.window();
        window.press("a B at bracketleft bracketright adiaeresis Return Up ctrl+a Escape");
        process.expect("aB@[]ä\r\x1b[A\x01\x1b");
        window.press("ctrl+c");
        process.finish(b"").ends(130, "interrupt");
    }
    // Keys go by their codes here. These are /, 2, Backspace, X and the period; then A, Ctrl and C.
    let mut process = run.spawn().next().unwrap();
    let window = server.window();
    server.tool("setxkbmap us").unwrap();
    window.press("ctrl+61 ctrl+11 alt+22 ctrl+22 ctrl+alt+53 alt+60");
    process.expect("\x1f\0\x1b\x7f\x08\x1b\x18\x1b.");
    server.tool("setxkbmap ru").unwrap();
    window.press("38 37+38");
    process.expect("ф\x01");
    window.press("37+54");
    process.finish(b"").ends(130, "interrupt");
}

#[test]
fn a_window_that_is_destroyed_ends_the_run_in_good_order() {
    let Some(server) = Server::start() else {
        return;
    };
    for code in [
        "8 8 card",
        "8 8 card : t BEGIN 1 $FFD00000 +! 1 MS AGAIN ; t",
    ] {
        // The title changes just before the first draw, so some of these meet it half done.
        let run = server.mp64(&["-i", "-e", code]);
        for mut repl in (0..3).flat_map(|_| run.in_terminal(24)) {
            let window = server.window();
            window.expect_title("mp64 - 8x8, 30 fps");
            server
                .tool(&format!("xdotool windowclose {}", window.id))
                .unwrap();
            assert!(repl.finish().success(), "{}", repl.text());
        }
    }
}

#[test]
fn the_terminal_is_restored_when_the_display_server_goes_away() {
    let Some(server) = Server::start() else {
        return;
    };
    let repls: Vec<_> = server.mp64(&["-i"]).in_terminal(24).collect();
    repls.iter().for_each(|repl| repl.await_editor());
    drop(server);
    for mut repl in repls {
        assert!(repl.finish().code().is_some());
    }
}

#[test]
fn the_end_of_a_wayland_compositor_gets_one_line() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut weston = Command::new("weston");
    weston.args([
        "--backend=headless-backend.so",
        "--socket=test",
        "--no-config",
    ]);
    weston.arg("--shell=kiosk-shell.so").stderr(Stdio::null());
    let Ok(weston) = weston.env("XDG_RUNTIME_DIR", folder.path()).spawn() else {
        return skip("there is no weston; tests/run installs it");
    };
    let socket = folder.path().join("test");
    let weston = crate::support::Process::new(weston, folder);
    eventually(|| UnixStream::connect(&socket).map_err(|it| it.to_string()));
    let run = mp64(&["--display", "-e", CARD, "-e", "8 8 card 1 ."]);
    let run = run.env("WAYLAND_DISPLAY", socket.to_str().unwrap());
    let mut process = run.spawn().next().unwrap();
    process.expect("1 ");
    drop(weston);
    let ran = process.finish(b"").ends(0, "the display server is gone");
    assert_eq!(ran.stderr.lines().count(), 1, "{}", ran.stderr);
}
