//! The serial console.

mod channel;

use std::collections::VecDeque;

use mp64_isa::map::uart::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::memory::Memory;
use crate::state::{self, State, StateError};

/// With this much output waiting, the guest stops until the host has taken it.
const OUTPUT_LIMIT: usize = 64 << 10;

/// A UART of unlimited speed.
#[derive(Debug, Default)]
pub struct Uart {
    saved: Saved,
    /// What is sent is the host's.
    output: Vec<u8>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    #[serde(with = "state::bytes")]
    input: VecDeque<u8>,
    control: u8,
    baud: u16,
    ring: u64,
    /// Its address, or 0.
    channel: u64,
    /// How many bytes of its circle have been sent.
    sent: u64,
    #[serde(with = "state::bytes")]
    backlog: VecDeque<u8>,
}

impl Uart {
    /// Queues bytes for the guest to read.
    pub fn push_input(&mut self, bytes: &[u8]) {
        self.saved.input.extend(bytes);
    }

    /// How many queued bytes the guest has yet to read.
    pub fn pending_input(&self) -> usize {
        self.saved.input.len()
    }

    /// Those bytes, and the [backlog](Self::backlog) behind them.
    pub fn unread(&self) -> impl Iterator<Item = &u8> {
        self.saved.input.iter().chain(&self.saved.backlog)
    }

    /// Withdraws the bytes that the guest has yet to read.
    pub fn take_input(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.saved.input).into()
    }

    /// Removes and returns what the guest has sent.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    fn output_is_full(&self) -> bool {
        self.output.len() >= OUTPUT_LIMIT
    }

    /// Sends the ring's bytes and zeroes its count. A ring that makes no sense sends nothing.
    fn flush_ring(&mut self, memory: &mut Memory) -> Option<()> {
        let header = memory
            .bytes(self.saved.ring, 8)
            .filter(|_| self.saved.ring != 0)?;
        let count = u64::from_le_bytes(*header.first_chunk()?);
        if !(1..=RING_CAPACITY).contains(&count) {
            return None;
        }
        let ring = memory.bytes(self.saved.ring, 8 + count)?;
        self.output.extend_from_slice(&ring[8..]);
        memory.write(self.saved.ring, &[0; 8]).ok()
    }
}

impl Device for Uart {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        match offset {
            RX => self.saved.input.pop_front().unwrap_or(0),
            STATUS if self.saved.input.is_empty() => {
                // A guest that polls for a key may never flush the question that it has asked.
                self.write_byte(FLUSH, 0, access);
                TX_READY | TX_EMPTY
            }
            STATUS => TX_READY | TX_EMPTY | RX_READY,
            CONTROL => self.saved.control,
            BAUD..FLUSH => byte_of(self.saved.baud, offset - BAUD),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            TX => {
                self.send_circle(access.memory);
                self.output.push(byte);
            }
            CONTROL => self.saved.control = byte,
            BAUD..FLUSH => self.saved.baud = with_byte(self.saved.baud, offset - BAUD, byte) as u16,
            FLUSH => {
                self.send_circle(access.memory);
                self.flush_ring(access.memory);
            }
            CHANNEL => self.command_channel(byte, access),
            RING..SIZE => self.saved.ring = with_byte(self.saved.ring, offset - RING, byte),
            _ => {}
        }
        if self.output_is_full() {
            access.worked_hard();
        }
    }

    #[inline]
    fn wake_up_at(&self, core: usize) -> Option<u64> {
        (core == 0 && self.pending_input() != 0).then_some(0)
    }

    fn save(&self) -> State {
        State::of(&self.saved)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        self.saved = state.read()?;
        Ok(())
    }
}
