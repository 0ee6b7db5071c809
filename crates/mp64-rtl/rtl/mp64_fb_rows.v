// Says which row to fetch next. The picture registers are sampled once a frame, so a change
// never tears it. A row that is to be black has no columns.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_rows #(
    parameter ADDRESS_BITS = 22,
    parameter COLUMN_BITS  = 10
) (
    input  wire                    clk,
    input  wire                    reset,
    input  wire                    first_row,
    input  wire                    next_row,

    input  wire                    enabled,
    input  wire [63:0]             base,
    input  wire [31:0]             width,
    input  wire [31:0]             height,
    input  wire [31:0]             stride,
    input  wire [1:0]              mode,
    input  wire [15:0]             raster_columns,
    input  wire [15:0]             raster_lines,

    output reg                     start,
    output reg                     buffer,
    output reg  [ADDRESS_BITS-1:0] address,      // In bytes from the start of HBW.
    output wire [COLUMN_BITS:0]    columns,
    output reg  [1:0]              frame_mode,
    output wire [1:0]              pixel_shift   // A pixel has 2 ** pixel_shift bytes.
);
    localparam [31:0] HBW_BASE = `MP64_MEMORY_HBW_BASE;
    localparam [47:0] HBW_SIZE = `MP64_MEMORY_HBW_SIZE;
    localparam [COLUMN_BITS:0] BUFFER_COLUMNS = 1 << COLUMN_BITS;

    function is_side(input [31:0] pixels);
        is_side = pixels != 0 && pixels <= `MP64_FB_MAX_SIDE;
    endfunction

    function [15:0] lesser(input [15:0] a, input [15:0] b);
        lesser = a < b ? a : b;
    endfunction

    reg        measuring, judging, valid;
    reg [15:0] frame_width, last_row, rows_left;
    reg [31:0] frame_stride, first_row_end;
    reg [47:0] to_last_row;
    reg [COLUMN_BITS:0] shown_columns;

    wire [63:0] from_hbw  = base - {32'b0, HBW_BASE};
    wire [31:0] row_bytes = {16'b0, frame_width} << pixel_shift;
    wire [15:0] cropped   = lesser(frame_width, raster_columns);

    assign pixel_shift = frame_mode == `MP64_FB_MODE_INDEXED  ? 0
                       : frame_mode == `MP64_FB_MODE_RGBA8888 ? 2 : 1;
    assign columns     = valid && rows_left != 0 ? shown_columns : 0;

    always @(posedge clk) begin
        {measuring, judging, start} <= reset ? 3'b0 : {first_row, measuring, judging || next_row};

        if (first_row) begin
            valid        <= is_side(width) && is_side(height) && from_hbw[63:ADDRESS_BITS] == 0;
            buffer       <= 0;
            address      <= from_hbw[ADDRESS_BITS-1:0];
            frame_mode   <= mode;
            frame_stride <= stride;
            frame_width  <= width[15:0];
            last_row     <= height[15:0] - 1;
            rows_left    <= lesser(height[15:0], raster_lines);
        end else if (measuring) begin
            if (frame_stride < row_bytes) valid <= 0;
            shown_columns <= cropped >> COLUMN_BITS == 0 ? cropped[COLUMN_BITS:0] : BUFFER_COLUMNS;
            first_row_end <= {{32 - ADDRESS_BITS{1'b0}}, address} + row_bytes;
            to_last_row   <= last_row * frame_stride;
        end else if (judging) begin
            if (to_last_row + {16'b0, first_row_end} > HBW_SIZE) valid <= 0;
        end else if (start) begin
            buffer  <= !buffer;
            address <= address + frame_stride[ADDRESS_BITS-1:0];
            if (rows_left != 0) rows_left <= rows_left - 1;
        end

        if (!enabled) valid <= 0;
    end
endmodule
