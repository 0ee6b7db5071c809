//! What passes between the machine's thread and the window's.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use mp64::{Frame, Machine};
use winit::event_loop::EventLoopProxy;

use crate::display::{DEFAULT_FPS, MAX_FPS, Status};

/// What the machine's thread tells the window's.
pub enum News {
    Frame,
    Status(Status),
    /// The program flips, and each flip is shown.
    Flipping,
    Finished,
}

#[derive(Default)]
pub struct Board {
    /// The newest frame that the window has not taken; older ones are dropped.
    pub frame: Option<Frame>,
    /// The rate that the user has chosen.
    pub fps: Option<u32>,
    /// The MGSim device is shown, whose host keys need no Alt.
    pub mgsim: bool,
}

#[derive(Clone, Default)]
pub struct Shared(Arc<Mutex<Board>>);

impl Shared {
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The machine's side of the window, which closes when this is dropped.
pub struct Link {
    news: EventLoopProxy<News>,
    shared: Shared,
    last: Option<Frame>,
    last_flip: Option<Instant>,
    status: Status,
    /// The picture is that of an earlier machine, and stays until this one has its own.
    is_inherited: bool,
}

impl Link {
    pub(super) fn new(news: EventLoopProxy<News>, shared: Shared) -> Self {
        Self {
            news,
            shared,
            last: None,
            last_flip: None,
            status: Status::Running,
            is_inherited: false,
        }
    }

    pub fn fps(&self) -> u32 {
        self.shared.lock().fps.unwrap_or(DEFAULT_FPS)
    }

    /// Whether a frame that the program has flipped to is to be shown out of turn.
    pub fn takes_flip(&mut self) -> bool {
        let is_too_soon = |last: Instant| last.elapsed() < Duration::from_secs(1) / MAX_FPS;
        if self.shared.lock().fps.is_some() || self.last_flip.is_some_and(is_too_soon) {
            return false;
        }
        if self.last_flip.replace(Instant::now()).is_none() {
            _ = self.news.send_event(News::Flipping);
        }
        true
    }

    pub fn tell(&mut self, status: &Status) {
        if self.status != *status {
            self.status = status.clone();
            _ = self.news.send_event(News::Status(status.clone()));
        }
    }

    pub fn start_over(&mut self) {
        self.is_inherited = true;
        self.tell(&Status::Running);
    }

    pub fn show(&mut self, machine: &Machine) {
        self.is_inherited = self.is_inherited && machine.frame().is_err();
        if self.is_inherited {
            return;
        }
        let frame = machine.screen();
        let mut board = self.shared.lock();
        board.mgsim = machine.shows_mgsim();
        if self.last.as_ref() != Some(&frame) {
            self.last = Some(frame.clone());
            if board.frame.replace(frame).is_none() {
                _ = self.news.send_event(News::Frame);
            }
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        _ = self.news.send_event(News::Finished);
    }
}
