// Part of tb_framebuffer: what reaches the screen.

task check_palette;
    begin
        begin_part("palette");
        write(`MP64_FB_PAL_IDX, 255);
        write(`MP64_FB_PAL_DATA, 'h00112233);
        write(`MP64_FB_PAL_DATA, 'hFF445566);
        bench.access(1, `MP64_FB_AT + `MP64_FB_PAL_DATA, 2, 'h7788);
        show(0, 2, 2, 254);
        watch;
        check("entry 255", screen[1][1], 'h112233);
        check("entry 0, after the index wrapped", screen[0][0], 'h445566);
        check("entry 1, written in part", screen[0][1], 'h010101);
        check("entry 254, never written", screen[1][0], 'hFEFEFE);

        bench.access(1, `MP64_FB_AT + `MP64_FB_PAL_DATA + 2, 2, 'h99);
        watch;
        check("entry 1, completed", screen[0][1], 'h997788);

        begin_part("palette after reset");
        show(0, 2, 2, 254);
        watch;
        check_screen(0, 2, 2, 254);
    end
endtask

task check_page_flip;
    begin
        begin_part("page flip");
        show(1, 20, 5, 21);
        fork
            watch;
            begin
                @(posedge bench.visible);
                write(`MP64_FB_BASE, `MP64_MEMORY_HBW_BASE + 130);
                write(`MP64_FB_STRIDE, 22);
            end
        join
        check_screen(1, 20, 5, 21);
        watch;
        check_screen(130, 20, 5, 22);

        write(`MP64_FB_ENABLE, 0);
        watch;
        check_screen(0, 0, 0, 0);
    end
endtask
