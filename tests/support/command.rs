//! Running the `mp64` command.

use std::ffi::OsString;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;

use mp64::Engine;
use tempfile::TempDir;

use super::{agreed, eventually};

/// The variables that lead to a user's folders, on Unix and on Windows.
pub const HOMES: [&str; 3] = ["HOME", "APPDATA", "LOCALAPPDATA"];

/// The command with these arguments.
pub fn mp64(arguments: &[&str]) -> Run {
    Run {
        arguments: arguments.iter().map(OsString::from).collect(),
        ..Run::default()
    }
}

#[derive(Default)]
#[must_use]
pub struct Run {
    arguments: Vec<OsString>,
    variables: Vec<(String, String)>,
    files: Vec<(PathBuf, Vec<u8>)>,
    input: Vec<u8>,
}

impl Run {
    /// Puts a file in the folder that the command runs in.
    pub fn file(mut self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.files.push((path.into(), content.as_ref().into()));
        self
    }

    pub fn stdin(mut self, input: impl AsRef<[u8]>) -> Self {
        self.input = input.as_ref().into();
        self
    }

    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    /// Gives it a user whose folders outlast the run.
    pub fn home(self, folder: &Path) -> Self {
        (HOMES.iter()).fold(self, |run, name| run.env(name, folder.to_str().unwrap()))
    }

    /// Runs under each engine, which must all print the same and give the same status.
    #[track_caller]
    pub fn run(&self) -> Ran {
        let runs: Vec<_> = self.spawn().map(|it| it.finish(&self.input)).collect();
        agreed(
            runs.iter()
                .map(|ran| (ran.status, &ran.stdout, &ran.stderr)),
        );
        runs.into_iter().next().unwrap()
    }

    /// Runs without `--engine`, as a subcommand must.
    pub fn run_once(&self) -> Ran {
        Process::start(self.prepare(None)).finish(&self.input)
    }

    /// Starts the command under one engine after the other, with pipes.
    pub fn spawn(&self) -> impl Iterator<Item = Process> {
        self.commands().map(Process::start)
    }

    /// The command for each engine, and the fresh folder that it runs in.
    pub fn commands(&self) -> impl Iterator<Item = (Command, TempDir)> {
        (Engine::available().iter().copied()).map(|engine| self.prepare(Some(engine)))
    }

    pub(super) fn prepare(&self, engine: Option<Engine>) -> (Command, TempDir) {
        #[cfg(unix)]
        pass_on_no_ignored_signal();
        let folder = TempDir::new().unwrap();
        for (path, content) in &self.files {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_mp64"));
        command.args(engine.map(|engine| match engine {
            Engine::Jit => "--engine=jit",
            _ => "--engine=interp",
        }));
        command.args(&self.arguments).current_dir(&folder);
        // Nothing of the person who runs the tests may reach the command, or be reached by it.
        command.env_clear().env("TERM", "xterm");
        command.envs(HOMES.map(|name| (name, folder.path())));
        command.envs(self.variables.iter().cloned());
        (command, folder)
    }
}

/// The tests may run under `nohup` or in the background, and the command would then ignore these
/// too. A handler that does nothing serves as well here, and is not inherited.
#[cfg(unix)]
#[allow(unsafe_code)]
fn pass_on_no_ignored_signal() {
    use nix::sys::signal::{SigHandler, Signal, signal};
    extern "C" fn nothing(_: i32) {}
    static DONE: std::sync::Once = std::sync::Once::new();
    DONE.call_once(|| {
        for kind in [Signal::SIGINT, Signal::SIGQUIT, Signal::SIGHUP] {
            // SAFETY: the handler does nothing, and what it replaces is valid to put back.
            unsafe {
                let before = signal(kind, SigHandler::Handler(nothing)).unwrap();
                if !matches!(before, SigHandler::SigIgn) {
                    signal(kind, before).unwrap();
                }
            }
        }
    });
}

/// A running command, which is killed if the test ends first.
pub struct Process {
    pub child: Child,
    folder: Option<TempDir>,
}

impl Process {
    pub fn new(child: Child, folder: TempDir) -> Self {
        let folder = Some(folder);
        Self { child, folder }
    }

    fn start((mut command, folder): (Command, TempDir)) -> Self {
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        Self::new(command.spawn().unwrap(), folder)
    }

    /// Reads as many bytes of output as `text` has, which must be `text`.
    #[track_caller]
    pub fn expect(&mut self, text: &str) {
        let (mut stdout, mut bytes) = (self.child.stdout.take().unwrap(), vec![0; text.len()]);
        let reader = thread::spawn(|| (stdout.read_exact(&mut bytes), bytes, stdout));
        eventually(|| (reader.is_finished().then_some(())).ok_or(format!("no {text:?} came")));
        let (_, bytes, stdout) = reader.join().unwrap();
        assert_eq!(String::from_utf8_lossy(&bytes), text);
        self.child.stdout = Some(stdout);
    }

    #[cfg(unix)]
    pub fn signal(&self, signal: rustix::process::Signal) {
        let id = rustix::process::Pid::from_child(&self.child);
        rustix::process::kill_process(id, signal).unwrap();
    }

    #[track_caller]
    pub fn wait(&mut self) -> ExitStatus {
        eventually(|| (self.child.try_wait().unwrap()).ok_or("the command does not end".into()))
    }

    /// Sends `input`, ends it, and collects what is left of the output.
    #[track_caller]
    pub fn finish(mut self, input: &[u8]) -> Ran {
        let (stdin, input) = (self.child.stdin.take(), input.to_vec());
        // A command need not read all of its input.
        thread::spawn(move || stdin.map(|mut stdin| stdin.write_all(&input)));
        let (stdout, stderr) = (
            drain(self.child.stdout.take()),
            drain(self.child.stderr.take()),
        );
        Ran {
            status: self.wait().code(),
            stdout: stdout.join().unwrap(),
            stderr: stderr.join().unwrap(),
            folder: self.folder.take().unwrap(),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn drain(pipe: Option<impl Read + Send + 'static>) -> thread::JoinHandle<String> {
    thread::spawn(|| {
        let mut bytes = Vec::new();
        pipe.map(|mut pipe| pipe.read_to_end(&mut bytes).unwrap());
        String::from_utf8_lossy(&bytes).into_owned()
    })
}

/// A command that has ended.
#[derive(Debug)]
pub struct Ran {
    /// None if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    folder: TempDir,
}

impl Ran {
    /// A file in the folder that it ran in.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// It succeeded, printed exactly this, and had no complaint.
    #[track_caller]
    pub fn prints(self, stdout: &str) -> Self {
        let outcome = (self.status, self.stdout.as_str(), self.stderr.as_str());
        assert_eq!(outcome, (Some(0), stdout, ""));
        self
    }

    /// It ended with this status, and standard error holds `complaint`.
    #[track_caller]
    pub fn ends(self, status: i32, complaint: &str) -> Self {
        let as_expected = self.status == Some(status) && self.stderr.contains(complaint);
        assert!(
            as_expected,
            "expected {status} and {complaint:?}: {self:#?}"
        );
        self
    }
}
