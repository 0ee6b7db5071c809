//! The registers of the video devices, named as those of the other devices are.

tables! {
    /// The framebuffer.
    fb "FB" {
        /// Where the registers are.
        AT: u64 = 0x0A00;
        /// Bytes of registers.
        SIZE: u64 = 0x50;
        /// Address of the first pixel; 64 bits.
        BASE: u64 = 0x00;
        /// Pixels in a row; 32 bits.
        WIDTH: u64 = 0x08;
        /// Eight single-byte writes set `BASE`, low byte first.
        BASE_PUSH: u64 = 0x0C;
        /// Rows; 32 bits.
        HEIGHT: u64 = 0x10;
        /// Bytes from one row to the next; 32 bits.
        STRIDE: u64 = 0x18;
        /// Pixel format, a `MODE_` value.
        MODE: u64 = 0x20;
        /// The `ENABLE_` bits.
        ENABLE: u64 = 0x28;
        /// Reads the frame count; writing 1 acknowledges vsync. 32 bits.
        VSYNC: u64 = 0x30;
        /// The palette entry that `PAL_DATA` writes next.
        PAL_IDX: u64 = 0x38;
        /// Stores `0x00RRGGBB` and advances `PAL_IDX` when its last byte is written; 32 bits.
        PAL_DATA: u64 = 0x40;
        /// The `STATUS_` bits; read-only.
        STATUS: u64 = 0x48;

        /// 8 bits, an index into the palette.
        MODE_INDEXED: u8 = 0;
        /// 16 bits: 5 of red on top, 6 of green, 5 of blue.
        MODE_RGB565: u8 = 1;
        /// A 16-bit float, from black at 0.0 to white at 1.0.
        MODE_FP16: u8 = 2;
        /// The bytes red, green, blue and alpha.
        MODE_RGBA8888: u8 = 3;

        /// Scan the frame out, and count frames.
        ENABLE_SCANOUT: u8 = 0x01;
        /// Interrupt when vertical blanking starts.
        ENABLE_INTERRUPT: u8 = 0x02;

        /// Scanout is enabled.
        STATUS_ENABLED: u8 = 0x01;
        /// In vertical blanking, and not yet acknowledged.
        STATUS_VBLANK: u8 = 0x02;

        /// The most pixels in a row, and the most rows, that can be shown.
        MAX_SIDE: u32 = 4096;
        /// `WIDTH` and `STRIDE` at power-on.
        DEFAULT_WIDTH: u32 = 320;
        /// `HEIGHT` at power-on.
        DEFAULT_HEIGHT: u32 = 240;
    }

    /// The framebuffer's video signal. What is written takes effect with `APPLY`. At power-on the
    /// registers hold VGA's 640 by 480 at 60 Hz, whose values are the `VGA_` constants.
    timing "TIMING" {
        /// Where the registers are.
        AT: u64 = 0x0A80;
        /// Bytes of registers.
        SIZE: u64 = 0x60;
        /// Pixels in a second; 32 bits.
        PIXEL_HZ: u64 = 0x00;
        /// Visible pixels in a line; 16 bits, as are the next seven.
        COLUMNS: u64 = 0x08;
        /// Pixels from the picture to horizontal sync.
        RIGHT: u64 = 0x10;
        /// Pixels of horizontal sync.
        HSYNC: u64 = 0x18;
        /// Pixels from horizontal sync to the picture.
        LEFT: u64 = 0x20;
        /// Visible lines.
        LINES: u64 = 0x28;
        /// Lines from the picture to vertical sync.
        LOWER: u64 = 0x30;
        /// Lines of vertical sync.
        VSYNC: u64 = 0x38;
        /// Lines from vertical sync to the picture.
        UPPER: u64 = 0x40;
        /// `HSYNC_HIGH` and `VSYNC_HIGH`.
        POLARITY: u64 = 0x48;
        /// Writing 1 starts a frame with the new values, or puts the old ones back if the new
        /// cannot be used. Reads 1 if they were last put back.
        APPLY: u64 = 0x50;
        /// Clock ticks in a frame; 32 bits, read-only.
        FRAME: u64 = 0x58;

        /// Horizontal sync is a high pulse.
        HSYNC_HIGH: u8 = 0x01;
        /// Vertical sync is a high pulse.
        VSYNC_HIGH: u8 = 0x02;

        /// The fewest frames in a second.
        MIN_RATE: u64 = 1;
        /// The most frames in a second.
        MAX_RATE: u64 = 1000;

        /// `PIXEL_HZ` at power-on: exactly 60 frames a second.
        VGA_PIXEL_HZ: u32 = 25_200_000;
        /// `COLUMNS` at power-on.
        VGA_COLUMNS: u16 = 640;
        /// `RIGHT` at power-on.
        VGA_RIGHT: u16 = 16;
        /// `HSYNC` at power-on.
        VGA_HSYNC: u16 = 96;
        /// `LEFT` at power-on.
        VGA_LEFT: u16 = 48;
        /// `LINES` at power-on.
        VGA_LINES: u16 = 480;
        /// `LOWER` at power-on.
        VGA_LOWER: u16 = 10;
        /// `VSYNC` at power-on.
        VGA_VSYNC: u16 = 2;
        /// `UPPER` at power-on.
        VGA_UPPER: u16 = 33;
    }

    /// The control device of the MGSim display, whose pixels are in the aperture. Every register is
    /// a 32-bit word, and a write takes effect with its last byte.
    mgsim "MGSIM" {
        /// Where the registers are.
        AT: u64 = 0x2000;
        /// Bytes of registers.
        SIZE: u64 = 0x800;
        /// Writing commits the desired mode, and clears the pixels unless it writes 0. Reads 1
        /// if the host shows a screen.
        COMMIT: u64 = 0x00;
        /// Writes the desired width; reads the current one.
        WIDTH: u64 = 0x04;
        /// Writes the desired height; reads the current one.
        HEIGHT: u64 = 0x08;
        /// Writes the desired `MODE_` value; reads the current one.
        MODE: u64 = 0x0C;
        /// In `MODE_XRGB8888`, writing a `DUMP_` value hands the host the frame as a PPM image.
        DUMP: u64 = 0x10;
        /// The number that names the next dump.
        KEY: u64 = 0x14;
        /// The greatest width; read-only.
        MAX_WIDTH: u64 = 0x18;
        /// The greatest height; read-only.
        MAX_HEIGHT: u64 = 0x1C;
        /// Clock ticks in a frame; read-only.
        REFRESH: u64 = 0x20;
        /// Identifies the pixels that belong to this device, by their address; read-only.
        PIXELS: u64 = 0x24;
        /// 256 words of `0x00RRGGBB`.
        PALETTE: u64 = 0x400;

        /// 8 bits: 2 of red on top, 3 of green, 3 of blue.
        MODE_RGB233: u32 = 8;
        /// 8 bits, an index into the palette.
        MODE_INDEXED: u32 = 0x1_0008;
        /// 16 bits: 5 of red on top, 6 of green, 5 of blue.
        MODE_RGB565: u32 = 16;
        /// The bytes red, green and blue.
        MODE_RGB888: u32 = 24;
        /// The 32-bit word `0x__RRGGBB`.
        MODE_XRGB8888: u32 = 32;

        /// Dump to the file `gfx.KEY.ppm`.
        DUMP_FILE: u32 = 0;
        /// Dump to standard output.
        DUMP_STDOUT: u32 = 1;
        /// Dump to standard error.
        DUMP_STDERR: u32 = 2;
        /// Added to `DUMP_FILE`: the file is `gfx.KEY.TICKS.ppm`.
        DUMP_TIMESTAMP: u32 = 0x100;
    }
}
