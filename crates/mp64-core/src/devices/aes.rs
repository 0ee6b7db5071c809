//! The AES-GCM unit. It gives each block's output before it knows the tag, so it is built from the
//! block cipher and GHASH.

use std::ops::Range;

use ::aes::cipher::{BlockCipherEncrypt, KeyInit};
use ::aes::{Aes128, Aes256};
use ghash::GHash;
use ghash::universal_hash::UniversalHash;
use mp64_isa::map::aes::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, with_byte};
use crate::state::{self, State, StateError};

const BLOCK: usize = 16;
type Block = [u8; BLOCK];

const NONCE_END: u64 = NONCE + 12;

/// The registers that a command needs written, as bits of [`Message::written`].
const NEEDED: u64 = bits(KEY..NONCE_END) | bits(ASSOCIATED_LENGTH..COMMAND);

const fn bits(offsets: Range<u64>) -> u64 {
    (1 << offsets.end) - (1 << offsets.start)
}

/// All that the end of a message erases.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Message {
    #[serde(with = "state::bytes")]
    key: [u8; 32],
    #[serde(with = "state::bytes")]
    nonce: [u8; 12],
    short_key: bool,
    associated_length: u32,
    text_length: u32,
    /// A bit for each byte of the registers above that has been written, and of the tag.
    written: u64,
    tag_written: u16,
    decrypts: bool,
    /// The block that is coming in.
    #[serde(with = "state::bytes")]
    input: Vec<u8>,
    associated_taken: u32,
    text_taken: u32,
    #[serde(with = "state::bytes")]
    hash: Block,
}

impl Message {
    fn encrypt(&self, block: Block) -> Block {
        let mut block = block.into();
        match self.key.first_chunk().filter(|_| self.short_key) {
            Some(&half) => Aes128::new(&<Block>::into(half)).encrypt_block(&mut block),
            None => Aes256::new(&self.key.into()).encrypt_block(&mut block),
        }
        block.into()
    }

    /// `bytes`, up to a block of them, with the key stream for this value of the counter.
    fn mask(&self, bytes: &[u8], counter: u32) -> Block {
        let mut block = padded(&self.nonce);
        block[self.nonce.len()..].copy_from_slice(&counter.to_be_bytes());
        padded(&xor(self.encrypt(block), bytes)[..bytes.len()])
    }

    fn authenticate(&mut self, bytes: &[u8]) {
        let mut hash = GHash::new(&self.encrypt([0; BLOCK]).into());
        hash.update_padded(&xor(self.hash, bytes));
        self.hash = hash.finalize().into();
    }

    /// Takes the block that has come in, and gives its output.
    fn take_block(&mut self) -> Block {
        let input = std::mem::take(&mut self.input);
        let part = |length: u32, taken: u32| &input[..BLOCK.min((length - taken) as usize)];
        if self.associated_taken < self.associated_length {
            let data = part(self.associated_length, self.associated_taken);
            self.associated_taken += data.len() as u32;
            self.authenticate(data);
            return [0; BLOCK];
        }
        let text = part(self.text_length, self.text_taken);
        let output = self.mask(text, 2 + self.text_taken / BLOCK as u32);
        self.text_taken += text.len() as u32;
        self.authenticate(if self.decrypts { text } else { &output });
        output
    }

    fn is_whole(&self) -> bool {
        (self.associated_taken, self.text_taken) == (self.associated_length, self.text_length)
    }

    fn tag(mut self) -> Block {
        let bits = |length| (8 * u64::from(length)).to_be_bytes();
        self.authenticate([bits(self.associated_length), bits(self.text_length)].as_flattened());
        self.mask(&self.hash, 1)
    }
}

fn padded(bytes: &[u8]) -> Block {
    xor([0; BLOCK], bytes)
}

fn xor(mut block: Block, bytes: &[u8]) -> Block {
    (block.iter_mut().zip(bytes)).for_each(|(byte, other)| *byte ^= other);
    block
}

/// A unit that fails closed: any misuse erases all that it holds.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Aes {
    status: u8,
    message: Message,
    #[serde(with = "state::bytes")]
    output: Block,
    #[serde(with = "state::bytes")]
    tag: Block,
}

impl Aes {
    fn fail(&mut self) {
        *self = Self {
            status: FAILED,
            ..Self::default()
        };
    }

    fn set_up(&mut self, offset: u64, byte: u8) {
        match self.status {
            RUNNING => self.fail(),
            _ => (self.status, self.output) = (0, [0; BLOCK]),
        }
        let message = &mut self.message;
        let set = |length: &mut u32| *length = with_byte(*length, offset % 4, byte) as u32;
        match offset {
            KEY..NONCE => message.key[offset as usize] = byte,
            NONCE..NONCE_END => message.nonce[(offset - NONCE) as usize] = byte,
            ASSOCIATED_LENGTH..TEXT_LENGTH => set(&mut message.associated_length),
            TEXT_LENGTH..COMMAND => set(&mut message.text_length),
            KEY_SIZE => message.short_key = byte & 1 != 0,
            COMMAND => return self.start(byte & 1 != 0),
            _ => {
                self.tag[(offset - TAG) as usize] = byte;
                message.tag_written |= 1 << (offset - TAG);
                return;
            }
        }
        message.written |= 1 << offset;
    }

    fn start(&mut self, decrypts: bool) {
        let message = &mut self.message;
        if message.written & NEEDED != NEEDED || decrypts && message.tag_written != u16::MAX {
            return self.fail();
        }
        (message.decrypts, self.status) = (decrypts, RUNNING);
        (message.associated_taken, message.text_taken) = (0, 0);
        if !decrypts {
            self.tag = [0; BLOCK];
        }
        self.end_if_whole();
    }

    fn take_input(&mut self, index: usize, byte: u8) {
        if self.status != RUNNING || index != self.message.input.len() {
            return self.fail();
        }
        self.message.input.push(byte);
        if index == BLOCK - 1 {
            self.output = self.message.take_block();
            self.end_if_whole();
        }
    }

    fn end_if_whole(&mut self) {
        if !self.message.is_whole() {
            return;
        }
        let message = std::mem::take(&mut self.message);
        match (message.decrypts, message.tag()) {
            (false, tag) => (self.status, self.tag) = (DONE, tag),
            (true, tag) if tag == self.tag => (self.status, self.tag) = (DONE, [0; BLOCK]),
            (true, _) => self.fail(),
        }
    }
}

impl Device for Aes {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        match offset {
            STATUS => self.status,
            KEY_SIZE => self.message.short_key.into(),
            OUTPUT..TAG => self.output[(offset - OUTPUT) as usize],
            TAG.. => self.tag[(offset - TAG) as usize],
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, _: &mut Access) {
        match offset {
            KEY..NONCE_END | ASSOCIATED_LENGTH..=COMMAND | KEY_SIZE | TAG.. => {
                self.set_up(offset, byte);
            }
            INPUT..OUTPUT => self.take_input((offset - INPUT) as usize, byte),
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let unit: Self = state.read()?;
        let it = &unit.message;
        let fits = it.associated_taken <= it.associated_length && it.text_taken <= it.text_length;
        state::check(fits && it.input.len() < BLOCK, "the count of input")?;
        *self = unit;
        Ok(())
    }
}
