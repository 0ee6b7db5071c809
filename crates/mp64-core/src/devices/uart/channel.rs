//! Our addition to the UART: bytes move in blocks, through a record in the guest's memory.
//!
//! The guest runs the same instructions however the host cuts up its input and collects its
//! output, so a run's cycles repeat.

use std::collections::VecDeque;
use std::mem;

use mp64_isa::map::host::WANT_BLOCK;
use mp64_isa::map::uart::*;

use super::{Saved, Uart};
use crate::devices::Access;
use crate::memory::Memory;

impl Uart {
    /// Input that comes after that of [`push_input`](Self::push_input), and that only the channel
    /// receives. The guest cannot tell how much of it there is.
    pub fn backlog(&mut self) -> &mut VecDeque<u8> {
        &mut self.saved.backlog
    }

    /// Whether the guest's `RECEIVE` asks for keys.
    pub fn wants_keys(&self, memory: &Memory) -> bool {
        (self.channel(memory)).is_some_and(|channel| field(channel, MODE) == MODE_KEY)
    }

    /// Carries out the guest's `RECEIVE`. False if that takes more input, which has not `ended`.
    pub fn receive(&mut self, memory: &mut Memory, ended: bool) -> bool {
        let Some(channel) = self.channel(memory) else {
            return true;
        };
        let (mode, buffer) = (field(channel, MODE), field(channel, BUFFER));
        let length = field(channel, LENGTH);
        // One byte past the end of memory is enough for a refusal, so no more are waited for.
        let room = length.min(memory.bytes_from(buffer).len() as u64 + 1) as usize;
        let Saved { input, backlog, .. } = &mut self.saved;
        while let Some(byte) = input.pop_back() {
            backlog.push_front(byte);
        }
        let waiting = backlog.make_contiguous();
        let Some((stored, taken)) = cut(waiting, mode, room, ended) else {
            return false;
        };
        let outcome = if waiting.is_empty() && ended {
            [0, ENDED]
        } else if stored != 0 && memory.write(buffer, &waiting[..stored]).is_err() {
            [0, REFUSED]
        } else {
            backlog.drain(..taken);
            [stored as u64, RECEIVED]
        };
        let outcome = outcome.map(u64::to_le_bytes);
        _ = memory.write(self.saved.channel + LENGTH, outcome.as_flattened());
        true
    }

    pub(super) fn command_channel(&mut self, command: u8, access: &mut Access) {
        match command {
            OPEN => {
                self.saved.channel = mem::take(&mut self.saved.ring);
                self.saved.sent = (self.channel(access.memory)).map_or(0, |it| field(it, WRITTEN));
            }
            SEND => self.send_circle(access.memory),
            RECEIVE if !self.receive(access.memory, false) => access.command_host(WANT_BLOCK),
            _ => {}
        }
    }

    /// Sends the bytes that are new in the circle, or none if their count makes no sense.
    pub(crate) fn send_circle(&mut self, memory: &Memory) {
        let Some(channel) = self.channel(memory) else {
            return;
        };
        let written = field(channel, WRITTEN);
        let sent = mem::replace(&mut self.saved.sent, written);
        if let count @ 1..=CIRCLE_SIZE = written.wrapping_sub(sent) {
            let (wrapped, first) = channel[CIRCLE as usize..].split_at((sent % CIRCLE_SIZE) as _);
            let before_wrap = first.len().min(count as usize);
            self.output.extend(&first[..before_wrap]);
            self.output.extend(&wrapped[..count as usize - before_wrap]);
        }
    }

    fn channel<'a>(&self, memory: &'a Memory) -> Option<&'a [u8]> {
        let address = Some(self.saved.channel).filter(|&address| address != 0)?;
        memory.bytes(address, CIRCLE + CIRCLE_SIZE)
    }
}

fn field(channel: &[u8], offset: u64) -> u64 {
    let bytes = channel[offset as usize..].first_chunk();
    bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes))
}

/// How many of the waiting bytes to store and how many to take, unless that depends on more.
fn cut(waiting: &[u8], mode: u64, room: usize, ended: bool) -> Option<(usize, usize)> {
    let fitting = &waiting[..waiting.len().min(room)];
    if mode == MODE_LINE
        && let Some(end) = fitting.iter().position(|&it| it == b'\n' || it == b'\r')
    {
        return match waiting[end..] {
            [b'\r'] if !ended => None,
            [b'\r', b'\n', ..] => Some((end, end + 2)),
            _ => Some((end, end + 1)),
        };
    }
    // Even with no room, a line has to start for there to be one.
    let enough = room.max(usize::from(mode == MODE_LINE));
    let taken = if mode == MODE_PEEK { 0 } else { fitting.len() };
    (waiting.len() >= enough || ended).then_some((fitting.len(), taken))
}
