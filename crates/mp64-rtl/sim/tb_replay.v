// Plays the file `script`, and prints what the design answers. The tests give the emulator the
// same accesses. Each line is a letter and three hexadecimal numbers:
//
//   w offset bytes value    write to the MMIO window; prints "done" or "fault"
//   r offset bytes 0        read from it; prints the value or "fault"
//   m word value 0          store a word of HBW
//   p period 0 0            set the pixel clock's period in picoseconds; 0 stops it
//   t request 0 0           have the second master ask for HBW in every cycle, or stop
//   u pixels 0 0            wait until the pixel clock has ticked this often in all
//   c pixels level 0        from when vertical sync next goes to `level`, write the pins
//                           {hsync, vsync, visible, rgb} to the file `pins` at each pixel
`default_nettype none

module tb_replay;
    localparam LONGEST_WAIT = 1_000_000;  // Pixels; more than two frames of VGA.

    bench bench ();

    integer    script, pins, pixels = 0, waited;
    reg [7:0]  command;
    reg [63:0] a, b, c;

    always @(posedge bench.pixel_clk) pixels <= pixels + 1;

    always @(posedge bench.underrun) $display("underrun");

    task await_vsync(input level);
        for (waited = 0; bench.vsync !== level; waited = waited + 1) begin
            if (waited == LONGEST_WAIT) $fatal(1, "vertical sync never went to %b", level);
            @(negedge bench.pixel_clk);
        end
    endtask

    task capture(input [63:0] count, input level);
        begin
            // The pins take two pixels to show a restart.
            repeat (2) @(negedge bench.pixel_clk);
            await_vsync(!level);
            await_vsync(level);
            repeat (count) begin
                $fdisplay(pins, "%h", {bench.hsync, bench.vsync, bench.visible, bench.rgb});
                @(negedge bench.pixel_clk);
            end
        end
    endtask

    initial begin
        script = $fopen("script", "r");
        pins   = $fopen("pins", "w");
        bench.power_on;
        while ($fscanf(script, "%c %h %h %h\n", command, a, b, c) == 4)
            case (command)
                "w", "r": begin
                    bench.access(command == "w", a, b, c);
                    if (!bench.claimed) $display("fault");
                    else if (command == "w") $display("done");
                    else $display("%h", bench.data);
                end
                "m": bench.hbw[a] = b;
                "p": bench.pixel_period = a;
                "t": @(negedge bench.clk) bench.tile_request = a;
                "u": wait (pixels >= a);
                "c": capture(a, b);
                default: $fatal(1, "unknown command %c", command);
            endcase
        $fclose(pins);
        $finish;
    end
endmodule
