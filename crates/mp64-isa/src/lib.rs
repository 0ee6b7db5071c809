//! The Megapad-64 instruction set and address map.

pub mod map;
