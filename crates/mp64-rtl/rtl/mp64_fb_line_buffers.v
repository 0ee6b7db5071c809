// Two rows of finished colors in one dual-clock RAM. One is written while the other is shown.
`default_nettype none

module mp64_fb_line_buffers #(
    parameter COLUMN_BITS = 10
) (
    input  wire                 clk,
    input  wire                 write,
    input  wire [COLUMN_BITS:0] write_place,  // {buffer, column}
    input  wire [24:0]          write_entry,  // {the row has ended, red, green, blue}

    input  wire                 pixel_clk,
    input  wire [COLUMN_BITS:0] read_place,
    output reg  [24:0]          read_entry
);
    reg [24:0] entries [0:(2 << COLUMN_BITS) - 1];

    always @(posedge clk)
        if (write) entries[write_place] <= write_entry;

    always @(posedge pixel_clk)
        read_entry <= entries[read_place];
endmodule
