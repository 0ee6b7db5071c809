// One direction of the raster. It starts with its blanking, and ends with its last visible step.
`default_nettype none

module mp64_fb_sweep (
    input  wire        pixel_clk,
    input  wire        pixel_reset,
    input  wire [63:0] lengths,  // {visible, before sync, sync, after sync}
    input  wire        step,

    output wire [17:0] position,  // 0 at the first visible step, and negative in the blanking.
    output wire        first,
    output wire        sync,
    output wire        visible,
    output wire        last
);
    wire [17:0] sync_start = {2'b0, lengths[47:32]};
    wire [17:0] sync_end   = {2'b0, lengths[31:16]} + sync_start;
    wire [17:0] blanking   = {2'b0, lengths[15:0]} + sync_end;
    wire [17:0] last_count = {2'b0, lengths[63:48]} + blanking - 1;

    reg [17:0] count;

    assign position = count - blanking;
    assign first    = count == 0;
    assign sync     = count >= sync_start && count < sync_end;
    assign visible  = count >= blanking;
    assign last     = count == last_count;

    always @(posedge pixel_clk or posedge pixel_reset)
        if (pixel_reset) count <= 0;
        else if (step) count <= last ? 0 : count + 1;
endmodule
