//! `--bios`: ROMs that know nothing of the host device.

use crate::support::mp64;

/// Echoes what the UART receives, and idles when there is nothing.
const ECHO: &str = "
        ldi64 r4, MEMORY_MMIO_BASE + UART_AT + UART_TX
        ldi64 r5, MEMORY_MMIO_BASE + UART_AT + UART_RX
        ldi64 r6, MEMORY_MMIO_BASE + UART_AT + UART_STATUS
poll:   ld.b r1, r6
        andi r1, UART_RX_READY
        breq wait
        ld.b r1, r5
        st.b r4, r1
        br poll
wait:   idl
        br poll
";

#[test]
fn files_then_input_reach_the_uart_as_they_are_and_idling_ends_the_run() {
    let run = mp64(&["--bios", "echo.asm", "--forth", "a.f", "-e", "code"]);
    let run = run.file("echo.asm", ECHO).file("a.f", "file\n");
    run.stdin("in\r\n\x03\x1b")
        .run()
        .prints("file\ncode\nin\r\n\x03\x1b");
}

#[test]
fn much_input_arrives_whole() {
    let input = "0123456789".repeat(30_000);
    let run = mp64(&["--bios", "echo.asm"]).file("echo.asm", ECHO);
    run.stdin(&input).run().prints(&input);
}

#[test]
fn input_is_there_from_the_first_instruction() {
    let run = mp64(&["--bios", "once.asm"]).file("once.asm", ECHO.replace("idl", "halt"));
    run.stdin("early").run().prints("early");
}

#[test]
fn a_fault_without_a_handler_is_a_crash() {
    let run = mp64(&["--bios", "bad.asm"]).file("bad.asm", "ldi r2, 0\n div r1, r2");
    run.run().ends(1, "a division fault with no usable handler");
}

#[test]
fn an_assembly_error_has_its_place() {
    let run = mp64(&["--bios", "bad.asm"]).file("bad.asm", "halt\n  nosuch r1");
    run.run().ends(2, "bad.asm:2:3: error");
}

#[test]
fn a_rom_that_asks_for_jobs_gets_them_once() {
    let run = mp64(&["--bios", "forth.rom", "-e", "1 . KEY EMIT KEY? ."]);
    run.file("forth.rom", mp64_system::ROM)
        .stdin("x")
        .run()
        .prints("1 x0 ");
}
