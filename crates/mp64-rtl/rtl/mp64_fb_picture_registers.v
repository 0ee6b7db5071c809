// The registers that say where the frame is and what shape it has.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_picture_registers (
    input  wire        clk,
    input  wire        reset,

    input  wire        writing,
    input  wire        alone,  // The byte is the whole access.
    input  wire [7:0]  register,
    input  wire [2:0]  lane,
    input  wire [7:0]  written_byte,
    output reg  [63:0] value,
    input  wire [63:0] edited_value,

    output reg  [63:0] base,
    output reg  [31:0] width,
    output reg  [31:0] height,
    output reg  [31:0] stride,
    output reg  [1:0]  mode
);
    reg [55:0] pushed;
    reg [2:0]  pushes;

    // BASE_PUSH lies within WIDTH's eight bytes, so a wide store must pass over it.
    wire pushing = alone && {register[7:3], lane} == `MP64_FB_BASE_PUSH;

    always @*
        case (register)
            `MP64_FB_BASE:   value = base;
            `MP64_FB_WIDTH:  value = {32'b0, width};
            `MP64_FB_HEIGHT: value = {32'b0, height};
            `MP64_FB_STRIDE: value = {32'b0, stride};
            `MP64_FB_MODE:   value = {62'b0, mode};
            default:         value = 0;
        endcase

    always @(posedge clk)
        if (reset) begin
            base   <= 0;
            width  <= `MP64_FB_DEFAULT_WIDTH;
            height <= `MP64_FB_DEFAULT_HEIGHT;
            stride <= `MP64_FB_DEFAULT_WIDTH;
            mode   <= `MP64_FB_MODE_INDEXED;
            pushes <= 0;
        end else if (writing) begin
            case (register)
                `MP64_FB_BASE:   base   <= edited_value;
                `MP64_FB_WIDTH:  width  <= edited_value[31:0];
                `MP64_FB_HEIGHT: height <= edited_value[31:0];
                `MP64_FB_STRIDE: stride <= edited_value[31:0];
                `MP64_FB_MODE:   mode   <= edited_value[1:0];
                default: ;
            endcase
            if (pushing) begin
                pushed <= {written_byte, pushed[55:8]};
                pushes <= pushes + 1;
                if (pushes == 7) base <= {written_byte, pushed};
            end
        end
endmodule
