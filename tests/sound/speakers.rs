//! The speakers, against a PulseAudio server of the test's own whose only sink plays nothing.
//! A loaded host may leave gaps, so timing is left to the queue's own tests.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::*;
use crate::support::{Process, Terminal, eventually, mp64, skip};

struct Server {
    process: Process,
    folder: PathBuf,
}

impl Server {
    fn start() -> Option<Self> {
        let folder = TempDir::new().unwrap();
        let path = folder.path().to_owned();
        let socket = path.join("socket");
        let protocol = format!(
            "module-native-protocol-unix auth-anonymous=1 socket={}",
            socket.display()
        );
        let started = Command::new("pulseaudio")
            .args([
                "-n",
                "--daemonize=no",
                "--exit-idle-time=-1",
                "--use-pid-file=no",
            ])
            .args([
                "-L",
                "module-null-sink rate=48000 norewinds=1",
                "-L",
                &protocol,
            ])
            .env_clear()
            .envs([("HOME", &path), ("XDG_RUNTIME_DIR", &path)])
            .stderr(Stdio::null())
            .spawn();
        let child = started
            .inspect_err(|_| skip("pulseaudio is not installed"))
            .ok()?;
        let process = Process::new(child, folder);
        eventually(|| {
            socket
                .exists()
                .then_some(())
                .ok_or("the server does not start".into())
        });
        Some(Self {
            process,
            folder: path,
        })
    }

    fn address(&self) -> String {
        format!("unix:{}/socket", self.folder.display())
    }

    fn record(&self) -> Process {
        let recorder = Command::new("parec")
            .args([
                "--server",
                &self.address(),
                "--device=null.monitor",
                "--rate=48000",
            ])
            .args(["--format=s16le", "--latency-msec=10"])
            .env_clear()
            .env("HOME", &self.folder)
            .stderr(Stdio::null())
            .stdout(File::create(self.folder.join("heard")).unwrap())
            .spawn();
        Process::new(recorder.unwrap(), TempDir::new().unwrap())
    }

    /// Waits for 10 ms of this frequency on the left, with silence on the right.
    fn expect(&self, hertz: f64) {
        eventually(|| {
            let bytes = fs::read(self.folder.join("heard")).unwrap();
            let levels =
                Vec::from_iter(bytes.as_chunks().0.iter().map(|&it| i16::from_le_bytes(it)));
            let is_it = |part: &[Sample]| peak(part, 1) == 0.0 && strength(part, hertz) > 5500.0;
            let found = levels.as_chunks().0.chunks_exact(10 * MS).any(is_it);
            found
                .then_some(())
                .ok_or(format!("{hertz} Hz is not heard"))
        });
    }
}

fn prompt(address: &str, flags: &[&str]) -> Terminal {
    let start = [
        "--display=terminal",
        "-i",
        "-e",
        "REQUIRE sound.f -100 0 VOICE-PAN",
    ];
    let run = mp64(&[&start, flags].concat()).env("PULSE_SERVER", address);
    run.in_terminal(60).next().unwrap()
}

fn await_text(terminal: &Terminal, text: &str) {
    terminal.await_screen(text, |screen| screen.contents().contains(text));
}

#[test]
fn a_tone_is_heard_while_the_prompt_waits_and_a_lost_server_costs_one_warning() {
    let Some(mut server) = Server::start() else {
        return;
    };
    let _recorder = server.record();
    let terminal = prompt(&server.address(), &[]);
    for hertz in [500, 1200] {
        terminal.enter(&format!("{hertz} 60000 0 TONE"));
        server.expect(hertz.into());
    }
    server.process.child.kill().unwrap();
    await_text(&terminal, "cannot play sound");
    terminal.press("6 7 * .\r");
    await_text(&terminal, "42");
}

#[test]
fn a_missing_server_is_named_unless_the_run_is_muted() {
    let code = ["-e", "440 50 0 TONE 100 MS 6 7 * ."];
    let aloud = prompt("unix:/nonexistent", &code);
    await_text(&aloud, "no PulseAudio or PipeWire server");
    let muted = prompt("unix:/nonexistent", &[&code[..], &["--mute"]].concat());
    await_text(&muted, "42");
    assert!(!muted.text().contains("sound"));
}
