//! What the CPU itself knows: the memory windows, CSR numbers and trap vectors.

tables! {
    /// The memory windows.
    memory "MEMORY" {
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

    /// Indices into the interrupt vector table.
    vector "VECTOR" {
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
        /// Another core has sent an interrupt, which has not been acknowledged.
        IPI: u8 = 8;
        /// The framebuffer entered vertical blanking.
        VSYNC: u8 = 11;
        /// User mode did what only the supervisor may.
        PRIVILEGE: u8 = 15;
    }

    /// The numbers of the control and status registers.
    csr "CSR" {
        /// The flags; see [`super::flag`].
        FLAGS: u8 = 0x00;
        /// Which register is the program counter.
        PSEL: u8 = 0x01;
        /// Which register is the data pointer R(X).
        XSEL: u8 = 0x02;
        /// Which register is the stack pointer.
        SPSEL: u8 = 0x03;
        /// The address of the interrupt vector table; 0 for none.
        IVT_BASE: u8 = 0x04;
        /// The 8-bit accumulator.
        D: u8 = 0x05;
        /// The C flag.
        DF: u8 = 0x06;
        /// The Q latch.
        Q: u8 = 0x07;
        /// XSEL and PSEL as MARK last saved them.
        T: u8 = 0x08;
        /// The I flag.
        IE: u8 = 0x09;
        /// 1 in user mode, 0 for the supervisor.
        PRIV: u8 = 0x0A;
        /// The first address that user mode may access.
        MPU_BASE: u8 = 0x0B;
        /// The first address past those that user mode may access.
        MPU_LIMIT: u8 = 0x0C;
        /// The tile cursor's bank.
        SB: u8 = 0x10;
        /// The tile cursor's row.
        SR: u8 = 0x11;
        /// The tile cursor's column.
        SC: u8 = 0x12;
        /// Tiles in a row of the tile cursor.
        SW: u8 = 0x13;
        /// The type of a tile's lanes, and how they overflow.
        TMODE: u8 = 0x14;
        /// Whether reductions add to the accumulator, and clear it first.
        TCTRL: u8 = 0x15;
        /// The address of the first source tile.
        TSRC0: u8 = 0x16;
        /// The address of the second source tile.
        TSRC1: u8 = 0x17;
        /// The address of the destination tile.
        TDST: u8 = 0x18;
        /// Bits 0 to 63 of the tile accumulator.
        ACC0: u8 = 0x19;
        /// Bits 64 to 127 of the tile accumulator.
        ACC1: u8 = 0x1A;
        /// Bits 128 to 191 of the tile accumulator.
        ACC2: u8 = 0x1B;
        /// Bits 192 to 255 of the tile accumulator.
        ACC3: u8 = 0x1C;
        /// Who owns the TACC, and what it holds.
        TACC_STATUS: u8 = 0x1D;
        /// Writing 1 releases the TACC by force.
        TACC_CTL: u8 = 0x1E;
        /// This core's number.
        COREID: u8 = 0x20;
        /// How many cores there are.
        NCORES: u8 = 0x21;
        /// Reads the cores whose interrupts are pending; a write interrupts a core.
        MBOX: u8 = 0x22;
        /// A write acknowledges a core's interrupt.
        IPIACK: u8 = 0x23;
        /// The vector of the latest trap or interrupt.
        IVEC_ID: u8 = 0x24;
        /// The address at fault in the latest bus, alignment or MPU fault.
        TRAP_ADDR: u8 = 0x25;
        /// Reads 0; the system information device has the sizes.
        MEGAPAD_SZ: u8 = 0x30;
        /// "MP64" and the version of the instruction set.
        CPUID: u8 = 0x31;
        /// Bytes between the rows of LOAD2D and STORE2D.
        TSTRIDE_R: u8 = 0x40;
        /// Bytes between columns; stored, but not used.
        TSTRIDE_C: u8 = 0x41;
        /// Rows of LOAD2D and STORE2D, 1 to 8.
        TTILE_H: u8 = 0x42;
        /// Bytes in a row of LOAD2D and STORE2D, 1 to 64.
        TTILE_W: u8 = 0x43;
        /// The first of the DMA ring's registers.
        DMA_RING_BASE: u8 = 0x50;
        /// The last of the DMA ring's registers, which starts it.
        DMA_CTRL: u8 = 0x55;
        /// This core's share of the bus.
        QOS_WEIGHT: u8 = 0x58;
        /// This core's limit on the bus.
        QOS_BWLIMIT: u8 = 0x59;
        /// A write starts the memory self-test.
        BIST_CMD: u8 = 0x60;
        /// The result of the memory self-test.
        BIST_STATUS: u8 = 0x61;
        /// Writing 1 starts the tile self-test; reads its result.
        TILE_SELFTEST: u8 = 0x64;
        /// A bit for each part of the tile self-test that failed.
        TILE_ST_DETAIL: u8 = 0x65;
        /// Counts cycles.
        PERF_CYCLES: u8 = 0x68;
        /// Counts cycles spent waiting for memory.
        PERF_STALLS: u8 = 0x69;
        /// Counts tile instructions.
        PERF_TILE_OPS: u8 = 0x6A;
        /// Counts the TACC's 64-bit transfers with external RAM.
        PERF_EXTMEM: u8 = 0x6B;
        /// Bit 0 lets the counters run; writing bit 1 clears them.
        PERF_CTRL: u8 = 0x6C;
        /// Bit 0 enables the instruction cache; writing bit 1 empties it.
        ICACHE_CTRL: u8 = 0x70;
        /// Counts the instruction cache's hits.
        ICACHE_HITS: u8 = 0x71;
        /// Counts the instruction cache's misses.
        ICACHE_MISSES: u8 = 0x72;
        /// The running CRC.
        CRC_ACC: u8 = 0x80;
        /// 0 for CRC-32/BZIP2, 1 for the Castagnoli polynomial, 2 for CRC-64/WE.
        CRC_MODE: u8 = 0x81;
        /// Which SHA-2 function is computed.
        SHA_MODE: u8 = 0x82;
        /// The low half of the SHA-2 message's length in bits.
        SHA_MSGLEN: u8 = 0x83;
        /// The high half of the SHA-2 message's length in bits.
        SHA_MSGLEN_HI: u8 = 0x84;
        /// The field ALU's prime.
        GF_PRIME_SEL: u8 = 0x85;
    }

    /// The bits of the flags register.
    flag "FLAG" {
        /// The result is zero.
        Z: u8 = 1 << 0;
        /// An addition carried, or a subtraction did not borrow.
        C: u8 = 1 << 1;
        /// The result is negative.
        N: u8 = 1 << 2;
        /// The result overflowed as a signed number.
        V: u8 = 1 << 3;
        /// The result's low byte has even parity.
        P: u8 = 1 << 4;
        /// The latest comparison found its first operand greater, unsigned.
        G: u8 = 1 << 5;
        /// Interrupts are enabled.
        I: u8 = 1 << 6;
        /// Saturation; only software sets it.
        S: u8 = 1 << 7;
    }
}
