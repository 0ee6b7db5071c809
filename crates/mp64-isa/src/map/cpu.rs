//! What the CPU itself knows: the memory windows, CSR numbers and trap vectors.

use super::Symbol;

pub(super) const GROUPS: &[&[Symbol]] = &[memory::SYMBOLS, vector::SYMBOLS];

/// The memory windows.
pub mod memory {
    symbols! { "MEMORY";
        /// Bank 0 starts at address 0; external RAM follows it.
        BANK_SIZE: u64 = 1 << 20;
        /// The pixels of the MGSim display.
        APERTURE_BASE: u64 = 0xFE00_0000;
        /// Bytes in the MGSim aperture.
        APERTURE_SIZE: u64 = 8 << 20;
        /// Video RAM.
        VRAM_BASE: u64 = 0xFF00_0000;
        /// Bytes of video RAM.
        VRAM_SIZE: u64 = 4 << 20;
        /// High-bandwidth banks 1 to 3.
        HBW_BASE: u64 = 0xFFD0_0000;
        /// Bytes in the three high-bandwidth banks.
        HBW_SIZE: u64 = 3 << 20;
        /// Device registers; each device's `AT` is an offset from here.
        MMIO_BASE: u64 = 0xFFFF_FF00_0000_0000;
        /// Bytes in the device window.
        MMIO_SIZE: u64 = 0x80_0000_0000;
    }
}

/// Indices into the interrupt vector table.
pub mod vector {
    symbols! { "VECTOR";
        /// The host interrupts the guest, whatever the I flag says.
        NMI: u8 = 1;
        /// An undefined encoding.
        ILLEGAL: u8 = 2;
        /// A misaligned TACC transfer.
        ALIGNMENT: u8 = 3;
        /// Division by zero, or of the most negative number by -1.
        DIVIDE: u8 = 4;
        /// An access outside every window, or a store to protected memory.
        BUS: u8 = 5;
        /// The TRAP instruction.
        SOFTWARE: u8 = 6;
        /// The timer matched.
        TIMER: u8 = 7;
        /// The framebuffer entered vertical blanking.
        VSYNC: u8 = 11;
        /// User mode did what only the supervisor may.
        PRIVILEGE: u8 = 15;
    }
}
