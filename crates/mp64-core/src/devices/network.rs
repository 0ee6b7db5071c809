//! The network card. It carries frames between guest memory and two queues that the host serves.

use std::collections::VecDeque;
use std::mem;

use mp64_isa::map::network::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::clock::MILLISECOND;
use crate::memory::Memory;
use crate::state::{self, State, StateError};

/// The guest's filter for incoming frames depends on it.
const ETHERNET_ADDRESS: [u8; 6] = [0x02, 0x4D, 0x50, 0x36, 0x34, 0x00];

/// How many frames can wait in each direction.
const CAPACITY: usize = 64;

/// The original's network stack counts its timeouts in IDLs, so on a live network each must take
/// about this long.
const NAP: u64 = 10 * MILLISECOND;

/// After this many IDLs without a look at the card, only a new frame ends another. Otherwise one
/// frame that nobody wants would keep a prompt spinning for ever.
const PATIENCE: u8 = 64;

/// The bits of `EVENTS`.
const HAS_ARRIVED: u8 = 1;
const WAS_SENT: u8 = 2;

/// The network card, whose link is always up.
#[derive(Debug, Default)]
pub struct Network {
    /// Whether frames can arrive at any moment, as from a real network.
    pub is_live: bool,
    sent: VecDeque<Vec<u8>>,
    saved: Saved,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    dma: u64,
    mask: u8,
    /// Which byte of `dma` is pushed next.
    pushed: u8,
    length: u16,
    events: u8,
    error: bool,
    sent: u16,
    arrived: u16,
    /// Up to the last byte that was written.
    #[serde(with = "state::bytes")]
    scratch: Vec<u8>,
    waiting: VecDeque<Frame>,
    /// Whether the status was read since the last IDL, which makes the next a wait for a frame.
    polled: bool,
    /// The IDLs since it was read or a frame arrived.
    ignored: u8,
    nap_ends: Option<u64>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Frame(#[serde(with = "state::bytes")] Vec<u8>);

fn is_lawful(length: usize) -> bool {
    (1..=MAX_FRAME as usize).contains(&length)
}

/// DMA goes to RAM and HBW. Elsewhere it reads zeros and stores nothing.
fn reach(memory: &Memory, start: u64) -> impl Iterator<Item = Option<u64>> + use<> {
    let [ram, hbw, ..] = memory.sizes().windows();
    let addresses = (0..).map(move |offset| start.wrapping_add(offset));
    addresses.map(move |it| (ram.contains(&it) || hbw.contains(&it)).then_some(it))
}

impl Network {
    /// Has a frame arrive. It is lost, which sets the card's error bit and gives false, if it has
    /// no lawful length or 64 are waiting.
    pub fn receive(&mut self, frame: &[u8]) -> bool {
        let card = &mut self.saved;
        let fits = is_lawful(frame.len()) && card.waiting.len() < CAPACITY;
        if fits {
            card.waiting.push_back(Frame(frame.into()));
            (card.arrived, card.ignored) = (card.arrived.wrapping_add(1), 0);
            card.events |= HAS_ARRIVED;
        }
        card.error |= !fits;
        fits
    }

    /// Takes what the guest has sent, oldest first: the last 64 frames at most.
    pub fn take_sent(&mut self) -> Vec<Vec<u8>> {
        mem::take(&mut self.sent).into()
    }

    /// The first core has executed IDL.
    pub(crate) fn note_idle(&mut self, now: u64) {
        let card = &mut self.saved;
        card.nap_ends = (mem::take(&mut card.polled) && self.is_live).then_some(now + NAP);
        card.ignored = card.ignored.saturating_add(1);
    }

    /// Whether that IDL waits for a live network, and so is not cut short by typed-ahead input.
    pub(crate) fn is_awaited(&self) -> bool {
        self.saved.nap_ends.is_some()
    }

    fn send(&mut self, access: &mut Access) {
        let (card, memory) = (&mut self.saved, &*access.memory);
        if !is_lawful(card.length.into()) {
            card.error = true;
            return;
        }
        let addresses = reach(memory, card.dma).take(card.length.into());
        let frame = addresses.map(|address| address.map_or(0, |it| memory.bytes_from(it)[0]));
        if self.sent.len() == CAPACITY {
            self.sent.pop_front();
        }
        self.sent.push_back(frame.collect());
        card.sent = card.sent.wrapping_add(1);
        card.events |= WAS_SENT;
        access.worked_hard();
    }

    fn deliver(&mut self, memory: &mut Memory) {
        let frame = self.saved.waiting.pop_front().map_or(Vec::new(), |it| it.0);
        self.saved.length = frame.len() as u16;
        for (byte, address) in frame.into_iter().zip(reach(memory, self.saved.dma)) {
            _ = address.map(|address| memory.write(address, &[byte]));
        }
    }

    fn command(&mut self, command: u8, access: &mut Access) {
        self.saved.pushed = 0;
        match command {
            COMMAND_SEND => self.send(access),
            COMMAND_RECEIVE => self.deliver(access.memory),
            COMMAND_RESET => {
                let Saved { dma, mask, .. } = mem::take(&mut self.saved);
                (self.saved.dma, self.saved.mask) = (dma, mask);
            }
            _ => {}
        }
    }
}

impl Device for Network {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        let card = &mut self.saved;
        match offset {
            STATUS => {
                (card.polled, card.ignored) = (true, 0);
                let waiting = if card.waiting.is_empty() { 0 } else { WAITING };
                PRESENT | LINK | waiting | if card.error { ERROR } else { 0 }
            }
            DMA..LENGTH => byte_of(card.dma, offset - DMA),
            LENGTH..MASK => byte_of(card.length, offset - LENGTH),
            MASK => card.mask,
            EVENTS => card.events,
            ADDRESS..SENT => ETHERNET_ADDRESS[(offset - ADDRESS) as usize],
            SENT..ARRIVED => byte_of(card.sent, offset - SENT),
            ARRIVED..DMA_PUSH => byte_of(card.arrived, offset - ARRIVED),
            SCRATCH.. => *card.scratch.get((offset - SCRATCH) as usize).unwrap_or(&0),
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        let card = &mut self.saved;
        match offset {
            COMMAND => self.command(byte, access),
            DMA..LENGTH => card.dma = with_byte(card.dma, offset - DMA, byte),
            LENGTH..MASK => card.length = with_byte(card.length, offset - LENGTH, byte) as u16,
            MASK => card.mask = byte,
            EVENTS => card.events &= !byte,
            DMA_PUSH => {
                card.dma = with_byte(card.dma, card.pushed.into(), byte);
                card.pushed = (card.pushed + 1) % 8;
            }
            SCRATCH.. => {
                let index = (offset - SCRATCH) as usize;
                card.scratch.resize(card.scratch.len().max(index + 1), 0);
                card.scratch[index] = byte;
            }
            _ => {}
        }
    }

    #[inline]
    fn wake_up_at(&self, core: usize) -> Option<u64> {
        let card = &self.saved;
        match core {
            0 if !card.waiting.is_empty() && card.ignored <= PATIENCE => Some(0),
            0 => card.nap_ends,
            _ => None,
        }
    }

    fn save(&self) -> State {
        State::of(&self.saved)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let card: Saved = state.read()?;
        state::check(card.pushed < 8, "the count of pushed bytes")?;
        state::check(card.waiting.len() <= CAPACITY, "the count of frames")?;
        let are_lawful = card.waiting.iter().all(|frame| is_lawful(frame.0.len()));
        state::check(are_lawful, "the length of a frame")?;
        self.saved = card;
        Ok(())
    }
}
