//! What the page's script does for the module.

use std::io;

use mp64_machine::outside::{Saves, Store};
use mp64_machine::{Frame, Sample};

use super::INBOX;
use crate::Outlet;

// The script only reads what these are pointed at, and before it returns.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn print(bytes: *const u8, length: usize);
    safe fn complain(text: *const u8, length: usize);
    safe fn ask(prompt: *const u8, length: usize);
    safe fn play(samples: *const Sample, count: usize);
    safe fn show(rgba: *const u8, width: u32, height: u32);
    /// Sends the saved data, which may have no bytes. If it gives 0, it has sent the cause.
    safe fn load_saves() -> u32;
    /// If it gives 0, it has sent the cause.
    safe fn keep_saves(bytes: *const u8, length: usize) -> u32;
}

#[derive(Clone)]
pub struct Page;

pub fn show_frame(frame: &Frame) {
    show(frame.rgba().as_ptr(), frame.width(), frame.height());
}

impl Outlet for Page {
    fn print(&mut self, bytes: &[u8]) {
        print(bytes.as_ptr(), bytes.len());
    }

    fn complain(&mut self, text: &str) {
        complain(text.as_ptr(), text.len());
    }

    fn ask(&mut self, prompt: &str) {
        ask(prompt.as_ptr(), prompt.len());
    }

    fn play(&mut self, samples: &[Sample]) {
        play(samples.as_ptr(), samples.len());
    }
}

fn answer(succeeded: u32) -> io::Result<Vec<u8>> {
    match (succeeded, INBOX.take()) {
        (0, cause) => Err(io::Error::other(String::from_utf8_lossy(&cause))),
        (_, bytes) => Ok(bytes),
    }
}

impl Store for Page {
    fn load(&mut self) -> io::Result<Saves> {
        match answer(load_saves())?.as_slice() {
            [] => Ok(Saves::default()),
            bytes => Saves::from_bytes(bytes),
        }
    }

    fn update(&mut self, change: &dyn Fn(&mut Saves) -> io::Result<()>) -> io::Result<()> {
        let mut saves = self.load()?;
        change(&mut saves)?;
        let bytes = saves.to_bytes();
        answer(keep_saves(bytes.as_ptr(), bytes.len())).map(drop)
    }
}
