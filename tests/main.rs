//! The end-to-end tests: one binary, with a module for each topic.

mod bios;
mod command;
mod confinement;
mod errors;
mod library;
mod optimiser;
mod pictures;
mod pipes;
mod sources;
mod standard;
mod support;
#[cfg(unix)]
mod terminal;
#[cfg(all(target_os = "linux", feature = "window"))]
mod window;
mod words;
