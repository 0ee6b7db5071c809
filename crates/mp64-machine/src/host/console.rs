//! Input on its way to the UART.
//!
//! The guest gets one line or one key at a time, and what it left unread is taken back first, so
//! that a key seen by `KEY?` is still there for whoever reads next. For blocks, the UART is
//! lent all the input that there is.

use std::collections::VecDeque;
use std::mem;

use mp64_core::Board;
use mp64_core::devices::Uart;
use serde::{Deserialize, Serialize};

/// A line that has grown this long without ending is handed over as it is.
const MAX_LINE: usize = 16 << 20;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Console {
    #[serde(with = "mp64_core::state::bytes")]
    queue: VecDeque<u8>,
    /// How much of the queue is known to hold no line feed.
    #[serde(skip)]
    searched: usize,
    /// No more will come for the request in hand.
    pub ended: bool,
}

impl Console {
    pub fn push(&mut self, bytes: &[u8]) {
        self.queue.extend(bytes);
    }

    pub fn queued(&self) -> usize {
        self.queue.len()
    }

    /// Everything that the guest has yet to read.
    pub fn unread(&self, uart: &Uart) -> Vec<u8> {
        uart.unread().chain(&self.queue).copied().collect()
    }

    /// Removes everything that the guest has yet to read.
    pub fn withdraw(&mut self, uart: &mut Uart) -> Vec<u8> {
        self.reclaim(uart);
        let mut unread = uart.take_input();
        unread.extend(self.queue.drain(..));
        self.searched = 0;
        unread
    }

    /// Moves one line to the UART, if there is one. The last needs no line feed of its own.
    pub fn deliver_line(&mut self, uart: &mut Uart) -> bool {
        self.take_back(uart);
        let mut unsearched = self.queue.range(self.searched..);
        match unsearched.position(|&byte| byte == b'\n') {
            Some(at) => self.deliver(uart, self.searched + at + 1),
            None if self.queue.len() >= MAX_LINE || (self.ended && !self.queue.is_empty()) => {
                self.queue.push_back(b'\n');
                self.deliver(uart, self.queue.len());
            }
            None => self.searched = self.queue.len(),
        }
        uart.pending_input() != 0
    }

    /// Sees that the UART holds a byte, if there is one.
    pub fn deliver_key(&mut self, uart: &mut Uart) -> bool {
        self.reclaim(uart);
        if uart.pending_input() == 0 {
            self.deliver(uart, self.queue.len().min(1));
        }
        uart.pending_input() != 0
    }

    /// Has the UART finish the block that the guest waits for, if there is enough input.
    pub fn deliver_block(&mut self, board: &mut Board, ended: bool) -> bool {
        self.lend(&mut board.devices.uart);
        (board.devices.uart).receive(&mut board.memory, ended)
    }

    /// Moves everything to the UART, for a ROM that never asks.
    pub fn deliver_all(&mut self, uart: &mut Uart) -> bool {
        self.deliver(uart, self.queue.len());
        uart.pending_input() != 0
    }

    fn deliver(&mut self, uart: &mut Uart, count: usize) {
        uart.push_input(&self.queue.drain(..count).collect::<Vec<_>>());
        self.searched = 0;
    }

    fn lend(&mut self, uart: &mut Uart) {
        if uart.backlog().is_empty() {
            mem::swap(uart.backlog(), &mut self.queue);
        }
        uart.backlog().append(&mut self.queue);
        self.searched = 0;
    }

    fn reclaim(&mut self, uart: &mut Uart) {
        if !uart.backlog().is_empty() {
            self.lend(uart);
            mem::swap(uart.backlog(), &mut self.queue);
        }
    }

    fn take_back(&mut self, uart: &mut Uart) {
        self.reclaim(uart);
        for byte in uart.take_input().into_iter().rev() {
            self.queue.push_front(byte);
            self.searched = 0;
        }
    }
}
