//! Every address, register offset and code that guest and host agree on.
//!
//! Each is stated once, here. Rust uses the constants; the assembly, Forth and Verilog
//! constants are generated from [`symbols`].

/// A named number of the machine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Symbol {
    /// The group's prefix and the constant's name, as in `FB_WIDTH`.
    pub name: &'static str,
    /// The constant's value.
    pub value: u64,
}

/// Declares constants, and lists them in `SYMBOLS` as `<prefix>_<name>`.
macro_rules! symbols {
    ($prefix:literal; $($(#[$doc:meta])* $name:ident: $type:ty = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: $type = $value;)*

        /// The constants of this module by name.
        pub const SYMBOLS: &[$crate::map::Symbol] = &[$($crate::map::Symbol {
            name: concat!($prefix, "_", stringify!($name)),
            value: $name as u64,
        }),*];
    };
}

/// Makes each table `name "PREFIX" { constants }` a module, and lists their symbols in `GROUPS`.
macro_rules! tables {
    ($($(#[$doc:meta])* $name:ident $prefix:literal { $($constants:tt)* })*) => {
        $($(#[$doc])* pub mod $name {
            symbols! { $prefix; $($constants)* }
        })*

        pub(super) const GROUPS: &[&[super::Symbol]] = &[$($name::SYMBOLS),*];
    };
}

mod cpu;
mod devices;
pub mod host;
pub mod input;
mod sound_devices;
mod units;
mod video;

/// Every symbol of the machine.
pub fn symbols() -> impl Iterator<Item = Symbol> {
    let groups = cpu::GROUPS.iter().chain(devices::GROUPS);
    groups
        .chain(sound_devices::GROUPS)
        .chain(units::GROUPS)
        .chain(video::GROUPS)
        .chain([&host::SYMBOLS, &input::SYMBOLS])
        .flat_map(|group| group.iter().copied())
}

pub use cpu::*;
pub use devices::*;
pub use sound_devices::*;
pub use units::*;
pub use video::*;
