//! The Megapad-64 CPU, tile engine, memory and devices.
//!
//! The default feature `os` brings all that needs an operating system. Without it memory is a
//! plain allocation, and time and entropy come through the traits of [`outside`].

pub mod board;
pub mod bus;
pub mod clock;
mod counters;
pub mod cpu;
pub mod devices;
pub mod engine;
mod exit;
mod fault;
mod interpreter;
pub mod memory;
mod mpu;
pub mod outside;
pub mod scanout;
pub mod state;
mod system;
pub mod tile;

pub use board::Board;
pub use bus::{Bus, BusFault};
pub use cpu::Cpu;
pub use engine::{Engine, Exit};
pub use interpreter::Interpreter;
pub use memory::Memory;
pub use system::{Deadline, Event, Observer, System};
