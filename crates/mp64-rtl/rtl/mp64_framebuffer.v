// The Megapad-64 framebuffer: it shows a frame in HBW on a VGA port.
//
// Rows are fetched and decoded on the bus clock, one line ahead of the beam. The pixel clock
// only sweeps the raster and reads finished colors, so no picture register crosses to it.
`default_nettype none
`include "mp64_map.vh"

module mp64_framebuffer #(
    parameter ADDRESS_BITS = $clog2(`MP64_MEMORY_HBW_SIZE),
    parameter COLUMN_BITS  = 10  // A line buffer holds 2 ** COLUMN_BITS pixels; 12 at most.
) (
    input  wire                    clk,
    input  wire                    reset,

    // An access of 1 to 8 bytes, held until `bus_ready`.
    input  wire                    bus_request,
    input  wire                    bus_write,
    input  wire [7:0]              bus_offset,
    input  wire [3:0]              bus_bytes,
    input  wire [63:0]             bus_write_data,
    output wire                    bus_ready,
    output wire [63:0]             bus_read_data,
    output wire                    irq,

    // Words count from the start of HBW. The data follow one cycle after the grant.
    output wire                    hbw_request,
    output wire [ADDRESS_BITS-4:0] hbw_word,
    input  wire                    hbw_grant,
    input  wire [63:0]             hbw_data,
    output wire                    underrun,  // A row was cut short for lack of time.

    output wire [31:0]             pixel_hz,  // What the timing in force asks of `pixel_clk`.
    input  wire                    pixel_clk,
    output wire                    vga_hsync,
    output wire                    vga_vsync,
    output wire                    vga_visible,
    output wire [23:0]             vga_rgb
);
    // Registers

    wire        reading, writing, palette_busy, timing_busy;
    wire [7:0]  register, written_byte;
    wire [2:0]  lane;
    wire [63:0] picture_value, vsync_value, timing_value, edited_value;

    mp64_fb_byte_port byte_port (
        .clk(clk), .reset(reset),
        .request(bus_request), .write(bus_write), .offset(bus_offset), .bytes(bus_bytes),
        .write_data(bus_write_data), .ready(bus_ready), .read_data(bus_read_data),
        .stall(palette_busy || timing_busy), .reading(reading), .writing(writing),
        .register(register), .lane(lane), .written_byte(written_byte),
        .value(picture_value | vsync_value | timing_value), .edited_value(edited_value)
    );

    wire [63:0] base;
    wire [31:0] width, height, stride;
    wire [1:0]  mode;

    mp64_fb_picture_registers picture_registers (
        .clk(clk), .reset(reset),
        .writing(writing), .alone(bus_bytes == 1), .register(register), .lane(lane),
        .written_byte(written_byte), .value(picture_value), .edited_value(edited_value),
        .base(base), .width(width), .height(height), .stride(stride), .mode(mode)
    );

    wire [63:0] across, down;
    wire [1:0]  polarity;
    wire        retiming;

    mp64_fb_timing_registers timing_registers (
        .clk(clk), .reset(reset),
        .writing(writing), .register(register), .lane(lane), .value(timing_value),
        .edited_value(edited_value[31:0]), .busy(timing_busy), .retiming(retiming),
        .pixel_hz(pixel_hz), .across(across), .down(down), .polarity(polarity)
    );

    wire enabled, restart, blanking_starts, blanking_ends, first_row, next_row;

    mp64_fb_vsync vsync (
        .clk(clk), .reset(reset),
        .reading(reading), .writing(writing), .register(register), .lane(lane),
        .written_bits(written_byte[1:0]), .value(vsync_value),
        .retiming(retiming), .blanking_starts(blanking_starts), .blanking_ends(blanking_ends),
        .enabled(enabled), .restart(restart), .irq(irq)
    );

    // From HBW to the line buffers. A restart, which reset causes too, drops the row in hand.

    wire                    row_starts, row_buffer;
    wire [ADDRESS_BITS-1:0] row_address;
    wire [COLUMN_BITS:0]    row_columns;
    wire [1:0]              frame_mode, pixel_shift;

    mp64_fb_rows #(.ADDRESS_BITS(ADDRESS_BITS), .COLUMN_BITS(COLUMN_BITS)) rows (
        .clk(clk), .reset(restart), .first_row(first_row), .next_row(next_row),
        .enabled(enabled), .base(base), .width(width), .height(height), .stride(stride),
        .mode(mode), .raster_columns(across[63:48]), .raster_lines(down[63:48]),
        .start(row_starts), .buffer(row_buffer), .address(row_address), .columns(row_columns),
        .frame_mode(frame_mode), .pixel_shift(pixel_shift)
    );

    wire                 fetched, fetched_end;
    wire [COLUMN_BITS:0] fetched_place;
    wire [23:0]          fetched_pixel;

    mp64_fb_fetch #(.ADDRESS_BITS(ADDRESS_BITS), .COLUMN_BITS(COLUMN_BITS)) fetch (
        .clk(clk), .reset(restart),
        .start(row_starts), .buffer(row_buffer), .address(row_address), .columns(row_columns),
        .pixel_shift(pixel_shift), .underrun(underrun),
        .request(hbw_request), .word(hbw_word), .grant(hbw_grant), .data(hbw_data),
        .valid(fetched), .row_end(fetched_end), .place(fetched_place), .pixel(fetched_pixel)
    );

    wire [23:0] palette_rgb, decoded_rgb;

    mp64_fb_palette palette (
        .clk(clk), .reset(reset),
        .writing(writing), .register(register), .lane(lane), .written_byte(written_byte),
        .busy(palette_busy), .index(fetched_pixel[7:0]), .rgb(palette_rgb)
    );

    mp64_fb_decode decode (
        .mode(frame_mode), .pixel(fetched_pixel), .palette_rgb(palette_rgb), .rgb(decoded_rgb)
    );

    // Between the clocks

    wire                 pixel_reset, beam_end;
    wire [3:0]           raster_events;
    wire [COLUMN_BITS:0] beam_place;
    wire [23:0]          beam_rgb;

    mp64_fb_crossing #(.EVENTS(4)) crossing (
        .clk(clk), .restart(restart),
        .events({blanking_starts, blanking_ends, first_row, next_row}),
        .pixel_clk(pixel_clk), .pixel_reset(pixel_reset), .pixel_events(raster_events)
    );

    mp64_fb_line_buffers #(.COLUMN_BITS(COLUMN_BITS)) line_buffers (
        .clk(clk), .write(fetched), .write_place(fetched_place),
        .write_entry({fetched_end, decoded_rgb}),
        .pixel_clk(pixel_clk), .read_place(beam_place), .read_entry({beam_end, beam_rgb})
    );

    // From the line buffers to the pins

    mp64_fb_raster #(.COLUMN_BITS(COLUMN_BITS)) raster (
        .pixel_clk(pixel_clk), .pixel_reset(pixel_reset),
        .across(across), .down(down), .polarity(polarity),
        .blanking_starts(raster_events[3]), .blanking_ends(raster_events[2]),
        .first_row(raster_events[1]), .next_row(raster_events[0]),
        .place(beam_place), .row_end(beam_end), .rgb(beam_rgb),
        .vga_hsync(vga_hsync), .vga_vsync(vga_vsync), .vga_visible(vga_visible), .vga_rgb(vga_rgb)
    );
endmodule
