//! The engine for every host.

pub use crate::engine::Stepper as Interpreter;
