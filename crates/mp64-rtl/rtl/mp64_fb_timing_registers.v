// The registers that shape the video signal. They are edited one by one, and APPLY either puts
// them all in force or undoes the edits.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_timing_registers (
    input  wire        clk,
    input  wire        reset,

    input  wire        writing,
    input  wire [7:0]  register,
    input  wire [2:0]  lane,
    output reg  [63:0] value,
    input  wire [31:0] edited_value,
    output wire        busy,

    // The timing in force changes only in the last cycle of `retiming`.
    output wire        retiming,
    output reg  [31:0] pixel_hz,
    output reg  [63:0] across,  // {visible, before sync, sync, after sync}
    output reg  [63:0] down,
    output reg  [1:0]  polarity
);
    localparam [11:0] START = `MP64_TIMING_AT - `MP64_FB_AT;

    reg [31:0] new_hz;
    reg [15:0] columns, right, hsync, left, lines, lower, vsync, upper;
    reg [1:0]  new_polarity;
    reg        refused, powering_on;
    reg [31:0] frame;

    wire [63:0] new_across = {columns, right, hsync, left};
    wire [63:0] new_down   = {lines, lower, vsync, upper};
    wire [7:0]  offset     = register - START[7:0];

    wire apply = writing && offset == `MP64_TIMING_APPLY && lane == 0 && edited_value[0];

    wire        refusing, dividing, accepting;
    wire [31:0] ticks;

    // Reset applies the VGA timing like any other; until then none is in force.
    assign retiming = powering_on || dividing;

    mp64_fb_frame_time frame_time (
        .clk(clk), .start(reset || apply),
        .pixel_hz(new_hz), .across(new_across), .down(new_down),
        .busy(busy), .refusing(refusing), .dividing(dividing), .done(accepting), .ticks(ticks)
    );

    always @* begin
        value = 0;
        case (offset)
            `MP64_TIMING_PIXEL_HZ: value[31:0] = new_hz;
            `MP64_TIMING_COLUMNS:  value[15:0] = columns;
            `MP64_TIMING_RIGHT:    value[15:0] = right;
            `MP64_TIMING_HSYNC:    value[15:0] = hsync;
            `MP64_TIMING_LEFT:     value[15:0] = left;
            `MP64_TIMING_LINES:    value[15:0] = lines;
            `MP64_TIMING_LOWER:    value[15:0] = lower;
            `MP64_TIMING_VSYNC:    value[15:0] = vsync;
            `MP64_TIMING_UPPER:    value[15:0] = upper;
            `MP64_TIMING_POLARITY: value[1:0]  = new_polarity;
            `MP64_TIMING_APPLY:    value[0]    = refused;
            `MP64_TIMING_FRAME:    value[31:0] = frame;
            default: ;
        endcase
    end

    always @(posedge clk)
        if (reset) begin
            new_hz       <= `MP64_TIMING_VGA_PIXEL_HZ;
            columns      <= `MP64_TIMING_VGA_COLUMNS;
            right        <= `MP64_TIMING_VGA_RIGHT;
            hsync        <= `MP64_TIMING_VGA_HSYNC;
            left         <= `MP64_TIMING_VGA_LEFT;
            lines        <= `MP64_TIMING_VGA_LINES;
            lower        <= `MP64_TIMING_VGA_LOWER;
            vsync        <= `MP64_TIMING_VGA_VSYNC;
            upper        <= `MP64_TIMING_VGA_UPPER;
            new_polarity <= 0;
            polarity     <= 0;
            powering_on  <= 1;
        end else if (writing) begin
            case (offset)
                `MP64_TIMING_PIXEL_HZ: new_hz       <= edited_value;
                `MP64_TIMING_COLUMNS:  columns      <= edited_value[15:0];
                `MP64_TIMING_RIGHT:    right        <= edited_value[15:0];
                `MP64_TIMING_HSYNC:    hsync        <= edited_value[15:0];
                `MP64_TIMING_LEFT:     left         <= edited_value[15:0];
                `MP64_TIMING_LINES:    lines        <= edited_value[15:0];
                `MP64_TIMING_LOWER:    lower        <= edited_value[15:0];
                `MP64_TIMING_VSYNC:    vsync        <= edited_value[15:0];
                `MP64_TIMING_UPPER:    upper        <= edited_value[15:0];
                `MP64_TIMING_POLARITY: new_polarity <= edited_value[1:0];
                default: ;
            endcase
        end else if (accepting) begin
            {pixel_hz, across, down, polarity} <= {new_hz, new_across, new_down, new_polarity};
            frame <= ticks;
            {refused, powering_on} <= 0;
        end else if (refusing) begin
            {new_hz, new_polarity}        <= {pixel_hz, polarity};
            {columns, right, hsync, left} <= across;
            {lines, lower, vsync, upper}  <= down;
            refused <= 1;
        end
endmodule
