//! The thread that reads standard input, and only when asked to: what no program wants stays there.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::editor::{Editor, Question};
use super::{Message, signals};
#[cfg(windows)]
use super::{modes, windows::keys};

/// The most that is read at a time: all that a pipe holds.
const BLOCK: usize = 64 << 10;

pub enum Request {
    /// Whatever comes next. A later request takes the place of this one.
    Bytes,
    Line(Question),
}

pub struct Reader {
    requests: Sender<Request>,
    /// The thread's ends of the channels, until it starts.
    unstarted: Option<(Receiver<Request>, Sender<Message>)>,
}

impl Reader {
    pub fn new(answers: Sender<Message>) -> Self {
        let (requests, received) = mpsc::channel();
        let mut reader = Self {
            requests,
            unstarted: Some((received, answers)),
        };
        // Most scripts never read. On a terminal the thread is also there to take Ctrl-Z.
        if io::stdin().is_terminal() {
            reader.start();
        }
        reader
    }

    pub fn ask(&mut self, request: Request) {
        self.start();
        _ = self.requests.send(request);
    }

    fn start(&mut self) {
        if let Some((requests, answers)) = self.unstarted.take() {
            thread::spawn(move || serve(&requests, &answers));
        }
    }
}

fn serve(requests: &Receiver<Request>, answers: &Sender<Message>) {
    signals::take_suspensions(true);
    let mut editor = None;
    while let Ok(mut request) = requests.recv() {
        let answer = loop {
            if let Request::Line(question) = request {
                break Message::Edited(editor.get_or_insert_with(Editor::new).ask(question));
            }
            let ready = is_readable_soon();
            match requests.try_recv() {
                Ok(later) => request = later,
                #[cfg(windows)]
                Err(_) if ready && modes::is_taking_keys() => match keys::read() {
                    Some(bytes) if bytes.is_empty() => {}
                    bytes => break Message::Bytes(bytes.unwrap_or_default()),
                },
                Err(_) if ready => break Message::Bytes(read()),
                Err(_) => {}
            }
        };
        _ = answers.send(answer);
    }
}

/// Input that cannot be read has ended.
fn read() -> Vec<u8> {
    let mut bytes = [0; BLOCK];
    loop {
        match io::stdin().read(&mut bytes) {
            Ok(count) => return bytes[..count].to_vec(),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(_) => return Vec::new(),
        }
    }
}

/// A read that blocked could not be called off, and would take the editor's first key.
#[cfg(unix)]
fn is_readable_soon() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const SOON: Timespec = Timespec {
        tv_sec: 0,
        tv_nsec: 30_000_000,
    };
    let input = io::stdin();
    let polled = poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&SOON));
    !matches!(polled, Ok(0) | Err(rustix::io::Errno::INTR))
}

#[cfg(windows)]
fn is_readable_soon() -> bool {
    !io::IsTerminal::is_terminal(&io::stdin()) || keys::arrive_within(30)
}
