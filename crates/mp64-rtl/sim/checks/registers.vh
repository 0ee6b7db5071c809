// Part of tb_framebuffer: the registers, and where they answer.

task check_register(input [8*40:1] name, input [7:0] register, input [63:0] power_on,
                    input integer bits);
    begin
        reads(name, register, power_on);
        write(register, ~64'b0);
        reads(name, register, ~(~64'b0 << bits));
        write(register, 64'h0123_4567_89AB_CDE6);
        reads(name, register, 64'h0123_4567_89AB_CDE6 & ~(~64'b0 << bits));
    end
endtask

task check_registers;
    begin
        begin_part("registers");
        check_register("BASE", `MP64_FB_BASE, 0, 64);
        check_register("WIDTH", `MP64_FB_WIDTH, 320, 32);
        check_register("HEIGHT", `MP64_FB_HEIGHT, 240, 32);
        check_register("STRIDE", `MP64_FB_STRIDE, 320, 32);
        check_register("MODE", `MP64_FB_MODE, 0, 2);
        check_register("ENABLE", `MP64_FB_ENABLE, 0, 2);
        check_register("VSYNC", `MP64_FB_VSYNC, 0, 0);
        check_register("PAL_IDX", `MP64_FB_PAL_IDX, 0, 0);
        check_register("PAL_DATA", `MP64_FB_PAL_DATA, 0, 0);
        check_register("STATUS", `MP64_FB_STATUS, 0, 0);

        for (i = 1; i <= 8; i = i + 1) begin
            reads("BASE before the last push", `MP64_FB_BASE, 64'h0123_4567_89AB_CDE6);
            bench.access(1, `MP64_FB_AT + `MP64_FB_BASE_PUSH, 1, i);
        end
        reads("BASE after eight pushes", `MP64_FB_BASE, 64'h0807_0605_0403_0201);

        write(TIMING + `MP64_TIMING_PIXEL_HZ, FRAME - 1);
        check("pixel_hz before APPLY", bench.pixel_hz, 60 * FRAME);
        write(TIMING + `MP64_TIMING_APPLY, 1);
        reads("APPLY below 1 Hz", TIMING + `MP64_TIMING_APPLY, 1);
        reads("PIXEL_HZ put back", TIMING + `MP64_TIMING_PIXEL_HZ, 60 * FRAME);
        reads("FRAME at 60 Hz", TIMING + `MP64_TIMING_FRAME, 1_666_667);
    end
endtask

task check_claim(input [63:0] offset, input [3:0] bytes, input wanted);
    begin
        bench.access(1, offset, bytes, ~64'b0);
        check("claim", {offset[31:0], 31'b0, bench.claimed}, {offset[31:0], 31'b0, wanted});
    end
endtask

task check_address_decode;
    begin
        begin_part("address decode");
        check_claim('h09FF, 2, 0);
        check_claim('h0AD8, 8, 1);
        check_claim('h0AD9, 8, 0);
        check_claim('h0AE0, 1, 0);
        check_claim('h0B00, 8, 0);
        for (i = 12; i < 64; i = i + 1) check_claim('h0A00 + (64'b1 << i), 8, 0);
        reads("BASE after others' writes", `MP64_FB_BASE, 0);
        check_claim('h0A00, 1, 1);
        reads("BASE after its own", `MP64_FB_BASE, 'hFF);
    end
endtask
