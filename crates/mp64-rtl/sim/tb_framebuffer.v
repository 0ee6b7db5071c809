// Checks the design by itself. It prints a line for each part, and fails if any check does.
`default_nettype none
`include "mp64_map.vh"

module tb_framebuffer;
    // A small raster keeps all but the check of VGA short.
    localparam COLUMNS = 24, RIGHT = 2, HSYNC = 3, LEFT = 3, LINE = COLUMNS + RIGHT + HSYNC + LEFT;
    localparam LINES = 6, LOWER = 1, VSYNC = 1, UPPER = 2, BLANK_LINES = LOWER + VSYNC + UPPER;
    localparam FRAME = LINE * (LINES + BLANK_LINES);

    localparam TIMING   = `MP64_TIMING_AT - `MP64_FB_AT;
    localparam SCANOUT  = `MP64_FB_ENABLE_SCANOUT;
    localparam BOTH     = `MP64_FB_ENABLE_SCANOUT | `MP64_FB_ENABLE_INTERRUPT;
    localparam SHOWING  = `MP64_FB_STATUS_ENABLED;
    localparam BLANKING = `MP64_FB_STATUS_ENABLED | `MP64_FB_STATUS_VBLANK;

    bench bench ();

    integer failures = 0, i, x, y;

    task check(input [8*40:1] what, input [63:0] got, input [63:0] wanted);
        if (got !== wanted) begin
            $display("FAILED %0s: %0h, not %0h", what, got, wanted);
            failures = failures + 1;
        end
    endtask

    task write(input [7:0] register, input [63:0] value);
        bench.access(1, `MP64_FB_AT + register, 8, value);
    endtask

    task reads(input [8*40:1] what, input [7:0] register, input [63:0] wanted);
        begin
            bench.access(0, `MP64_FB_AT + register, 8, 0);
            check(what, bench.data, wanted);
        end
    endtask

    task pass_pixels(input integer count);
        repeat (count) @(negedge bench.pixel_clk);
    endtask

    task begin_part(input [8*40:1] name);
        begin
            $display("%0s", name);
            bench.power_on;
            write(TIMING + `MP64_TIMING_PIXEL_HZ, 60 * FRAME);
            write(TIMING + `MP64_TIMING_COLUMNS, COLUMNS);
            write(TIMING + `MP64_TIMING_RIGHT, RIGHT);
            write(TIMING + `MP64_TIMING_HSYNC, HSYNC);
            write(TIMING + `MP64_TIMING_LEFT, LEFT);
            write(TIMING + `MP64_TIMING_LINES, LINES);
            write(TIMING + `MP64_TIMING_LOWER, LOWER);
            write(TIMING + `MP64_TIMING_VSYNC, VSYNC);
            write(TIMING + `MP64_TIMING_UPPER, UPPER);
            write(TIMING + `MP64_TIMING_APPLY, 1);
        end
    endtask

    // Byte n of HBW holds n, so with the first palette a pixel's grey is its address.
    task show(input [63:0] offset, input [31:0] width, input [31:0] height, input [31:0] stride);
        begin
            for (i = 0; i < 256; i = i + 1) bench.hbw[i / 8][8 * (i % 8) +: 8] = i;
            write(`MP64_FB_ENABLE, 0);
            write(`MP64_FB_BASE, `MP64_MEMORY_HBW_BASE + offset);
            write(`MP64_FB_WIDTH, width);
            write(`MP64_FB_HEIGHT, height);
            write(`MP64_FB_STRIDE, stride);
            write(`MP64_FB_ENABLE, SCANOUT);
        end
    endtask

    // Fills `screen` from the pins, starting at the end of the next vertical sync.
    reg [23:0] screen [0:LINES-1][0:COLUMNS-1];

    task watch;
        begin
            @(posedge bench.vsync);
            for (y = 0; y < LINES; y = y + 1) begin
                @(posedge bench.visible);
                for (x = 0; x < COLUMNS; x = x + 1)
                    @(negedge bench.pixel_clk) screen[y][x] = bench.rgb;
            end
        end
    endtask

    task check_screen(input integer offset, input integer width, input integer height,
                      input integer stride);
        for (y = 0; y < LINES; y = y + 1)
            for (x = 0; x < COLUMNS; x = x + 1)
                check("pixel", screen[y][x],
                      x < width && y < height ? 24'h010101 * (offset + y * stride + x) : 0);
    endtask

    // A log of the scanout's reads: which word, and in which line since the log was cleared.
    integer fetches = 0, line = 0, underruns = 0;
    integer fetched_word [0:63], fetched_line [0:63];
    wire    fetching = bench.hbw_enable && !bench.tile_grant;

    always begin
        wait (fetching);
        @(posedge bench.clk) if (fetching) begin
            fetched_word[fetches] = bench.hbw_word;
            fetched_line[fetches] = line;
            fetches = fetches + 1;
        end
    end

    always @(negedge bench.hsync) line = line + 1;
    always @(posedge bench.underrun) underruns = underruns + 1;

    `include "checks/registers.vh"
    `include "checks/picture.vh"
    `include "checks/memory.vh"
    `include "checks/sync.vh"

    initial begin
        check_registers;
        check_address_decode;
        check_palette;
        check_page_flip;
        check_fetch_sequence;
        check_arbiter;
        check_underrun;
        check_interrupt;
        check_frame_count;
        check_vga_timing;
        if (failures != 0) $fatal(1, "%0d checks failed", failures);
        $display("passed");
        $finish;
    end

    initial #(64'd50_000_000_000) $fatal(1, "stuck: 50 ms have passed");
endmodule
