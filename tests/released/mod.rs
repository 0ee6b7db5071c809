//! Programs written against the first release, which every later commit passes unchanged.
//! `README.md` has the rules.

// What is deprecated later, or meets a newer lint, must still work as it is written here.
#![allow(deprecated, clippy::all)]

mod command;
mod crates;
mod library;
mod stored;
mod tools;
mod user;
mod words;
