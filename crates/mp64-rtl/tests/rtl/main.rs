//! The Verilog under a simulator, a linter and a synthesizer, and beside the emulator.

mod design;
mod frames;
mod registers;
mod tools;
mod twins;
