//! The end-to-end tests: one binary, with a module for each topic.

mod bios;
mod command;
mod confinement;
mod library;
mod pictures;
mod pipes;
mod support;
#[cfg(unix)]
mod terminal;
#[cfg(all(target_os = "linux", feature = "window"))]
mod window;
