//! The Megapad-64 CPU, tile engine, memory and devices.

pub mod board;
pub mod bus;
pub mod clock;
pub mod cpu;
pub mod devices;
pub mod engine;
mod interpreter;
pub mod memory;
pub mod scanout;
mod system;
pub mod tile;

pub use board::Board;
pub use bus::{Bus, BusFault};
pub use cpu::Cpu;
pub use engine::{Engine, Exit};
pub use interpreter::Interpreter;
pub use memory::Memory;
pub use system::{Deadline, Event, Observer, System};
