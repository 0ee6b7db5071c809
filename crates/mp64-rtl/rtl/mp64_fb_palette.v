// The 256 colors of indexed pixels, and the two registers that write them.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_palette (
    input  wire        clk,
    input  wire        reset,

    input  wire        writing,
    input  wire [7:0]  register,
    input  wire [2:0]  lane,
    input  wire [7:0]  written_byte,
    output reg         busy,  // A RAM has no reset, so the grey ramp is written entry by entry.

    input  wire [7:0]  index,
    output wire [23:0] rgb
);
    (* ram_style = "distributed" *) reg [23:0] colors [0:255];
    reg [23:0] color;
    reg [7:0]  next;

    wire writing_data = writing && register == `MP64_FB_PAL_DATA;
    wire storing      = busy || writing_data && lane == 3;

    assign rgb = colors[index];

    always @(posedge clk) begin
        if (storing) colors[next] <= busy ? {3{next}} : color;

        if (reset) begin
            busy   <= 1;
            color <= 0;
            next   <= 0;
        end else if (storing) begin
            next <= next + 1;
            if (next == 255) busy <= 0;
        end else if (writing) begin
            if (writing_data && lane < 3) color[8 * lane +: 8] <= written_byte;
            if (register == `MP64_FB_PAL_IDX && lane == 0) next <= written_byte;
        end
    end
endmodule
