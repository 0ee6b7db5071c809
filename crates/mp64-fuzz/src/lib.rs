//! What must hold for any input. Each check takes bytes, and panics if it finds a fault.
//!
//! libFuzzer calls the checks from `targets.rs`, and `tests/seeded.rs` calls them with fixed seeds.

mod assembler;
mod decoder;
mod devices;
mod dice;
mod engines;
mod exports;
mod filesystem;
mod maps;
mod recordings;
mod saves;
mod states;
mod terminal;
mod text;

pub use assembler::assembler;
pub use decoder::{decoder, instruction};
pub use devices::devices;
pub use engines::{cores, engine, engines};
pub use exports::exports;
pub use filesystem::filesystem;
pub use maps::maps;
pub use recordings::recordings;
pub use saves::saves;
pub use states::states;
pub use terminal::terminal;
pub use text::text;
