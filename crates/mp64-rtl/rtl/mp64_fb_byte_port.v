// Turns a bus access into its bytes, one a cycle in ascending order.
`default_nettype none

module mp64_fb_byte_port (
    input  wire        clk,
    input  wire        reset,

    input  wire        request,
    input  wire        write,
    input  wire [7:0]  offset,
    input  wire [3:0]  bytes,
    input  wire [63:0] write_data,
    output reg         ready,
    output reg  [63:0] read_data,

    input  wire        stall,
    output wire        reading,
    output wire        writing,
    output wire [7:0]  register,      // The offset of the eight bytes that hold this one,
    output wire [2:0]  lane,          // and which of them it is.
    output wire [7:0]  written_byte,
    input  wire [63:0] value,         // What `register` reads,
    output reg  [63:0] edited_value   // and the same with `written_byte` in its lane.
);
    reg [7:0] at;
    reg [2:0] done;
    reg [3:0] left;

    wire stepping = left != 0 && !stall;

    assign reading      = stepping && !write;
    assign writing      = stepping && write;
    assign register     = {at[7:3], 3'b0};
    assign lane         = at[2:0];
    assign written_byte = write_data[8 * done +: 8];

    always @* begin
        edited_value = value;
        edited_value[8 * lane +: 8] = written_byte;
    end

    always @(posedge clk)
        if (reset || ready) begin
            left  <= 0;
            ready <= 0;
        end else if (stepping) begin
            read_data[8 * done +: 8] <= value[8 * lane +: 8];
            at    <= at + 1;
            done  <= done + 1;
            left  <= left - 1;
            ready <= left == 1;
        end else if (request && left == 0) begin
            read_data <= 0;
            at   <= offset;
            done <= 0;
            left <= bytes;
        end
endmodule
