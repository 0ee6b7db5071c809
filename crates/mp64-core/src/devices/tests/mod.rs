mod aes;
mod board;
mod console;
mod framebuffer;
mod kem;
mod mgsim;
mod network;
mod ntt;
mod sha3;
mod storage;
mod time;
mod timing;
mod wots;

use mp64_isa::map::memory::BANK_SIZE;

use crate::board::Board;
use crate::bus::Bus;
use crate::clock::Clock;
use crate::memory::Memory;

const RAM: u64 = BANK_SIZE;

fn bytes(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

/// A board, and the CPU's view of one of its devices at a time of the test's choosing.
struct Bench {
    board: Board,
    device: u64,
    time: u64,
}

impl Bench {
    fn at(device: u64) -> Self {
        Self {
            board: Board::new(Memory::new(0).unwrap(), Clock::new_virtual()),
            device,
            time: 0,
        }
    }

    fn read(&mut self, register: u64, width: u8) -> u64 {
        let offset = self.device + register;
        self.board.read_device(offset, width, self.time).unwrap()
    }

    fn write(&mut self, register: u64, width: u8, value: u64) {
        let offset = self.device + register;
        let written = self.board.write_device(offset, width, value, self.time);
        written.unwrap();
    }

    fn read_all(&mut self, first: u64, count: u64) -> Vec<u8> {
        (first..first + count)
            .map(|it| self.read(it, 1) as u8)
            .collect()
    }

    fn write_all(&mut self, first: u64, bytes: &[u8]) {
        (first..)
            .zip(bytes)
            .for_each(|(it, &byte)| self.write(it, 1, byte.into()));
    }

    fn ram(&self, address: u64, length: u64) -> Vec<u8> {
        self.board.memory.bytes(address, length).unwrap().to_vec()
    }

    /// Whether an interrupt is raised.
    fn interrupts(&self) -> bool {
        self.board.devices.schedule(0, self.time).raised.is_some()
    }
}
