//! The graphics modules and the demos.

mod budgets;
mod demos;
mod gamekit;
mod maps;
mod model;
mod plan;
mod properties;
