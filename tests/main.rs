//! The end-to-end tests: one binary, with a module for each topic. `files/` is a second one.

mod bios;
mod command;
mod confinement;
mod debugging;
mod errors;
mod fbdev;
mod framebuffer;
mod graphics;
mod library;
mod limits;
mod machine_words;
mod mgsim;
mod optimiser;
mod pictures;
mod pipes;
mod profiling;
mod reference;
mod sources;
mod standard;
mod support;
#[cfg(unix)]
mod terminal;
mod testing;
mod video_modes;
#[cfg(all(target_os = "linux", feature = "window"))]
mod window;
mod words;
