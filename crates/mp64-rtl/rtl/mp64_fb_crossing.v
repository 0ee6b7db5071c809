// Carries a reset to the pixel clock, and events back from it.
//
// The reset takes hold at once and lets go in step with the pixel clock. So the timing may change
// behind it, and the bus never waits for a pixel clock, which may have stopped.
//
// An event flips a level, which passes two flip-flops on the bus clock. Two events of one kind
// must be three bus cycles apart; they are at least a line apart.
`default_nettype none

module mp64_fb_crossing #(
    parameter EVENTS = 1
) (
    input  wire              clk,
    input  wire              restart,
    output wire [EVENTS-1:0] events,

    input  wire              pixel_clk,
    output wire              pixel_reset,
    input  wire [EVENTS-1:0] pixel_events
);
    reg              hold;  // `restart` without its glitches.
    reg [EVENTS-1:0] levels, seen;
    (* ASYNC_REG = "TRUE" *) reg [1:0]        releasing;
    (* ASYNC_REG = "TRUE" *) reg [EVENTS-1:0] unsettled, settled;

    assign pixel_reset = releasing[1];
    assign events      = settled ^ seen;

    always @(posedge clk)
        hold <= restart;

    always @(posedge pixel_clk or posedge hold)
        if (hold) releasing <= 2'b11;
        else releasing <= {releasing[0], 1'b0};

    always @(posedge pixel_clk or posedge pixel_reset)
        if (pixel_reset) levels <= 0;
        else levels <= levels ^ pixel_events;

    // Both sides are cleared together, or clearing the levels would look like events.
    always @(posedge clk or posedge hold)
        if (hold) {seen, settled, unsettled} <= 0;
        else {seen, settled, unsettled} <= {settled, unsettled, levels};
endmodule
