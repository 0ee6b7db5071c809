//! The end-to-end tests: one binary, with a module for each topic. `files/` is a second one.

mod arguments;
mod assembler;
mod attached;
mod bios;
mod command;
mod confinement;
mod cores;
mod debugging;
#[cfg(all(unix, not(portable)))]
mod endings;
mod errors;
mod export;
mod fbdev;
mod floats;
mod framebuffer;
mod gforth;
mod graphics;
mod inline_assembler;
mod keys;
mod library;
mod limits;
mod machine_words;
mod manual;
mod map_command;
mod mgsim;
mod names;
mod network;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod old_processor;
mod optimiser;
mod original;
mod pictures;
mod pipes;
#[cfg(all(unix, not(portable)))]
mod play;
mod profiling;
mod released;
mod saves;
mod sound;
mod sources;
mod sprite_command;
mod standard;
mod states;
mod support;
#[cfg(unix)]
mod terminal;
mod testing;
mod tile_words;
#[cfg(all(
    any(target_arch = "x86_64", all(target_arch = "aarch64", unix)),
    not(portable)
))]
mod translator;
mod video_modes;
#[cfg(all(unix, not(portable)))]
mod watch;
#[cfg(all(target_os = "linux", feature = "window"))]
#[cfg_attr(
    portable,
    allow(dead_code, reason = "parts of it serve only `endings`")
)]
mod window;
#[cfg(windows)]
mod windows;
#[cfg(unix)]
mod wine_console;
mod words;
