// Part of tb_framebuffer: the HBW port.

task check_fetch(input integer number, input integer word, input integer in_line);
    begin
        check("fetched word", fetched_word[number], word);
        check("line of the fetch", fetched_line[number], in_line);
    end
endtask

task check_fetch_sequence;
    begin
        begin_part("fetch sequence");
        fetches = 0;
        pass_pixels(2 * FRAME);
        check("fetches while off", fetches, 0);

        // The rows are bytes 6 to 17, 43 to 54 and 80 to 91. Lines count from horizontal sync;
        // with a slow bus, all of a row's fetches come after it.
        show(6, 12, 3, 37);
        bench.bus_period = bench.VGA_PERIOD;
        @(negedge bench.vsync) #1 {fetches, line} = 0;
        pass_pixels(FRAME - 1);
        bench.bus_period = bench.BUS_PERIOD;
        check("fetches in a frame", fetches, 7);
        for (i = 0; i < 3; i = i + 1) check_fetch(i, i, VSYNC + UPPER - 1);
        for (i = 0; i < 2; i = i + 1) check_fetch(3 + i, 5 + i, VSYNC + UPPER);
        for (i = 0; i < 2; i = i + 1) check_fetch(5 + i, 10 + i, VSYNC + UPPER + 1);

        show(`MP64_MEMORY_HBW_SIZE - 85, 12, 3, 37);
        fetches = 0;
        pass_pixels(2 * FRAME);
        check("fetches of a frame that leaves HBW", fetches, 0);
    end
endtask

// Keeps its request up, as a master with a queue of work would.
task tile_access(input [7:0] write_lanes, input [63:0] value);
    begin
        {bench.tile_request, bench.tile_write_lanes} = {1'b1, write_lanes};
        bench.tile_write_data = value;
        @(posedge bench.clk) if (!bench.tile_grant) @(posedge bench.clk);
        check("grant within two cycles", bench.tile_grant, 1);
        @(negedge bench.clk);
    end
endtask

task check_arbiter;
    reg     watching;
    integer count;
    begin
        begin_part("arbiter");
        show(3, COLUMNS, LINES, 29);
        {watching, underruns, count} = {1'b1, 64'b0};
        bench.tile_word = 1000;
        bench.hbw[1000] = ~64'b0;
        fork
            begin
                watch;
                watching = 0;
            end
            @(negedge bench.clk) while (watching) begin
                count = count + 1;
                tile_access('h0F, count);
                tile_access(0, 0);
                check("the second master's word", bench.hbw_read_data, {~32'b0, count});
            end
        join
        bench.tile_request = 0;
        check_screen(3, COLUMNS, LINES, 29);
        check("underruns", underruns, 0);
    end
endtask

task check_underrun;
    begin
        begin_part("underrun");
        show(8, COLUMNS, LINES, 32);
        {fetches, underruns} = 0;
        fork
            watch;
            begin
                // HBW goes away after the first word of row 1, until that row is on the screen.
                wait (fetches == 4) @(negedge bench.clk) bench.hbw_ready = 0;
                @(posedge bench.underrun) @(negedge bench.clk) bench.hbw_ready = 1;
            end
        join
        check("underruns", underruns, 1);
        for (x = 8; x < COLUMNS; x = x + 1) begin
            check("the rest of a late row", screen[1][x], 0);
            screen[1][x] = 24'h010101 * (40 + x);
        end
        check_screen(8, COLUMNS, LINES, 32);
    end
endtask
