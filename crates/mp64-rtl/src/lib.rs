//! The Megapad-64 framebuffer in Verilog.
//!
//! The design is in this crate's `rtl` folder and its test benches in `sim`. The crate's tests
//! check it against the emulator.

use mp64_isa::map::{Symbol, symbols};

/// What the names of the design's constants start with.
const PREFIXES: [&str; 5] = ["MEMORY_HBW_", "MEMORY_MMIO_", "CLOCK_HZ", "FB_", "TIMING_"];

/// The text of `rtl/mp64_map.vh`, which gives the machine's constants to the Verilog.
pub fn header() -> String {
    let wanted = symbols().filter(|it| PREFIXES.iter().any(|prefix| it.name.starts_with(prefix)));
    let definitions: String = wanted.map(definition).collect();
    format!(
        "// Generated from crates/mp64-isa/src/map; a test keeps it current. Do not edit.\n\
         `ifndef MP64_MAP_VH\n`define MP64_MAP_VH\n\n{definitions}\n`endif\n"
    )
}

/// A number without a size suits a register of any width, but may have only 32 bits.
fn definition(Symbol { name, value }: Symbol) -> String {
    let size = if value > u32::MAX.into() { "64" } else { "" };
    format!("`define MP64_{name:<20} {size}'h{value:X}\n")
}
