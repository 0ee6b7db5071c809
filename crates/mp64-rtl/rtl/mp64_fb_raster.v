// The VGA timing generator: it sweeps the raster, calls for rows, and drives the pins.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_raster #(
    parameter COLUMN_BITS = 10
) (
    input  wire                 pixel_clk,
    input  wire                 pixel_reset,

    // These change only during `pixel_reset`.
    input  wire [63:0]          across,
    input  wire [63:0]          down,
    input  wire [1:0]           polarity,

    output wire                 blanking_starts,
    output wire                 blanking_ends,
    output wire                 first_row,
    output wire                 next_row,

    // The line buffers answer one cycle later.
    output wire [COLUMN_BITS:0] place,
    input  wire                 row_end,
    input  wire [23:0]          rgb,

    output reg                  vga_hsync,
    output reg                  vga_vsync,
    output reg                  vga_visible,
    output reg  [23:0]          vga_rgb
);
    wire [17:0] column, row;
    wire        line_starts, in_hsync, column_visible, line_ends;
    wire        unused_first, in_vsync, row_visible, last_line;

    mp64_fb_sweep horizontal (
        .pixel_clk(pixel_clk), .pixel_reset(pixel_reset), .lengths(across), .step(1'b1),
        .position(column), .first(line_starts), .sync(in_hsync), .visible(column_visible),
        .last(line_ends)
    );

    mp64_fb_sweep vertical (
        .pixel_clk(pixel_clk), .pixel_reset(pixel_reset), .lengths(down), .step(line_ends),
        .position(row), .first(unused_first), .sync(in_vsync), .visible(row_visible),
        .last(last_line)
    );

    // A row is called for as the line before its own starts.
    assign first_row       = line_starts && row == -18'd1;
    assign next_row        = line_starts && row_visible;
    assign blanking_ends   = line_starts && row == 0;
    assign blanking_starts = line_ends && last_line;
    assign place           = {row[0], column[COLUMN_BITS-1:0]};

    // The beam, delayed to meet the line buffers' answer.
    reg hsync, vsync, visible, beyond_row;

    wire black = !visible || beyond_row || row_end;

    always @(posedge pixel_clk or posedge pixel_reset)
        if (pixel_reset) begin
            {hsync, vsync, visible, beyond_row} <= 0;
        end else begin
            hsync      <= in_hsync;
            visible    <= column_visible && row_visible;
            beyond_row <= column[17:COLUMN_BITS] != 0 || visible && black;
            // Both pulses start on the same pixel.
            if (in_hsync) vsync <= in_vsync;
        end

    wire hsync_high = |(polarity & `MP64_TIMING_HSYNC_HIGH);
    wire vsync_high = |(polarity & `MP64_TIMING_VSYNC_HIGH);

    always @(posedge pixel_clk) begin
        vga_hsync   <= hsync == hsync_high;
        vga_vsync   <= vsync == vsync_high;
        vga_visible <= visible;
        vga_rgb     <= black ? 0 : rgb;
    end
endmodule
