//! The one queue on which a session hears from the other threads.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use mp64::Gesture;

use super::Edited;
use crate::network::Arrival;

#[cfg_attr(not(all(unix, feature = "window")), expect(dead_code))]
pub enum Message {
    /// From standard input; none at its end.
    Bytes(Vec<u8>),
    Edited(Edited),
    /// What a terminal would send for a key that was pressed in the window.
    Keys(Vec<u8>),
    /// From the network.
    Arrival(Arrival),
    /// From the window or a gamepad.
    Gesture(Gesture),
    /// From the window.
    Trip(Trip),
    /// This file, which the program has read, was saved.
    Changed(PathBuf),
    /// Ctrl-C.
    Interrupt,
    /// The terminal has another size.
    Resized,
    /// The process goes on after Ctrl-Z.
    Resumed,
    /// The window was closed, or the process told to end.
    Quit,
}

/// What the user asks of the machine's time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "window"), expect(dead_code))]
pub enum Trip {
    Save,
    Load,
    Rewind,
    EndRewind,
}

pub struct Inbox {
    sender: Sender<Message>,
    receiver: Receiver<Message>,
}

impl Inbox {
    pub fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { sender, receiver }
    }

    pub fn sender(&self) -> Sender<Message> {
        self.sender.clone()
    }

    pub fn wait(&self, patience: Duration) -> Option<Message> {
        if patience.is_zero() {
            self.receiver.try_recv().ok()
        } else {
            self.receiver.recv_timeout(patience).ok()
        }
    }
}
