//! The command on a pseudo-terminal, seen through a terminal emulator.

use std::io::{Read, Write};
use std::process::{self, ExitStatus};
use std::sync::{Arc, Mutex};
use std::thread;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};
use rustix::termios::tcgetattr;
use tempfile::TempDir;

use super::{Process, Run, eventually};

/// A variable of the command's environment, with what the terminal says when it is asked what it is.
pub const ANSWERS: &str = "TEST_TERMINAL_ANSWERS";
const QUESTION: &[u8] = b"\x1b[c";

pub struct Terminal {
    pub process: Process,
    pty: Arc<Pty>,
    emulator: Arc<Mutex<vt100::Parser>>,
    received: Arc<Mutex<Vec<u8>>>,
    reader: thread::JoinHandle<()>,
    /// The terminal's settings before the command ran.
    found: String,
}

impl Run {
    /// Starts the command under one engine after the other, on a terminal of 80 columns.
    pub fn in_terminal(&self, rows: u16) -> impl Iterator<Item = Terminal> {
        on_terminals(self.commands(), rows)
    }

    /// Starts it without `--engine`, as a subcommand must.
    #[cfg_attr(portable, expect(dead_code))]
    pub fn tool_in_terminal(&self, rows: u16) -> Terminal {
        let mut terminals = on_terminals([self.prepare(None)].into_iter(), rows);
        terminals.next().unwrap()
    }

    /// Starts the Windows build in its place, which `.ci/windows` names.
    pub fn in_wine_console(&self) -> Terminal {
        let (native, folder) = self.prepare(None);
        let given = |name| std::env::var_os(name).expect(name);
        let mut wine = process::Command::new(given("WINELOADER"));
        wine.arg(given("MP64_WINDOWS_COMMAND"));
        wine.args(native.get_args()).envs(std::env::vars_os());
        on_terminals([(wine, folder)].into_iter(), 24)
            .next()
            .unwrap()
    }

    /// As [`in_terminal`](Self::in_terminal), with the output piped to a shell command.
    pub fn piped_in_terminal(&self, rows: u16, filter: &str) -> impl Iterator<Item = Terminal> {
        let pipelines = self.commands().map(move |(command, folder)| {
            let mut shell = process::Command::new("/bin/sh");
            shell.args(["-c", &format!(r#""$@" | {filter}"#), "sh"]);
            shell.arg(command.get_program()).args(command.get_args());
            shell.envs(
                command
                    .get_envs()
                    .filter_map(|(name, it)| Some((name, it?))),
            );
            (shell, folder)
        });
        on_terminals(pipelines, rows)
    }
}

fn on_terminals(
    commands: impl Iterator<Item = (process::Command, TempDir)>,
    rows: u16,
) -> impl Iterator<Item = Terminal> {
    commands.map(move |(command, folder)| {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(rows, 80)).unwrap();
        let found = settings(&pty);
        let answers = command
            .get_envs()
            .find(|it| it.0 == ANSWERS)
            .and_then(|it| it.1);
        let answers = answers.map_or(b"\x1b[?62c".to_vec(), |it| it.as_encoded_bytes().into());
        let variables = command
            .get_envs()
            .filter_map(|(name, it)| Some((name, it?)));
        let command = (Command::new(command.get_program()).args(command.get_args()))
            .env_clear()
            .envs(variables)
            .current_dir(&folder);
        let process = Process::new(command.spawn(pts).unwrap(), folder);
        let pty = Arc::new(pty);
        let emulator = Arc::new(Mutex::new(vt100::Parser::new(rows, 80, 0)));
        let (source, sink) = (pty.clone(), emulator.clone());
        let received = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&received);
        let reader = thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = (&*source).read(&mut bytes) {
                sink.lock().unwrap().process(&bytes[..count]);
                let mut log = log.lock().unwrap();
                for &byte in &bytes[..count] {
                    log.push(byte);
                    if log.ends_with(QUESTION) {
                        _ = (&*source).write_all(&answers);
                    }
                }
            }
        });
        Terminal {
            process,
            pty,
            emulator,
            received,
            reader,
            found,
        }
    })
}

impl Terminal {
    pub fn press(&self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for a prompt, types a line, and waits until it has been taken.
    #[track_caller]
    pub fn enter(&self, line: &str) {
        self.await_editor();
        let row = self.screen().cursor_position().0;
        self.press(&format!("{line}\r"));
        self.await_screen("the line to be taken", |it| it.cursor_position().0 != row);
    }

    /// Waits until the line editor has shown its prompt.
    #[track_caller]
    pub fn await_editor(&self) {
        self.await_screen("a prompt", |it| {
            it.bracketed_paste() && it.cursor_position().1 > 0
        });
    }

    pub fn resize(&self, columns: u16, rows: u16) {
        (self.emulator.lock().unwrap().screen_mut()).set_size(rows, columns);
        self.pty.resize(Size::new(rows, columns)).unwrap();
    }

    /// Changes the screen behind the command's back.
    pub fn scribble(&self, codes: &str) {
        self.emulator.lock().unwrap().process(codes.as_bytes());
    }

    /// All that the command has sent.
    pub fn codes(&self) -> String {
        String::from_utf8_lossy(&self.received.lock().unwrap()).into_owned()
    }

    pub fn screen(&self) -> vt100::Screen {
        self.emulator.lock().unwrap().screen().clone()
    }

    /// The text on the screen, without blanks at the end.
    pub fn text(&self) -> String {
        self.screen().contents().trim_end().to_owned()
    }

    /// Waits until the text on the screen ends with this.
    #[track_caller]
    pub fn expect(&self, ending: &str) {
        self.await_screen(ending, |screen| {
            screen.contents().trim_end().ends_with(ending)
        });
    }

    #[track_caller]
    pub fn await_screen(&self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) {
        let complaint = || format!("waited for {what:?} on this screen:\n{}", self.text());
        eventually(|| holds(&self.screen()).then_some(()).ok_or_else(complaint));
    }

    /// Waits for the end of the command, which must leave the terminal as it found it.
    #[track_caller]
    pub fn finish(&mut self) -> ExitStatus {
        let status = self.process.wait();
        eventually(|| (self.reader.is_finished().then_some(())).ok_or("output goes on".into()));
        assert_eq!(settings(&self.pty), self.found);
        assert!(!self.screen().bracketed_paste());
        status
    }
}

fn settings(pty: &Pty) -> String {
    format!("{:?}", tcgetattr(pty).unwrap())
}
