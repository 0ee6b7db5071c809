// ENABLE, VSYNC and STATUS: the frame count and the interrupt.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_vsync (
    input  wire        clk,
    input  wire        reset,

    input  wire        reading,
    input  wire        writing,
    input  wire [7:0]  register,
    input  wire [2:0]  lane,
    input  wire [1:0]  written_bits,
    output reg  [63:0] value,

    input  wire        retiming,
    input  wire        blanking_starts,
    input  wire        blanking_ends,
    output wire        enabled,
    output wire        restart,  // Start a frame: scanout was turned on, or the timing changes.
    output wire        irq
);
    reg [1:0]  enable;
    reg [31:0] frames;
    reg        was_enabled, blanking, pending, uncounted;

    wire interrupts = |(enable & `MP64_FB_ENABLE_INTERRUPT);
    assign enabled  = |(enable & `MP64_FB_ENABLE_SCANOUT);
    assign restart  = retiming || enabled && !was_enabled;
    assign irq      = pending && interrupts;

    wire command     = writing && lane == 0;
    wire acknowledge = command && register == `MP64_FB_VSYNC && written_bits[0];
    wire running     = enabled && !restart;
    wire frame_ends  = running && blanking_starts;
    // The count stands still while it is read, so that its bytes belong together.
    wire frozen      = reading && register == `MP64_FB_VSYNC;
    wire count_due   = frame_ends || uncounted;

    wire [1:0] status = (enabled  ? `MP64_FB_STATUS_ENABLED : 0)
                      | (blanking ? `MP64_FB_STATUS_VBLANK  : 0);

    always @*
        case (register)
            `MP64_FB_ENABLE: value = {62'b0, enable};
            `MP64_FB_VSYNC:  value = {32'b0, frames};
            `MP64_FB_STATUS: value = {62'b0, status};
            default:         value = 0;
        endcase

    always @(posedge clk)
        if (reset) begin
            enable <= 0;
            frames <= 0;
            {was_enabled, blanking, pending, uncounted} <= 0;
        end else begin
            if (command && register == `MP64_FB_ENABLE) enable <= written_bits;
            was_enabled <= enabled;

            if (count_due) begin
                uncounted <= frozen;
                if (!frozen) frames <= frames + 1;
            end

            blanking <= frame_ends || blanking && running && !blanking_ends && !acknowledge;
            pending  <= frame_ends && interrupts || pending && !acknowledge;
        end
endmodule
