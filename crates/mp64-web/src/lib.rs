//! The Megapad-64 fantasy computer in a browser page.
//!
//! Compiled for wasm32, this crate is the page's machine: a [`Player`] behind plain exports.
//! Compiled for the host, it writes the page, with the script of `page/` around that module.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
pub mod page;
mod player;

pub use player::{Activity, Outlet, Player};

/// The machine as a WebAssembly module.
#[cfg(feature = "module")]
pub static MODULE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/mp64.wasm"));
