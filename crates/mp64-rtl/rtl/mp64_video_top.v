// The framebuffer in its place: at its MMIO address, and sharing HBW with a second master.
`default_nettype none
`include "mp64_map.vh"

module mp64_video_top #(
    parameter WORD_BITS = $clog2(`MP64_MEMORY_HBW_SIZE / 8)
) (
    input  wire                 clk,
    input  wire                 reset,

    // The CPU holds an access until `bus_ready`. One that is not claimed is another device's.
    input  wire                 bus_request,
    input  wire                 bus_write,
    input  wire [63:0]          bus_address,
    input  wire [3:0]           bus_bytes,
    input  wire [63:0]          bus_write_data,
    output wire                 bus_claimed,
    output wire                 bus_ready,
    output wire [63:0]          bus_read_data,
    output wire                 irq,

    // The second master, such as the tile engine. It takes what it reads from `hbw_read_data`.
    input  wire                 tile_request,
    input  wire [WORD_BITS-1:0] tile_word,
    input  wire [7:0]           tile_write_lanes,
    input  wire [63:0]          tile_write_data,
    output wire                 tile_grant,

    // A synchronous RAM: the data follow one cycle after `hbw_enable`.
    input  wire                 hbw_ready,
    output wire                 hbw_enable,
    output wire [WORD_BITS-1:0] hbw_word,
    output wire [7:0]           hbw_write_lanes,
    output wire [63:0]          hbw_write_data,
    input  wire [63:0]          hbw_read_data,
    output wire                 underrun,

    output wire [31:0]          pixel_hz,
    input  wire                 pixel_clk,
    output wire                 vga_hsync,
    output wire                 vga_vsync,
    output wire                 vga_visible,
    output wire [23:0]          vga_rgb
);
    localparam [63:0] START = `MP64_MEMORY_MMIO_BASE + `MP64_FB_AT;
    localparam [11:0] SIZE  = `MP64_TIMING_AT + `MP64_TIMING_SIZE - `MP64_FB_AT;

    // The registers lie within one page of 256 bytes.
    wire [7:0]  offset     = bus_address[7:0];
    wire [11:0] offset_end = {4'b0, offset} + {8'b0, bus_bytes};
    assign bus_claimed = bus_request && bus_address[63:8] == START[63:8] && offset_end <= SIZE;

    wire                 scanout_request, scanout_grant;
    wire [WORD_BITS-1:0] scanout_word;

    mp64_framebuffer framebuffer (
        .clk(clk), .reset(reset),
        .bus_request(bus_claimed), .bus_write(bus_write), .bus_offset(offset),
        .bus_bytes(bus_bytes), .bus_write_data(bus_write_data),
        .bus_ready(bus_ready), .bus_read_data(bus_read_data), .irq(irq),
        .hbw_request(scanout_request), .hbw_word(scanout_word), .hbw_grant(scanout_grant),
        .hbw_data(hbw_read_data), .underrun(underrun),
        .pixel_hz(pixel_hz), .pixel_clk(pixel_clk),
        .vga_hsync(vga_hsync), .vga_vsync(vga_vsync), .vga_visible(vga_visible), .vga_rgb(vga_rgb)
    );

    mp64_hbw_arbiter arbiter (
        .clk(clk), .reset(reset), .ready(hbw_ready),
        .request({tile_request, scanout_request}), .grant({tile_grant, scanout_grant})
    );

    assign hbw_enable      = scanout_grant || tile_grant;
    assign hbw_word        = tile_grant ? tile_word : scanout_word;
    assign hbw_write_lanes = tile_grant ? tile_write_lanes : 8'b0;
    assign hbw_write_data  = tile_write_data;
endmodule
