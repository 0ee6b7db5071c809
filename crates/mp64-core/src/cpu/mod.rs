//! One core: its state, and what each instruction does to it.

mod access;
mod accumulator;
mod alu;
mod crc;
mod csr;
mod dictionary;
mod execute;
mod field;
mod flags;
pub mod math;
mod saved;
mod sha2;
mod strings;
#[cfg(test)]
mod tests;
mod tile;
mod trap;

use std::fmt;

use mp64_isa::Reg;
use mp64_isa::map::memory::BANK_SIZE;
use serde::{Deserialize, Serialize};

pub(crate) use self::access::Scalars;
pub use self::crc::Crc;
use self::csr::Latches;
use self::dictionary::Dictionary;
use self::field::Field;
pub use self::flags::Flags;
use self::math::MathUnit;
use self::sha2::Sha2;
pub use crate::counters::Counters;
use crate::exit::Exit;
use crate::fault::Fault;
use crate::tile::TileState;

/// The most cores that a board has.
pub const MAX_CORES: usize = 4;

/// Whether the CPU executes instructions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activity {
    /// It does.
    Running,
    /// It has executed IDL, and waits for an interrupt or a device.
    Idle,
    /// It has executed HALT.
    Halted,
}

/// A part of the instruction set that a CPU could lack. This one lacks none.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `gf.add` and the rest.
    FieldAlu,
}

impl Unit {
    /// The name to show to a user, as in "the field ALU".
    pub fn name(self) -> &'static str {
        match self {
            Self::FieldAlu => "the field ALU",
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The state of a core.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Cpu {
    /// The general registers; index them with a [`Reg`] or a number.
    pub regs: [u64; 32],
    /// The flags register.
    #[serde(with = "saved::flags")]
    pub flags: Flags,
    /// Which register is the program counter.
    #[serde(with = "saved::reg")]
    pub psel: Reg,
    /// Which register is the data pointer R(X).
    #[serde(with = "saved::reg")]
    pub xsel: Reg,
    /// Which register is the stack pointer.
    #[serde(with = "saved::reg")]
    pub spsel: Reg,
    /// The 8-bit accumulator.
    pub d: u8,
    /// The Q latch.
    pub q: bool,
    /// XSEL and PSEL as MARK last saved them.
    pub t: u16,
    /// Whether the CPU is in user mode.
    pub user_mode: bool,
    /// Whether it runs.
    pub activity: Activity,
    /// Cycles since power-on.
    pub cycles: u64,
    /// Instructions since power-on, those that faulted included.
    pub instructions: u64,
    /// The address of the interrupt vector table; 0 for none.
    pub ivt_base: u64,
    /// The vector of the latest trap or interrupt.
    pub ivec_id: u8,
    /// The address at fault in the latest bus, alignment or MPU fault.
    pub trap_address: u64,
    /// The first address that user mode may access.
    pub mpu_base: u64,
    /// The first address past those that user mode may access.
    pub mpu_limit: u64,
    /// The tile engine.
    pub tile: TileState,
    /// The CRC unit.
    pub crc: Crc,
    /// The math unit.
    pub math: MathUnit,
    /// The performance counters.
    pub counters: Counters,
    /// This core's number, from 0.
    pub number: u8,
    /// How many cores the board has.
    pub cores: u8,
    dictionary: Dictionary,
    sha2: Sha2,
    field: Field,
    latches: Latches,
    /// The cycle counter at the latest fault.
    faulted_at: Option<u64>,
}

impl Default for Cpu {
    /// The state that RESET leaves: every register is 0.
    fn default() -> Self {
        Self {
            regs: [0; 32],
            flags: Flags::from_bits(0),
            psel: Self::RESET_PSEL,
            xsel: Reg::wrapping(2),
            spsel: Reg::wrapping(15),
            d: 0,
            q: false,
            t: 0,
            user_mode: false,
            activity: Activity::Running,
            cycles: 0,
            instructions: 0,
            ivt_base: 0,
            ivec_id: 0,
            trap_address: 0,
            mpu_base: 0,
            mpu_limit: 0,
            tile: TileState::default(),
            crc: Crc::default(),
            math: MathUnit::default(),
            counters: Counters::default(),
            number: 0,
            cores: 1,
            dictionary: Dictionary::default(),
            sha2: Sha2::default(),
            field: Field::default(),
            latches: Latches::default(),
            faulted_at: None,
        }
    }
}

impl Cpu {
    const RESET_PSEL: Reg = Reg::wrapping(3);

    /// A core at power-on, about to run from address 0. The stack pointer and the data pointer
    /// are at the top of Bank 0, or of the RAM if that is smaller.
    pub fn new(ram_size: u64) -> Self {
        let mut cpu = Self::default();
        for reg in [cpu.xsel, cpu.spsel] {
            cpu.regs[reg] = ram_size.min(BANK_SIZE);
        }
        cpu
    }

    /// The program counter.
    #[inline]
    pub fn pc(&self) -> u64 {
        self.regs[self.psel]
    }

    /// Jumps to `address`.
    #[inline]
    pub fn set_pc(&mut self, address: u64) {
        self.regs[self.psel] = address;
    }

    /// Whether the CPU has executed IDL and still waits.
    pub fn is_idle(&self) -> bool {
        self.activity == Activity::Idle
    }

    /// Whether the CPU has executed HALT.
    pub fn is_halted(&self) -> bool {
        self.activity == Activity::Halted
    }

    /// The exit that an engine gives because the CPU does not run, if it does not.
    #[inline]
    pub fn stopped(&self) -> Option<Exit> {
        match self.activity {
            Activity::Running => None,
            Activity::Idle => Some(Exit::Idle),
            Activity::Halted => Some(Exit::Halted),
        }
    }

    /// Ends IDL or HALT: the CPU goes on from its program counter.
    pub fn resume(&mut self) {
        self.activity = Activity::Running;
    }

    /// Runs from `address` as the supervisor, with R3 as the program counter, whatever the CPU
    /// was doing.
    pub fn restart_at(&mut self, address: u64) {
        self.psel = Self::RESET_PSEL;
        self.user_mode = false;
        self.set_pc(address);
        self.resume();
    }

    /// The unit that an instruction has asked for in vain: none, as the CPU has them all.
    pub fn take_missing_unit(&mut self) -> Option<Unit> {
        None
    }

    /// The RESET instruction.
    fn reset(&mut self) {
        *self = Self {
            cycles: self.cycles,
            instructions: self.instructions,
            trap_address: self.trap_address,
            counters: self.counters.clone(),
            number: self.number,
            cores: self.cores,
            ..Self::default()
        };
    }
}
