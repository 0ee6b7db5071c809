// Part of tb_framebuffer: the interrupt, the frame count and the sync pulses.

task check_interrupt;
    begin
        begin_part("interrupt");
        write(`MP64_FB_ENABLE, BOTH);
        pass_pixels(FRAME - 4);
        check("irq in the first frame", bench.irq, 0);
        pass_pixels(8);
        check("irq one frame after enabling", bench.irq, 1);
        reads("STATUS in blanking", `MP64_FB_STATUS, BLANKING);
        reads("VSYNC after a frame", `MP64_FB_VSYNC, 1);

        @(posedge bench.visible);
        reads("STATUS after blanking", `MP64_FB_STATUS, SHOWING);
        write(`MP64_FB_VSYNC, ~64'b1);
        check("irq until acknowledged", bench.irq, 1);
        write(`MP64_FB_ENABLE, SCANOUT);
        check("irq while masked", bench.irq, 0);
        write(`MP64_FB_ENABLE, BOTH);
        check("irq when unmasked", bench.irq, 1);
        write(`MP64_FB_VSYNC, 1);
        check("irq after the acknowledge", bench.irq, 0);

        @(posedge bench.irq);
        write(`MP64_FB_VSYNC, 1);
        reads("STATUS after the acknowledge", `MP64_FB_STATUS, SHOWING);

        write(`MP64_FB_ENABLE, SCANOUT);
        pass_pixels(FRAME);
        write(`MP64_FB_ENABLE, `MP64_FB_ENABLE_INTERRUPT);
        pass_pixels(2 * FRAME);
        check("irq for frames while masked or off", bench.irq, 0);
        reads("VSYNC stands still while off", `MP64_FB_VSYNC, 3);
    end
endtask

// Reads the count without pause while it carries, at each phase of the read.
task check_frame_count;
    begin
        begin_part("frame count");
        write(`MP64_FB_ENABLE, SCANOUT);
        for (i = 0; i < 12; i = i + 1) begin
            @(posedge bench.visible) bench.top.framebuffer.vsync.frames = 'h00FF_FFFF;
            repeat (i) @(posedge bench.clk);
            bench.data = 'h00FF_FFFF;
            while (bench.data == 'h00FF_FFFF) bench.access(0, `MP64_FB_AT + `MP64_FB_VSYNC, 8, 0);
            check("VSYNC as it carries", bench.data, 'h0100_0000);
        end
    end
endtask

// The figures are the standard's, and on purpose not the header's.
task check_vga_timing;
    time    frame_start, line_start;
    integer row;
    begin
        $display("VGA timing");
        bench.power_on;
        // Nothing here depends on the bus clock, which takes most of the simulator's time.
        reads("FRAME at power-on", TIMING + `MP64_TIMING_FRAME, 1_666_667);
        bench.bus_period = 20 * bench.VGA_PERIOD;

        @(negedge bench.vsync) frame_start = $time;
        for (row = 0; row < 525; row = row + 1) begin
            line_start = $time;
            @(posedge bench.hsync) check("hsync", $time - line_start, 96 * bench.VGA_PERIOD);
            check("vsync", bench.vsync, row >= 2);
            if (row >= 2 + 33 && row < 2 + 33 + 480) begin
                @(posedge bench.visible) check("left", $time - line_start, 144 * bench.VGA_PERIOD);
                @(negedge bench.visible) check("right", $time - line_start, 784 * bench.VGA_PERIOD);
            end
            @(negedge bench.hsync or posedge bench.visible);
            check("line", $time - line_start, 800 * bench.VGA_PERIOD);
        end
        #1 check("the next vsync", bench.vsync, 0);
        check("millihertz", 64'd1_000_000_000_000_000 / ($time - frame_start), 59_940);
    end
endtask
