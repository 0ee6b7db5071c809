// The color of a stored pixel, in each mode.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_decode (
    input  wire [1:0]  mode,
    input  wire [23:0] pixel,  // Little-endian.
    input  wire [23:0] palette_rgb,
    output reg  [23:0] rgb
);
    localparam [15:0] FP16_ONE = 16'h3C00, FP16_INFINITY = 16'h7C00;

    // Widens each component by repeating its top bits, so that all ones stays all ones.
    function [23:0] widened(input [4:0] red, input [5:0] green, input [4:0] blue);
        widened = {red, red[4:2], green, green[5:4], blue, blue[4:2]};
    endfunction

    // Below one, the number is significand * 2 ** (exponent - 25). That is wrong for subnormals,
    // which round to black all the same.
    function [7:0] grey(input [15:0] number);
        reg [8:0] halves;
        reg [9:0] unused_fraction;
        begin
            // Times 255 is times 256, less once.
            {halves, unused_fraction} = {1'b1, number[9:0], 8'b0} - {9'b1, number[9:0]};
            halves = halves >> (4'd14 - number[13:10]);
            // Negative numbers and NaNs are the patterns above infinity.
            grey = number > FP16_INFINITY ? 8'd0
                 : number >= FP16_ONE     ? 8'd255 : halves[8:1] + {7'b0, halves[0]};
        end
    endfunction

    always @*
        case (mode)
            `MP64_FB_MODE_INDEXED:  rgb = palette_rgb;
            `MP64_FB_MODE_RGB565:   rgb = widened(pixel[15:11], pixel[10:5], pixel[4:0]);
            `MP64_FB_MODE_FP16:     rgb = {3{grey(pixel[15:0])}};
            `MP64_FB_MODE_RGBA8888: rgb = {pixel[7:0], pixel[15:8], pixel[23:16]};
        endcase
endmodule
