//! Every way that a run can end, against everything that it can have open.

use std::fs;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::thread;

use mp64::Engine;
use mp64_fs::Image;
use nix::libc::*;
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use crate::pictures::{CARD, card, play};
use crate::support::{Picture, Process, eventually, mp64};

/// Leaves a file, a block and a picture unsaved, and defines ways to keep busy.
const OPEN_THINGS: &str = r#"
    : stubborn  BEGIN [: ." spinning" BEGIN AGAIN ;] CATCH DROP ." caught" AGAIN ;
    : flood  BEGIN 9999 SPACES AGAIN ;
    : moan  BEGIN S" ........................................" STDERR WRITE-LINE DROP AGAIN ;
    : traced  BEGIN AGAIN ;
    S" file" W/O CREATE-FILE THROW  S" kept" ROT WRITE-FILE THROW
    'x' 1 BLOCK C! UPDATE  8 8 card  .( ready)"#;

/// What is done to a run once it is ready.
#[derive(Debug, Clone, Copy)]
enum Act {
    Type(&'static str),
    Expect(&'static str),
    EndInput,
    Send(c_int),
    Close(Stream),
    AwaitFull(Stream),
    #[cfg(all(target_os = "linux", feature = "window"))]
    Window(crate::window::Loss),
}

#[derive(Debug, Clone, Copy)]
enum Stream {
    Output,
    Errors,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum End {
    Status(i32),
    Killed(c_int),
}

/// Options and variables, the program's last line, what happens to it, and how it ends.
#[derive(Debug)]
struct Ending(&'static str, &'static str, Vec<Act>, End);

#[rustfmt::skip]
fn endings() -> Vec<Ending> {
    use {Act::*, End::*, Stream::*};
    let mut table = vec![
        Ending("", "BYE", vec![], Status(0)),
        Ending("", "7 (BYE)", vec![], Status(7)),
        Ending("", "nosuch", vec![], Status(1)),
        Ending("", ": t RECURSE RECURSE ; t", vec![], Status(1)),
        Ending("", "", vec![EndInput], Status(0)),
        Ending("", "KEY", vec![EndInput], Status(1)),
        Ending("-i", "", vec![EndInput], Status(0)),
        Ending("-i", ": unfinished", vec![EndInput], Status(0)),

        Ending("--max-cycles=5000000", "stubborn", vec![], Status(124)),
        Ending("--timeout", "stubborn", vec![], Status(124)),
        Ending("--timeout", "", vec![], Status(124)),
        Ending("--timeout", "flood", vec![], Status(124)),

        Ending("", "flood", vec![Close(Output)], Status(0)),
        Ending("-i", "", vec![Expect("ready ok"), Close(Output), Type("flood")], Status(0)),
        Ending("--trace=traced", "", vec![Close(Errors), Type("traced")], Status(0)),

        Ending("", "", vec![Send(SIGINT)], Status(130)),
        Ending("", "stubborn", vec![Expect("spinning"), Send(SIGINT), Expect("caught"), Send(SIGINT)], Status(130)),
        Ending("-i", "", vec![Send(SIGHUP)], Killed(SIGHUP)),
        Ending("--clock=real", "99999 MS", vec![Send(SIGTERM)], Killed(SIGTERM)),
        Ending("", "flood", vec![AwaitFull(Output), Send(SIGTERM)], Killed(SIGTERM)),
        Ending("", "moan", vec![AwaitFull(Errors), Send(SIGTERM)], Killed(SIGTERM)),
        Ending("--trace=traced", "", vec![Type("traced"), AwaitFull(Errors), Send(SIGHUP)], Killed(SIGHUP)),
    ];

    let mut signals = vec![
        SIGHUP, SIGQUIT, SIGABRT, SIGUSR1, SIGUSR2, SIGALRM, SIGTERM, SIGXCPU, SIGXFSZ, SIGVTALRM, SIGPROF,
    ];
    #[cfg(target_os = "linux")]
    signals.extend([SIGIO, SIGPWR, SIGSTKFLT, SIGRTMIN(), SIGRTMAX()]);
    table.extend(signals.into_iter().map(|it| Ending("", "stubborn", vec![Send(it)], Killed(it))));

    if cfg!(debug_assertions) {
        for place in ["MP64_TEST_PANIC=session", "MP64_TEST_PANIC=signals"] {
            table.push(Ending(place, "stubborn", vec![Send(SIGWINCH)], Status(101)));
        }
    } else {
        crate::support::skip("only a debug build can be made to panic");
    }

    #[cfg(all(target_os = "linux", feature = "window"))]
    if crate::window::Server::is_available() {
        use crate::window::Loss::*;
        table.extend([
            Ending("--display", "", vec![Window(Closed)], Status(0)),
            Ending("--display", "", vec![Window(Destroyed)], Status(0)),
            Ending("--display", "", vec![Window(ServerGone)], Status(0)),
        ]);
    }
    table
}

#[test]
fn nothing_that_is_open_is_lost_however_the_run_ends() {
    let endings = endings();
    thread::scope(|scope| {
        for (side, volume) in ["--dir=.", "--disk=disk.img"].into_iter().enumerate() {
            let endings = endings.iter().enumerate();
            scope.spawn(move || {
                for (row, ending) in endings {
                    let engine = (row + side) % Engine::available().len();
                    // A time limit must not strike before the run is ready, however slow the host.
                    let mut limits = (0..8).map(|doublings| 0.25 * f64::from(1 << doublings));
                    assert!(limits.any(|limit| ending.saves_all(volume, engine, limit)));
                }
            });
        }
    });
}

impl Ending {
    /// False if the time limit came too soon to tell.
    fn saves_all(&self, volume: &str, engine: usize, limit: f64) -> bool {
        let Ending(setting, last_line, acts, end) = self;
        let run = mp64(&[volume, "--screenshot=last.png", "--record=film.gif"]);
        let run = run.file("disk.img", Image::new(64).unwrap().into_bytes());
        let (mut command, folder) = run.commands().nth(engine).unwrap();
        match (*setting, setting.split_once('=')) {
            ("", _) => &mut command,
            ("--timeout", _) => command.arg(format!("--timeout={limit}")),
            (_, Some((name, value))) if !name.starts_with('-') => command.env(name, value),
            _ => command.arg(setting),
        };
        #[cfg(all(target_os = "linux", feature = "window"))]
        let mut server =
            (*setting == "--display").then(|| crate::window::Server::for_run(&mut command));

        let path = folder.path().to_owned();
        let mut streams = [Pipe::new(), Pipe::new()];
        let mut process = Process::new(spawn(command, &streams), folder);
        type_line(&mut process, &format!("{CARD} {OPEN_THINGS} {last_line}"));
        for &act in acts {
            streams[0].expect("ready");
            match act {
                Act::Type(line) => type_line(&mut process, line),
                Act::Expect(text) => streams[0].expect(text),
                Act::EndInput => process.child.stdin = None,
                Act::Send(signal) => send(&process, signal),
                Act::Close(stream) => streams[stream as usize].reader = None,
                Act::AwaitFull(stream) => streams[stream as usize].await_full(),
                #[cfg(all(target_os = "linux", feature = "window"))]
                Act::Window(loss) => loss.befall(&mut server),
            }
        }
        let ended = End::from(eventually(|| {
            (process.child.try_wait().unwrap()).ok_or(format!("{self:?} does not end"))
        }));
        if *setting == "--timeout" && !streams[0].seen().contains("ready") {
            return false;
        }

        let complaints = streams[1].seen().chars().take(2000).collect::<String>();
        let case = format!("{self:?} with {volume}: {complaints}");
        assert_eq!(ended, *end, "{case}");
        assert!(!complaints.contains("saved"), "{case}");
        let disk = Image::load(path.join("disk.img")).unwrap();
        assert_eq!(disk.check(), [], "{case}");
        let read = |name| disk.read(name).ok().or(fs::read(path.join(name)).ok());
        assert_eq!(read("file"), Some(b"kept".into()), "{case}");
        let block = read("blocks.fb").and_then(|it| it.get(1024).copied());
        assert_eq!(block, Some(b'x'), "{case}");
        let trailer = read("film.gif").and_then(|mut it| it.pop());
        assert!(
            trailer == Some(b';') && read("last.png").is_some(),
            "{case}"
        );
        assert_eq!(Picture::open(path.join("last.png")), card(8, 8), "{case}");
        let film = play(&path.join("film.gif"));
        assert_eq!(film.last().unwrap().0, card(8, 8), "{case}");
        true
    }
}

#[test]
fn a_recording_that_nobody_reads_costs_no_file() {
    let film = ": film  0 BEGIN DUP $FFD00000 L! 1+ 40 MS AGAIN ;  film";
    let code = format!("{CARD} {OPEN_THINGS} {film}");
    for (command, folder) in mp64(&["--dir=.", "--record=film.gif", "-e", &code]).commands() {
        let path = folder.path().to_owned();
        std::os::unix::fs::symlink("/dev/stderr", path.join("film.gif")).unwrap();
        let streams = [Pipe::new(), Pipe::new()];
        let mut process = Process::new(spawn(command, &streams), folder);
        streams[1].await_full();
        send(&process, SIGTERM);
        assert_eq!(End::from(process.wait()), End::Killed(SIGTERM));
        assert_eq!(fs::read(path.join("file")).unwrap(), b"kept");
    }
}

#[test]
fn a_signal_that_the_run_was_started_to_ignore_stays_ignored() {
    for (command, folder) in mp64(&["-e", ".( ready) KEY EMIT 200 MS", "--clock=real"]).commands() {
        let mut shell = Command::new("sh");
        shell.args(["-c", r#"trap "" INT HUP QUIT TERM USR1; exec "$@""#, "sh"]);
        shell.arg(command.get_program()).args(command.get_args());
        let mut streams = [Pipe::new(), Pipe::new()];
        let mut process = Process::new(spawn(shell, &streams), folder);
        streams[0].expect("ready");
        for signal in [SIGINT, SIGHUP, SIGQUIT, SIGTERM, SIGUSR1] {
            send(&process, signal);
        }
        type_line(&mut process, "x");
        assert_eq!(End::from(process.wait()), End::Status(0));
        assert_eq!(streams[0].seen(), "readyx");
    }
}

impl From<ExitStatus> for End {
    fn from(status: ExitStatus) -> Self {
        let killed = status.signal().map(End::Killed);
        killed.or(status.code().map(End::Status)).unwrap()
    }
}

fn spawn(mut command: Command, streams: &[Pipe; 2]) -> std::process::Child {
    let [output, errors] = [0, 1].map(|index| streams[index].writer.try_clone().unwrap());
    let command = command.stdin(Stdio::piped()).stdout(output).stderr(errors);
    command.spawn().unwrap()
}

fn type_line(process: &mut Process, line: &str) {
    let input = process.child.stdin.as_mut().unwrap();
    // A time limit may have ended the run already.
    _ = input.write_all(format!("{line}\n").as_bytes());
}

#[allow(unsafe_code, reason = "rustix and nix name no real-time signal")]
fn send(process: &Process, signal: c_int) {
    // SAFETY: it takes two numbers.
    assert_eq!(unsafe { kill(process.child.id() as pid_t, signal) }, 0);
}

/// A pipe that is read only on demand, and whose writing end tells when it is full.
struct Pipe {
    reader: Option<PipeReader>,
    writer: PipeWriter,
    seen: String,
}

impl Pipe {
    fn new() -> Self {
        let (reader, writer) = io::pipe().unwrap();
        let (reader, seen) = (Some(reader), String::new());
        Self {
            reader,
            writer,
            seen,
        }
    }

    /// All that has come so far.
    fn seen(&mut self) -> &str {
        if let Some(reader) = &mut self.reader {
            let mut bytes = vec![0; rustix::io::ioctl_fionread(&reader).unwrap() as usize];
            reader.read_exact(&mut bytes).unwrap();
            self.seen += &String::from_utf8_lossy(&bytes);
        }
        &self.seen
    }

    fn expect(&mut self, text: &str) {
        eventually(|| {
            let came = self.seen.contains(text) || self.seen().contains(text);
            came.then_some(()).ok_or(format!("no {text:?} came"))
        });
    }

    fn await_full(&self) {
        eventually(|| {
            let mut writable = [PollFd::new(&self.writer, PollFlags::OUT)];
            let full = poll(&mut writable, Some(&Timespec::default())) == Ok(0);
            full.then_some(()).ok_or("the pipe does not fill".into())
        });
    }
}
