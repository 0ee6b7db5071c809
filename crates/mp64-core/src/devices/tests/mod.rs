mod board;
mod console;
mod framebuffer;
mod mgsim;
mod sha3;
mod storage;
mod time;
mod timing;

use mp64_isa::map::memory::BANK_SIZE;

use crate::board::Board;
use crate::bus::Bus;
use crate::clock::Clock;
use crate::memory::Memory;

const RAM: u64 = BANK_SIZE;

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

    fn ram(&self, address: u64, length: u64) -> Vec<u8> {
        self.board.memory.bytes(address, length).unwrap().to_vec()
    }

    /// Whether an interrupt is raised.
    fn interrupts(&self) -> bool {
        self.board.devices.schedule(0, self.time).raised.is_some()
    }
}
