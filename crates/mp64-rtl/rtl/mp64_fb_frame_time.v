// Judges a timing, and works out how many bus ticks its frame lasts. It takes 37 cycles, or 4
// to refuse, and the inputs must stand still meanwhile.
`default_nettype none
`include "mp64_map.vh"

module mp64_fb_frame_time (
    input  wire        clk,
    input  wire        start,
    input  wire [31:0] pixel_hz,
    input  wire [63:0] across,  // {visible, before sync, sync, after sync}
    input  wire [63:0] down,

    output wire        busy,
    output wire        refusing,
    output wire        dividing,  // From the verdict until `done`, inclusive.
    output wire        done,
    output wire [31:0] ticks
);
    localparam [5:0] ADD = 0, MULTIPLY = 1, SCALE = 2, JUDGE = 3;
    localparam [5:0] DONE = JUDGE + 33, IDLE = DONE + 1;

    reg [5:0]  step;
    reg [17:0] line, lines;
    reg [35:0] pixels;
    reg [47:0] least_hz, most_hz;
    reg [31:0] remainder, quotient;

    function [17:0] total(input [63:0] sweep);
        total = {2'b0, sweep[63:48]} + {2'b0, sweep[47:32]}
              + {2'b0, sweep[31:16]} + {2'b0, sweep[15:0]};
    endfunction

    wire has_picture = across[63:48] != 0 && down[63:48] != 0;
    wire has_syncs   = across[31:16] != 0 && down[31:16] != 0;
    wire in_range    = least_hz <= {16'b0, pixel_hz} && {16'b0, pixel_hz} <= most_hz;

    // Long division, a bit a cycle. The dividend leaves `quotient` as the answer enters it.
    wire [32:0] partial = {remainder, quotient[31]};
    wire        fits    = partial >= {1'b0, pixel_hz};

    assign busy     = step != IDLE;
    assign refusing = step == JUDGE && !(has_picture && has_syncs && in_range);
    assign dividing = step > JUDGE && busy;
    assign done     = step == DONE;
    assign ticks    = quotient + {31'b0, remainder != 0};

    always @(posedge clk)
        if (start) begin
            step <= ADD;
        end else if (busy) begin
            step <= refusing ? IDLE : step + 1;
            case (step)
                ADD:      {line, lines} <= {total(across), total(down)};
                MULTIPLY: pixels <= line * lines;
                SCALE: begin
                    least_hz <= pixels * `MP64_TIMING_MIN_RATE;
                    most_hz  <= pixels * `MP64_TIMING_MAX_RATE;
                    {remainder, quotient} <= pixels[31:0] * `MP64_CLOCK_HZ;
                end
                JUDGE, DONE: ;
                default: begin
                    remainder <= fits ? partial[31:0] - pixel_hz : partial[31:0];
                    quotient  <= {quotient[30:0], fits};
                end
            endcase
        end
endmodule
