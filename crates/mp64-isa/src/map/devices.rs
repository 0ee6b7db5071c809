//! The registers of each device. `AT` is the device's offset in the MMIO window, and each
//! register is an offset from it.

use super::Symbol;

pub(super) const GROUPS: &[&[Symbol]] = &[fb::SYMBOLS];

/// The framebuffer.
pub mod fb {
    symbols! { "FB";
        /// Where the registers are.
        AT: u64 = 0x0A00;
        /// Address of the first pixel; 64 bits.
        BASE: u64 = 0x00;
        /// Pixels in a row; 32 bits.
        WIDTH: u64 = 0x08;
        /// Rows; 32 bits.
        HEIGHT: u64 = 0x10;
        /// Bytes from one row to the next; 32 bits.
        STRIDE: u64 = 0x18;
        /// Pixel format, 0 to 3.
        MODE: u64 = 0x20;
        /// Bit 0 starts scanout, bit 1 allows the vsync interrupt.
        ENABLE: u64 = 0x28;
        /// Reads the frame count; writing 1 acknowledges vsync. 32 bits.
        VSYNC: u64 = 0x30;
        /// The palette entry that `PAL_DATA` writes next.
        PAL_IDX: u64 = 0x38;
        /// Stores `0x00RRGGBB` and advances `PAL_IDX`; 32 bits.
        PAL_DATA: u64 = 0x40;
        /// Bit 0: enabled. Bit 1: in vertical blanking, not yet acknowledged.
        STATUS: u64 = 0x48;
    }
}
