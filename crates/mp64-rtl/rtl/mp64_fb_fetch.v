// Reads a row from HBW and hands on its pixels, one a cycle at best, then a mark for its end.
//
// A row may start at any byte, so a pixel may straddle two words. The words pass through a ring
// of two slots, of which one is refilled while the other is used.
`default_nettype none

module mp64_fb_fetch #(
    parameter ADDRESS_BITS = 22,
    parameter COLUMN_BITS  = 10
) (
    input  wire                    clk,
    input  wire                    reset,

    input  wire                    start,
    input  wire                    buffer,
    input  wire [ADDRESS_BITS-1:0] address,
    input  wire [COLUMN_BITS:0]    columns,
    input  wire [1:0]              pixel_shift,
    output reg                     underrun,  // `start` came early, and ended the row in hand.

    output wire                    request,
    output reg  [ADDRESS_BITS-4:0] word,
    input  wire                    grant,
    input  wire [63:0]             data,

    output reg                     valid,
    output reg                     row_end,
    output reg  [COLUMN_BITS:0]    place,  // {buffer, column}
    output reg  [23:0]             pixel   // The first three bytes; no mode shows a fourth.
);
    localparam PADDING = ADDRESS_BITS - COLUMN_BITS - 1;

    reg                    running, row_buffer;
    reg [COLUMN_BITS:0]    column, row_columns;
    reg [ADDRESS_BITS-1:0] end_address;

    reg [127:0] ring;
    reg [3:0]   cursor;                   // Where in the ring the next pixel starts.
    reg [1:0]   claimed, arriving, full;  // For each slot. Even words go to slot 0.

    wire [3:0]   pixel_bytes = 4'd1 << pixel_shift;
    wire [3:0]   next_cursor = cursor + pixel_bytes;
    wire         straddles   = next_cursor[3] != cursor[3] && next_cursor[2:0] != 0;
    wire [143:0] unrolled    = {ring[15:0], ring};

    wire finished = column == row_columns;
    wire ending   = running && (finished || start);
    wire taking   = running && !ending && (straddles ? &full : full[cursor[3]]);

    wire [1:0] granted = {1'b0, grant} << word[0];
    wire [1:0] used_up = {1'b0, taking && next_cursor[3] != cursor[3]} << cursor[3];

    assign request = running && !ending && !claimed[word[0]] && {word, 3'b0} < end_address;

    always @(posedge clk) begin
        // A row that fills the buffer has no room for a mark, and needs none.
        valid    <= taking || ending && !column[COLUMN_BITS];
        underrun <= ending && !finished;

        if (running) begin
            row_end <= ending;
            place   <= {row_buffer, column[COLUMN_BITS-1:0]};
            pixel   <= unrolled[8 * cursor +: 24];

            if (arriving[0]) ring[63:0]   <= data;
            if (arriving[1]) ring[127:64] <= data;
            arriving <= granted;
            claimed  <= claimed & ~used_up | granted;
            full     <= full & ~used_up | arriving;

            if (grant) word <= word + 1;
            if (taking) begin
                cursor <= next_cursor;
                column <= column + 1;
            end
            if (ending) running <= 0;
        end

        if (start) begin
            running     <= 1;
            row_buffer  <= buffer;
            row_columns <= columns;
            column      <= 0;
            word        <= address[ADDRESS_BITS-1:3];
            cursor      <= address[3:0];
            end_address <= address + ({{PADDING{1'b0}}, columns} << pixel_shift);
            {claimed, arriving, full} <= 0;
        end

        if (reset) running <= 0;
    end
endmodule
