//! What takes the window's place in a build without the `window` feature.

use std::sync::mpsc::Sender;

use mp64::Machine;

use crate::console::Message;
use crate::options::Options;

/// There is never one.
pub enum Link {}

impl Link {
    pub fn fps(&self) -> u32 {
        match *self {}
    }

    pub fn takes_flip(&mut self) -> bool {
        match *self {}
    }

    pub fn tell(&mut self, _: &super::Status) {
        match *self {}
    }

    pub fn start_over(&mut self) {
        match *self {}
    }

    pub fn show(&mut self, _: &Machine) {
        match *self {}
    }
}

pub fn run_beside(
    _: &Options,
    _: bool,
    _: Sender<Message>,
    work: impl FnOnce(Option<Link>) -> u8,
) -> u8 {
    super::warn_of_no_window("this mp64 was built without the `window` feature");
    work(None)
}
