; Prints a line and stops.
.reg text, r4
.reg port, r5

start:
    ldi64 text, message
    ldi64 port, MEMORY_MMIO_BASE + UART_AT + UART_TX
next:
    ld.b r0, text
    cmpi r0, 0
    breq .done
    st.b port, r0
    inc text
    br next
.done:
    halt

message: .asciiz "Hello\n"
