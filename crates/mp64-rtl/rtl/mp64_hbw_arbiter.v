// Gives a port to one of two masters. When both ask they take turns, so neither waits longer
// than one access.
`default_nettype none

module mp64_hbw_arbiter (
    input  wire       clk,
    input  wire       reset,
    input  wire       ready,
    input  wire [1:0] request,
    output wire [1:0] grant
);
    reg [1:0] favoured;

    assign grant = !ready ? 2'b00 : &request ? favoured : request;

    always @(posedge clk)
        if (reset) favoured <= 2'b01;
        else if (|grant) favoured <= ~grant;
endmodule
