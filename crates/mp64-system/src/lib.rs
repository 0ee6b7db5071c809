//! The Forth ROM and system disk of mp64, both made from their sources at build time.

pub mod dictionary;

/// The Forth system, to be loaded and started at address 0.
pub static ROM: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/forth.rom"));

/// The system disk, an MP64FS image.
pub static DISK: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/system.img"));

/// Every public word of the ROM and the system disk, as a Markdown page.
pub static WORD_REFERENCE: &str = include_str!(concat!(env!("OUT_DIR"), "/words.md"));
