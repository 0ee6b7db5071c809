//! The registers of each device. `AT` is the device's offset in the MMIO window, `SIZE` the
//! bytes it answers to, and each register is an offset from `AT`. Registers are little-endian,
//! and 8 bits wide unless they say otherwise.

tables! {
    /// The clock that every device counts.
    clock "CLOCK" {
        /// Ticks in a second.
        HZ: u64 = 100_000_000;
    }

    /// The serial console.
    uart "UART" {
        /// Where the registers are.
        AT: u64 = 0x0000;
        /// Bytes of registers.
        SIZE: u64 = 0x10;
        /// Writing sends a byte.
        TX: u64 = 0x00;
        /// Reading takes the next received byte, or 0 if there is none.
        RX: u64 = 0x01;
        /// `TX_READY`, `RX_READY` and `TX_EMPTY`; read-only.
        STATUS: u64 = 0x02;
        /// Keeps what is written; the UART raises no interrupt.
        CONTROL: u64 = 0x03;
        /// Keeps what is written; 16 bits.
        BAUD: u64 = 0x04;
        /// Writing anything sends and empties the transmit ring.
        FLUSH: u64 = 0x06;
        /// Ours. Writing `OPEN`, `SEND` or `RECEIVE` does that with the channel, a record in memory
        /// through which bytes move in blocks.
        CHANNEL: u64 = 0x07;
        /// Address of the transmit ring, a 64-bit count followed by the bytes; 64 bits, write-only.
        RING: u64 = 0x08;
        /// The most bytes that the transmit ring may hold.
        RING_CAPACITY: u64 = 4096;

        /// A byte may be sent; always set.
        TX_READY: u8 = 0x01;
        /// A received byte is waiting.
        RX_READY: u8 = 0x02;
        /// Everything has been sent; always set.
        TX_EMPTY: u8 = 0x20;

        /// The channel is at the address in `RING`, which becomes 0.
        OPEN: u8 = 0xC0;
        /// Sends what is new in the circle. The UART may also do so at any other time.
        SEND: u8 = 0xC1;
        /// Fills `BUFFER` as `MODE` says, and sets `LENGTH` and `RESULT`. The CPU stands still
        /// until the input has come; only the NMI ends that wait, and then nothing is set.
        RECEIVE: u8 = 0xC2;

        /// In the channel, whose fields have 64 bits: how many bytes were ever put in the circle.
        WRITTEN: u64 = 0;
        /// In the channel: `MODE_BYTES`, `MODE_LINE`, `MODE_KEY` or `MODE_PEEK`.
        MODE: u64 = 8;
        /// In the channel: where received bytes go.
        BUFFER: u64 = 16;
        /// In the channel: how many may go there, and then how many did.
        LENGTH: u64 = 24;
        /// In the channel: `RECEIVED`, `ENDED` or `REFUSED`.
        RESULT: u64 = 32;
        /// In the channel: the bytes to send. Number n of all is at n modulo `CIRCLE_SIZE`.
        CIRCLE: u64 = 40;
        /// The most bytes that may be written between one `SEND` and the next.
        CIRCLE_SIZE: u64 = 4096;

        /// Fewer bytes than `LENGTH` are received only at the end of input.
        MODE_BYTES: u64 = 0;
        /// The same, but LF, CR LF or CR ends them too, and is dropped.
        MODE_LINE: u64 = 1;
        /// As `MODE_BYTES`, but a terminal gives keys, not edited lines.
        MODE_KEY: u64 = 2;
        /// As `MODE_BYTES`, but the bytes stay to be received again.
        MODE_PEEK: u64 = 3;

        /// There was input.
        RECEIVED: u64 = 1;
        /// There is no more.
        ENDED: u64 = 2;
        /// The buffer cannot be written, and the input stays.
        REFUSED: u64 = 3;
    }

    /// The size of the terminal at the far end of the UART.
    terminal "TERMINAL" {
        /// Where the registers are.
        AT: u64 = 0x0010;
        /// Bytes of registers.
        SIZE: u64 = 0x10;
        /// Columns; 16 bits.
        COLUMNS: u64 = 0x00;
        /// Rows; 16 bits.
        ROWS: u64 = 0x02;
        /// `RESIZED` and `DENIED`; writing a 1 clears the bit.
        STATUS: u64 = 0x04;
        /// Holds `REQUEST`.
        CONTROL: u64 = 0x05;
        /// The columns that `REQUEST` asks for; 16 bits.
        WANTED_COLUMNS: u64 = 0x06;
        /// The rows that `REQUEST` asks for; 16 bits.
        WANTED_ROWS: u64 = 0x08;

        /// The size has changed.
        RESIZED: u8 = 0x01;
        /// The host refused a request.
        DENIED: u8 = 0x02;
        /// Asks the host for another size; clears when it has answered.
        REQUEST: u8 = 0x02;
    }

    /// The interval timer.
    timer "TIMER" {
        /// Where the registers are.
        AT: u64 = 0x0100;
        /// Bytes of registers.
        SIZE: u64 = 0x10;
        /// Clock ticks counted; 32 bits, read-only.
        COUNT: u64 = 0x00;
        /// The count that matches; 32 bits.
        COMPARE: u64 = 0x04;
        /// `RUN`, `INTERRUPT` and `RELOAD`.
        CONTROL: u64 = 0x08;
        /// `MATCHED`; writing it clears it and the interrupt.
        STATUS: u64 = 0x09;

        /// Count.
        RUN: u8 = 0x01;
        /// Interrupt on a match.
        INTERRUPT: u8 = 0x02;
        /// Start again from 0 on a match.
        RELOAD: u8 = 0x04;
        /// The count has matched.
        MATCHED: u8 = 0x01;
    }

    /// The storage controllers. A command has finished by the next instruction.
    storage "STORAGE" {
        /// Where the registers of the user's disk are.
        AT: u64 = 0x0200;
        /// Where the registers of the read-only system disk are.
        SYSTEM_AT: u64 = 0x3100;
        /// Bytes of registers.
        SIZE: u64 = 0x25;
        /// Bytes in a sector.
        SECTOR_SIZE: u64 = 512;
        /// Writing a `COMMAND_` value runs it.
        COMMAND: u64 = 0x00;
        /// The `STATUS_` bits.
        STATUS: u64 = 0x01;
        /// The first sector to transfer; 32 bits.
        SECTOR: u64 = 0x02;
        /// The memory address to transfer to or from; 64 bits.
        DMA: u64 = 0x06;
        /// Sectors to transfer, 1 to 255.
        COUNT: u64 = 0x0E;
        /// Reads the bytes of the last `COMMAND_READ` one by one.
        DATA: u64 = 0x0F;
        /// Eight writes set `DMA`, low byte first.
        DMA_PUSH: u64 = 0x10;
        /// Sectors on the medium; 32 bits, read-only.
        TOTAL: u64 = 0x11;
        /// How the last command ended, a `RESULT_` value; read-only.
        RESULT: u64 = 0x15;
        /// Commands finished; 32 bits, read-only.
        COMPLETED: u64 = 0x16;
        /// Counts changes of medium; 32 bits, read-only.
        GENERATION: u64 = 0x1A;
        /// One bit for each of the controller's seven features; read-only.
        CAPABILITIES: u64 = 0x1E;
        /// Whole sectors that the last command moved; read-only.
        TRANSFERRED: u64 = 0x1F;
        /// The `GENERATION` that `GUARDED_COMMAND` requires; 32 bits.
        EXPECTED_GENERATION: u64 = 0x20;
        /// Reads, writes or flushes as `COMMAND` does, unless the medium has changed.
        GUARDED_COMMAND: u64 = 0x24;

        /// Copy sectors to memory.
        COMMAND_READ: u8 = 0x01;
        /// Copy memory to sectors.
        COMMAND_WRITE: u8 = 0x02;
        /// Do nothing.
        COMMAND_STATUS: u8 = 0x03;
        /// Forget the request and the last result.
        COMMAND_RESET: u8 = 0x04;
        /// Make all writes so far durable.
        COMMAND_FLUSH: u8 = 0xFF;

        /// The last command failed.
        STATUS_ERROR: u8 = 0x02;
        /// `RESULT` and `TRANSFERRED` describe a finished command.
        STATUS_RESULT_VALID: u8 = 0x08;
        /// The medium has changed; writing this bit clears it.
        STATUS_CHANGED: u8 = 0x10;
        /// The medium refuses writes.
        STATUS_READ_ONLY: u8 = 0x20;
        /// There is a medium.
        STATUS_PRESENT: u8 = 0x80;

        /// Success.
        RESULT_OK: u8 = 0x00;
        /// There is no medium.
        RESULT_NO_MEDIUM: u8 = 0x01;
        /// There is no such command.
        RESULT_UNSUPPORTED: u8 = 0x02;
        /// `COUNT` is 0.
        RESULT_BAD_COUNT: u8 = 0x03;
        /// The sectors are not all on the medium.
        RESULT_BAD_SECTOR: u8 = 0x04;
        /// The buffer wraps around the address space.
        RESULT_ADDRESS_OVERFLOW: u8 = 0x05;
        /// The buffer is not inside one memory window.
        RESULT_BAD_ADDRESS: u8 = 0x06;
        /// The buffer is protected from stores.
        RESULT_DMA_FAILED: u8 = 0x07;
        /// The medium refuses writes.
        RESULT_READ_ONLY: u8 = 0x08;
        /// The host could not read or write the medium.
        RESULT_MEDIUM_FAILED: u8 = 0x09;
        /// The medium is not the expected one.
        RESULT_MEDIUM_CHANGED: u8 = 0x0B;
        /// The host could not make the writes durable.
        RESULT_FLUSH_FAILED: u8 = 0x0D;
        /// Added to a failure when part of the command may have taken effect.
        RESULT_PARTIAL: u8 = 0x80;
    }

    /// What the board is made of. Every register has 64 bits; only `CLUSTERS` takes writes.
    sysinfo "SYSINFO" {
        /// Where the registers are.
        AT: u64 = 0x0300;
        /// Bytes of registers.
        SIZE: u64 = 0x60;
        /// "MP64" and the board's version.
        BOARD_ID: u64 = 0x00;
        /// Bytes in Bank 0.
        BANK_SIZE: u64 = 0x08;
        /// Cores of any kind.
        CORES: u64 = 0x10;
        /// Keeps what is written; there are no clusters to enable.
        CLUSTERS: u64 = 0x18;
        /// Where the high-bandwidth banks start.
        HBW_BASE: u64 = 0x20;
        /// Bytes in the high-bandwidth banks.
        HBW_SIZE: u64 = 0x28;
        /// Bytes in all four banks.
        INTERNAL_SIZE: u64 = 0x30;
        /// Where external RAM starts.
        EXTERNAL_BASE: u64 = 0x38;
        /// Bytes of external RAM; RAM ends at `BANK_SIZE` plus this.
        EXTERNAL_SIZE: u64 = 0x40;
        /// Full cores.
        FULL_CORES: u64 = 0x48;
        /// Where video RAM starts.
        VRAM_BASE: u64 = 0x50;
        /// Bytes of video RAM.
        VRAM_SIZE: u64 = 0x58;
    }

    /// The mailbox between cores. Each core sees a message and a status of its own.
    mailbox "MAILBOX" {
        /// Where the registers are.
        AT: u64 = 0x0500;
        /// Bytes of registers.
        SIZE: u64 = 0x10;
        /// The message; 64 bits.
        DATA: u64 = 0x00;
        /// Writing another core's number copies the message over that core's, and interrupts it.
        SEND: u64 = 0x08;
        /// Bit n is set while an interrupt from core n is pending; read-only.
        STATUS: u64 = 0x09;
        /// Writing a core's number clears its bit of `STATUS`.
        ACKNOWLEDGE: u64 = 0x0A;
        /// As `SEND`, without the message. The original has only the CSR that writes it.
        SIGNAL: u64 = 0x0B;
    }

    /// Eight locks of four bytes each.
    spinlock "SPINLOCK" {
        /// Where the registers are.
        AT: u64 = 0x0600;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// Reading this byte of a lock takes it and gives 0, or gives 1 if another core has it.
        TAKE: u64 = 0;
        /// Writing this byte of a lock frees it, if this core has it.
        RELEASE: u64 = 1;
    }

    /// The SHA-3 unit. A command has finished by the next instruction.
    sha3 "SHA3" {
        /// Where the registers are.
        AT: u64 = 0x0780;
        /// Bytes of registers.
        SIZE: u64 = 0x50;
        /// Writing a `COMMAND_` value runs it.
        COMMAND: u64 = 0x00;
        /// `DONE` and `LENT`; read-only.
        STATUS: u64 = 0x01;
        /// 0 for SHA3-256, 1 for SHA3-512, 2 for SHAKE128, 3 for SHAKE256.
        MODE: u64 = 0x02;
        /// Writing adds a byte to the message.
        INPUT: u64 = 0x08;
        /// A window of 64 bytes on the output; read-only.
        OUTPUT: u64 = 0x10;

        /// Begin a message.
        COMMAND_START: u8 = 1;
        /// End the message, and show the start of the output.
        COMMAND_FINISH: u8 = 3;
        /// Move the window to the sponge's next block.
        COMMAND_NEXT_BLOCK: u8 = 4;
        /// Move the window on by 32 bytes.
        COMMAND_SLIDE: u8 = 5;

        /// There is output.
        DONE: u8 = 2;
        /// The WOTS+ unit has a result, which it made with this unit.
        LENT: u8 = 4;
    }

    /// The source of random numbers.
    random "RANDOM" {
        /// Where the registers are.
        AT: u64 = 0x0800;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// Reads a random byte.
        BYTE: u64 = 0x00;
        /// Reads 64 random bits.
        CELL: u64 = 0x08;
        /// 1 if there are random numbers to be had; if not, reading one is a bus fault.
        STATUS: u64 = 0x10;
        /// Mixes what is written into the numbers to come; 64 bits.
        SEED: u64 = 0x18;
    }

    /// The bridge that turns `OUT` and `INP` on ports 1 to 7 into accesses to device registers.
    ports "PORTS" {
        /// Where the registers are.
        AT: u64 = 0x0880;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// For each port, 16 bits whose low 12 are an offset in the MMIO window.
        TARGETS: u64 = 0x00;
        /// Bit n connects port n + 1.
        CONNECTED: u64 = 0x0E;
    }

    /// The real-time clock.
    rtc "RTC" {
        /// Where the registers are.
        AT: u64 = 0x0B00;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// Milliseconds since power-on; 64 bits, read-only, sampled when the low byte is read.
        UPTIME: u64 = 0x00;
        /// Milliseconds since 1970 began; 64 bits, sampled when the low byte is read.
        EPOCH: u64 = 0x08;
        /// 0 to 59.
        SECOND: u64 = 0x10;
        /// 0 to 59.
        MINUTE: u64 = 0x11;
        /// 0 to 23.
        HOUR: u64 = 0x12;
        /// 1 to 31.
        DAY: u64 = 0x13;
        /// 1 to 12.
        MONTH: u64 = 0x14;
        /// 16 bits.
        YEAR: u64 = 0x15;
        /// 0 is Sunday.
        WEEKDAY: u64 = 0x17;
        /// Holds `RUN`.
        CONTROL: u64 = 0x18;
        /// `RANG`, `NEW_SECOND` and `NEW_MILLISECOND`; writing a 1 clears the bit.
        STATUS: u64 = 0x19;
        /// The second of the daily alarm.
        ALARM_SECOND: u64 = 0x1A;
        /// The minute of the daily alarm.
        ALARM_MINUTE: u64 = 0x1B;
        /// The hour of the daily alarm.
        ALARM_HOUR: u64 = 0x1C;

        /// Keep time; set at power-on.
        RUN: u8 = 0x01;
        /// The time of the alarm has come.
        RANG: u8 = 0x01;
        /// A second has passed.
        NEW_SECOND: u8 = 0x02;
        /// A millisecond has passed.
        NEW_MILLISECOND: u8 = 0x04;
    }
}
