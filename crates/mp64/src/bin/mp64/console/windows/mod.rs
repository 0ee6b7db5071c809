//! A Windows console, made to behave as a Unix terminal does.

#![allow(unsafe_code)]

pub mod keys;
pub mod modes;
pub mod signals;
