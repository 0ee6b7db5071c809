// The design with all that surrounds it: two clocks, the CPU's bus, HBW and a second master.
// Delays are in picoseconds.
`default_nettype none
`include "mp64_map.vh"

module bench;
    localparam BUS_PERIOD = 64'd1_000_000_000_000 / `MP64_CLOCK_HZ;
    localparam VGA_PERIOD = 39_722;  // 25.175 MHz
    localparam HBW_WORDS  = `MP64_MEMORY_HBW_SIZE / 8;
    localparam WORD_BITS  = $clog2(HBW_WORDS);
    localparam PATIENCE   = 300;     // Cycles; the longest wait is for the palette after reset.

    // Clocks. A pixel period of 0 stops that clock.
    reg     clk = 0, pixel_clk = 0, reset = 1;
    integer bus_period = BUS_PERIOD, pixel_period = VGA_PERIOD;

    always #(bus_period / 2) clk = !clk;

    always begin
        wait (pixel_period != 0);
        #(pixel_period / 2) pixel_clk = !pixel_clk;
    end

    reg                  bus_request = 0, bus_write = 0, tile_request = 0, hbw_ready = 1;
    reg  [63:0]          bus_address = 0, bus_write_data = 0, tile_write_data = 0, hbw_read_data;
    reg  [3:0]           bus_bytes = 0;
    reg  [7:0]           tile_write_lanes = 0;
    reg  [WORD_BITS-1:0] tile_word = 0;
    wire                 bus_claimed, bus_ready, irq, tile_grant, hbw_enable, underrun;
    wire                 hsync, vsync, visible;
    wire [63:0]          bus_read_data, hbw_write_data;
    wire [WORD_BITS-1:0] hbw_word;
    wire [7:0]           hbw_write_lanes;
    wire [31:0]          pixel_hz;
    wire [23:0]          rgb;

    mp64_video_top top (
        .clk(clk), .reset(reset),
        .bus_request(bus_request), .bus_write(bus_write), .bus_address(bus_address),
        .bus_bytes(bus_bytes), .bus_write_data(bus_write_data), .bus_claimed(bus_claimed),
        .bus_ready(bus_ready), .bus_read_data(bus_read_data), .irq(irq),
        .tile_request(tile_request), .tile_word(tile_word), .tile_write_lanes(tile_write_lanes),
        .tile_write_data(tile_write_data), .tile_grant(tile_grant),
        .hbw_ready(hbw_ready), .hbw_enable(hbw_enable), .hbw_word(hbw_word),
        .hbw_write_lanes(hbw_write_lanes), .hbw_write_data(hbw_write_data),
        .hbw_read_data(hbw_read_data), .underrun(underrun),
        .pixel_hz(pixel_hz), .pixel_clk(pixel_clk),
        .vga_hsync(hsync), .vga_vsync(vsync), .vga_visible(visible), .vga_rgb(rgb)
    );

    // HBW. What was never stored is unknown, and so is the data bus between reads: a design that
    // uses either shows it on the pins.
    reg [63:0] hbw [0:HBW_WORDS-1];
    integer    lane;

    always @(posedge clk) begin
        hbw_read_data <= hbw_enable ? hbw[hbw_word] : 64'bx;
        if (hbw_write_lanes != 0)
            for (lane = 0; lane < 8; lane = lane + 1)
                if (hbw_write_lanes[lane])
                    hbw[hbw_word][8 * lane +: 8] <= hbw_write_data[8 * lane +: 8];
    end

    task power_on;
        begin
            @(negedge clk) reset = 1;
            repeat (4) @(negedge clk);
            reset = 0;
        end
    endtask

    // What the last access found.
    reg        claimed;
    reg [63:0] data;

    task access(input write, input [63:0] offset, input [3:0] bytes, input [63:0] value);
        integer waited;
        begin
            @(negedge clk);
            {bus_request, bus_write, bus_bytes, bus_write_data} = {1'b1, write, bytes, value};
            bus_address = `MP64_MEMORY_MMIO_BASE + offset;
            @(posedge clk) claimed = bus_claimed;
            for (waited = 0; claimed && bus_ready !== 1; waited = waited + 1) begin
                if (waited == PATIENCE) $fatal(1, "the access to %h never ended", offset);
                @(posedge clk);
            end
            data = bus_read_data;
            bus_request <= 0;
        end
    endtask
endmodule
