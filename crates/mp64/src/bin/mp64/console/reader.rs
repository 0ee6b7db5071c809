//! The thread that reads standard input, and only when asked to: what no program wants stays there.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::editor::{Editor, Question};
use super::{Message, signals};

pub enum Request {
    /// Whatever comes next. A later request takes the place of this one.
    Bytes,
    Line(Question),
}

pub struct Reader {
    requests: Sender<Request>,
}

impl Reader {
    pub fn new(answers: Sender<Message>) -> Self {
        let (requests, received) = mpsc::channel();
        thread::spawn(move || serve(&received, &answers));
        Self { requests }
    }

    pub fn ask(&self, request: Request) {
        _ = self.requests.send(request);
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
                Err(_) if ready => break Message::Bytes(read()),
                Err(_) => {}
            }
        };
        _ = answers.send(answer);
    }
}

/// Input that cannot be read has ended.
fn read() -> Vec<u8> {
    let mut input = io::stdin().lock();
    loop {
        match input.fill_buf().map(<[u8]>::to_vec) {
            Ok(bytes) => {
                input.consume(bytes.len());
                return bytes;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(_) => return Vec::new(),
        }
    }
}

/// A read that blocked could not be called off, and would take the editor's first key.
#[cfg(all(unix, not(portable)))]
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

#[cfg(any(not(unix), portable))]
fn is_readable_soon() -> bool {
    true
}
