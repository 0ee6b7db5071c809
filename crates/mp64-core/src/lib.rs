//! The Megapad-64 CPU, tile engine, memory and devices.

pub mod bus;
pub mod cpu;
pub mod engine;
mod interpreter;
pub mod memory;
pub mod tile;

pub use bus::{Bus, BusFault};
pub use cpu::Cpu;
pub use engine::{Engine, Exit};
pub use interpreter::Interpreter;
pub use memory::Memory;
